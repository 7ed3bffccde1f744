import type { z } from "zod";
import { refuseIfAny, SourcemarkError } from "../../../core/errors.ts";
import type { FunctionTypeName } from "../../../core/graph.ts";
import type { Services } from "../../../core/ports/services.ts";
import type { Write } from "../../../core/ports/table.ts";
import { definitions } from "../../../engine/functions/definitions.ts";
import { findType } from "../../../engine/functions/type-traits.ts";
import { type FunctionVersion, functions } from "../../../store/functions.ts";
import { retryOnConflict } from "../../../store/rows.ts";
import { misspellingsIn } from "../misspellings.ts";
import type { Author } from "../route.ts";
import { namedSchemaWrites, withNamedSchema } from "../schemas/named.ts";
import { validate } from "../validate.ts";
import { firstVersion, nextVersion, type Replaced } from "../versions.ts";
import { createFunctionBody, type updateFunctionBody } from "./wire.ts";

/** Routes under /v3/functions/ that would hide a function of the same name. */
const RESERVED_NAMES = new Set(["metrics"]);

export async function createFunction(
  { services, actor }: Author,
  body: z.output<typeof createFunctionBody>,
): Promise<FunctionVersion> {
  const { functionName: name, displayName, tags = [] } = body;
  const { type, legacyType } = typeNamed(body.type);
  const config = await checkedConfig(services, { type, fields: await withNamedSchema(services.table, body) });
  return saveFunction(
    services,
    {
      ...firstVersion("fn", actor),
      name,
      displayName,
      tags,
      type,
      legacyType,
      config,
    },
    { also: namedSchemaWrites(body, config, actor) },
  );
}

/** A field that the request leaves out keeps its value, and one that is null goes back to its default. */
export function updateFunction(
  { services, actor }: Author,
  name: string,
  body: z.output<typeof updateFunctionBody>,
): Promise<FunctionVersion> {
  return retryOnConflict(async () => {
    const previous = await functions.requireByName(services.table, name);
    const { type } = previous;
    if (body.type) refuseOtherType(previous, body.type);
    const config = await checkedConfig(services, {
      type,
      fields: { ...previous.config, ...(await withNamedSchema(services.table, body, { isUpdate: true })) },
      previous,
    });
    const version = nextVersion(previous, actor, {
      name: body.functionName,
      displayName: body.displayName,
      tags: body.tags,
    });
    return saveFunction(
      services,
      { ...version, config },
      { previous, also: namedSchemaWrites(body, config, actor) },
    );
  });
}

/** Makes the function be what the request says, and makes no version when it is that already. */
export function replaceFunction(
  author: Author,
  body: z.output<typeof createFunctionBody>,
): Promise<Replaced<FunctionVersion>> {
  const { services, actor } = author;
  return retryOnConflict(async () => {
    const head = await functions.headByName(services.table, body.functionName);
    if (!head) return { change: "created", version: await createFunction(author, body) };
    const previous = await functions.version(services.table, head);
    refuseOtherType(previous, body.type);
    const config = await checkedConfig(services, {
      type: previous.type,
      fields: await withNamedSchema(services.table, body),
      previous,
    });
    const wanted = { ...previous, displayName: body.displayName, tags: body.tags ?? [], config };
    // The order of a schema's properties is the order of the result's, so it counts as a change.
    if (
      JSON.stringify([wanted.displayName, wanted.tags, config]) ===
      JSON.stringify([previous.displayName, previous.tags, previous.config])
    ) {
      return { change: "unchanged", version: previous };
    }
    return {
      change: "updated",
      version: await saveFunction(services, nextVersion(wanted, actor, {}), {
        previous,
        also: namedSchemaWrites(body, config, actor),
      }),
    };
  });
}

function refuseOtherType({ name, type }: FunctionVersion, asked: string): void {
  if (typeNamed(asked).type === type) return;
  refuseIfAny([
    {
      pointer: "/type",
      message: `"${name}" is of type ${type}, and a function's type never changes. Create a new function.`,
    },
  ]);
}

export async function saveFunction(
  { table }: Services,
  version: FunctionVersion,
  options: { previous?: FunctionVersion; also?: Write[] } = {},
): Promise<FunctionVersion> {
  if (RESERVED_NAMES.has(version.name)) {
    refuseIfAny([
      { pointer: "/functionName", message: `"${version.name}" is the name of a route. Choose another.` },
    ]);
  }
  await functions.save(table, version, options);
  return version;
}

function typeNamed(name: string): Pick<FunctionVersion, "type" | "legacyType"> {
  const found = findType(name);
  // Validation lets through only our types and those of bem's that we lack.
  if (!found) {
    throw new SourcemarkError(
      "not_offered",
      `Functions of type "${name}" are not offered. See docs/compatibility.md.`,
    );
  }
  return { type: found.type, legacyType: found.older?.name };
}

async function checkedConfig(
  services: Services,
  { type, fields, previous }: { type: FunctionTypeName; fields: object; previous?: FunctionVersion },
): Promise<FunctionVersion["config"]> {
  const definition = definitions[type];
  refuseIfAny(
    misspellingsIn(fields, [
      ...Object.keys(definition.config.shape),
      ...Object.keys(createFunctionBody.shape),
    ]),
  );
  const given = validate(
    definition.config,
    Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null)),
  );
  const config = previous && definition.restore ? definition.restore(given, previous.config) : given;
  refuseIfAny((await definition.check?.(config, services)) ?? []);
  return config;
}
