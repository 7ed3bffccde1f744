/** The source of a pattern for one check box or radio button, ticked or not. */
export const BOX = String.raw`[☐☑☒□■▢◻◼✓✔✗✘○●◯◉]|\[\s?[xX✓✔*]?\s?\]|\(\s?[xX✓•*]\s?\)|\(\s\)`;

/** Whether a box, as `BOX` matches it, is ticked. */
export const isTicked = (box: string): boolean => /[☑☒■◼✓✔✗✘●◉xX*•]/.test(box);
