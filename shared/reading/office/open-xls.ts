import { type CellObject, read, set_cptable, type WorkBook } from "@e965/xlsx";
import * as codePages from "@e965/xlsx/dist/cpexcel.full.mjs";
import { messageOf } from "../../core/errors.ts";
import { damagedFile, passwordProtected } from "../zip.ts";
import type { Workbook } from "./workbook.ts";

set_cptable(codePages);

/** Excel's binary format, and its XML format of 2003. */
export function openXls(bytes: Uint8Array): Workbook {
  const { SheetNames, Sheets, Workbook: properties } = parse(bytes);
  return {
    date1904: Boolean(properties?.WBProps?.date1904),
    sheets: SheetNames.map((name, index) => ({
      name,
      hidden: Boolean(properties?.Sheets?.[index]?.Hidden),
      scan(visit) {
        const sheet = Sheets[name];
        if (!sheet) throw damagedFile();
        const rows: (CellObject[] | undefined)[] = sheet["!type"] === "chart" ? [] : (sheet["!data"] ?? []);
        rows.forEach((cells, row) => {
          cells?.forEach((cell, column) => {
            if (cell) visit(cell, row, column);
          });
        });
        return sheet["!merges"] ?? [];
      },
    })),
  };
}

function parse(bytes: Uint8Array): WorkBook {
  try {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    return read(buffer, { type: "buffer", dense: true, cellNF: true, cellText: false, cellHTML: false });
  } catch (cause) {
    throw /password|encrypt/i.test(messageOf(cause)) ? passwordProtected() : damagedFile(cause);
  }
}
