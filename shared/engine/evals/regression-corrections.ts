import pLimit from "p-limit";
import type { Services } from "../../core/ports/services.ts";
import { findCalls } from "../../store/calls.ts";
import { type Replay, replaysOn } from "../../store/eval-runs.ts";
import { type EventRecord, eventsOfCall, loadFields } from "../../store/events.ts";
import { exampleIDOf, exampleRow, loadCorrection } from "../../store/golden.ts";
import { retryOnConflict } from "../../store/rows.ts";
import { arrivalsOf } from "../workflow/visits/visit-behind.ts";
import { correctionWrites } from "./add-example.ts";
import type { Versions } from "./regression.ts";

type Step =
  | { is: "skipped" | "pending" }
  | { is: "applied"; eventID: string }
  | { is: "error"; eventID: string; message: string };

/** Gives each ended replay the correction of the event that it replays. It is safe to repeat. */
export async function applyRegressionCorrections(services: Services, { baseline, comparison }: Versions) {
  const replays = (await replaysOn(services.table, comparison)).filter(
    ({ baselineVersionNum }) => baselineVersionNum === baseline.versionNum,
  );
  const steps = await pLimit(32).map(replays, (replay) =>
    retryOnConflict(() => copyCorrection(services, replay)),
  );
  const appliedEventIDs = steps.flatMap((step) => (step.is === "applied" ? [step.eventID] : []));
  return {
    applied: appliedEventIDs.length,
    appliedEventIDs,
    skipped: steps.filter(({ is }) => is === "skipped").length,
    pending: steps.filter(({ is }) => is === "pending").length,
    errors: Object.fromEntries(
      steps.flatMap((step) => (step.is === "error" ? [[step.eventID, step.message]] : [])),
    ),
  };
}

async function copyCorrection(services: Services, { callID, baselineEventID }: Replay): Promise<Step> {
  const { table, files } = services;
  const [[call], source] = await Promise.all([
    findCalls(table, [callID]),
    exampleRow(table, exampleIDOf(baselineEventID)),
  ]);
  if (call?.state === "open") return { is: "pending" };
  const events = call ? (await eventsOfCall(table, call)).filter(({ role }) => role !== "internal") : [];
  const isSameBatch = ({ origin }: EventRecord) => origin[1] === source?.data.rowBatch;
  const event = events.find(isSameBatch) ?? events[0];
  if (!event) return { is: "skipped" };
  const { eventID } = event;
  if (!source)
    return { is: "error", eventID, message: `The event ${baselineEventID} has no correction to copy.` };

  const previous = await exampleRow(table, exampleIDOf(eventID));
  const failure = event.role === "error" ? await loadFields(files, event.fields) : undefined;
  if (failure?.kind === "cancelled" || (previous && previous.data.correctedAt >= source.data.correctedAt))
    return { is: "skipped" };
  const { corrected } = await loadCorrection(files, source.data.correction);
  const example = { event, corrected, citations: {}, orderMatching: source.data.orderMatching };
  const arrivals = failure ? [] : await arrivalsOf(table, event);
  await table.write((await correctionWrites(services, { ...example, arrivals }, previous)).writes);
  return failure
    ? {
        is: "error",
        eventID,
        message: `The replay failed, so its values count as missed. ${failure.message}`,
      }
    : { is: "applied", eventID };
}
