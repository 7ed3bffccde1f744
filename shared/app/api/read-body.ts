import { messageOf, SourcemarkError } from "../../core/errors.ts";
import { type Json, refuseDeepJson } from "../../core/json.ts";
import type { FormFields, Route } from "./route.ts";

export interface SentBody {
  /** The body, or for a form, the JSON request that says the same. */
  json: unknown;
  /** The fields of a form that its route did not ask for. */
  unreadFormFields: string[];
}

export async function readBody(request: Request, form: Route["form"], maxBytes: number): Promise<SentBody> {
  const bytes = await readBytes(request, maxBytes);
  const contentType = request.headers.get("content-type") ?? "";
  if (!/^multipart\/form-data/i.test(contentType)) {
    const json =
      bytes.length === 0 ? {} : parseJson(unwrapBase64(new TextDecoder().decode(bytes)), "The request body");
    return { json, unreadFormFields: [] };
  }
  if (!form)
    throw new SourcemarkError("invalid_request", "This route takes JSON. Send it as application/json.");
  const fields = await new Response(bytes, { headers: { "content-type": contentType } })
    .formData()
    .catch((cause) => {
      const message =
        "The multipart body is malformed or cut off. Let your HTTP client set the Content-Type header and its boundary.";
      throw new SourcemarkError("invalid_request", message, { cause });
    });
  const unread = new Set(fields.keys());
  const json = await form.toBody(withReadsReported(fields, (name) => unread.delete(name)));
  return { json, unreadFormFields: [...unread] };
}

function withReadsReported(fields: FormData, onRead: (name: string) => void): FormFields {
  return {
    get(name) {
      onRead(name);
      return fields.get(name);
    },
    getAll(name) {
      onRead(name);
      return fields.getAll(name);
    },
  };
}

/** `"$(base64 file)"` in a shell breaks lines on Linux, which JSON does not allow inside a string. */
function unwrapBase64(text: string): string {
  return text.replace(
    /("inputContent": ?")([\w+/=-]{1,100}\r?\n[\w+/=\r\n-]*)/g,
    (_all, start: string, lines: string) => start + lines.replace(/[\r\n]/g, ""),
  );
}

export function parseJson(text: string, what: string): Json {
  let value: Json;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw new SourcemarkError("invalid_json", `${what} is not valid JSON: ${messageOf(cause)}`, { cause });
  }
  refuseDeepJson(value);
  return value;
}

async function readBytes(request: Request, maxBytes: number): Promise<Uint8Array<ArrayBuffer>> {
  const refuseOver = (size: number) => {
    if (size <= maxBytes) return;
    const message = `The request is larger than ${maxBytes.toLocaleString("en-US")} bytes. Send a large file through POST /v3/uploads.`;
    throw new SourcemarkError("too_large", message);
  };
  const declared = request.headers.get("content-length");
  if (declared !== null) {
    refuseOver(Number(declared));
    return new Uint8Array(await request.arrayBuffer());
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    size += chunk.length;
    refuseOver(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
