import pLimit from "p-limit";
import type { SourceFile } from "../../../core/document.ts";
import type { Piece, SplitPlan } from "../../../extraction/split/plan-split.ts";
import { detectType } from "../../../reading/detect.ts";
import { callFolder, type StoredFile } from "../../../store/calls.ts";
import type { Payload } from "../../../store/outputs.ts";
import { readFile } from "../../events/arrivals.ts";
import type { RunContext, Runner } from "../runner.ts";
import type { SplitConfig } from "./definition.ts";
import { splitEvents } from "./events.ts";

const FILES_AT_ONCE = 16;

export const run: Runner<SplitConfig> = async (context) => {
  const { services, call, config, arrivals } = context;
  const { payload, event } = arrivals[0];
  const file = await readFile(services, arrivals[0]);
  const outputType = config.splitType ?? "print_page";
  const classes =
    outputType === "semantic_page" ? (config.semanticPageSplitConfig?.itemClasses ?? []) : undefined;
  const plan = await services.compute.run("planSplit", { file, classes });
  const payloads =
    "file" in payload ? await storePlan(context, { file, stored: payload.file, plan }) : [payload];
  const referenceID =
    ("file" in payload ? payload.file : event)?.itemReferenceID ?? call.callReferenceID ?? call.callID;
  return splitEvents(plan, { outputType, payloads, referenceID, pagesBefore: (file.firstPage ?? 1) - 1 });
};

async function storePlan(
  context: RunContext<SplitConfig>,
  { file, stored, plan: { pieces, parts } }: { file: SourceFile; stored: StoredFile; plan: SplitPlan },
): Promise<Payload[]> {
  const folder = `${callFolder(context.call.callID)}${context.eventID}/`;
  if (!parts)
    return pieces.length > 1
      ? storePieces(context, { file, stored, pieces, stem: `${folder}piece` })
      : [{ file: stored }];
  const payloads: Payload[] = [];
  for (const [index, part] of parts.entries()) {
    const { bytes, name, label, declaredType } = part;
    const key = `${folder}part-${index}`;
    const whole = { ...stored, key, name, label, declaredType, type: detectType(part) };
    const own = pieces.filter((piece) => piece.part === index);
    if (own.length > 1) {
      payloads.push(...(await storePieces(context, { file: part, stored: whole, pieces: own, stem: key })));
    } else {
      await context.services.files.put(key, bytes);
      payloads.push({ file: whole });
    }
  }
  return payloads;
}

async function storePieces(
  { services }: RunContext<SplitConfig>,
  { file, stored, pieces, stem }: { file: SourceFile; stored: StoredFile; pieces: Piece[]; stem: string },
): Promise<Payload[]> {
  const limit = pLimit(FILES_AT_ONCE);
  const payloads: Payload[] = [];
  while (payloads.length < pieces.length) {
    const done = payloads.length;
    const ranges = pieces.slice(done).map(({ first, last }) => ({ first, last }));
    const cut = await services.compute.run("cutPieces", { file, ranges });
    const store = async (bytes: Uint8Array, index: number): Promise<Payload> => {
      const key = `${stem}-${done + index}`;
      await services.files.put(key, bytes);
      const firstPage = (stored.firstPage ?? 1) + (ranges[index]?.first ?? 1) - 1;
      return { file: { ...stored, key, firstPage, name: pieceName(stored, firstPage) } };
    };
    payloads.push(...(await Promise.all(cut.map((bytes, index) => limit(store, bytes, index)))));
  }
  return payloads;
}

function pieceName({ name = "piece", type }: StoredFile, firstPage: number): string {
  return `${name.replace(/(-page-\d+)?\.\w{1,5}$/, "")}-page-${firstPage}.${type}`;
}
