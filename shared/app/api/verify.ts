import { z } from "zod";
import { refuseIfAny } from "../../core/errors.ts";
import { contentSelector, jsonObject, jsonValue } from "../../core/wire.ts";
import { evidenceReport } from "../../engine/events/wire.ts";
import { problemsInOutputSchema } from "../../engine/functions/output-schema.ts";
import { formFiles, inputInForm, jsonInForm } from "./inputs/form.ts";
import { route } from "./route.ts";
import { sample, sampleFile } from "./sample-file.ts";

export const verifyRoute = route({
  method: "POST",
  path: "/v3/verify",
  summary: "Look for values from any source in a document",
  roles: ["caller", "reviewer"],
  body: z.object({
    input: sample,
    outputSchema: jsonObject,
    content: jsonValue,
    contentSelector: contentSelector.optional(),
  }),
  form: {
    schema: z.object({ file: formFiles.file.unwrap(), outputSchema: z.string(), content: z.string() }),
    toBody: async (form) => ({
      input: await inputInForm(form),
      outputSchema: await jsonInForm(form, "outputSchema"),
      content: await jsonInForm(form, "content"),
    }),
  },
  answer: evidenceReport,
  async handle({ services, body: { input, ...request } }) {
    refuseIfAny(await problemsInOutputSchema(request.outputSchema));
    return services.compute.run("verify", { ...request, file: await sampleFile(services, input) });
  },
});
