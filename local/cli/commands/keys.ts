import type { WireKey } from "../../../shared/app/api/api-keys.ts";
import { type ConnectOptions, connect } from "../connect.ts";
import { table } from "../table.ts";

const KEYS = "/v3/api-keys";

/** Only the secret goes to standard output, so that a script can capture it. */
export async function createKey(
  name: string,
  options: ConnectOptions & Pick<WireKey, "role">,
): Promise<void> {
  const { secret } = await (await connect(options)).request<{ secret: string }>("POST", KEYS, {
    name,
    role: options.role,
  });
  console.error(`Created the ${options.role} key "${name}". It is shown only now.`);
  console.log(secret);
}

export async function listKeys(options: ConnectOptions): Promise<void> {
  const { apiKeys } = await (await connect(options)).request<{ apiKeys: WireKey[] }>("GET", KEYS);
  console.log(
    table(
      ["Name", "Role", "Created"],
      apiKeys.map(({ name, role, createdAt }) => [name, role, createdAt]),
    ),
  );
}

export async function revokeKey(name: string, options: ConnectOptions): Promise<void> {
  await (await connect(options)).request("DELETE", `${KEYS}/${encodeURIComponent(name)}`);
  console.log(`Revoked "${name}".`);
}
