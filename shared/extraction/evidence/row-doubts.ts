/** The doubts about whether a cell belongs with the other values of its item. */
export const ROW_DOUBTS = {
  unlike: "Its row is laid out unlike the others.",
  alone: "Little else of its row is printed with it.",
  apart: "Printed apart from the rest of its row.",
};

export const isRowDoubt = (doubt: string): boolean => Object.values(ROW_DOUBTS).includes(doubt);
