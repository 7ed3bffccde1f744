/**
 * JSON Schema, which every released interface is described in, so that one comparison serves them all.
 * `type` may also be `function`, or the name of a type from another package, such as `Promise`.
 */
export interface Schema {
  $ref?: string;
  anyOf?: Schema[];
  oneOf?: Schema[];
  title?: string;
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  propertyNames?: Schema;
  items?: Schema;
  /** What a program gives to a function, a route or a command, and what it gets back. */
  takes?: Schema;
  gives?: Schema;
  [keyword: string]: unknown;
}

/** Named parts that programs use, and the schemas that their `$ref`s name. */
export interface Surface {
  parts: Record<string, Schema>;
  definitions?: Record<string, Schema>;
}

export function objectOf(members: { name: string; schema: Schema; isRequired?: boolean }[]): Schema {
  return {
    type: "object",
    properties: Object.fromEntries(members.map(({ name, schema }) => [name, schema])),
    required: members.filter(({ isRequired }) => isRequired).map(({ name }) => name),
  };
}

/** An object that has these members, of which nothing more is known. */
export const namesOnly = (names: string[]) => objectOf(names.map((name) => ({ name, schema: {} })));

/** The schema as a list of alternatives, each with at most one type and one value, and no reference at its top. */
export function alternativesOf(schema: Schema, definitions: Surface["definitions"] = {}): Schema[] {
  const { $ref, anyOf, oneOf, ...own } = schema;
  const others = $ref === undefined ? (anyOf ?? oneOf) : [definitions[$ref]];
  if (others)
    return others.flatMap((other) =>
      alternativesOf(other, definitions).flatMap((each) => alternativesOf(both(own, each))),
    );
  const { enum: values = "const" in own ? [own.const] : undefined, type, ...rest } = own;
  if (values) return values.map((value) => ({ ...rest, type: typeOf(value), const: value }));
  return [type].flat().map((each) => ({ ...rest, type: each }));
}

const typeOf = (value: unknown) => (value === null ? "null" : typeof value);

/** What stands beside an `anyOf` or a `$ref` holds for each alternative. */
function both(shared: Schema, own: Schema): Schema {
  return {
    ...shared,
    ...own,
    type: own.type ?? shared.type,
    properties: { ...shared.properties, ...own.properties },
    required: [...(shared.required ?? []), ...(own.required ?? [])],
  };
}
