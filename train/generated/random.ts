/** A seeded source of choices: the same seed makes the same documents on every machine. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1);
  }

  /** From 0 up to 1 (mulberry32). */
  next(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), 1 | this.state);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  /** Both ends included. */
  int(least: number, most: number): number {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  chance(probability = 0.5): boolean {
    return this.next() < probability;
  }

  pick<T>(options: readonly T[]): T {
    return options[this.int(0, options.length - 1)] as T;
  }

  /** One of the alternatives in "a|b|c". */
  of(alternatives: string): string {
    return this.pick(alternatives.split("|"));
  }

  shuffled<T>(all: readonly T[]): T[] {
    return all
      .map((one) => ({ one, place: this.next() }))
      .sort((a, b) => a.place - b.place)
      .map(({ one }) => one);
  }

  /** One of the alternatives, with a digit for each `9` and a letter for each `?`. */
  code(shapes: string): string {
    return this.of(shapes).replace(/[9?]/g, (mark) =>
      mark === "9" ? String(this.int(1, 9)) : "ABCDEFGHKLMNPRTW".charAt(this.int(0, 15)),
    );
  }

  amount(least: number, most: number): number {
    return this.int(least * 100, most * 100) / 100;
  }

  /** A day in 2023 to 2026 as `YYYY-MM-DD`, or one a few days after another. */
  day(after?: string): string {
    const time = after ? Date.parse(after) + this.int(1, 12) * 864e5 : Date.UTC(2023, 0, this.int(1, 1400));
    return new Date(time).toISOString().slice(0, 10);
  }
}

export const toCents = (amount: number): number => Math.round(amount * 100) / 100;
