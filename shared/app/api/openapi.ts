import { STATUS_CODES } from "node:http";
import { z } from "zod";
import { IGNORED_HEADER } from "../../core/ignored-header.ts";
import { errorBody } from "./http-error.ts";
import type { Route } from "./route.ts";

type JsonSchema = z.core.JSONSchema.BaseSchema;
type Describe = (schema: z.ZodType, io?: "input" | "output") => JsonSchema;

const IGNORED = {
  description:
    "What the request held that was not understood and had no effect: JSON Pointers for body fields and names for query parameters, each percent-encoded. A last entry of `...` stands for those that did not fit. Absent when all was understood.",
  type: "array",
  items: { type: "string" },
};
const ANSWER_HEADERS = { [IGNORED_HEADER]: { schema: { $ref: "#/components/schemas/Ignored" } } };

/** OpenAPI 3.1, from the schemas that validate the requests. */
export function describeApi(routes: Route[]): object {
  const schemas: Record<string, unknown> = { Ignored: IGNORED };
  const describe: Describe = (schema, io = "input") => {
    const text = JSON.stringify(
      z.toJSONSchema(schema, { io, unrepresentable: "any", override: tupleAsList }),
    );
    const {
      $schema: _,
      $defs,
      ...described
    } = JSON.parse(text.replaceAll('"#/$defs/', '"#/components/schemas/'));
    Object.assign(schemas, $defs);
    return described;
  };
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) {
    paths[route.path] = {
      ...paths[route.path],
      [route.method.toLowerCase()]: describeRoute(route, describe),
    };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Sourcemark", version: "3", license: { name: "Apache-2.0", identifier: "Apache-2.0" } },
    security: [{ apiKey: [] }],
    paths,
    components: {
      schemas,
      securitySchemes: { apiKey: { type: "apiKey", in: "header", name: "x-api-key" } },
    },
  };
}

/** Our tuples are boxes and ranges of one type, and many OpenAPI tools cannot read `prefixItems`. */
function tupleAsList({ jsonSchema }: { jsonSchema: JsonSchema }): void {
  const { prefixItems } = jsonSchema;
  if (!prefixItems) return;
  Object.assign(jsonSchema, {
    prefixItems: undefined,
    items: prefixItems[0],
    minItems: prefixItems.length,
    maxItems: prefixItems.length,
  });
}

function describeRoute(route: Route, describe: Describe): object {
  const json = (schema: z.ZodType) => ({ "application/json": { schema: describe(schema) } });
  const form = route.form && { "multipart/form-data": { schema: describe(route.form.schema) } };
  const others = Object.fromEntries((route.otherMediaTypes ?? []).map((type) => [type, {}]));
  const responses: Record<string, object> = {
    default: { description: "An error", headers: ANSWER_HEADERS, content: json(errorBody) },
  };
  for (const status of [route.answer || route.otherMediaTypes ? 200 : 204, ...(route.otherStatuses ?? [])]) {
    responses[status] = {
      description: STATUS_CODES[status],
      headers: ANSWER_HEADERS,
      content:
        route.answer || route.otherMediaTypes
          ? { ...(route.answer && json(route.answer)), ...others }
          : undefined,
    };
  }
  return {
    summary: route.summary,
    description: `Roles: ${["admin", ...(route.roles ?? [])].join(", ")}.`,
    tags: [route.path.split("/")[2]],
    parameters: [
      ...pathParameters(route.path),
      ...(route.query ? queryParameters(route.query, describe) : []),
    ],
    requestBody: route.body && { required: true, content: { ...json(route.body), ...form } },
    responses,
  };
}

function pathParameters(path: string): object[] {
  return [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: "path",
    required: true,
    schema: name === "versionNum" ? { type: "integer", minimum: 1 } : { type: "string" },
  }));
}

function queryParameters(query: z.ZodType, describe: Describe): object[] {
  // What a parameter is once parsed says more than the text that it arrives as.
  const { properties = {} } = describe(query, "output");
  const { required = [] } = describe(query, "input");
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: "query",
    required: required.includes(name),
    style: "form",
    explode: false,
    schema,
  }));
}
