import type { z } from "zod";
import type { wireRun, wireTrace } from "../../shared/app/api/calls/wire.ts";
import type { collectionWire } from "../../shared/app/api/collections/wire.ts";
import type { wireDelivery } from "../../shared/app/api/delivery/deliveries.ts";
import type { reviewSummary, WireReview } from "../../shared/app/api/review/wire.ts";
import type { evidenceAnswer } from "../../shared/app/api/viewer/wire.ts";
import type { FieldEvidence } from "../../shared/core/evidence.ts";
import type { Json } from "../../shared/core/json.ts";
import type { FieldMark } from "../../shared/store/reviews.ts";

export type { WireKey } from "../../shared/app/api/api-keys.ts";
export type { WireCall } from "../../shared/app/api/calls/wire.ts";
export type { WireFunction } from "../../shared/app/api/functions/wire.ts";
export type { WireWorkflow } from "../../shared/app/api/workflows/wire.ts";
export type { WireEvent } from "../../shared/engine/events/wire.ts";

export type Run = z.input<typeof wireRun>;
export type Trace = z.input<typeof wireTrace>;
export type Collection = z.input<typeof collectionWire>;
export type Delivery = z.input<typeof wireDelivery>;
export type ReviewSummary = z.input<typeof reviewSummary>;

/** The wire schemas leave users' values `unknown`. */
type Narrowed<Wire, Known> = Omit<Wire, keyof Known> & Known;
interface Values {
  content: Json;
  fieldEvidence: Record<string, FieldEvidence>;
}

export type Evidence = Narrowed<z.input<typeof evidenceAnswer>, Values>;
export type Review = Narrowed<WireReview, Values & { schema?: Json; marks: FieldMark[] }>;
