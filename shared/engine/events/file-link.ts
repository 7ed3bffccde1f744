import { isObject, type Json, type JsonObject } from "../../core/json.ts";
import type { Files } from "../../core/ports/files.ts";
import { mediaTypeOf } from "../../reading/detect.ts";
import type { StoredFile } from "../../store/calls.ts";

export type FileLink = Pick<StoredFile, "key" | "type" | "name">;

const LINK_SECONDS = 3600;

/** The fields in which an event may have links. Users' content is never searched, so it cannot forge one. */
const FIELDS_WITH_LINKS = new Set(["s3URL", "inputs", "items", "printPageOutput", "semanticPageOutput"]);

/** What an event stores as its `s3URL`. It becomes a signed URL each time the event is read. */
export function fileLink({ key, type, name }: FileLink): FileLink {
  return { key, type, name };
}

export function signLink(files: Files, { key, type, name }: FileLink): Promise<string> {
  return files.downloadUrl(key, {
    expiresInSeconds: LINK_SECONDS,
    mediaType: mediaTypeOf(type),
    fileName: name,
  });
}

export async function signLinksIn(files: Files, fields: JsonObject): Promise<JsonObject> {
  const sign = async (value: Json): Promise<Json> => {
    if (Array.isArray(value)) return Promise.all(value.map(sign));
    return isObject(value) ? signLinksIn(files, value) : value;
  };
  const signed = { ...fields };
  for (const [name, value] of Object.entries(fields)) {
    if (!FIELDS_WITH_LINKS.has(name)) continue;
    signed[name] =
      name === "s3URL" && isObject(value) ? await signLink(files, value as FileLink) : await sign(value);
  }
  return signed;
}
