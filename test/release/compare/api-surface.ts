import { objectOf, type Schema, type Surface } from "./schema.ts";

/** An OpenAPI document as one part for each operation. */
export function apiSurface({ paths, components }): Surface {
  const parts: Surface["parts"] = {};
  // A path parameter's name is never sent, so it may change.
  for (const [path, operations] of Object.entries(paths))
    for (const [method, operation] of Object.entries(operations))
      parts[`${method.toUpperCase()} ${path.replace(/\{\w+\}/g, "{}")}`] = {
        takes: requestOf(operation),
        gives: objectOf(
          Object.entries(operation.responses).map(([name, { content }]) => ({
            name,
            schema: bodyOf(content),
          })),
        ),
      };
  for (const scheme of Object.values(components.securitySchemes))
    parts[`a key in the ${scheme.in} ${scheme.name}`] = {};
  const schemas = Object.entries<Schema>(components.schemas);
  return {
    parts,
    definitions: Object.fromEntries(
      schemas.map(([name, schema]) => [`#/components/schemas/${name}`, schema]),
    ),
  };
}

function requestOf({ parameters, requestBody, description }): Schema {
  const content = requestBody?.content;
  return objectOf([
    ...parameters.map(({ in: place, name, required, schema }, index) => ({
      name: `${place} ${place === "path" ? index + 1 : name}`,
      schema,
      isRequired: required,
    })),
    { name: "role", schema: { enum: /Roles: (.*?)\./.exec(description)[1].split(", ") } },
    ...(content ? [{ name: "body", schema: bodyOf(content), isRequired: requestBody.required }] : []),
  ]);
}

function bodyOf(content = {}): Schema {
  return objectOf(Object.entries(content).map(([name, { schema = {} }]) => ({ name, schema })));
}
