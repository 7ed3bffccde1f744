import type { Document, Page, SourceFile } from "../../core/document.ts";
import { SourcemarkError } from "../../core/errors.ts";
import type { JsonObject } from "../../core/json.ts";
import type { Toolkit } from "../../core/ports/toolkit.ts";
import { conventionsOf } from "../../reading/values/conventions.ts";
import { readSource } from "../extract/extract.ts";
import { findingsOf } from "../findings/findings.ts";
import { compileSchema } from "../schema/compile.ts";
import { askSchema } from "./ask-schema.ts";
import { describeFile } from "./describe-file.ts";
import { inWords } from "./field-names.ts";
import { sketchData } from "./from-data.ts";
import { sketchLayout } from "./from-layout.ts";
import { sketchPrompt } from "./from-prompt.ts";
import { type Question, sketchQuestions } from "./from-questions.ts";
import { type Sketch, schemaOf } from "./sketch.ts";
import { provenFields } from "./trial.ts";

/** Questions decide the fields if there are any, then the prompt, then the file. */
export interface InferRequest {
  file?: SourceFile;
  prompt?: string;
  questions?: Question[];
}

export interface Inferred {
  analysis: ReturnType<typeof describeFile>["analysis"] & { description: string; schema: JsonObject };
  questions?: { question: string; name: string }[];
}

const NO_FILE = {
  fileName: "",
  fileType: "text",
  contentType: "text/plain",
  contentNature: "textual",
  sizeBytes: 0,
  isMultiDocument: false,
  documentTypes: [],
};

const MOST_SAMPLES = 4;
const PAGES_PER_SAMPLE = 12;

/** @example const { analysis } = await inferSchema({ prompt: "Extract the order number and the total" }, toolkit) */
export async function inferSchema(
  { file, prompt, questions }: InferRequest,
  toolkit: Toolkit,
): Promise<Inferred> {
  const asked = questions && sketchQuestions(questions);
  const sample = file && { source: file, document: await readSource({ file }, toolkit) };
  const { analysis, samples } = sample
    ? describeFile(sample.source, sample.document)
    : { analysis: NO_FILE, samples: [] };
  const { language } = toolkit.model;
  const answer = !asked && language ? await askSchema(language, { prompt, sample }) : undefined;
  const listed = asked ?? answer?.fields ?? sketchPrompt(prompt ?? "");
  const fields =
    listed.length > 0 || !sample ? listed : await sketchSamples(sample.document, samples, toolkit);
  if (fields.length === 0) {
    const problem = sample
      ? "No labelled value or table was found in the file. Send a prompt or questions"
      : 'The prompt lists no fields. Name them, as in "Extract the order number, date and total"';
    throw new SourcemarkError("no_fields_found", `${problem}, or set SOURCEMARK_MODEL to a language model.`);
  }
  const schema = schemaOf(fields);
  compileSchema(schema);
  const description = answer?.description ?? summaryOf(analysis.documentTypes, fields);
  return {
    analysis: { ...analysis, description, schema },
    questions: questions?.map(({ question }, index) => ({ question, name: fields[index]?.name ?? "" })),
  };
}

/** A file of several kinds of document gets the fields of each kind's first. */
async function sketchSamples(whole: Document, samples: Page[][], toolkit: Toolkit): Promise<Sketch[]> {
  if (/^(?:json|xml)$/.test(whole.type) && whole.data)
    return sketchData(whole.data, { conventions: conventionsOf(whole), isText: whole.type === "xml" });
  const byName = new Map<string, Sketch>();
  for (const pages of samples.slice(0, MOST_SAMPLES)) {
    const document = { ...whole, pages: endsOf(pages) };
    for (const field of await provenFields(sketchLayout(findingsOf(document)), document, toolkit))
      if (!byName.has(field.name)) byName.set(field.name, field);
  }
  return [...byName.values()];
}

/** The labels of a long document are at its start, and its sums at its end. */
function endsOf(pages: Page[]): Page[] {
  return pages.filter((_page, index) => index < PAGES_PER_SAMPLE - 2 || index >= pages.length - 2);
}

function summaryOf(types: { name: string; count: number }[], fields: Sketch[]): string {
  const contents = types.map(({ name, count }) => `${inWords(name)} (${count})`).join(", ");
  const names = fields.slice(0, 8).map(({ name }) => inWords(name));
  const more = fields.length > names.length ? ` and ${fields.length - names.length} more` : "";
  return `${contents && `The file holds: ${contents}. `}The schema has ${names.join(", ")}${more}.`;
}
