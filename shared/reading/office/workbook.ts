import type { CellObject, Range } from "@e965/xlsx";

/** What XLS and XLSX have in common. Rows and columns count from 0. */
export interface Workbook {
  date1904: boolean;
  sheets: Sheet[];
}

export interface Sheet {
  name: string;
  hidden: boolean;
  /** Visits the cells that have a value or a formula, row by row, and returns the merged ranges. */
  scan(visit: CellVisitor): Range[];
}

export type CellVisitor = (cell: CellObject, row: number, column: number) => void;
