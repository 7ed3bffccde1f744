import { z } from "zod";
import { SourcemarkError } from "../../core/errors.ts";
import { newID, now } from "../../core/ids.ts";
import type { JsonObject } from "../../core/json.ts";
import { timestamp } from "../../core/wire.ts";
import type { Actor } from "../../store/api-keys.ts";
import type { Stamp, Version } from "../../store/versioned.ts";

/** What the routes of functions and workflows have in common. */

export const userAction = z
  .object({ userActionID: z.string(), createdAt: timestamp, apiKeyName: z.string() })
  .meta({ id: "UserAction" });

export function presentStamp(
  stamp: Stamp,
  { id, versionNum }: Pick<Version, "id" | "versionNum">,
): z.input<typeof userAction> {
  return { userActionID: `ua_${id}_${versionNum}`, createdAt: stamp.at, apiKeyName: stamp.by };
}

export function firstVersion(
  prefix: string,
  actor: Actor,
): Pick<Version, "id" | "versionNum" | "created" | "updated"> {
  const stamp = { at: now(), by: actor.name };
  return { id: newID(prefix), versionNum: 1, created: stamp, updated: stamp };
}

export function nextVersion<V extends Version>(
  previous: V,
  actor: Actor,
  changes: Partial<Pick<V, "name" | "displayName" | "tags">>,
): V {
  const { name = previous.name, displayName = previous.displayName, tags = previous.tags } = changes;
  return {
    ...previous,
    name,
    displayName,
    tags,
    versionNum: previous.versionNum + 1,
    updated: { at: now(), by: actor.name },
  };
}

export function copyLabels(
  source: Version,
  request: { targetDisplayName?: string; tags?: string[]; targetEnvironment?: string },
) {
  if (request.targetEnvironment) {
    const message =
      "A deployment is one environment, so targetEnvironment is not offered. Use `sourcemark apply` against the other deployment.";
    throw new SourcemarkError("not_offered", message);
  }
  return {
    displayName: request.targetDisplayName ?? `${(source.displayName ?? source.name).slice(0, 249)} (Copy)`,
    tags: request.tags ?? source.tags,
  };
}

export function versionInPath(text: string): number {
  if (!/^\d{1,9}$/.test(text))
    throw new SourcemarkError("invalid_request", `The version must be a whole number, not "${text}".`);
  return Number(text);
}

export const change = z.enum(["created", "updated", "unchanged"]);

export interface Replaced<V extends Version> {
  change: z.output<typeof change>;
  version: V;
}

/**
 * The fields that a GET shows, which a client may send back with its changes. Outside such a copy, `versionNum`
 * is left out, since whoever sends it expects it to choose a version.
 */
export function fieldsSentBack(shown: z.ZodObject, sent: JsonObject): z.ZodObject {
  const isCopy = ["id", "functionID", "createdAt", "audit"].some((field) => field in sent);
  return isCopy ? shown : shown.omit({ versionNum: true });
}
