import { refuseIfAny } from "../../core/errors.ts";
import type { EvidenceReport } from "../../core/evidence.ts";
import type { Json } from "../../core/json.ts";
import type { Toolkit } from "../../core/ports/toolkit.ts";
import { verify } from "../evidence/verify.ts";
import { compileSchema } from "../schema/compile.ts";
import { isTooDeep } from "../schema/depth.ts";
import { type ExtractRequest, readSource } from "./extract.ts";

export interface VerifyContentRequest extends Omit<ExtractRequest, "instructions" | "learned"> {
  content: Json;
}

/** Looks for values from any source in a file, exactly as they are given. No model is asked. */
export async function verifyContent(
  request: VerifyContentRequest,
  toolkit: Toolkit,
): Promise<EvidenceReport> {
  if (isTooDeep(request.content))
    refuseIfAny([{ pointer: "/content", message: "The content is nested too deeply. Flatten it." }]);
  const schema = compileSchema(request.outputSchema);
  return verify({ document: await readSource(request, toolkit), schema, content: request.content });
}
