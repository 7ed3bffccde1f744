import { createBuiltinModel } from "../../shared/extraction/builtin/builtin-model.ts";
import { compileSchema } from "../../shared/extraction/schema/compile.ts";
import { readDocument } from "../../shared/reading/read.ts";

export const noEmbedder = { id: "none", embed: async () => undefined };

/** `{ a: "string", b: [{ c: "number" }] }` as JSON Schema. Anything with a `type` is left as it is. */
export function schemaOf(shape) {
  if (typeof shape === "string")
    return shape === "date" ? { type: "string", format: "date" } : { type: shape };
  if (Array.isArray(shape)) return { type: "array", items: schemaOf(shape[0]) };
  if (Object.hasOwn(shape, "type")) return shape;
  return {
    type: "object",
    properties: Object.fromEntries(Object.entries(shape).map(([name, part]) => [name, schemaOf(part)])),
  };
}

export async function propose(text, shape, { name = "a.txt", embedder = noEmbedder, scanned = false } = {}) {
  const document = await readDocument({ bytes: Buffer.from(text), name }, {});
  if (scanned)
    for (const word of document.pages.flatMap((page) => page.lines.flatMap((line) => line.words)))
      word.confidence = 0.9;
  return createBuiltinModel(embedder).propose({ document, schema: compileSchema(schemaOf(shape)) });
}

export const contentOf = async (text, shape, options?) => (await propose(text, shape, options)).content;
