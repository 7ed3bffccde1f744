import { StandardFontEmbedder } from "pdf-lib";
import type { Random } from "../../random.ts";

const FAMILIES = {
  sans: ["Helvetica", "Helvetica-Bold"],
  serif: ["Times-Roman", "Times-Bold"],
  mono: ["Courier", "Courier-Bold"],
} as const;
export type Family = keyof typeof FAMILIES;
export const FONTS = Object.values(FAMILIES).flat();
export type FontName = (typeof FONTS)[number];

/** `y` is measured down the page: a text's baseline, or a box's top. A box with no height is a rule. */
export type Mark =
  | { x: number; y: number; text: string; font: FontName; size: number }
  | { x: number; y: number; width: number; height: number; isFilled?: boolean };

/** Something drawn, at its place across the page but not yet down it. */
export interface Piece {
  height: number;
  marks: Mark[];
  /** Drawn over it when it starts a page. */
  heading?: Piece;
}

export interface Area {
  x: number;
  width: number;
}

export interface Style {
  bold?: boolean;
  scale?: number;
  align?: "left" | "centre" | "right";
  family?: Family;
}

type Embedder = ReturnType<typeof StandardFontEmbedder.for>;
const embedders = new Map<FontName, Embedder>();
const glyphs = new Map<string, { width: number; hex: string }>();

/** A character's width at size 1, and its code in the font. */
export function glyphOf(font: FontName, character: string): { width: number; hex: string } {
  const known = glyphs.get(font + character);
  if (known) return known;
  const embedder =
    embedders.get(font) ?? StandardFontEmbedder.for(font as Parameters<typeof StandardFontEmbedder.for>[0]);
  embedders.set(font, embedder);
  const shown = character.replace("\u00a0", " ").replace(/[☐☒]/, "M");
  const glyph = { width: embedder.widthOfTextAtSize(shown, 1), hex: embedder.encodeText(shown).asString() };
  glyphs.set(font + character, glyph);
  return glyph;
}

export const gap = (height: number): Piece => ({ height, marks: [] });
export const lowered = (marks: Mark[], by: number): Mark[] =>
  marks.map((mark) => ({ ...mark, y: mark.y + by }));
export const rule = ({ x, width }: Area): Piece => ({ height: 3, marks: [{ x, y: 1.5, width, height: 0 }] });
export const inset = ({ x, width }: Area, by: number): Area => ({ x: x + by, width: width - 2 * by });

export function stack(...pieces: Piece[]): Piece {
  const whole = gap(0);
  for (const { marks, height } of pieces) {
    whole.marks.push(...lowered(marks, whole.height));
    whole.height += height;
  }
  return whole;
}

export function beside(...pieces: Piece[]): Piece {
  return {
    height: Math.max(0, ...pieces.map(({ height }) => height)),
    marks: pieces.flatMap(({ marks }) => marks),
  };
}

export function boxed(piece: Piece, areas: Area[], isFilled = false): Piece {
  const boxes = areas.map((area) => ({ ...area, y: 0, height: piece.height, isFilled }));
  return { height: piece.height, marks: [...boxes, ...piece.marks] };
}

/** Areas side by side, as wide as their shares. */
export function divide({ x, width }: Area, shares: number[], between = 0): Area[] {
  const unit = (width - between * (shares.length - 1)) / shares.reduce((sum, share) => sum + share, 0);
  let left = x;
  return shares.map((share) => {
    left += share * unit + between;
    return { x: left - share * unit - between, width: share * unit };
  });
}

/** One document's type. */
export class Pen {
  readonly size: number;
  readonly leading: number;
  readonly labelStyle: Style;
  readonly valueStyle: Style;
  private readonly colon: string;
  private readonly isShouting: boolean;

  constructor(
    readonly random: Random,
    readonly family = random.of("sans|sans|sans|serif|mono") as Family,
  ) {
    this.size = random.pick(family === "mono" ? [7, 7.5, 8] : [7.5, 8, 9, 9, 10]);
    this.leading = this.size * random.pick([1.15, 1.25, 1.4, 1.6]);
    this.labelStyle = { bold: random.chance(0.45) };
    this.valueStyle = random.pick<Style>([
      {},
      {},
      {},
      { bold: !this.labelStyle.bold },
      { family: "mono", scale: 0.95 },
    ]);
    this.colon = random.of(":|:|:||| :");
    this.isShouting = random.chance(0.25);
  }

  label(text: string, hasColon = true): string {
    const cased = this.isShouting ? text.toUpperCase() : text;
    return hasColon && text && !text.endsWith("?") ? cased + this.colon.replace(" ", "\u00a0") : cased;
  }

  widthOf(text: string, style: Style = {}): number {
    const font = this.font(style);
    let width = 0;
    for (const character of text) width += glyphOf(font, character).width;
    return width * this.size * (style.scale ?? 1);
  }

  /** Wraps the lines to the area. A word that is too long for it is set smaller. */
  text(lines: string | string[], area: Area, style: Style = {}): Piece {
    const scale = style.scale ?? 1;
    const piece = gap(0);
    for (const line of [lines].flat().flatMap((one) => this.wrapped(one, area.width, style))) {
      const natural = this.widthOf(line, style);
      const fit = Math.min(1, area.width / (natural || 1));
      const size = this.size * scale * fit;
      let x =
        area.x + (area.width - natural * fit) * { left: 0, centre: 0.5, right: 1 }[style.align ?? "left"];
      const y = piece.height + this.size * Math.max(scale, 0.9);
      for (const text of line.split(/([☐☒])/).filter(Boolean)) {
        const font = this.font(style);
        if (!/[☐☒]/.test(text)) piece.marks.push({ x, y, text, font, size });
        else piece.marks.push({ x, y: y - size * 0.8, width: size * 0.85, height: size * 0.85 });
        if (text === "☒")
          piece.marks.push({ x: x + size * 0.12, y: y - size * 0.06, text: "X", font, size: size * 0.9 });
        x += this.widthOf(text, style) * fit;
      }
      piece.height += this.leading * scale;
    }
    return piece;
  }

  private font({ family = this.family, bold }: Style): FontName {
    return FAMILIES[family][bold ? 1 : 0];
  }

  private wrapped(text: string, width: number, style: Style): string[] {
    const lines: string[] = [];
    let used = 0;
    for (const word of text.split(" ")) {
      used += this.widthOf(` ${word}`, style);
      if (lines.length > 0 && used <= width + 0.01) lines[lines.length - 1] += ` ${word}`;
      else {
        lines.push(word);
        used = this.widthOf(word, style);
      }
    }
    return lines;
  }
}
