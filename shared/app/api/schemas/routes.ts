import { z } from "zod";
import { refuseIfAny, SourcemarkError } from "../../../core/errors.ts";
import { now } from "../../../core/ids.ts";
import { isObject } from "../../../core/json.ts";
import { jsonObject, jsonValue, timestamp } from "../../../core/wire.ts";
import { problemsInOutputSchema } from "../../../engine/functions/output-schema.ts";
import {
  findSchema,
  listSchemas,
  MAX_SCHEMA_NAME_LENGTH,
  type NamedSchema,
  schemaWrite,
} from "../../../store/schemas.ts";
import { pageParams, pageRequest } from "../paging.ts";
import { route } from "../route.ts";
import { sampleRoutes } from "./sample-routes.ts";

const wireSchema = z.object({
  name: z.string(),
  schema: jsonObject,
  updatedAt: timestamp,
  updatedBy: z.string(),
});
const present = ({ name, schema, updated }: NamedSchema) => ({
  name,
  schema,
  updatedAt: updated.at,
  updatedBy: updated.by,
});
const cursor = z.string().max(MAX_SCHEMA_NAME_LENGTH).optional();

export const schemaRoutes = [
  ...sampleRoutes,
  route({
    method: "POST",
    path: "/v3/schemas/validate",
    summary: "Check a schema, and get an example of its output and advice",
    roles: ["caller", "reviewer"],
    body: jsonValue.describe("The schema itself, or an object that has it as `schema` or `outputSchema`."),
    answer: z.object({
      valid: z.boolean(),
      errors: z.array(z.object({ pointer: z.string().optional(), message: z.string() })),
      exampleOutput: z.unknown(),
      advice: z.array(z.object({ code: z.string(), path: z.string(), message: z.string() })),
    }),
    handle({ services, body }) {
      const [wrapped] = isObject(body)
        ? [body.outputSchema, body.schema].filter((each) => each !== undefined)
        : [];
      return services.compute.run("checkSchema", wrapped === undefined ? body : wrapped);
    },
  }),
  route({
    method: "GET",
    path: "/v3/schemas",
    summary: "List the named schemas, by name",
    roles: ["caller", "reviewer"],
    query: z.object({ ...pageParams, startingAfter: cursor, endingBefore: cursor }),
    answer: z.object({ schemas: z.array(wireSchema) }),
    async handle({ services, query }) {
      return { schemas: (await listSchemas(services.table, pageRequest(query))).map(present) };
    },
  }),
  route({
    method: "GET",
    path: "/v3/schemas/{name}",
    summary: "Get a named schema",
    roles: ["caller", "reviewer"],
    answer: wireSchema,
    async handle({ services, params: { name } }) {
      const named = await findSchema(services.table, name);
      if (named) return present(named);
      throw new SourcemarkError(
        "not_found",
        `There is no schema named "${name}". GET /v3/schemas lists those that exist.`,
      );
    },
  }),
  route({
    method: "PUT",
    path: "/v3/schemas/{name}",
    summary: "Create or replace a named schema. No function changes until it is saved with that name again",
    body: z.object({ schema: jsonObject }),
    alsoKnown: () => [wireSchema],
    answer: wireSchema,
    async handle({ services, actor, params: { name }, body: { schema } }) {
      if (name.length > MAX_SCHEMA_NAME_LENGTH)
        refuseIfAny([
          { message: `A schema's name has up to ${MAX_SCHEMA_NAME_LENGTH} characters. Shorten it.` },
        ]);
      const problems = await problemsInOutputSchema(schema);
      refuseIfAny(
        problems.map(({ pointer, message }) => ({
          pointer: pointer?.replace("/outputSchema", "/schema"),
          message,
        })),
      );
      const named = { name, schema, updated: { at: now(), by: actor.name } };
      await services.table.write([schemaWrite(named)]);
      return present(named);
    },
  }),
];
