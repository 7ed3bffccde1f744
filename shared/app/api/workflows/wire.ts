import { z } from "zod";
import { displayName, jsonObject, resourceName, tags, timestamp, versionNum } from "../../../core/wire.ts";
import { pageParams } from "../paging.ts";
import { textParam, textsParam } from "../query.ts";
import { userAction } from "../versions.ts";

/** A version and a row for each of its functions are written in one transaction, which takes 100. */
export const MAX_NODES = 90;

const label = z.string().min(1).max(128);

export const functionReference = z.object({
  id: z.string().max(100).optional(),
  name: z.string().max(128).optional(),
  versionNum: versionNum.optional(),
});

const node = z.object({
  name: label.optional(),
  function: functionReference,
  metadata: jsonObject.optional(),
});
const edge = z.object({
  sourceNodeName: label,
  destinationNodeName: label,
  destinationName: label.optional(),
  metadata: jsonObject.optional(),
});
const sender = z
  .string()
  .max(320)
  .regex(/^[^@\s]*@[^@\s]+$/, "Give an address, or a domain as @example.com.");

export const updateWorkflowBody = z.object({
  name: resourceName.optional(),
  displayName: displayName.optional(),
  tags: tags.optional(),
  mainNodeName: label.optional(),
  nodes: z.array(node).min(1).max(MAX_NODES).optional(),
  edges: z.array(edge).max(500).optional(),
  allowedSenders: z.array(sender).max(1000).optional(),
  connectors: z.array(z.unknown()).optional(),
});

export const createWorkflowBody = updateWorkflowBody.required({
  name: true,
  mainNodeName: true,
  nodes: true,
});

export const copyWorkflowBody = z.object({
  sourceWorkflowName: resourceName,
  sourceWorkflowVersionNum: versionNum.optional(),
  targetWorkflowName: resourceName,
  targetDisplayName: displayName.optional(),
  targetEnvironment: z.string().optional(),
  tags: tags.optional(),
});

export const listWorkflowsQuery = z.object({
  ...pageParams,
  displayName: textParam.optional(),
  workflowIDs: textsParam,
  workflowNames: textsParam,
  tags: textsParam,
  functionIDs: textsParam,
  functionNames: textsParam,
  functionIDVersionNums: textsParam,
  functionNameVersionNums: textsParam,
});

export const wireWorkflow = z
  .object({
    id: z.string(),
    name: z.string(),
    versionNum,
    displayName: displayName.optional(),
    tags,
    mainNodeName: label,
    nodes: z.array(node.extend({ name: label, type: z.string() })),
    edges: z.array(edge),
    emailAddress: z.string().optional(),
    allowedSenders: z.array(z.string()).optional(),
    connectors: z.array(z.unknown()),
    restricted: z.boolean(),
    createdAt: timestamp,
    updatedAt: timestamp,
    audit: z.object({
      workflowCreatedBy: userAction,
      workflowLastUpdatedBy: userAction,
      versionCreatedBy: userAction,
    }),
  })
  .meta({ id: "Workflow" });

/** A workflow as it is read and sent back. No request can restrict one. */
export const workflowSentBack = wireWorkflow.extend({ restricted: z.literal(false) });

export type WireWorkflow = z.input<typeof wireWorkflow>;

export const workflowAnswer = z.object({ workflow: wireWorkflow });
