import { createHash } from "node:crypto";
import pLimit from "p-limit";
import { hasCode } from "../../../core/errors.ts";
import type { Json } from "../../../core/json.ts";
import type { LanguageModel, Model, ProposalRequest } from "../../../core/ports/model.ts";
import { recentCache } from "../../../core/recent-cache.ts";
import { conventionsOf } from "../../../reading/values/conventions.ts";
import type { ModelLimits } from "../settings.ts";
import { askWindow } from "./ask-window.ts";
import { answerSchemaOf, systemPrompt, userPrompt } from "./extraction-prompt.ts";
import { type Answered, mergeAnswers } from "./merge-answers.ts";
import { imagesOf, imageWanted } from "./page-images.ts";
import { type Passage, passagesOf, textOf } from "./passages.ts";
import { planWindows } from "./windows.ts";

const WINDOWS_AT_ONCE = 4;
/** A window shorter than this did not fail for its length, and halving it would not help. */
const LEAST_PASSAGES_TO_HALVE = 30;
const MAX_OPENING_PASSAGES = 20;
const MAX_OPENING_CHARACTERS = 1_000;

/** The answer for `[start, end)` of a window's passages. It does not keep the document in memory. */
interface Share {
  value: Json;
  start: number;
  end: number;
}

/** `Model.propose` for any language model. */
export function createProposer(language: LanguageModel, limits: ModelLimits): Model["propose"] {
  // Otherwise a document with more windows than the provider's quota allows at once would never finish.
  const answeredBeforeFailure = recentCache<Map<number, Share[]>>(8);

  return async (request) => {
    const passages = passagesOf(request.document);
    const hasImage = imageWanted(request);
    const windows = planWindows(passages, { root: request.schema.root, limits, hasImage });
    const ask = windowAsker({ language, limits, request, passages });
    const answered: Map<number, Share[]> =
      windows.length > 1 ? answeredBeforeFailure(fingerprint(request, passages), () => new Map()) : new Map();

    const failures: unknown[] = [];
    const answer = async (window: Passage[], index: number): Promise<Answered[]> => {
      if (failures.length > 0) return [];
      try {
        const shares = answered.get(index) ?? (await ask(window, windows.length > 1));
        answered.set(index, shares);
        return shares.map(({ value, start, end }) => ({ value, window: window.slice(start, end) }));
      } catch (error) {
        failures.push(error);
        return [];
      }
    };
    const limit = pLimit(WINDOWS_AT_ONCE);
    const answers = await Promise.all(windows.map((window, index) => limit(answer, window, index)));
    if (failures.length > 0) throw failures[0];
    answered.clear();
    return mergeAnswers(answers.flat(), conventionsOf(request.document));
  };
}

interface Job {
  language: LanguageModel;
  limits: ModelLimits;
  request: ProposalRequest;
  passages: Passage[];
}

function windowAsker({ language, limits, request, passages }: Job) {
  const { schema, document } = request;
  const common = {
    system: systemPrompt(request),
    answerSchema: answerSchemaOf(schema.root),
    maxTokens: limits.outputTokens,
  };
  const beforeFirstTable = passages.slice(
    0,
    Math.max(
      0,
      passages.findIndex(({ table }) => table),
    ),
  );
  const opening = textOf(beforeFirstTable.slice(0, MAX_OPENING_PASSAGES)).slice(0, MAX_OPENING_CHARACTERS);

  async function askOnce(window: Passage[], isPart: boolean): Promise<Json> {
    const text = userPrompt({ text: textOf(window), isPart, ...(window[0] !== passages[0] && { opening }) });
    const parts = [...(await imagesOf(window, passages, request)), { text }];
    const messages = [{ role: "user" as const, parts }];
    return askWindow(language, {
      request: { ...common, messages },
      schema,
      conventions: conventionsOf(document),
      isPart,
    });
  }

  return async function ask(window: Passage[], isPart: boolean, start = 0): Promise<Share[]> {
    try {
      return [{ value: await askOnce(window, isPart), start, end: start + window.length }];
    } catch (error) {
      const wasTooLong = hasCode(error, "model_truncated") || hasCode(error, "model_input_too_long");
      if (!wasTooLong || window.length < LEAST_PASSAGES_TO_HALVE) throw error;
      const middle = Math.ceil(window.length / 2);
      return [
        ...(await ask(window.slice(0, middle), true, start)),
        ...(await ask(window.slice(middle), true, start + middle)),
      ];
    }
  };
}

function fingerprint(request: ProposalRequest, passages: Passage[]): string {
  const hash = createHash("sha256").update(systemPrompt(request)).update(textOf(passages));
  return hash.update(request.source?.bytes ?? "").digest("base64");
}
