export { SourcemarkError } from "../core/errors.ts";
export type { EvidenceReport, FieldEvidence } from "../core/evidence.ts";
export { type SignedRequest, verifySignature } from "../engine/delivery/signature.ts";
export { SourcemarkClient } from "./client.ts";
export type * from "./types.ts";
