import { LRUCache } from "lru-cache";
import type { Extraction } from "../../../core/evidence.ts";
import { starred } from "../../../core/json.ts";
import type { Toolkit } from "../../../core/ports/toolkit.ts";
import type { Task } from "../../drafts/draft.ts";
import { summarise } from "../../evidence/report.ts";
import { calibrate } from "../calibration.ts";
import type { Learned, Lesson } from "../lesson.ts";
import { searchText } from "../surface/search-text.ts";
import { surfaceOf, withConventions } from "../surface/surface.ts";
import { askWithExamples } from "./ask-with-examples.ts";
import { type Notes, proveWithNotes } from "./notes.ts";
import { recognise } from "./recognise.ts";
import { reviseDraft } from "./revise-draft.ts";
import { reword } from "./reword.ts";

const parsed = new LRUCache<string, Lesson>({ max: 4000, ttl: 10 * 60_000, ttlAutopurge: true });

export function parseLesson({ key, json }: Learned["lessons"][number]): Lesson {
  const known = parsed.get(key);
  if (known) return known;
  const lesson: Lesson = JSON.parse(json);
  parsed.set(key, lesson);
  return lesson;
}

/** An extraction by a version that has learned: recognise the sender, draft, apply the lessons, prove, recalibrate. */
export async function performWithLessons(
  plain: Task,
  learned: Learned,
  { model }: Toolkit,
): Promise<Extraction> {
  const lessons = learned.lessons.map(parseLesson);
  const surface = surfaceOf(plain.request.document);
  const recognition = recognise(surface, lessons);
  const own = recognition.isOwnSender ? recognition.lessons : [];
  const habits = own.find(({ conventions }) => conventions.dateOrder)?.conventions ?? {};
  const request = { ...plain.request, document: withConventions(plain.request.document, habits) };
  const task = { ...plain, request };

  const notes: Notes = new Map();
  const drafted = model.language
    ? await askWithExamples(task, { recognition, notes })
    : reviseDraft(await task.draft(request), { task, recognition, notes });
  const prints = (text: string) => searchText(surface, text).length > 0;
  const content = reword(drafted.content, { lessons: [...new Set([...own, ...lessons])], notes, prints });
  const extraction = proveWithNotes({ ...drafted, content }, notes, request);

  const shifts = new Map(learned.calibration);
  for (const [pointer, evidence] of Object.entries(extraction.fieldEvidence))
    evidence.confidence = calibrate(evidence, starred(pointer), shifts);
  const isKnownAbsent = (path?: string) =>
    own[0]?.values.some((taught) => taught.path === path && taught.value === null);
  const warnings = extraction.warnings.filter(
    ({ code, path }) => code !== "value_missing" || !isKnownAbsent(path),
  );
  return { ...extraction, warnings, ...summarise(extraction.fieldEvidence, extraction.pageMetadata) };
}
