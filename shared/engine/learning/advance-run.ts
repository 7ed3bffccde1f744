import { SourcemarkError } from "../../core/errors.ts";
import { now } from "../../core/ids.ts";
import type { JobHandler } from "../../core/job.ts";
import { describeCrash } from "../../core/ports/log.ts";
import type { Services } from "../../core/ports/services.ts";
import { ConditionFailed } from "../../core/ports/table.ts";
import { fitCalibration } from "../../extraction/learning/calibration.ts";
import { f1Of } from "../../extraction/scoring/score.ts";
import { type FunctionVersion, functions } from "../../store/functions.ts";
import { type LearnRun, learnRunWrite, requireLearnRun } from "../../store/learn-runs.ts";
import { getJson, loadLearned, loadLessons, putSyllabus } from "../../store/learned.ts";
import type { ExtractConfig } from "../functions/extract/definition.ts";
import { currentVersion } from "./auto-learn.ts";
import { LEAST_TO_HOLD_OUT, lessonsOf, makePlan, type Plan, progressOf } from "./plan.ts";
import { type Contenders, scoreNext, studyNext } from "./steps.ts";

const WORK_MS = 40_000;
const PROGRESS_EVERY_MS = 1000;
const MOST_ATTEMPTS = 6;
const MOST_RESTARTS = 3;
const GO_ON = { againInSeconds: 0 };

const planKey = (learnRunID: string) => `learning/${learnRunID}/plan.json`;

/** A run's row. Writing it fails if another delivery of the same job has written it since. */
class OpenRun {
  constructor(
    readonly services: Services,
    public run: LearnRun,
    public rev: number,
  ) {}

  async update(changes: Partial<LearnRun>): Promise<void> {
    this.run = { ...this.run, ...changes };
    await this.services.table.write([learnRunWrite(this.run, this.rev)]);
    this.rev++;
  }

  /** A promotion and the run's end are one transaction. */
  async end(changes: Partial<LearnRun>, promotion?: { version: FunctionVersion; previous: FunctionVersion }) {
    const { table, files } = this.services;
    const write = learnRunWrite(
      { ...this.run, status: "completed", finishedAt: now(), ...changes },
      this.rev,
    );
    if (promotion)
      await functions.save(table, promotion.version, { previous: promotion.previous, also: [write] });
    else await table.write([write]);
    await files.remove(planKey(this.run.learnRunID));
    return undefined;
  }
}

/** Studies each correction, scores the candidate against the current version, and promotes it or not. */
export const advanceRun: JobHandler<{ learnRunID: string }> = async (services, { payload, attempt }) => {
  const { data, rev = 0 } = await requireLearnRun(services.table, payload.learnRunID);
  if (data.status !== "running") return undefined;
  const open = new OpenRun(services, data, rev);
  try {
    return await work(open);
  } catch (error) {
    if (error instanceof ConditionFailed) return { againInSeconds: services.settings.retrySeconds };
    const known = error instanceof SourcemarkError ? error : undefined;
    if (attempt < MOST_ATTEMPTS && (!known || known.retryable)) throw error;
    if (!known) services.log.error("learn run crashed", { ...payload, ...describeCrash(error) });
    return open.end({
      status: "failed",
      errorCode: known?.code ?? "internal_error",
      message:
        known?.message ?? `The run failed unexpectedly. The log has the cause, under ${data.learnRunID}.`,
    });
  }
};

async function work(open: OpenRun): ReturnType<JobHandler<never>> {
  const { services, run } = open;
  const version = await currentVersion(services.table, run.function.id);
  if (!version) throw new SourcemarkError("not_found", "The function was deleted while it was learning.");
  const { id, name, versionNum } = version;
  const plan = await planFor(open, version);
  const report = () => open.update({ ...progressOf(plan), function: { id, name, versionNum }, versionNum });
  await report();

  const config = version.config as ExtractConfig;
  const stopAt = Date.now() + WORK_MS;
  let reportedAt = Date.now();
  let contenders: Contenders | undefined;
  try {
    while (plan.toStudy.length > 0 || plan.tried < Math.min(plan.studied.length, plan.mostScored)) {
      if (Date.now() > stopAt) return GO_ON;
      if (plan.toStudy.length > 0) await studyNext(services, config, plan);
      else {
        contenders ??= {
          config,
          current: config.learned && (await loadLearned(services, config.learned.learnRunID)),
          candidate: await loadLessons(services.files, { lessons: lessonsOf(plan), calibration: [] }),
        };
        await scoreNext(services, contenders, plan);
      }
      if (Date.now() - reportedAt < PROGRESS_EVERY_MS) continue;
      await report();
      reportedAt = Date.now();
    }
  } finally {
    await services.files.put(planKey(run.learnRunID), Buffer.from(JSON.stringify(plan)));
  }
  return decide(open, version, plan);
}

/** After an update of the function the run starts again, so that it is compared with, and builds on, that update. */
async function planFor({ services, run }: OpenRun, version: FunctionVersion): Promise<Plan> {
  const plan = await getJson<Plan>(services.files, planKey(run.learnRunID));
  if (plan?.versionNum === version.versionNum) return plan;
  if (plan && plan.restarts >= MOST_RESTARTS)
    throw new SourcemarkError("conflict", "The function kept changing while it was learning. Learn again.");
  return makePlan(services, version, plan ? plan.restarts + 1 : 0);
}

async function decide(open: OpenRun, previous: FunctionVersion, plan: Plan): Promise<undefined> {
  const progress = progressOf(plan);
  if (plan.studied.length === 0) {
    const message =
      plan.skipped > 0
        ? "None of the corrected documents could be read."
        : "The function has no corrections. Approve a review, or send feedback on one of its events.";
    return open.end({ ...progress, message });
  }
  const rounded = (score: number) => Math.round(score * 10_000) / 10_000;
  const scores = {
    ...progress,
    heldOut: plan.studied.length >= LEAST_TO_HOLD_OUT,
    currentScore: rounded(f1Of(plan.current)),
    candidateScore: rounded(f1Of(plan.candidate)),
  };
  const lessons = lessonsOf(plan);
  if (lessons.every(({ key }) => plan.known.includes(key)))
    return open.end({ ...scores, message: "The current version has learned from every correction already." });
  if (f1Of(plan.candidate) < f1Of(plan.current)) {
    const message = "The candidate scored worse. Look for corrections that contradict each other.";
    return open.end({ ...scores, message });
  }
  const { learnRunID, actor } = open.run;
  await putSyllabus(open.services.files, learnRunID, { lessons, calibration: fitCalibration(plan.outcomes) });
  const version: FunctionVersion = {
    ...previous,
    versionNum: previous.versionNum + 1,
    updated: { at: now(), by: actor },
    config: { ...previous.config, learned: { learnRunID, examples: lessons.length } },
  };
  return open.end(
    { ...scores, promoted: true, versionNum: version.versionNum, message: "The candidate is now current." },
    { version, previous },
  );
}
