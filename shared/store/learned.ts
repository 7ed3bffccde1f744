import { LRUCache } from "lru-cache";
import pLimit from "p-limit";
import { SourcemarkError } from "../core/errors.ts";
import { newID } from "../core/ids.ts";
import type { Files } from "../core/ports/files.ts";
import type { Services } from "../core/ports/services.ts";
import type { Key, Write } from "../core/ports/table.ts";
import type { Calibration } from "../extraction/learning/calibration.ts";
import type { Learned } from "../extraction/learning/lesson.ts";

type Stores = Pick<Services, "table" | "files">;

/**
 * What a version has learned. It holds nothing of any document: each lesson is a file in the folder of the
 * call that it came from, and goes when that call does.
 */
export interface Syllabus {
  /** The most recently corrected first. */
  lessons: { exampleID: string; correctedAt: string; key: string }[];
  calibration: Calibration;
}

const FILES_AT_ONCE = 32;
const LAST_DELETION: Key = { pk: "learning", sk: "last-deletion" };
const syllabusKey = (learnRunID: string) => `learning/${learnRunID}/syllabus.json`;

export async function getJson<T>(files: Files, key: string): Promise<T | undefined> {
  const bytes = await files.get(key);
  return bytes && JSON.parse(new TextDecoder().decode(bytes));
}

export function putSyllabus(files: Files, learnRunID: string, syllabus: Syllabus): Promise<void> {
  return files.put(syllabusKey(learnRunID), Buffer.from(JSON.stringify(syllabus)));
}

export async function requireSyllabus(files: Files, learnRunID: string): Promise<Syllabus> {
  const key = syllabusKey(learnRunID);
  const syllabus = await getJson<Syllabus>(files, key);
  if (syllabus) return syllabus;
  throw new SourcemarkError(
    "file_missing",
    `The stored file ${key} is gone. Restore it from a backup, or roll the function back.`,
  );
}

/** The lessons that still exist. */
export async function loadLessons(files: Files, { lessons, calibration }: Syllabus): Promise<Learned> {
  const loaded = await pLimit(FILES_AT_ONCE).map(lessons, async ({ key }) => {
    const bytes = await files.get(key);
    return bytes ? [{ key, json: new TextDecoder().decode(bytes) }] : [];
  });
  return { lessons: loaded.flat(), calibration };
}

/** Makes every process load its lessons again. It goes after the removal of a call that had examples. */
export function forgetLessonsWrite(): Write {
  return { put: { ...LAST_DELETION, data: newID("del") } };
}

const caches = new WeakMap<Files, LRUCache<string, Learned, string>>();

/** What a learn run taught, less the lessons whose calls have been deleted since. */
export async function loadLearned({ table, files }: Stores, learnRunID: string): Promise<Learned> {
  const cache =
    caches.get(files) ??
    new LRUCache<string, Learned, string>({
      max: 16,
      ttl: 10 * 60_000,
      ttlAutopurge: true,
      ignoreFetchAbort: true,
      fetchMethod: async (_key, _stale, { context }) =>
        loadLessons(files, await requireSyllabus(files, context)),
    });
  caches.set(files, cache);
  const lastDeletion = (await table.get<string>(LAST_DELETION))?.data;
  return cache.forceFetch(`${learnRunID} ${lastDeletion}`, { context: learnRunID });
}
