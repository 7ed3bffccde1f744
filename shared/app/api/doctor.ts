import { z } from "zod";
import { SourcemarkError } from "../../core/errors.ts";
import { describeCrash } from "../../core/ports/log.ts";
import type { Services } from "../../core/ports/services.ts";
import { route } from "./route.ts";

const doctorCheck = z.object({
  name: z.string(),
  status: z.enum(["ok", "warning", "failed"]),
  message: z.string(),
});
export type DoctorCheck = z.output<typeof doctorCheck>;

const CHECKS: Record<string, (services: Services) => Promise<Omit<DoctorCheck, "name">>> = {
  async "Language model"({ language }) {
    if (!language) return { status: "ok", message: "None is set; builtin extracts without one." };
    await language.complete({
      system: "Answer in one word.",
      messages: [{ role: "user", parts: [{ text: "Say OK." }] }],
      maxTokens: 1000,
    });
    return { status: "ok", message: "It answers." };
  },
  async Embeddings({ embedder }) {
    if (await embedder.embed(["apples"], "query"))
      return { status: "ok", message: `${embedder.id} answers.` };
    return {
      status: "warning",
      message:
        "The model is missing, so matching uses keywords. Allow access to huggingface.co, or set HF_ENDPOINT.",
    };
  },
  async "Collection index"({ collectionIndex, embedder }) {
    await collectionIndex.search({
      collectionIDs: ["doctor"],
      embedderID: embedder.id,
      terms: ["apples"],
      byTerms: 1,
      byVector: 0,
    });
    return { status: "ok", message: "It answers." };
  },
};

export const doctorRoute = route({
  method: "GET",
  path: "/v3/doctor",
  summary: "Try the model, the embeddings and the collection index",
  answer: z.object({ checks: z.array(doctorCheck) }),
  async handle({ services }) {
    const checks = Object.entries(CHECKS).map(async ([name, check]): Promise<DoctorCheck> => {
      try {
        return { name, ...(await check(services)) };
      } catch (error) {
        if (error instanceof SourcemarkError) return { name, status: "failed", message: error.message };
        services.log.error("doctor check crashed", { check: name, ...describeCrash(error) });
        return {
          name,
          status: "failed",
          message: 'It failed unexpectedly. Look for "doctor check crashed" in the API\'s log.',
        };
      }
    });
    return { checks: await Promise.all(checks) };
  },
});
