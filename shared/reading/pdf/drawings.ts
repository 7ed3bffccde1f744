import type { Box } from "../../core/document.ts";
import { heightOf, widthOf } from "../layout/geometry.ts";
import { unionBox } from "../layout/span.ts";
import { type Colour, fillColourOf } from "./fill-colour.ts";
import type { PdfPage } from "./pdf-page.ts";
import { floatAt } from "./pdfium.ts";

/** What a page shows besides text. */
export interface Drawings {
  /** Horizontal and vertical lines. */
  rules: Box[];
  images: Box[];
  /** Small shapes with a slanting side, such as ticks and crosses. */
  marks: Box[];
  /** Opaque shapes with straight sides, in the order in which they are drawn. */
  fills: { box: Box; colour: Colour; order: number }[];
  /** Where each text object comes in that order. */
  textOrder: Map<number, number>;
  /** How many curved segments its shapes have. Text that was turned into outlines has thousands. */
  curves: number;
}

type Matrix = [number, number, number, number, number, number];

const [TEXT, PATH, IMAGE, FORM] = [1, 2, 3, 5];
const [LINE_TO, CURVE_TO] = [0, 1];
/** In points. */
const THICKEST_RULE = 2.5;
const SHORTEST_RULE = 5;
const LARGEST_MARK = 30;
/** Maps and charts have more, and no table needs them. */
const MOST_SEGMENTS = 50_000;
const MOST_FILLS = 2000;
const DEEPEST_FORM = 8;

export function readDrawings(page: PdfPage): Drawings {
  const { pdfium } = page;
  const { scratch } = pdfium;
  const drawings: Drawings = { rules: [], images: [], marks: [], fills: [], textOrder: new Map(), curves: 0 };
  let order = 0;
  let budget = MOST_SEGMENTS;

  function matrixOf(object: number, [a, b, c, d, e, f]: Matrix): Matrix {
    pdfium.FPDFPageObj_GetMatrix(object, scratch);
    const at = (index: number) => floatAt(pdfium, index);
    return [
      at(0) * a + at(1) * c,
      at(0) * b + at(1) * d,
      at(2) * a + at(3) * c,
      at(2) * b + at(3) * d,
      at(4) * a + at(5) * c + e,
      at(4) * b + at(5) * d + f,
    ];
  }

  function point([a, b, c, d, e, f]: Matrix, x: number, y: number): Box {
    const [across, up] = [a * x + c * y + e, b * x + d * y + f];
    return page.toBox(across, up, across, up);
  }

  function addRule(box: Box): void {
    const [thickness, length] = [
      Math.min(widthOf(box), heightOf(box)),
      Math.max(widthOf(box), heightOf(box)),
    ];
    if (thickness <= THICKEST_RULE && length >= SHORTEST_RULE) drawings.rules.push(box);
  }

  function addMark(box: Box): void {
    if (Math.max(widthOf(box), heightOf(box)) <= LARGEST_MARK) drawings.marks.push(box);
  }

  function addFill(path: number, box: Box): void {
    if (Math.min(widthOf(box), heightOf(box)) <= THICKEST_RULE || drawings.fills.length >= MOST_FILLS) return;
    const colour = fillColourOf(pdfium, path);
    if (colour[3] === 255) drawings.fills.push({ box, colour, order });
  }

  /** A stroked path gives a rule for each straight side; a filled one only if it is thin itself. */
  function readPath(path: number, matrix: Matrix): void {
    pdfium.FPDFPath_GetDrawMode(path, scratch, scratch + 4);
    const filled = pdfium.runtime.HEAPU8[scratch] !== 0;
    const stroked = pdfium.runtime.HEAPU8[scratch + 4] !== 0;
    let shape: Box[] = [];
    let slants = false;
    const closeShape = () => {
      if (slants) addMark(unionBox(shape));
      slants = false;
      if (!stroked && shape.length > 0) addRule(unionBox(shape));
      if (filled && shape.length > 0) addFill(path, unionBox(shape));
      shape = [];
    };
    for (let index = 0, count = pdfium.FPDFPath_CountSegments(path); index < count && budget-- > 0; index++) {
      const segment = pdfium.FPDFPath_GetPathSegment(path, index);
      const type = pdfium.FPDFPathSegment_GetType(segment);
      if (type === CURVE_TO) {
        drawings.curves++;
        // Logos and outlined letters are not worth following to their end.
        if (!stroked) {
          drawings.curves += (count - index) >> 1;
          return;
        }
      }
      pdfium.FPDFPathSegment_GetPoint(segment, scratch, scratch + 4);
      const end = point(matrix, floatAt(pdfium, 0), floatAt(pdfium, 1));
      const start = shape.at(-1);
      if (type === LINE_TO && stroked && start) addRule(unionBox([start, end]));
      if (type === LINE_TO && start)
        slants ||= Math.min(Math.abs(end[0] - start[0]), Math.abs(end[1] - start[1])) > THICKEST_RULE;
      if (type !== LINE_TO && type !== CURVE_TO) closeShape();
      shape.push(end);
    }
    closeShape();
  }

  function visit(object: number, outer: Matrix, depth: number): void {
    const type = pdfium.FPDFPageObj_GetType(object);
    order++;
    if (type === TEXT) drawings.textOrder.set(object, order);
    if (type !== PATH && type !== IMAGE && type !== FORM) return;
    const matrix = matrixOf(object, outer);
    if (type === PATH) readPath(object, matrix);
    else if (type === IMAGE)
      drawings.images.push(
        unionBox([point(matrix, 0, 0), point(matrix, 1, 1), point(matrix, 0, 1), point(matrix, 1, 0)]),
      );
    else if (depth < DEEPEST_FORM) {
      for (let index = 0, count = pdfium.FPDFFormObj_CountObjects(object); index < count; index++) {
        visit(pdfium.FPDFFormObj_GetObject(object, index), matrix, depth + 1);
      }
    }
  }

  for (let index = 0, count = pdfium.FPDFPage_CountObjects(page.handle); index < count; index++) {
    visit(pdfium.FPDFPage_GetObject(page.handle, index), [1, 0, 0, 1, 0, 0], 0);
  }
  return drawings;
}
