import sharp from "sharp";
import { expect } from "vitest";
import { placeRows } from "./pdf-builder.ts";
import { scanOf } from "./pdf-scans.ts";

/** A small order as a scan, and the lines that OCR should find in it. */

export const rows = [
  ["Description", "Quantity", "Amount"],
  ["Steel bracket", "12", "44,99 €"],
  ["Copy paper", "3", "1.100,00 €"],
];
export const size = { width: 340, height: 130 };
export const texts = [
  { text: "Order number 70000012", x: 20, y: 30, size: 12 },
  ...placeRows(rows, {
    columns: [20, { x: 210, align: "right" }, { x: 320, align: "right" }],
    y: 65,
    size: 12,
    pitch: 20,
  }),
];
export const scan = await scanOf({ texts, ...size });
export const turned = (degrees) => sharp(scan).rotate(degrees, { background: "white" }).png().toBuffer();
export const tight = (text) => text.replace(" €", "€");
export const expected = ["Order number 70000012", ...rows.map((row) => tight(row.join(" ")))];
export const near = (box, within) => box.map((value) => expect.closeTo(value, -Math.log10(2 * within)));
