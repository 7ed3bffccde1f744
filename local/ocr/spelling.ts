interface Guess {
  text: string;
  probability: number;
}

export interface Letter extends Guess {
  /** The recogniser's second choice. */
  rival: Guess;
  /** Roughly its centre, in pixels of the plane. */
  x: number;
  /** The recogniser's probability of a space before it. */
  spaceBefore: number;
}

const LOOK_ALIKES = ["0OoDQ", "1IlLi", "5S", "8B", "6G", "2Z"];
/** Below this a second choice is noise. */
const LEAST_RIVAL = 0.01;
/** The highest probability given to a letter that was changed to fit its neighbours. */
const CHOSEN_BY_CONTEXT = 0.8;

const characterClassOf = (text = "") =>
  /\d/.test(text) ? "digit" : /[A-Z]/.test(text) ? "capital" : /[a-z]/.test(text) ? "small" : undefined;

/** Spellings that are all but certain to be a look-alike, however sure the recogniser was. */
const IMPLAUSIBLE: [RegExp, string][] = [
  [/(?<=(?<![\dA-Z])[A-Z]{2,}0?)0(?=0?[A-Z]+(?![\dA-Z]))/g, "O"],
  [/(?<=^N)0(?=[.:]|$)/g, "O"],
  [/(?<=^\d{3,})O(?=[.,]?$)/g, "0"],
  [/(?<=^\p{Sc}?)O(?=[.,]\d\d$)/gu, "0"],
  [/(?<=^0[0o]*)o(?=[0o]*\d+$)/g, "0"],
  [/^l(?=[cdhmnpst][a-z])/g, "I"],
];

/** A code such as `Hv-20931`, whose only small letters have the shape of their capitals. */
const CODE_IN_CAPITALS = /^(?=.*[A-Z])[A-Zcsvwxz]{2,5}[-/]\d{3}[A-Z\d/-]*$/;

/** Settles look-alikes such as 0 and O by the rest of the word, and restores accents. */
export function spell(letters: Letter[]): Guess[] {
  const spelt = letters.map((letter, index): Guess => {
    const { rival } = letter;
    if (rival.probability < LEAST_RIVAL || !(isAccented(letter) || fitsBetter(letters, index))) return letter;
    return {
      text: rival.text,
      probability: Math.min(CHOSEN_BY_CONTEXT, letter.probability + rival.probability),
    };
  });
  const word = spelt.map(({ text }) => text[0]).join("");
  for (const [pattern, text] of IMPLAUSIBLE) {
    for (const { index } of word.matchAll(pattern)) {
      spelt[index] = { text, probability: Math.min(CHOSEN_BY_CONTEXT, spelt[index]?.probability ?? 0) };
    }
  }
  if (CODE_IN_CAPITALS.test(word)) {
    for (const { 0: small, index } of word.matchAll(/[a-z]/g))
      spelt[index] = {
        text: small.toUpperCase(),
        probability: Math.min(CHOSEN_BY_CONTEXT, spelt[index]?.probability ?? 0),
      };
  }
  return spelt;
}

/** The recogniser was trained on few accents, so an accented second choice is nearly always the right one. */
function isAccented({ text, rival }: Letter): boolean {
  return /[àáäèéíóúüÉÜ]/.test(rival.text) && rival.text.normalize("NFD")[0] === text;
}

/** Whether the second choice looks like the first, and is of the same kind as its neighbours. */
function fitsBetter(letters: Letter[], index: number): boolean {
  const letter = letters[index];
  if (!letter) return false;
  const { text, rival } = letter;
  const wanted = characterClassOf(rival.text);
  if (
    wanted === characterClassOf(text) ||
    !LOOK_ALIKES.some((group) => group.includes(text) && group.includes(rival.text))
  )
    return false;
  const around = [-2, -1, 1, 2].map((step) => characterClassOf(letters[index + step]?.text));
  const [, before, after] = around;
  if (after === wanted && (before === wanted || (wanted === "small" && before === "capital"))) return true;
  // At a word's edge a digit is usual beside letters, as in codes, and so is a capital.
  const isAtEdge = wanted !== "digit" && (!before || !after) && (!!before || wanted === "capital");
  return isAtEdge && rival.probability > 0.1 && around.filter((kind) => kind === wanted).length === 2;
}
