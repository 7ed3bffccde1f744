import type { JsonObject } from "../../shared/core/json.ts";

function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // What Excel writes in the West.
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** One object for each row, keyed by the first row. Cells stay text, so that a code keeps its leading zeros. */
export async function readCsv(file: File): Promise<JsonObject[]> {
  const { default: papa } = await import("papaparse");
  const { data, errors } = papa.parse<string[]>(decode(new Uint8Array(await file.arrayBuffer())), {
    skipEmptyLines: "greedy",
  });
  const broken = errors.find(({ type }) => type === "Quotes");
  if (broken)
    throw new Error(
      `Row ${(broken.row ?? 0) + 1} has a quotation mark that is not closed. Correct the file.`,
    );
  const [header = [], ...rows] = data;
  const names = header.map((name, index) => name.trim() || `column_${index + 1}`);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw new Error(`Two columns are named "${repeated}". Rename one.`);
  if (rows.length === 0) throw new Error(`${file.name} has no rows under its header.`);
  const long = rows.findIndex((row) => row.slice(names.length).some((cell) => cell.trim()));
  if (long >= 0)
    throw new Error(
      `Row ${long + 2} has more cells than the header. Put text with commas in quotation marks.`,
    );
  return rows.map((row) =>
    Object.fromEntries(
      names.flatMap((name, index) => (row[index]?.trim() ? [[name, row[index].trim()]] : [])),
    ),
  );
}
