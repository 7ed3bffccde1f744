import type { Key, Table } from "../core/ports/table.ts";

export interface GoogleServiceAccount {
  client_email: string;
  private_key: string;
  token_uri: string;
}

interface Secrets {
  webhook: string;
  google: GoogleServiceAccount;
}

const keyFor = (name: keyof Secrets): Key => ({ pk: `secret#${name}`, sk: "secret" });

export async function readSecret<Name extends keyof Secrets>(
  table: Table,
  name: Name,
): Promise<Secrets[Name] | undefined> {
  return (await table.get<Secrets[Name]>(keyFor(name)))?.data;
}

export function putSecret<Name extends keyof Secrets>(
  table: Table,
  name: Name,
  data: Secrets[Name],
): Promise<void> {
  return table.write([{ put: { ...keyFor(name), data } }]);
}

export function removeSecret(table: Table, name: keyof Secrets): Promise<void> {
  return table.write([{ delete: keyFor(name) }]);
}
