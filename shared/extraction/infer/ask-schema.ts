import { z } from "zod";
import type { Document, SourceFile } from "../../core/document.ts";
import type { LanguageModel } from "../../core/ports/model.ts";
import { askJson } from "../models/ask-json.ts";
import { imagesOf } from "../models/language/page-images.ts";
import { passagesOf, textOf } from "../models/language/passages.ts";
import { compileSchema } from "../schema/compile.ts";
import { MOST_FIELDS, placeAt, type Sketch, schemaOf, VALUE_TYPES } from "./sketch.ts";

/** A long table shows its columns in its first rows. */
const PASSAGES_PER_PAGE = 80;
const MOST_CHARACTERS = 16_000;
const PAGES_SHOWN = 2;

// A flat list, since not every provider can enforce a recursive answer.
const answer = z.object({
  description: z.string().describe("Two sentences on what the document or the record is."),
  fields: z
    .array(
      z.object({
        path: z.string().min(1).max(200),
        type: z.enum(VALUE_TYPES),
        description: z.string(),
        choices: z.array(z.string()).optional().describe("Only for a closed set of values."),
        required: z.boolean().optional(),
        nullable: z.boolean().optional(),
      }),
    )
    .min(1),
});

const TASK = [
  "Design the fields of a schema for extracting data from documents.",
  'List each single value with its path: "total", "supplier.name", "line_items[].quantity", "tags[]".',
  "Keep the names that the user asks for. Otherwise use English names in snake_case.",
  "Identifiers are strings, amounts are numbers. Values that belong together go in one list of objects.",
  "Describe what each value means and how documents label it.",
  "The schema must serve other documents of the same kind, so put no value of the sample in it.",
  "Require only what the user says is required.",
].join("\n");

export interface SchemaQuestion {
  prompt?: string;
  sample?: { document: Document; source: SourceFile };
}

export async function askSchema(
  language: LanguageModel,
  { prompt, sample }: SchemaQuestion,
): Promise<{ fields: Sketch[]; description: string }> {
  const passages = sample
    ? sample.document.pages.flatMap((page) =>
        passagesOf({ ...sample.document, pages: [page] }).slice(0, PASSAGES_PER_PAGE),
      )
    : [];
  const opening = passages.filter(({ page }) => sample?.document.pages.slice(0, PAGES_SHOWN).includes(page));
  const wish = prompt
    ? `What the user wants:\n${prompt}`
    : "List every value of the sample that is worth extracting.";
  const { description, fields } = await askJson(language, {
    system: `${TASK}\n\n${wish}`,
    data: sample ? textOf(passages).slice(0, MOST_CHARACTERS) : "There is no sample.",
    images: sample && (await imagesOf(opening, opening, { ...sample, schema: compileSchema(schemaOf([])) })),
    answer,
    maxTokens: 4_096,
  });
  const sketches: Sketch[] = [];
  for (const { path, choices, ...field } of fields.slice(0, MOST_FIELDS))
    placeAt(sketches, path, { ...field, choices: choices && [...new Set(choices)] });
  return { fields: sketches, description };
}
