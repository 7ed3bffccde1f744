import { z } from "zod";
import type { FunctionTypeName } from "../../../core/graph.ts";
import type { JsonObject } from "../../../core/json.ts";
import { definitions } from "../../../engine/functions/definitions.ts";
import { findType } from "../../../engine/functions/type-traits.ts";
import { fieldsSentBack } from "../versions.ts";
import { wireFunction } from "./wire.ts";

const shown = wireFunction.extend({ emailAddress: z.literal("") });

/** What a request for a function of this type may hold, beside the fields that all types have. */
export function fieldsOfType(type: FunctionTypeName, sent: JsonObject): z.ZodType[] {
  const { config, readOnly } = definitions[type];
  return [config, fieldsSentBack(shown, sent), ...(readOnly ? [readOnly] : [])];
}

/** The same for a request that names the type. One that is not offered is refused, so none of its fields is named. */
export function fieldsOfNamedType({ body, sent }: { body: { type: string }; sent: JsonObject }): z.ZodType[] {
  const found = findType(body.type);
  return found ? fieldsOfType(found.type, sent) : [z.unknown()];
}
