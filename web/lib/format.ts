import { type Json, keysOf } from "../../shared/core/json.ts";

export const NONE = "–";

const dateAndTime = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export const formatTime = (iso: string) => dateAndTime.format(new Date(iso));

export function formatShare(share: number | null | undefined, digits = 0): string {
  return share === null || share === undefined ? NONE : `${(share * 100).toFixed(digits)}%`;
}

export function formatSeconds(seconds: number | null | undefined): string {
  if (seconds === null || seconds === undefined) return NONE;
  if (seconds < 1) return `${Math.round(seconds * 1000)} ms`;
  if (seconds < 90) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${Math.round(seconds / 3600)} h` : `${Math.round(seconds / 86_400)} days`;
}

export function secondsBetween(start: string, end?: string): number | undefined {
  return end ? (Date.parse(end) - Date.parse(start)) / 1000 : undefined;
}

export const count = (number: number, noun: string) =>
  `${number.toLocaleString()} ${noun}${number === 1 ? "" : "s"}`;

/** `line_items` and `lineItems` both become "Line items". */
export function humanise(name: string): string {
  const words = name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .split(/[\s_-]+/)
    .filter(Boolean)
    .map((word) =>
      /^(\p{Lu}{2,}|id|po|vat|iban|bic|sku|url)$/u.test(word) || word === "Id"
        ? word.toUpperCase()
        : word.toLowerCase(),
    )
    .join(" ");
  return words.charAt(0).toUpperCase() + words.slice(1) || name;
}

/** `/lineItems/0/quantity` becomes "Line items 1 › Quantity". */
export function labelOf(pointer: string): string {
  const parts = keysOf(pointer).map((key) =>
    /^\d+$/.test(key) ? ` ${Number(key) + 1}` : ` › ${humanise(key)}`,
  );
  return parts.join("").replace(/^ › /, "").replace(/^ /, "Row ") || "Value";
}

/** A number keeps its cents where the document prints them: 22.5 is "22.50" if the snippet has those digits. */
export function citedText(value: Json | undefined, snippet = ""): string {
  const isBare = snippet.split(" ").includes(String(value));
  const cents = typeof value === "number" && !isBare ? value.toFixed(2) : undefined;
  const digitsOf = (text: string) => text.replace(/\D/g, "");
  const printed = snippet.match(/[\d.,']+[.,]\d\d(?!\d)/g) ?? [];
  return cents && Number(cents) === value && printed.some((each) => digitsOf(each) === digitsOf(cents))
    ? cents
    : textOf(value);
}

export function textOf(value: Json | undefined): string {
  if (value === null || value === undefined) return "";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}
