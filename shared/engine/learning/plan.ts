import { hashOf } from "../../core/ids.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Outcomes } from "../../extraction/learning/calibration.ts";
import type { Counts } from "../../extraction/scoring/score.ts";
import { sumCounts } from "../../extraction/scoring/score.ts";
import { callFolder } from "../../store/calls.ts";
import type { FunctionVersion } from "../../store/functions.ts";
import { requireSyllabus, type Syllabus } from "../../store/learned.ts";
import type { ExtractConfig } from "../functions/extract/definition.ts";
import { learnableRecords, MOST_LESSONS } from "./start-run.ts";

/** With fewer, what is left after one is held out says too little of what all of them teach. */
export const LEAST_TO_HOLD_OUT = 3;
/** Scoring an example takes two extractions. */
const MOST_SCORED = { builtin: 200, language: 40 };

type Entry = Syllabus["lessons"][number];

/** A run's work and how far it has come. It holds IDs and numbers only. */
export interface Plan {
  /** The version to beat. */
  versionNum: number;
  /** How often the function was updated under the run. */
  restarts: number;
  toStudy: Entry[];
  studied: Entry[];
  skipped: number;
  /** Lessons that the version has from elsewhere: from the function that it is a copy of. */
  inherited: Entry[];
  /** The lesson files of the version to beat. */
  known: string[];
  mostScored: number;
  /** Of `studied`, in order. Those that could be extracted are `scored`. */
  tried: number;
  scored: number;
  current: Counts;
  candidate: Counts;
  outcomes: Outcomes[];
}

export async function makePlan(
  services: Services,
  version: FunctionVersion,
  restarts: number,
): Promise<Plan> {
  const { learned, outputSchema, contentSelector, ...config } = version.config as ExtractConfig;
  const known = learned ? (await requireSyllabus(services.files, learned.learnRunID)).lessons : [];
  const records = await learnableRecords(services.table, version.id);
  const own = new Set(records.map(({ exampleID }) => exampleID));
  const setting = JSON.stringify([
    outputSchema,
    contentSelector,
    config.tabularChunkingEnabled,
    config.independentDocumentProcessingEnabled,
  ]);
  const inherited: Entry[] = [];
  for (const entry of known.filter(({ exampleID }) => !own.has(exampleID)).slice(0, MOST_LESSONS - own.size))
    if ((await services.files.sizeOf(entry.key)) !== undefined) inherited.push(entry);
  return {
    versionNum: version.versionNum,
    restarts,
    toStudy: records.map(({ exampleID, callID, correctedAt }) => ({
      exampleID,
      correctedAt,
      key: `${callFolder(callID)}lesson-${hashOf(exampleID, correctedAt, setting).slice(0, 32)}.json`,
    })),
    studied: [],
    skipped: 0,
    inherited,
    known: known.map(({ key }) => key),
    mostScored: services.language ? MOST_SCORED.language : MOST_SCORED.builtin,
    tried: 0,
    scored: 0,
    current: sumCounts([]),
    candidate: sumCounts([]),
    outcomes: [],
  };
}

export const lessonsOf = ({ studied, inherited }: Plan): Entry[] => [...studied, ...inherited];

export function progressOf({ toStudy, studied, skipped, tried, scored, mostScored }: Plan) {
  const usable = toStudy.length + studied.length;
  return {
    progress: {
      completed: studied.length + skipped + tried,
      total: usable + skipped + Math.min(usable, mostScored),
    },
    examples: { learned: studied.length, scored, skipped },
  };
}
