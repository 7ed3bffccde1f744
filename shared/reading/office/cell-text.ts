import { type CellObject, SSF } from "@e965/xlsx";
import { plainDecimal, unambiguousNumber } from "../compose/blocks.ts";

interface NumberFormat {
  kind: "number" | "identifier" | "percent" | "date" | "dateTime" | "time" | "duration";
  decimals: number;
  currency: string;
}

const SECONDS_PER_DAY = 86_400;
const ERRORS = new Map([
  [0x00, "#NULL!"],
  [0x07, "#DIV/0!"],
  [0x0f, "#VALUE!"],
  [0x17, "#REF!"],
  [0x1d, "#NAME?"],
  [0x24, "#NUM!"],
]);

/** Spells cells so that they cannot be misread: ISO dates, plain decimals, and identifiers with their leading zeros. */
export function createCellSpeller(date1904: boolean): (cell: CellObject) => string {
  const formats = new Map<string, NumberFormat>();
  return (cell) => {
    if (cell.t === "e") return cell.w ?? ERRORS.get(Number(cell.v)) ?? "#N/A";
    if (cell.t === "z" || cell.v === undefined) return "";
    if (typeof cell.v !== "number") return String(cell.v);
    const code = String(cell.z ?? "General");
    const format = formats.get(code) ?? parseFormat(code);
    formats.set(code, format);
    if (format.kind === "identifier" && Number.isInteger(cell.v)) return SSF.format(code, cell.v);
    if (format.kind === "percent") return `${decimalText(cell.v * 100, format, cell)}%`;
    const moment =
      format.kind === "number" || format.kind === "identifier"
        ? undefined
        : momentText(cell.v, format, date1904);
    return moment ?? `${decimalText(cell.v, format, cell)}${format.currency && ` ${format.currency}`}`;
  };
}

function parseFormat(code: string): NumberFormat {
  const [positive = ""] = code.split(";");
  const currency =
    /\[\$([^\]-]+)/.exec(positive)?.[1] ??
    /\p{Sc}|(?<=" ?)[A-Z]{3}(?= ?")/u.exec(positive.replace(/\[.*?\]|_./g, ""))?.[0] ??
    "";
  const pattern = positive.replace(/"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]|general/gi, "");
  return { kind: formatKindOf(pattern), decimals: /\.(0+)/.exec(pattern)?.[1]?.length ?? 0, currency };
}

function formatKindOf(pattern: string): NumberFormat["kind"] {
  if (pattern.includes("[")) return "duration";
  if (/[hs]/i.test(pattern)) return /[dy]/i.test(pattern) ? "dateTime" : "time";
  if (/[dmy]/i.test(pattern)) return "date";
  if (pattern.includes("%")) return "percent";
  return /^0[-0 ]*0$/.test(pattern.trim()) ? "identifier" : "number";
}

/** A typed number keeps all its digits. A formula's result is rounded as the sheet shows it, like the printed page. */
function decimalText(value: number, { decimals }: NumberFormat, cell: CellObject): string {
  // Spreadsheets work to 15 digits; the rest is binary noise.
  const exact = Number.isInteger(value) ? value : Number(value.toPrecision(15));
  const text = plainDecimal(exact);
  const isLonger = (text.split(".")[1]?.length ?? 0) > decimals;
  if (decimals === 0 || decimals > 20 || Math.abs(exact) >= 1e15 || (isLonger && cell.f === undefined))
    return unambiguousNumber(text);
  const rounded = Math.round(Number((Math.abs(exact) * 10 ** decimals).toPrecision(15))) / 10 ** decimals;
  return unambiguousNumber((Math.sign(exact) * rounded).toFixed(decimals));
}

function momentText(days: number, { kind }: NumberFormat, date1904: boolean): string | undefined {
  if (days < 0 || days > 2_900_000) return undefined;
  const seconds = Math.round(days * SECONDS_PER_DAY);
  // The 1900 system counts a 29 February 1900 that never was.
  const epoch = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 61 ? 31 : 30);
  const iso = new Date(epoch + seconds * 1000).toISOString();
  if (kind === "duration") return `${Math.floor(seconds / 3600)}${iso.slice(13, 19)}`;
  if (kind === "time") return iso.slice(11, 19);
  return kind === "date" ? iso.slice(0, 10) : `${iso.slice(0, 10)} ${iso.slice(11, 19)}`;
}
