import { type CellObject, type Range, SSF, utils } from "@e965/xlsx";
import type { SourceFile } from "../../core/document.ts";
import { refuseOver } from "../limits.ts";
import { attributeOf, descendantsOf, type Element, elementAt, elementsOf } from "../markup.ts";
import { damagedFile } from "../zip.ts";
import { OfficePackage } from "./package.ts";
import { streamXml } from "./stream-xml.ts";
import type { CellVisitor, Workbook } from "./workbook.ts";

interface Lookups {
  strings: string[];
  /** The number format of each cell style. */
  formats: string[];
}

const LAST_COLUMN = 16_383;

/**
 * Sheets are streamed. The library that reads XLS would hold every cell, styled empty ones too,
 * and makes a cell for each address in a link's range, which lets a tiny file exhaust memory.
 */
export function openXlsx(file: SourceFile): Workbook {
  const office = new OfficePackage(file, /^xl\/(?!pivotCache|externalLinks|drawings|charts|calcChain)/i);
  const main = office.pathMatching(/^xl\/workbook\.xml$/i);
  const root = office.xml(main);
  const links = office.relationshipsOf(main);
  const pathOf = (type: string) => links.find((link) => link.type === type)?.path;
  const [stringsPath, stylesPath] = [pathOf("sharedStrings"), pathOf("styles")];
  const lookups = {
    strings: stringsPath && office.has(stringsPath) ? sharedStrings(office.part(stringsPath)) : [],
    formats: stylesPath && office.has(stylesPath) ? numberFormats(office.xml(stylesPath)) : [],
  };
  const sheets = descendantsOf(root, "sheet").map((sheet) => ({
    name: attributeOf(sheet, "name")?.text ?? "",
    hidden: /hidden/i.test(attributeOf(sheet, "state")?.text ?? ""),
    scan(visit: CellVisitor) {
      const link = links.find(({ id }) => id === attributeOf(sheet, "id")?.text);
      return link && link.type !== "worksheet"
        ? []
        : scanSheet(office.part(link?.path ?? ""), lookups, visit);
    },
  }));
  return {
    date1904: /^(1|true)$/.test(attributeOf(elementAt(root, "workbookPr"), "date1904")?.text ?? ""),
    sheets,
  };
}

function sharedStrings(part: Buffer): string[] {
  const strings: string[] = [];
  let text = "";
  streamXml(part, {
    text(content, name, parent) {
      if (name === "t" && parent !== "rPh") text += content;
    },
    close(name) {
      if (name !== "si") return;
      refuseOver("words", strings.push(unescaped(text)));
      text = "";
    },
  });
  return strings;
}

function numberFormats(styles: Element): string[] {
  const idOf = (element: Element) => Number(attributeOf(element, "numFmtId")?.text ?? 0);
  const custom = new Map(
    elementsOf(elementAt(styles, "numFmts")).map((format) => [
      idOf(format),
      attributeOf(format, "formatCode")?.text,
    ]),
  );
  const builtIn: Record<number, string | undefined> = SSF.get_table();
  return elementsOf(elementAt(styles, "cellXfs"))
    .map(idOf)
    .map((id) => custom.get(id) ?? eastAsianFormat(id) ?? builtIn[id] ?? "General");
}

/** These built-in formats differ by locale, but are dates and times in all. */
function eastAsianFormat(id: number): string | undefined {
  if (id === 32 || id === 33) return "hh:mm:ss";
  return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "yyyy-mm-dd" : undefined;
}

function scanSheet(part: Buffer, lookups: Lookups, visit: CellVisitor): Range[] {
  refuseLongSheet(part);
  const merges: Range[] = [];
  let row = -1;
  let column = -1;
  let attributes: Record<string, string> = {};
  let value = "";
  let hasFormula = false;
  streamXml(part, {
    open(name, own) {
      if (name === "c") {
        column = own.r ? utils.decode_cell(own.r).c : column + 1;
        [attributes, value, hasFormula] = [own, "", false];
      } else if (name === "row") [row, column] = [own.r ? Number(own.r) - 1 : row + 1, -1];
      else if (name === "f") hasFormula = true;
      else if (name === "mergeCell" && own.ref) refuseOver("words", merges.push(utils.decode_range(own.ref)));
    },
    text(content, name, parent) {
      if (name === "v" || (name === "t" && parent !== "rPh")) value += content;
    },
    close(name) {
      if (name !== "c" || !(value || hasFormula)) return;
      if (!(row >= 0 && column >= 0 && column <= LAST_COLUMN)) throw damagedFile();
      const cell = cellOf(value, attributes, lookups);
      if (hasFormula) cell.f = "";
      visit(cell, row, column);
    },
  });
  return merges;
}

function cellOf(
  value: string,
  { t: type = "n", s: style }: Record<string, string>,
  { strings, formats }: Lookups,
): CellObject {
  if (type === "str" || type === "inlineStr") return { t: "s", v: unescaped(value) };
  if (!value) return { t: "z" };
  if (type === "b") return { t: "b", v: value === "1" };
  if (type === "e") return { t: "e", w: value };
  if (type === "d") return { t: "s", v: value.replace(/T00:00:00(\.0+)?Z?$/, "") };
  if (type !== "s")
    return Number.isFinite(Number(value))
      ? { t: "n", v: Number(value), z: formats[Number(style ?? 0)] }
      : { t: "s", v: value };
  const text = strings[Number(value)];
  if (text === undefined) throw damagedFile();
  return { t: "s", v: text };
}

/** Excel writes control characters as `_x000D_`. */
function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** Counts rows with values in the raw bytes, so that a sheet past the limit is refused before it is parsed. */
function refuseLongSheet(part: Buffer): void {
  const rowEnd = Buffer.from("</row>");
  for (const valueEnd of [Buffer.from("</v>"), Buffer.from("</is>")]) {
    let rows = 0;
    for (let at = part.indexOf(valueEnd); at >= 0; ) {
      refuseOver("rows", ++rows);
      const end = part.indexOf(rowEnd, at);
      at = end < 0 ? end : part.indexOf(valueEnd, end);
    }
  }
}
