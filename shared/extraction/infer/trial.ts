import type { Document } from "../../core/document.ts";
import type { Extraction } from "../../core/evidence.ts";
import { childPointer, starred } from "../../core/json.ts";
import type { Toolkit } from "../../core/ports/toolkit.ts";
import { extractFromDocument } from "../extract/extract.ts";
import { type Sketch, schemaOf } from "./sketch.ts";

/** Taking one field out can change what the others get. */
const MOST_ROUNDS = 3;

/** Extracts the sample with the fields, and keeps those that come out valid and proved. */
export async function provenFields(
  sketched: Sketch[],
  document: Document,
  toolkit: Toolkit,
): Promise<Sketch[]> {
  let fields = sketched;
  for (let round = 0; round < MOST_ROUNDS && fields.length > 0; round++) {
    const extraction = await extractFromDocument({ document, outputSchema: schemaOf(fields) }, toolkit);
    const kept = keep(fields, "", provenPaths(extraction));
    if (JSON.stringify(kept) === JSON.stringify(fields)) break;
    fields = kept;
  }
  return fields;
}

function provenPaths({ fieldEvidence, invalidProperties }: Extraction): Set<string> {
  const invalid = new Set(invalidProperties);
  const balance = new Map<string, number>();
  for (const [pointer, { status }] of Object.entries(fieldEvidence)) {
    const isProven = status !== "ungrounded" && !invalid.has(pointer);
    // A column may have a stray cell in five.
    balance.set(starred(pointer), (balance.get(starred(pointer)) ?? 0) + (isProven ? 1 : -4));
  }
  return new Set([...balance].flatMap(([path, sum]) => (sum > 0 ? [path] : [])));
}

function keep(fields: Sketch[], parent: string, proven: Set<string>): Sketch[] {
  return fields.flatMap((field) => {
    const path = starred(childPointer(parent, field.name)) + (field.isList ? "/*" : "");
    if (!field.fields) return proven.has(path) ? [field] : [];
    const members = keep(field.fields, path, proven);
    return members.length > 0 ? [{ ...field, fields: field.isDeclared ? field.fields : members }] : [];
  });
}
