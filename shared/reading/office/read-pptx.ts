import type { SourceFile } from "../../core/document.ts";
import { composePages } from "../compose/compose-pages.ts";
import { Flow } from "../compose/flow.ts";
import { refuseOver } from "../limits.ts";
import { attributeOf, descendantsOf, type Element, elementAt, elementsOf } from "../markup.ts";
import type { Contents, ReadContext } from "../reader.ts";
import { OfficePackage } from "./package.ts";
import { addParagraphs, cellOf } from "./paragraphs.ts";
import { withPictures } from "./pictures.ts";

const PRESENTATION = "ppt/presentation.xml";
/** A fifth of an inch, in English Metric Units. Shapes whose tops are closer stand side by side. */
const SAME_ROW = 182_880;

interface Shape {
  element: Element;
  x: number;
  y: number;
}

/** One page for each slide, with the speaker's notes under it. */
export async function readPptx(file: SourceFile, context: ReadContext): Promise<Contents> {
  const office = new OfficePackage(file, /^ppt\//i);
  const paths = new Map(office.relationshipsOf(PRESENTATION).map((link) => [link.id, link.path]));
  const slides = new Set(
    descendantsOf(office.xml(PRESENTATION), "sldId").map(
      (slide) => slide.attributes.map(({ value }) => paths.get(value.text)).find(Boolean) ?? "",
    ),
  );
  refuseOver("pages", slides.size);

  const flow = new Flow();
  const pictures: string[] = [];
  for (const path of slides) {
    addShapes(flow, shapesIn(elementAt(office.xml(path), "cSld/spTree")));
    for (const link of office.relationshipsOf(path)) {
      if (link.type === "image") pictures.push(link.path);
      if (link.type !== "notesSlide") continue;
      const isNote = (shape: Element) => attributeOf(descendantsOf(shape, "ph")[0], "type")?.text === "body";
      for (const note of descendantsOf(office.xml(link.path), "sp").filter(isNote)) addParagraphs(flow, note);
    }
    flow.addBlocks([{ kind: "pageBreak" }]);
  }
  return withPictures(composePages(flow.finish()), () => office.files(pictures), context);
}

/** A placeholder takes its place from the layout, so it keeps its order and comes first. */
function shapesIn(tree: Element | undefined): Shape[] {
  return elementsOf(tree)
    .filter((element) => descendantsOf(element, "t").length > 0)
    .map((element) => {
      const offset = descendantsOf(element, "off")[0];
      return {
        element,
        x: Number(attributeOf(offset, "x")?.text ?? 0),
        y: Number(attributeOf(offset, "y")?.text ?? Number.MIN_SAFE_INTEGER),
      };
    })
    .sort((a, b) => a.y - b.y);
}

function addShapes(flow: Flow, shapes: Shape[]): void {
  const rows: Shape[][] = [];
  for (const shape of shapes) {
    const first = rows.at(-1)?.[0];
    const isBeside = first && first.y > Number.MIN_SAFE_INTEGER && shape.y - first.y < SAME_ROW;
    if (isBeside && first.element.name === "sp" && shape.element.name === "sp") rows.at(-1)?.push(shape);
    else rows.push([shape]);
  }
  for (const [first, ...others] of rows) {
    if (!first) continue;
    if (others.length > 0)
      flow.addRow([first, ...others].sort((a, b) => a.x - b.x).map(({ element }) => cellOf(element)));
    else if (first.element.name === "grpSp") addShapes(flow, shapesIn(first.element));
    else addParagraphs(flow, first.element);
    flow.addGap();
  }
}
