import { z } from "zod";
import { displayName, resourceName, tags, timestamp, versionNum } from "../../../core/wire.ts";
import { definitions } from "../../../engine/functions/definitions.ts";
import { OLDER_TYPE_NAMES, synonymsOf } from "../../../engine/functions/type-traits.ts";
import { pageParams } from "../paging.ts";
import { textParam, textsParam } from "../query.ts";
import { userAction } from "../versions.ts";

/** bem has these types, and a request for one gets a 501 rather than a 400. */
const TYPES_NOT_OFFERED = ["parse", "render"];

const typeNames = [...Object.keys(definitions), ...OLDER_TYPE_NAMES, ...TYPES_NOT_OFFERED];
const typeName = z.enum(typeNames, `Use one of: ${Object.keys(definitions).join(", ")}.`);
const labels = { displayName: displayName.optional(), tags: tags.optional() };

/** The fields of each type, for `/openapi.json`. The same schemas check them once the type is known. */
function configAlternatives({ isUpdate }: { isUpdate: boolean }): object[] {
  return Object.entries(definitions).map(([type, { config }]) => {
    const {
      $schema: _,
      required = [],
      ...schema
    } = z.toJSONSchema(config, { io: "input", unrepresentable: "any" });
    const properties = { type: { enum: synonymsOf(type) }, ...schema.properties };
    return { ...schema, title: type, properties, required: isUpdate ? [] : required };
  });
}

export const createFunctionBody = z
  .looseObject({ functionName: resourceName, type: typeName, ...labels })
  .meta({
    get anyOf() {
      return configAlternatives({ isUpdate: false });
    },
  });

export const updateFunctionBody = z
  .looseObject({ functionName: resourceName.optional(), type: typeName.optional(), ...labels })
  .meta({
    get anyOf() {
      return configAlternatives({ isUpdate: true });
    },
  });

export const copyFunctionBody = z.object({
  sourceFunctionName: resourceName,
  targetFunctionName: resourceName,
  targetDisplayName: displayName.optional(),
  targetEnvironment: z.string().optional(),
  tags: tags.optional(),
});

export const listFunctionsQuery = z.object({
  ...pageParams,
  displayName: textParam.optional(),
  functionIDs: textsParam,
  functionNames: textsParam,
  tags: textsParam,
  types: textsParam,
  workflowIDs: textsParam,
  workflowNames: textsParam,
  workflowIDVersionNums: textsParam,
  workflowNameVersionNums: textsParam,
});

export const wireFunction = z
  .looseObject({
    functionID: z.string(),
    functionName: z.string(),
    type: z.string(),
    versionNum,
    ...labels,
    createdAt: timestamp,
    audit: z.object({
      functionCreatedBy: userAction,
      functionLastUpdatedBy: userAction,
      versionCreatedBy: userAction,
    }),
    usedInWorkflows: z.array(
      z.object({
        workflowID: z.string(),
        workflowName: z.string(),
        currentVersionNum: versionNum,
        usedInWorkflowVersionNums: z.array(versionNum),
      }),
    ),
  })
  .meta({ id: "Function", description: "Also has the fields of its type, as they are in a request." });

export type WireFunction = z.input<typeof wireFunction>;

export const functionAnswer = z.object({ function: wireFunction });
