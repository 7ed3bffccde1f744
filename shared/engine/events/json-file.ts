import { type Json, refuseDeepJson } from "../../core/json.ts";
import { decodeText } from "../../reading/text/decode.ts";

export async function parseJsonFile(bytes: Uint8Array): Promise<Json> {
  const value: Json = JSON.parse((await decodeText(bytes)).text);
  refuseDeepJson(value);
  return value;
}
