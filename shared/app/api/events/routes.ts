import { z } from "zod";
import { SourcemarkError } from "../../../core/errors.ts";
import { jsonValue, timestamp } from "../../../core/wire.ts";
import { submitFeedback } from "../../../engine/evals/feedback.ts";
import { presentEvent, presentEvents } from "../../../engine/events/present.ts";
import { wireEvent } from "../../../engine/events/wire.ts";
import { listTypesThat, typesThat } from "../../../engine/functions/type-traits.ts";
import { requireEvent } from "../../../store/events.ts";
import { route } from "../route.ts";
import { listEvents } from "./list.ts";
import { listErrorsQuery, listOutputsQuery } from "./wire.ts";

export const eventRoutes = [
  route({
    method: "POST",
    path: "/v3/events/{eventID}/feedback",
    summary: `Say what an ${listTypesThat("takesFeedback", "or")} event should have been`,
    roles: ["caller", "reviewer"],
    body: z.object({ correction: jsonValue, orderMatching: z.boolean().optional() }),
    answer: z.object({
      eventID: z.string(),
      functionType: z.enum(typesThat("takesFeedback")),
      correction: z.unknown(),
      createdAt: timestamp,
    }),
    async handle({ services, actor, params: { eventID }, body }) {
      const { example, type } = await submitFeedback(services, { ...body, eventID, actor: actor.name });
      return { eventID, functionType: type, correction: body.correction, createdAt: example.correctedAt };
    },
  }),
  route({
    method: "GET",
    path: "/v3/outputs",
    summary: "List outputs",
    roles: ["caller", "reviewer"],
    query: listOutputsQuery,
    answer: z.object({ outputs: z.array(wireEvent) }),
    async handle({ services, query }) {
      const events = await listEvents(
        services.table,
        query.includeIntermediate ? ["output", "intermediate"] : ["output"],
        query,
      );
      return { outputs: await presentEvents(services, events) };
    },
  }),
  route({
    method: "GET",
    path: "/v3/outputs/{eventID}",
    summary: "Get an event that is not an error",
    roles: ["caller", "reviewer"],
    answer: z.object({ output: wireEvent }),
    async handle({ services, params: { eventID } }) {
      const event = await requireEvent(services.table, eventID);
      if (event.role === "error")
        throw new SourcemarkError("not_found", `That event is an error. Use GET /v3/errors/${eventID}.`);
      return { output: await presentEvent(services, event) };
    },
  }),
  route({
    method: "GET",
    path: "/v3/errors",
    summary: "List error events",
    roles: ["caller", "reviewer"],
    query: listErrorsQuery,
    answer: z.object({ errors: z.array(wireEvent) }),
    async handle({ services, query }) {
      return { errors: await presentEvents(services, await listEvents(services.table, ["error"], query)) };
    },
  }),
  route({
    method: "GET",
    path: "/v3/errors/{eventID}",
    summary: "Get an error event",
    roles: ["caller", "reviewer"],
    answer: z.object({ error: wireEvent }),
    async handle({ services, params: { eventID } }) {
      const event = await requireEvent(services.table, eventID);
      if (event.role !== "error")
        throw new SourcemarkError("not_found", `That event is not an error. Use GET /v3/outputs/${eventID}.`);
      return { error: await presentEvent(services, event) };
    },
  }),
];
