import { PDFDocument, type PDFFont, type PDFPage, StandardFonts } from "pdf-lib";
import type { Random } from "./random.ts";

export const LEFT = 48;
export const RIGHT = 548;
const [WIDTH, HEIGHT, TOP, BOTTOM] = [595, 842, 56, 770];
const FAMILIES = [
  [StandardFonts.Helvetica, StandardFonts.HelveticaBold],
  [StandardFonts.Helvetica, StandardFonts.HelveticaBold],
  [StandardFonts.TimesRoman, StandardFonts.TimesRomanBold],
  [StandardFonts.Courier, StandardFonts.CourierBold],
] as const;

export interface TextStyle {
  bold?: boolean;
  scale?: number;
  align?: "left" | "right" | "centre";
}

/** A PDF that is written from the top down. `y` is the baseline of the next line, from the top of the page. */
export class Sheet {
  y = TOP;
  readonly size: number;
  readonly leading: number;
  private page: PDFPage;

  private constructor(
    private readonly pdf: PDFDocument,
    private readonly fonts: { plain: PDFFont; bold: PDFFont },
    readonly random: Random,
  ) {
    this.size = fonts.plain.name === StandardFonts.Courier ? 8 : random.pick([9, 10]);
    this.leading = this.size * random.pick([1.25, 1.4, 1.55]);
    this.page = pdf.addPage([WIDTH, HEIGHT]);
  }

  static async create(random: Random): Promise<Sheet> {
    const pdf = await PDFDocument.create({ updateMetadata: false });
    const [plain, bold] = random.pick(FAMILIES);
    return new Sheet(pdf, { plain: pdf.embedStandardFont(plain), bold: pdf.embedStandardFont(bold) }, random);
  }

  widthOf(text: string, { bold, scale = 1 }: TextStyle = {}): number {
    // Character by character, because text is drawn without kerning.
    const font = bold ? this.fonts.bold : this.fonts.plain;
    return [...text].reduce(
      (width, character) => width + font.widthOfTextAtSize(character, this.size * scale),
      0,
    );
  }

  text(text: string, x: number, style: TextStyle = {}, y = this.y): void {
    const shift = this.widthOf(text, style) * { left: 0, centre: 0.5, right: 1 }[style.align ?? "left"];
    const font = style.bold ? this.fonts.bold : this.fonts.plain;
    if (text)
      this.page.drawText(text, { x: x - shift, y: HEIGHT - y, font, size: this.size * (style.scale ?? 1) });
  }

  lines(lines: string[], x = LEFT, style: TextStyle = {}): void {
    for (const line of lines) {
      this.makeRoom(0);
      this.text(line, x, style);
      this.y += this.leading * (style.scale ?? 1);
    }
  }

  wrapped(text: string, width: number, style: TextStyle = {}): string[] {
    const lines: string[] = [];
    for (const word of text.split(" ")) {
      const longer = `${lines.at(-1)} ${word}`;
      if (lines.length > 0 && this.widthOf(longer, style) <= width) lines[lines.length - 1] = longer;
      else lines.push(word);
    }
    return lines;
  }

  paragraph(text: string): void {
    this.lines(this.wrapped(text, RIGHT - LEFT));
    this.gap();
  }

  gap(lines = 1): void {
    this.y += this.leading * lines;
  }

  box(x: number, top: number, width: number, height: number): void {
    this.page.drawRectangle({ x, y: HEIGHT - top - height, width, height, borderWidth: 0.5, opacity: 0 });
  }

  /** Draws each part from the same height, and goes on under the longest. */
  sideBySide(...parts: (() => void)[]): void {
    const top = this.y;
    const ends = parts.map((draw) => {
      this.y = top;
      draw();
      return this.y;
    });
    this.y = Math.max(...ends) + this.leading * 1.3;
  }

  /** Whether it had to start a new page. */
  makeRoom(height: number): boolean {
    if (this.y + height <= BOTTOM) return false;
    this.text(`Page ${this.pdf.getPageCount()}`, WIDTH / 2, { align: "centre", scale: 0.8 }, 810);
    this.page = this.pdf.addPage([WIDTH, HEIGHT]);
    this.y = TOP;
    return true;
  }

  save(): Promise<Uint8Array> {
    return this.pdf.save();
  }
}
