import { useMemo } from "preact/hooks";
import type { ViewWord } from "../../shared/engine/viewer/page-view.ts";
import { rowOf } from "./locate.ts";
import type { PageProps } from "./page-props.ts";

function sheetsOf(words: ViewWord[]) {
  const sheets = new Map<string, Map<string, ViewWord[]>>();
  for (const word of words) {
    if (!word.anchor || !("cell" in word.anchor)) continue;
    const cells = sheets.get(word.anchor.sheet) ?? new Map<string, ViewWord[]>();
    sheets.set(
      word.anchor.sheet,
      cells.set(word.anchor.cell, [...(cells.get(word.anchor.cell) ?? []), word]),
    );
  }
  return [...sheets].map(([name, cells]) => {
    const names = [...cells.keys()];
    const columns = [...new Set(names.map((cell) => cell.replace(/\d/g, "")))];
    columns.sort((a, b) => a.length - b.length || a.localeCompare(b));
    return { name, cells, columns, rows: [...new Set(names.map(rowOf))].sort((a, b) => a - b) };
  });
}

/** A part of a spreadsheet, without its empty rows and columns. */
export function CellGrid({ page, highlights, active, onPick, onSelect }: PageProps) {
  const sheets = useMemo(() => sheetsOf(page.words), [page]);
  const byCell = new Map(
    [...highlights, ...(active ? [active] : [])].map((each) => [
      `${each.citation.sheet}!${each.citation.cell}`,
      each,
    ]),
  );
  return (
    <>
      {sheets.map(({ name, cells, columns, rows }) => (
        <table key={name} class="cells">
          <caption>{name}</caption>
          <thead>
            <tr>
              <td />
              {columns.map((column) => (
                <th key={column} scope="col">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row) => (
              <tr key={row}>
                <th scope="row">{row}</th>
                {columns.map((column) => {
                  const words = cells.get(column + row);
                  const highlight = byCell.get(`${name}!${column}${row}`);
                  return (
                    // biome-ignore lint/a11y/useKeyWithClickEvents: by keyboard, the value is typed into its field
                    <td
                      key={column}
                      class={
                        highlight && `highlight ${highlight.tone}${highlight === active ? " active" : ""}`
                      }
                      onClick={() =>
                        onPick ? words && onPick(words) : highlight && onSelect?.(highlight.path)
                      }
                    >
                      {words?.map(({ text }) => text).join(" ")}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      ))}
    </>
  );
}
