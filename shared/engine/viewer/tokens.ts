import { randomBytes } from "node:crypto";
import { SourcemarkError } from "../../core/errors.ts";
import { hashOf } from "../../core/ids.ts";
import type { Key, Table } from "../../core/ports/table.ts";

const keyFor = (token: string): Key => ({ pk: `viewer-token#${hashOf(token)}`, sk: "token" });

/** `opens` names one event or review, as `events/<id>` or `reviews/<id>`. Only the token's hash is stored. */
export async function createViewerToken(
  table: Table,
  { opens, seconds }: { opens: string; seconds: number },
): Promise<{ token: string; expiresAt: string }> {
  const token = `smv_${randomBytes(32).toString("base64url")}`;
  const expiresAt = Math.ceil(Date.now() / 1000) + seconds;
  await table.write([{ put: { ...keyFor(token), data: opens, expiresAt } }]);
  return { token, expiresAt: new Date(expiresAt * 1000).toISOString() };
}

export async function checkViewerToken(table: Table, token: string, wanted: string): Promise<void> {
  const row = await table.get<string>(keyFor(token));
  if (!row || (row.expiresAt ?? 0) * 1000 <= Date.now())
    throw new SourcemarkError("unauthorized", "The viewer token is unknown or has expired. Get a new one.");
  if (row.data !== wanted)
    throw new SourcemarkError(
      "forbidden",
      "The viewer token opens another event or review. Get one for this.",
    );
}
