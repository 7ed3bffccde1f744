import { randomBytes } from "node:crypto";
import { SourcemarkError } from "../core/errors.ts";
import { hashOf, now } from "../core/ids.ts";
import type { Key, Table } from "../core/ports/table.ts";
import { allData, tryWrite } from "./rows.ts";

export type Role = "admin" | "caller" | "reviewer";

/** Who made a request. */
export interface Actor {
  name: string;
  role: Role;
}

export interface ApiKeyRecord extends Actor {
  createdAt: string;
}

export function generateSecret(): string {
  return `sm_${randomBytes(24).toString("base64url")}`;
}

// A key is random and long, so a fast hash is as safe as a slow one.
const keyFor = (secret: string): Key => ({ pk: `api-key#${hashOf(secret)}`, sk: "key" });
const namedKey = (name: string): Key => ({ pk: "api-keys", sk: name.slice(0, 200) });

interface NamedKey extends ApiKeyRecord {
  row: Key;
}

export async function findApiKey(table: Table, secret: string): Promise<ApiKeyRecord | undefined> {
  return (await table.get<ApiKeyRecord>(keyFor(secret)))?.data;
}

export async function hasApiKeyNamed(table: Table, name: string): Promise<boolean> {
  return (await table.get(namedKey(name))) !== undefined;
}

/** Stores the hash of `secret`. The key that had this name before stops working. */
export async function putApiKey(table: Table, actor: Actor, secret: string): Promise<void> {
  const row = keyFor(secret);
  const previous = (await table.get<NamedKey>(namedKey(actor.name)))?.data.row;
  if (previous?.pk === row.pk) return;
  const record: ApiKeyRecord = { ...actor, createdAt: now() };
  await table.write([
    { put: { ...row, data: record } },
    { put: { ...namedKey(actor.name), data: { ...record, row } } },
    ...(previous ? [{ delete: previous }] : []),
  ]);
}

export async function createApiKey(
  table: Table,
  actor: Actor,
): Promise<{ apiKey: ApiKeyRecord; secret: string }> {
  const secret = generateSecret();
  const row = keyFor(secret);
  const apiKey: ApiKeyRecord = { ...actor, createdAt: now() };
  // The audit trail puts our own actions down to "system".
  const isFree =
    actor.name !== "system" &&
    (await tryWrite(table, [
      { put: { ...namedKey(actor.name), data: { ...apiKey, row } }, if: "absent" },
      { put: { ...row, data: apiKey } },
    ]));
  if (!isFree)
    throw new SourcemarkError(
      "already_exists",
      `The name "${actor.name}" is taken. Choose another, or revoke that key first.`,
    );
  return { apiKey, secret };
}

export async function listApiKeys(table: Table): Promise<ApiKeyRecord[]> {
  return (await allData<NamedKey>(table, { pk: namedKey("").pk })).map(({ row: _, ...key }) => key);
}

/** An admin key always remains, also when two are revoked at the same moment. */
export async function revokeApiKey(table: Table, name: string): Promise<void> {
  const key = (await table.get<NamedKey>(namedKey(name)))?.data;
  if (!key)
    throw new SourcemarkError("not_found", `There is no key named "${name}". GET /v3/api-keys lists them.`);
  const other = (await listApiKeys(table)).find((each) => each.role === "admin" && each.name !== name);
  if (!other)
    throw new SourcemarkError("conflict", "This is the only admin key. Create another before you revoke it.");
  await table.write([
    { delete: namedKey(name) },
    { delete: key.row },
    { check: namedKey(other.name), if: "present" },
  ]);
}
