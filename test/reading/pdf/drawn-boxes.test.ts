import { expect, it } from "vitest";
import { readPdf } from "../../../shared/reading/pdf/read-pdf.ts";
import { buildPdf } from "../../support/pdf-builder.ts";

const square = (x) => [
  [x, 92, x + 9, 92],
  [x, 101, x + 9, 101],
  [x, 92, x, 101],
  [x + 9, 92, x + 9, 101],
];
const options = [
  { text: "Prepaid", x: 63, y: 100 },
  { text: "Collect", x: 163, y: 100 },
];
const boxes = [...square(50), ...square(150)];

it.each([
  ["a drawn cross", { rules: [...boxes, [150, 92, 159, 101], [159, 92, 150, 101]] }, "☐ Prepaid ☒ Collect"],
  ["a typed X", { rules: boxes, texts: [{ text: "X", x: 51, y: 100 }] }, "☒ Prepaid ☐ Collect"],
  ["squares that may be bullets", { rules: boxes }, "Prepaid Collect"],
  [
    "a comb of letters",
    { rules: [...square(20), ...square(29)], texts: [{ text: "X", x: 21, y: 100 }] },
    "X Prepaid Collect",
  ],
])("reads %s", async (_, { rules, texts = [] }, expected) => {
  const { pages } = await readPdf({ bytes: await buildPdf([{ texts: [...options, ...texts], rules }]) }, {});
  expect(pages[0].lines.map(({ text }) => text)).toEqual([expected]);
});
