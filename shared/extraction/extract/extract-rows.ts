import type { Document, Page } from "../../core/document.ts";
import type { Extraction } from "../../core/evidence.ts";
import type { Field, OutputSchema } from "../../core/field.ts";
import { isObject, type Json } from "../../core/json.ts";
import type { ProposalRequest } from "../../core/ports/model.ts";
import type { Toolkit } from "../../core/ports/toolkit.ts";
import { inheritConventions } from "../../reading/values/conventions.ts";
import { type Draft, draft, type Task } from "../drafts/draft.ts";
import { compileSchema } from "../schema/compile.ts";
import { listOf } from "../schema/list-of.ts";
import { type ExtractRequest, perform, readSource, taskOf } from "./extract.ts";
import { nestedRecords } from "./extract-rows-json.ts";
import { asList } from "./extract-rows-list.ts";
import { dataRows, mainTableRows, rowCutter, type SourceRow } from "./extract-rows-source.ts";

const BATCH_ROWS = 100;
/** Each batch becomes an event, so a very long file gets longer batches instead of more. */
const MAX_BATCHES = 200;
const ONE_ITEM_A_ROW =
  "Each table row is a record of its own. Give exactly one item for each row, in order, and none for the header.";

export interface ExtractRowsRequest extends ExtractRequest {
  /**
   * `chunks`: each batch of rows is extracted into the schema, as a file of its own would be.
   * `independent`: the schema describes one row, and a batch is a list whose item `i` is row `itemOffset + i`.
   */
  mode: "chunks" | "independent";
  /** Extract only the batch at this position. With -1, the answer only says what batches there are. */
  only?: number;
}

/** `itemOffset` counts data rows from 0, through all the file's tables. */
export type RowBatch = Partial<Extraction> & { itemOffset: number; itemCount: number };

/** A batch's tasks are made on demand. Where it has `records`, each is a document of its own. */
type Batch = Pick<RowBatch, "itemOffset" | "itemCount"> & ({ task(): Task } | { records(): Task[] });

/** Extracts a file in batches of rows. A file without rows gives one ordinary extraction. */
export async function extractRows(request: ExtractRowsRequest, toolkit: Toolkit): Promise<RowBatch[]> {
  compileSchema(request.outputSchema);
  const document = await readSource(request, toolkit);
  const extractBatch = async (batch: Batch): Promise<Extraction> => {
    if ("task" in batch) return perform(batch.task(), request.learned, toolkit);
    const extractions: Extraction[] = [];
    for (const record of batch.records()) extractions.push(await perform(record, undefined, toolkit));
    return asList(extractions, document.warnings);
  };
  const extracted: RowBatch[] = [];
  for (const [index, batch] of (await batchesOf(document, request, toolkit)).entries()) {
    const { itemOffset, itemCount } = batch;
    const isWanted = (request.only ?? index) === index;
    extracted.push({ ...(isWanted ? await extractBatch(batch) : {}), itemOffset, itemCount });
  }
  return extracted;
}

export async function batchesOf(
  document: Document,
  request: ExtractRowsRequest,
  toolkit: Toolkit,
): Promise<Batch[]> {
  const { instructions } = request;
  const schema = compileSchema(request.outputSchema);
  const plainDraft: Task["draft"] = (part) => draft(part, toolkit);
  const records = request.mode === "independent" ? await nestedRecords(document, request.file) : [];
  if (records.length > 0) {
    const recordSchema = itemOf(schema);
    // Each record is proved alone, so that none borrows from its neighbour.
    const taskOfRecord = (pages: Page[]): Task => {
      const record = { type: document.type, pages, warnings: [] };
      inheritConventions(record, document);
      return { request: { document: record, schema: recordSchema, instructions }, draft: plainDraft };
    };
    return inBatches(records).map(({ items, ...range }) => ({
      ...range,
      records: () => items.map(taskOfRecord),
    }));
  }

  let rows = dataRows(document);
  if (rows.length === 0 && request.mode === "independent") rows = mainTableRows(document);
  // A schema with no list has room for only one row of a batch.
  const isPerRow =
    rows.length > 0 && (request.mode === "independent" || (rows.length > 1 && !hasList(schema.root)));
  if (!isPerRow && rows.length <= BATCH_ROWS) {
    const task = () => taskOf({ ...request, document, source: request.file }, toolkit);
    return [{ task, itemOffset: 0, itemCount: rows.length || 1 }];
  }

  const cut = rowCutter(document, rows);
  const batchSchema = isPerRow ? listOf(schema) : schema;
  return inBatches(rows).map(({ items, ...range }) => ({
    ...range,
    task: () => ({
      request: { document: cut(items), schema: batchSchema, instructions },
      draft: isPerRow ? (whole) => draftEachRow(items, { whole, cut, toolkit }) : plainDraft,
      isPerRow,
    }),
  }));
}

function inBatches<T>(all: T[]): { items: T[]; itemOffset: number; itemCount: number }[] {
  const size = Math.max(BATCH_ROWS, Math.ceil(all.length / MAX_BATCHES));
  return Array.from({ length: Math.ceil(all.length / size) }, (_, index) => {
    const items = all.slice(index * size, (index + 1) * size);
    return { items, itemOffset: index * size, itemCount: items.length };
  });
}

interface Job {
  cut(rows: SourceRow[]): Document;
  toolkit: Toolkit;
  /** The request for the whole batch. */
  whole: ProposalRequest;
}

/** Rows are asked for together, and in halves wherever the items do not match them one for one. */
async function draftEachRow(rows: SourceRow[], job: Job): Promise<Draft> {
  const { whole } = job;
  const document = job.cut(rows);
  inheritConventions(document, whole.document);
  const instructions = [whole.instructions, ONE_ITEM_A_ROW].filter(Boolean).join("\n");
  const drafted = await draft({ ...whole, document, instructions }, job.toolkit);
  const items = itemsOf(drafted);
  if (items.length === rows.length) return drafted;
  if (rows.length === 1 || items.length === 0) return unread(rows.length, whole.schema);
  const middle = Math.ceil(rows.length / 2);
  return concatenate(
    await draftEachRow(rows.slice(0, middle), job),
    await draftEachRow(rows.slice(middle), job),
  );
}

/** Empty items, which keep the later rows in their positions. */
function unread(count: number, { root }: OutputSchema): Draft {
  const message = "This row could not be read as one item of the schema. Check it against the other rows.";
  return {
    content: Array.from({ length: count }, () => (root.items?.type === "object" ? {} : null)),
    sources: new Map(),
    warnings: Array.from({ length: count }, (_, index) => ({
      code: "row_not_read",
      message,
      path: `/${index}`,
    })),
  };
}

function concatenate(first: Draft, second: Draft): Draft {
  const shift = (pointer: string) =>
    pointer.replace(/^\/(\d+)/, (_, index) => `/${Number(index) + itemsOf(first).length}`);
  return {
    proposer: first.proposer ?? second.proposer,
    content: [...itemsOf(first), ...itemsOf(second)],
    sources: new Map([
      ...first.sources,
      ...[...second.sources].map(([pointer, words]) => [shift(pointer), words] as const),
    ]),
    warnings: [
      ...first.warnings,
      ...second.warnings.map((warning) =>
        warning.path ? { ...warning, path: shift(warning.path) } : warning,
      ),
    ],
  };
}

function itemsOf({ content }: Draft): Json[] {
  return Array.isArray(content) ? content : [];
}

function hasList(field: Field): boolean {
  return field.type === "array" || field.properties.some(hasList);
}

function itemOf(schema: OutputSchema): OutputSchema {
  const { items, $defs = {} } = schema.json;
  return schema.root.items?.type === "object" && isObject(items)
    ? compileSchema({ ...items, $defs })
    : schema;
}
