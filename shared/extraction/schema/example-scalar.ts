import type { JsonObject } from "../../core/json.ts";
import { textMatching } from "./example-text.ts";

const MAX_LENGTH = 5_000;

const day = (variant: number) => new Date(Date.UTC(2025, 0, 31 + variant)).toISOString().slice(0, 10);
const address = (variant: number) => `https://example.com/${variant + 1}`;

const FORMATS = new Map<unknown, (variant: number) => string>([
  ["date", day],
  ["date-time", (variant) => `${day(variant)}T09:30:00Z`],
  ["iso-date-time", (variant) => `${day(variant)}T09:30:00Z`],
  ["time", (variant) => `09:${10 + (variant % 50)}:00Z`],
  ["iso-time", (variant) => `09:${10 + (variant % 50)}:00Z`],
  ["duration", (variant) => `P${variant + 1}D`],
  ["email", (variant) => `name${variant || ""}@example.com`],
  ["hostname", (variant) => `host${variant || ""}.example.com`],
  ["uri", address],
  ["url", address],
  ["uri-reference", address],
  ["uri-template", address],
  ["ipv4", (variant) => `192.0.2.${(variant + 1) % 256}`],
  ["ipv6", (variant) => `2001:db8::${variant + 1}`],
  ["uuid", (variant) => `00000000-0000-4000-8000-${String(variant + 1).padStart(12, "0")}`],
  ["json-pointer", (variant) => `/${variant}`],
  ["relative-json-pointer", (variant) => `0/${variant}`],
  ["byte", (variant) => btoa(`example ${variant}`)],
]);

export function numberIn(node: JsonObject, keyword: string): number | undefined {
  const value = node[keyword];
  return typeof value === "number" ? value : undefined;
}

/** A text within the schema's format, pattern and lengths. Variants differ where those leave room. */
export function exampleString(node: JsonObject, name: string, variant: number): string {
  const minLength = Math.min(numberIn(node, "minLength") ?? 0, MAX_LENGTH);
  const formatted = FORMATS.get(node.format)?.(variant);
  if (formatted && (node.pattern === undefined || variant % 2 === 0)) return formatted;
  const matching = typeof node.pattern === "string" && textMatching(node.pattern, minLength || 1, variant);
  if (matching) return matching;
  const text = `${variant ? variant + 1 : "Example"} ${name || "text"}`;
  return text.padEnd(minLength, ".").slice(0, numberIn(node, "maxLength"));
}

/** A number within the schema's bounds, and a multiple of its step. */
export function exampleNumber(node: JsonObject, isInteger: boolean, variant: number): number {
  const least = Math.max(
    numberIn(node, "minimum") ?? -Infinity,
    numberIn(node, "exclusiveMinimum") ?? -Infinity,
  );
  const most = Math.min(
    numberIn(node, "maximum") ?? Infinity,
    numberIn(node, "exclusiveMaximum") ?? Infinity,
  );
  const step =
    numberIn(node, "multipleOf") ?? (isInteger || most - least > 2 ? 1 : (most - least) / 4 || least || 1);
  const first =
    Math.ceil(least / step) + Number(node.exclusiveMinimum === least && Number.isInteger(least / step));
  const last =
    Math.floor(most / step) - Number(node.exclusiveMaximum === most && Number.isInteger(most / step));
  const start = Math.max(first, Math.min(last, Math.ceil(1 / step)));
  const steps = start + variant <= last ? start + variant : Math.max(first, last - variant);
  return Number((steps * step).toPrecision(15));
}
