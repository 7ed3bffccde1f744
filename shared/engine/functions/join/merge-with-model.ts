import type { Warning } from "../../../core/errors.ts";
import type { FieldEvidence } from "../../../core/evidence.ts";
import type { Field, OutputSchema } from "../../../core/field.ts";
import { childPointer, isObject, type Json, leavesOf, type Scalar } from "../../../core/json.ts";
import type { Toolkit } from "../../../core/ports/toolkit.ts";
import { draft } from "../../../extraction/drafts/draft.ts";
import { readDocument } from "../../../reading/read.ts";
import { agree, type Decision, doubted, valueKey } from "./agree.ts";
import type { Likeness } from "./likeness.ts";
import type { Merged } from "./merge.ts";
import { madeUpField, membersOf, type Spot } from "./source.ts";

interface ModelMerge {
  schema: OutputSchema;
  description: string;
  spots: Spot[];
  likeness: Likeness;
  /** The merge by names, which knows where the sources disagree. */
  byName: Merged;
}

interface Leaf {
  pointer: string;
  value: Scalar;
  field: Field;
}

const TASK = `The document is a JSON list of sources, each with what was read from one document. Combine them into one result.
Copy values exactly. Where sources disagree, take one of their values.`;
/** A value in more rows than this tells little about which row is meant. */
const MOST_PLACES = 200;

/** The model arranges the values, and each is traced back to a source. One that no source has is flagged. */
export async function mergeWithModel(
  request: ModelMerge,
  toolkit: Toolkit,
): Promise<Merged & { warnings: Warning[] }> {
  const { schema, description, spots, byName } = request;
  const listed = spots.map((spot) => ({
    source: spot.source.title,
    class: spot.source.itemClass,
    content: spot.value,
  }));
  const document = await readDocument(
    { bytes: Buffer.from(JSON.stringify(listed, null, 1)), declaredType: "json" },
    toolkit,
  );
  const { content, warnings } = await draft(
    { document, schema, instructions: `${TASK}\n${description}` },
    toolkit,
  );

  const tracer = new Tracer(request);
  const decisions = new Map<string, Decision>();
  for (const row of rowsOf(content, schema.root, "")) {
    const home = tracer.homeOf(row);
    for (const leaf of row) decisions.set(leaf.pointer, tracer.trace(leaf, home));
  }
  return { content, decisions, warnings: [...warnings, ...droppedRows(byName, content)] };
}

/** The leaves that belong together: those outside any list, then those of each item. */
function rowsOf(value: Json, field: Field, pointer: string): Leaf[][] {
  const own: Leaf[] = [];
  const rows = [own];
  const visit = (part: Json, partField: Field, at: string): void => {
    if (Array.isArray(part))
      for (const [index, item] of part.entries())
        rows.push(
          ...rowsOf(
            item,
            partField.items ?? madeUpField(partField, undefined, item),
            childPointer(at, index),
          ),
        );
    else if (isObject(part))
      for (const [key, member] of Object.entries(part)) {
        const declared = partField.properties.find(({ name }) => name === key);
        visit(member, declared ?? madeUpField(partField, key, member), childPointer(at, key));
      }
    else if (part !== null) own.push({ pointer: at, value: part, field: partField });
  };
  visit(value, field, pointer);
  return rows;
}

class Tracer {
  readonly #request: ModelMerge;
  /** Where each value stands in the sources, with the row or source that it is in. */
  readonly #places = new Map<string, { spot: Spot; row: Spot }[]>();
  readonly #usedRows = new Set<Spot>();

  constructor(request: ModelMerge) {
    this.#request = request;
    for (const spot of request.spots) this.#index(spot, spot);
  }

  /** The row that has most of an item's values. Of equal rows, the first that is still free. */
  homeOf(leaves: Leaf[]): Spot | undefined {
    if (!leaves[0]?.field.path.includes("/*")) return undefined;
    const votes = new Map<Spot, number>();
    for (const { value } of leaves) {
      const rows = (this.#places.get(valueKey(value)) ?? []).map(({ row }) => row);
      const free = rows.length > MOST_PLACES ? rows.filter((row) => votes.has(row)) : rows;
      for (const row of new Set(free))
        votes.set(row, (votes.get(row) ?? (this.#usedRows.has(row) ? -0.5 : 0)) + 1);
    }
    const [home] = [...votes].sort((a, b) => b[1] - a[1])[0] ?? [];
    if (home) this.#usedRows.add(home);
    return home;
  }

  trace(leaf: Leaf, home: Spot | undefined): Decision {
    const { pointer, value, field } = leaf;
    const { byName, likeness } = this.#request;
    const isInList = field.path.includes("/*");
    const expected = isInList ? undefined : byName.decisions.get(pointer);
    if (expected && valueKey(expected.value) === valueKey(value)) return expected;
    const amongOffers = expected && agree(expected.offers, value);
    if (amongOffers) return { ...amongOffers, value };

    const places = this.#places.get(valueKey(value)) ?? [];
    const atHome = places.filter(({ row }) => row === home);
    const [offer] = (atHome.length > 0 ? atHome : places.slice(0, MOST_PLACES))
      .map(({ spot }) => ({ spot, value, likeness: likeness.of(field, spot) }))
      .sort((a, b) => b.likeness - a.likeness);
    // Any source may have a `true` somewhere.
    const traced =
      offer &&
      (offer.likeness > 0 || typeof value !== "boolean") &&
      agree([offer, ...(expected?.offers ?? [])], value);
    if (!traced) return { value, evidence: untraced(leaf), offers: [] };
    if (!isInList || atHome.length > 0) return traced;
    return {
      ...traced,
      evidence: doubted(
        traced.evidence,
        0.6,
        "It comes from another row or source than the rest of its item.",
      ),
    };
  }

  #index(spot: Spot, row: Spot): void {
    if (typeof spot.value === "object") {
      for (const member of membersOf(spot)) this.#index(member, Array.isArray(spot.value) ? member : row);
      return;
    }
    const places = this.#places.get(valueKey(spot.value)) ?? [];
    places.push({ spot, row });
    this.#places.set(valueKey(spot.value), places);
  }
}

function untraced({ value, field }: Leaf): FieldEvidence {
  const isJudgement =
    typeof value === "boolean" || field.enum !== undefined || /summary|reason|explanation/i.test(field.name);
  return isJudgement
    ? { status: "inferred", confidence: 0.5, doubts: ["The model concluded it; no source states it."] }
    : { status: "ungrounded", confidence: 0.1, doubts: ["No source has this value."] };
}

/** Rows that belong in a list by name, of whose texts the model's result has none. */
function droppedRows(byName: Merged, content: Json): Warning[] {
  const kept = new Set([...leavesOf(content)].map(([, value]) => valueKey(value)));
  const isKept = new Map<string, boolean>();
  for (const [pointer, { value }] of byName.decisions) {
    const row = /^.*\/\d+(?=\/|$)/.exec(pointer)?.[0];
    if (row && typeof value === "string") isKept.set(row, isKept.get(row) || kept.has(valueKey(value)));
  }
  const dropped = [...isKept.values()].filter((isThere) => !isThere).length;
  if (dropped === 0) return [];
  return [
    { code: "rows_missing", message: `The model left out ${dropped} of the sources' rows. Check the lists.` },
  ];
}
