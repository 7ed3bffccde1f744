import type { Warning } from "../../../core/errors.ts";
import type { SplitPlan } from "../../../extraction/split/plan-split.ts";
import type { Output, Payload } from "../../../store/outputs.ts";
import { fileLink } from "../../events/file-link.ts";
import type { RunResult } from "../runner.ts";

export interface SplitOutcome {
  outputType: "print_page" | "semantic_page";
  /** One for each piece. */
  payloads: Payload[];
  referenceID: string;
  /** Pages of the original that come before the file that was split. */
  pagesBefore: number;
}

const UNCLASSIFIED = "unclassified";

/** The `split_collection` event, with a `split_item` for each piece. */
export function splitEvents(
  { pieces, parts, pageCount, warnings }: SplitPlan,
  outcome: SplitOutcome,
): RunResult {
  const { outputType, payloads, referenceID, pagesBefore } = outcome;
  const isSemantic = outputType === "semantic_page";
  const classes = pieces.map(({ verdict }) => verdict?.choice ?? UNCLASSIFIED);
  const countOf = (name: string | undefined, among: string[]) =>
    among.filter((other) => other === name).length;
  const items = pieces.map(({ first, last, part = 0 }, itemOffset) => {
    const payload = payloads[itemOffset];
    const itemClass = classes[itemOffset];
    return {
      itemOffset,
      itemReferenceID: `${referenceID}-${itemOffset}`,
      pageStart: pagesBefore + first,
      pageEnd: pagesBefore + last,
      file: parts?.[part]?.label,
      s3URL: payload && "file" in payload ? fileLink(payload.file) : undefined,
      ...(isSemantic && {
        itemClass,
        itemClassCount: countOf(itemClass, classes),
        itemClassOffset: countOf(itemClass, classes.slice(0, itemOffset)),
      }),
    };
  });

  const ownOutput = isSemantic ? "semanticPageOutput" : "printPageOutput";
  const totals = { itemCount: items.length, pageCount };
  const all = [...warnings];
  const itemEvents = items.map((item, index): Output => {
    const { verdict, isUnfit, warnings: faults = [] } = pieces[index] ?? {};
    const { choice, ...grounds } = verdict ?? {};
    const own = isUnfit ? [unclassified(item)] : faults;
    all.push(...own);
    const output = { ...item, ...totals, collectionReferenceID: referenceID };
    return {
      eventType: "split_item",
      fields: { outputType, [ownOutput]: output, ...grounds, warnings: own },
      passes: payloads[index],
      choice,
    };
  });
  return {
    eventType: "split_collection",
    // bem's clients require both outputs.
    fields: {
      outputType,
      printPageOutput: {},
      semanticPageOutput: {},
      [ownOutput]: { ...totals, items },
      warnings: all,
    },
    pieces: itemEvents,
  };
}

function unclassified({
  file,
  pageStart,
  pageEnd,
}: {
  file?: string;
  pageStart: number;
  pageEnd: number;
}): Warning {
  const pages = pageStart === pageEnd ? `Page ${pageStart} fits` : `Pages ${pageStart} to ${pageEnd} fit`;
  return {
    code: "unclassified_pages",
    message: `${file ? `${file}: ` : ""}${pages} no item class, so the piece goes no further. Add a class for it, or one named "other".`,
  };
}
