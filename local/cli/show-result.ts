import type { WireCall } from "../../shared/app/api/calls/wire.ts";
import { contentOf } from "../../shared/core/event-content.ts";
import type { Citation, EvidenceReport } from "../../shared/core/evidence.ts";
import { isObject, type Json, leavesOf } from "../../shared/core/json.ts";
import { table } from "./table.ts";
import { clip, printable } from "./terminal.ts";

/** Rows past this are counted, not shown. */
const MAX_ROWS = 400;

type Result = Partial<EvidenceReport> & { transformedContent?: Json; enrichedContent?: Json };

/** Each value with its proof, then what it was matched to, then what is wrong. */
export function showResult(result: Result): string {
  const content = contentOf(result) ?? null;
  const { fieldEvidence, invalidProperties = [], warnings = [] } = result;
  if (!fieldEvidence) return JSON.stringify(content, null, 2).split("\n").map(printable).join("\n");
  const rows = [...leavesOf(content)].flatMap(([pointer, value]) => {
    const evidence = fieldEvidence[pointer];
    if (!evidence) return [];
    const { status, confidence, snippet = "" } = evidence;
    return [
      [
        pointer.slice(1),
        clip(String(value), 44),
        status,
        confidence.toFixed(2),
        placeOf(evidence),
        clip(snippet, 52),
      ],
    ];
  });
  return [
    rows.length > 0
      ? table(["Field", "Value", "Status", "Conf.", "Where", "Snippet"], rows.slice(0, MAX_ROWS))
      : "No values were found.",
    ...(rows.length > MAX_ROWS ? [`… and ${rows.length - MAX_ROWS} more values; --json has them all.`] : []),
    ...showMatches(result.enrichedContent),
    ...invalidProperties.map((pointer) => printable(`Missing or invalid: ${pointer || "the whole result"}`)),
    ...warnings.map(({ code, message }) => printable(`Warning (${code}): ${message}`)),
  ].join("\n");
}

export function showCall(call: WireCall): string {
  const outputs = call.outputs.map((event) => {
    const heading = printable(
      `${event.functionName} (${event.eventType})${event.itemReferenceID ? `, ${event.itemReferenceID}` : ""}`,
    );
    const hasContent = contentOf(event as Result) !== undefined;
    return hasContent
      ? `${heading}\n${showResult(event as Result)}`
      : printable(`${heading} ${event.choice ?? event.deliveryStatus ?? ""}`);
  });
  const errors = call.errors.map((event) =>
    printable(`Error in ${event.functionName} (${event.kind}): ${event.message}`),
  );
  return [`Call ${call.callID}: ${call.status}`, ...outputs, ...errors].join("\n\n");
}

function placeOf({ page, sheet, cell, start, startSeconds, file }: Citation): string {
  const places = [
    page !== undefined && `page ${page}`,
    cell !== undefined && [sheet, cell].filter(Boolean).join("!"),
    start !== undefined && cell === undefined && `offset ${start}`,
    startSeconds !== undefined && `${startSeconds.toFixed(1)} s`,
  ];
  return [file && clip(file, 24), ...places].filter(Boolean).join(", ");
}

/** An enrich step's results are the lists whose items have `data`, or are null where nothing matched. */
function showMatches(content: Json | undefined): string[] {
  return Object.entries(isObject(content) ? content : {}).flatMap(([field, results]) => {
    const matches = Array.isArray(results)
      ? results.map((result) => (Array.isArray(result) ? (result[0] ?? null) : result))
      : [];
    if (
      matches.length === 0 ||
      !matches.every((match) => match === null || (isObject(match) && "data" in match))
    )
      return [];
    const rows = matches.slice(0, MAX_ROWS).map((match, index) => {
      if (!isObject(match)) return [`${field}/${index}`, "no match", ""];
      const values = [...leavesOf(match.data ?? null)].map(([, value]) => value);
      return [
        `${field}/${index}`,
        clip(values.join(" · "), 90),
        typeof match.cosineDistance === "number" ? match.cosineDistance.toFixed(3) : "",
      ];
    });
    return ["", table(["Match", "Item", "Distance"], rows)];
  });
}
