import type { SourceFile } from "../../../core/document.ts";
import type { Field } from "../../../core/field.ts";
import type { Json } from "../../../core/json.ts";
import type { Toolkit } from "../../../core/ports/toolkit.ts";
import { englishName } from "../../../extraction/classify/document-kinds.ts";
import { gistOf } from "../../../extraction/classify/gist.ts";
import { verify } from "../../../extraction/evidence/verify.ts";
import { extractFromDocument, readSource } from "../../../extraction/extract/extract.ts";
import { compileSchema } from "../../../extraction/schema/compile.ts";
import { conceptOf } from "../../../extraction/vocabulary/concept.ts";
import { detectType } from "../../../reading/detect.ts";
import { parseJsonFile } from "../../events/json-file.ts";
import {
  type Identity,
  identityOf,
  isNamedAfter,
  isNamedAfterKind,
  kindsIn,
  listsDocuments,
  mentions,
  wordsOf,
} from "./identity.ts";
import type { Source } from "./source.ts";

export interface FileSourceRequest {
  file: SourceFile;
  source: Omit<Source, "content">;
  /** The names of each of the join's sources. */
  everyName: string[][];
  outputSchema: Json;
}

/** A file that reached a join unread: JSON is taken as it is, and from any other its share of the schema is extracted. */
export async function readFileSource(request: FileSourceRequest, toolkit: Toolkit): Promise<Source> {
  const { file, source, everyName } = request;
  const document = await readSource({ file }, toolkit);
  const data =
    detectType(file) === "json" ? await parseJsonFile(file.bytes).catch(() => undefined) : undefined;
  if (data !== undefined) {
    const schema = compileSchema({ type: Array.isArray(data) ? "array" : "object" });
    return { ...source, content: data, report: verify({ document, schema, content: data }) };
  }

  const [titled] = [...gistOf(document.pages).kinds]
    .filter(([, { isTitled }]) => isTitled)
    .sort((a, b) => b[1].strength - a[1].strength);
  const kind = titled && englishName(titled[0]);
  const itemClass = source.itemClass ?? kind;
  const names = [...new Set([itemClass ?? [], source.names, kind ?? []].flat())];
  const others = everyName.map((each) => identityOf({ names: each, content: null }));
  const outputSchema = shareOf(compileSchema(request.outputSchema).root, {
    own: identityOf({ names, content: null }),
    others,
  });
  const { transformedContent, ...report } = await extractFromDocument(
    { document, outputSchema, source: file },
    toolkit,
  );
  // What one file leaves out, another may have.
  const warnings = report.warnings.filter(({ code }) => code !== "value_missing");
  return { ...source, names, itemClass, content: transformedContent, report: { ...report, warnings } };
}

/** The schema as one file can fill it: without other documents' sections, and with one item of a list of documents. */
function shareOf(field: Field, identities: { own: Identity; others: Identity[] }): Json {
  const { type, items, title, description, format, pattern, enum: members } = field;
  if (items && (listsDocuments(field) || (items.type === "object" && isNamedAfter(field, identities.own))))
    return shareOf(items, identities);
  const properties = field.properties
    .filter((property) => !isOthers(property, identities))
    .map((property) => [property.name, shareOf(property, identities)]);
  const keywords = {
    type: type === "unknown" ? undefined : type,
    title,
    description,
    format,
    pattern,
    enum: members,
    items: items && shareOf(items, identities),
    properties: properties.length > 0 ? Object.fromEntries(properties) : undefined,
  };
  return Object.fromEntries(Object.entries(keywords).filter(([, value]) => value !== undefined));
}

/** An invoice may print its order's number and date, but not the order's total or lines. */
function isOthers(field: Field, { own, others }: { own: Identity; others: Identity[] }): boolean {
  const words = wordsOf(field.name);
  if (field.path.includes("/*") || mentions(words, own)) return false;
  if (field.type === "object")
    return (
      others.some((other) => isNamedAfter(field, other)) || (own.kinds.size > 0 && isNamedAfterKind(field))
    );
  const isQuoted = field.items?.type !== "object" && conceptOf(field)?.kind !== "money";
  if (field.type === "array" && others.some((other) => isNamedAfter(field, other))) return true;
  return !isQuoted && own.kinds.size > 0 && kindsIn(words).length > 0;
}
