import type { Random } from "../../random.ts";
import type { Draft } from "../draft.ts";
import { chunks } from "./cells.ts";
import { textsOf } from "./table.ts";

/** Rows of cells; `hasHeader` where the first row names the others' columns. */
interface Block {
  rows: string[][];
  hasHeader?: boolean;
}

function blocksOf({ issuer, title, sections }: Draft, random: Random): Block[] {
  const colon = random.of(":|:|");
  const alone = (texts: string[]): Block => ({ rows: texts.filter(Boolean).map((text) => [text]) });
  const head = [alone([issuer.name, ...issuer.address, ...issuer.details]), alone([title])];
  const body = sections.flatMap((section): Block[] => {
    if (section.type === "note") return [alone([section.text])];
    const heading = alone([section.heading ?? ""]);
    if (section.type === "table") {
      const { columns } = section.grid;
      const texts = columns.map(textsOf);
      const rows = (texts[0] ?? []).map((_, at) => texts.map((column) => column[at] ?? ""));
      return [heading, { rows: [columns.map(({ label }) => label), ...rows], hasHeader: true }];
    }
    if (section.type === "parties" && random.chance())
      return section.cells.map(({ label, lines }) => alone([label + colon, ...lines]));
    const pairs = section.cells.map(({ label, lines }) => [label && label + colon, lines.join(", ")]);
    return [
      heading,
      { rows: chunks(pairs, section.type === "facts" ? random.pick([1, 1, 2]) : 1).map((row) => row.flat()) },
    ];
  });
  return [...(random.chance() ? head : head.reverse()), ...body].filter(({ rows }) => rows.length > 0);
}

function asText({ rows, hasHeader }: Block, random: Random): string {
  const isAligned = hasHeader || (rows[0]?.length ?? 0) > 2 || random.chance(0.6);
  const widthOf = (at: number) => Math.max(...rows.map((row) => row[at]?.length ?? 0)) + 2;
  const lines = rows.map((row) =>
    row
      .map((text, at) => (isAligned ? text.padEnd(widthOf(at)) : text))
      .join(" ")
      .trimEnd(),
  );
  if (hasHeader && random.chance()) lines.splice(1, 0, "-".repeat(lines[0]?.length ?? 0));
  return lines.join("\n");
}

function asHtml({ rows, hasHeader }: Block): string {
  const escaped = rows.map((row) => row.map((text) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;")));
  if (rows.every((row) => row.length === 1)) return `<p>${escaped.join("<br>")}</p>`;
  const lines = escaped.map((row, at) => {
    const tag = hasHeader && at === 0 ? "th" : "td";
    return `<tr>${row.map((text) => `<${tag}>${text}</${tag}>`).join("")}</tr>`;
  });
  return `<table>${lines.join("\n")}</table>`;
}

function asCsv(blocks: Block[]): string {
  const rows = blocks.flatMap((block) => [...block.rows, []]);
  const width = Math.max(...rows.map((row) => row.length));
  const quoted = (text = "") => (/[",]/.test(text) ? `"${text.replace(/"/g, '""')}"` : text);
  return rows.map((row) => Array.from({ length: width }, (_, at) => quoted(row[at])).join(",")).join("\n");
}

/** The draft as plain text, HTML or CSV. */
export function writeUnprinted(draft: Draft, random: Random): Uint8Array {
  const blocks = blocksOf(draft, random);
  const write = random.pick([
    () => blocks.map((block) => asText(block, random)).join("\n\n"),
    () =>
      `<!DOCTYPE html>\n<html><head><meta charset="utf-8"></head><body>\n${blocks.map(asHtml).join("\n")}\n</body></html>`,
    () => asCsv(blocks),
  ]);
  return new TextEncoder().encode(write().replace(/\u00a0/g, " "));
}
