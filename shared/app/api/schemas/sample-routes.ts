import { z } from "zod";
import { refuseIfAny } from "../../../core/errors.ts";
import { contentSelector, jsonObject } from "../../../core/wire.ts";
import { evidenceReport } from "../../../engine/events/wire.ts";
import { problemsInOutputSchema } from "../../../engine/functions/output-schema.ts";
import { MOST_FIELDS, VALUE_TYPES } from "../../../extraction/infer/sketch.ts";
import { formFiles, inputInForm, jsonInForm, textInForm } from "../inputs/form.ts";
import { route } from "../route.ts";
import { sample, sampleFile } from "../sample-file.ts";
import { sampleInForm } from "./sample-in-form.ts";

const guidance = z.string().max(20_000);

const questionText = z.string().trim().min(1).max(1000);
const question = z.preprocess(
  (given) => (typeof given === "string" ? { question: given } : given),
  z.object({
    question: questionText,
    name: z.string().min(1).max(128).optional(),
    type: z.enum(VALUE_TYPES).optional(),
  }),
);

/** Routes that read a file within the request, and store nothing. */
export const sampleRoutes = [
  route({
    method: "POST",
    path: "/v3/schemas/preview",
    summary: "Extract a sample with a schema that has not been saved",
    roles: ["caller", "reviewer"],
    body: z.object({
      input: sample,
      outputSchema: jsonObject,
      instructions: guidance.optional(),
      contentSelector: contentSelector.optional(),
    }),
    form: {
      schema: z.object({
        file: formFiles.file.unwrap(),
        outputSchema: z.string(),
        instructions: z.string().optional(),
      }),
      toBody: async (form) => ({
        input: await inputInForm(form),
        outputSchema: await jsonInForm(form, "outputSchema"),
        instructions: textInForm(form, "instructions"),
      }),
    },
    answer: evidenceReport.extend({ transformedContent: z.unknown() }),
    async handle({ services, body: { input, ...request } }) {
      refuseIfAny(await problemsInOutputSchema(request.outputSchema));
      return services.compute.run("extract", { ...request, file: await sampleFile(services, input) });
    },
  }),
  route({
    method: "POST",
    path: "/v3/infer-schema",
    summary: "Draft a schema from a sample file, a prompt or questions",
    roles: ["caller", "reviewer"],
    body: z
      .object({
        input: sample.optional(),
        prompt: guidance.optional(),
        questions: z
          .array(question)
          .min(1)
          .max(MOST_FIELDS)
          .optional()
          .describe("Each may also be just the question's text."),
      })
      .refine(
        ({ input, prompt, questions }) => input || prompt || questions,
        "Give a file, a prompt or questions.",
      ),
    form: {
      schema: z.object({
        file: formFiles.file,
        prompt: z.string().optional(),
        questions: z.string().optional(),
      }),
      toBody: async (form) => ({
        input: await sampleInForm(form),
        prompt: textInForm(form, "prompt"),
        questions: await jsonInForm(form, "questions"),
      }),
    },
    answer: z.object({
      filename: z.string(),
      analysis: z.object({
        schema: jsonObject,
        description: z.string(),
        documentTypes: z.array(z.object({ name: z.string(), description: z.string(), count: z.int() })),
        isMultiDocument: z.boolean(),
        fileName: z.string(),
        fileType: z.string(),
        contentType: z.string(),
        contentNature: z.string(),
        sizeBytes: z.int(),
      }),
      questions: z.array(z.object({ question: z.string(), name: z.string() })).optional(),
    }),
    async handle({ services, body: { input, ...request } }) {
      const file = input && (await sampleFile(services, input));
      return {
        filename: file?.name ?? "",
        ...(await services.compute.run("inferSchema", { ...request, file })),
      };
    },
  }),
];
