import { canonicalJson, valueAt } from "../../../core/json.ts";
import { conventionsOf } from "../../../reading/values/conventions.ts";
import type { Draft, Task } from "../../drafts/draft.ts";
import { tidy } from "../../schema/normalise.ts";
import { fieldsOf, withValue } from "../fields.ts";
import { proposedRows } from "../lists/rows.ts";
import { surfaceOf } from "../surface/surface.ts";
import type { Notes } from "./notes.ts";
import { recallList } from "./recall-list.ts";
import { recallValue } from "./recall-value.ts";
import type { Recognition } from "./recognise.ts";

/** Lays what the lessons say over `builtin`'s draft, field by field, and adds to `notes` what came from them. */
export function reviseDraft(
  proposal: Draft,
  { task, recognition, notes }: { task: Task; recognition: Recognition; notes: Notes },
): Draft {
  const { lessons, isOwnSender } = recognition;
  if (lessons.length === 0) return proposal;
  const { document, schema } = task.request;
  const [surface, conventions] = [surfaceOf(document), conventionsOf(document)];
  const sources = new Map(proposal.sources);
  let { content } = proposal;

  for (const field of fieldsOf(schema.root)) {
    const { path } = field;
    if (field.items) {
      const list = { document, list: field, proposal };
      const recalled = recallList(list, recognition);
      if (!recalled || (task.isPerRow && recalled.rows.length !== proposedRows(list).length)) continue;
      const { rows, certain, support } = recalled;
      content = withValue(content, path, rows.length > 0 ? rows.map((row) => row.content) : null);
      for (const pointer of sources.keys()) if (pointer.startsWith(`${path}/`)) sources.delete(pointer);
      rows.forEach((row, index) => {
        for (const [pointer, words] of row.sources) sources.set(`${path}/${index}${pointer}`, words);
        for (const pointer of certain) notes.set(`${path}/${index}${pointer}`, { kind: "placed", support });
      });
      continue;
    }
    const value = valueAt(proposal.content, path) ?? null;
    if (value !== null && typeof value === "object") continue;
    const proposed = value === null ? undefined : { value, words: proposal.sources.get(path) };
    const recalled = recallValue({ surface, field, conventions, isOwnSender }, lessons, proposed);
    if (!recalled) continue;
    content = withValue(content, path, recalled.value);
    if (recalled.words) sources.set(path, recalled.words);
    else sources.delete(path);
    if (recalled.note) notes.set(path, recalled.note);
  }
  const revised = tidy({ content, sources }, schema.root, conventions);
  const isUnchanged = (path: string) =>
    canonicalJson(valueAt(revised.content, path)) === canonicalJson(valueAt(proposal.content, path));
  return {
    ...proposal,
    ...revised,
    warnings: proposal.warnings.filter(({ path }) => path === undefined || isUnchanged(path)),
  };
}
