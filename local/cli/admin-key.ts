import { badSetting } from "../../shared/core/settings.ts";
import { findApiKey, generateSecret, hasApiKeyNamed, putApiKey } from "../../shared/store/api-keys.ts";
import type { DataFolder } from "../data-folder.ts";
import { savedKeys } from "./credentials.ts";

const ADMIN = { name: "admin", role: "admin" } as const;

export type AdminKey =
  | { source: "setting" | "generated"; secret: string }
  /** The folder has an admin key, and only its hash is known here. */
  | { source: "earlier"; secret?: undefined };

/** `SOURCEMARK_API_KEY` replaces the admin key. Without it, the folder keeps the one it has, or gets one. */
export async function ensureAdminKey({ table, path }: DataFolder): Promise<AdminKey> {
  const setting = process.env.SOURCEMARK_API_KEY?.trim();
  if (setting) {
    if (/[^\x20-\x7e]/.test(setting))
      throw badSetting(
        "SOURCEMARK_API_KEY travels in a header, so use only ASCII letters, digits and punctuation.",
      );
    await putApiKey(table, ADMIN, setting);
    return { source: "setting", secret: setting };
  }
  const saved = (await savedKeys()).find(({ dataDir }) => dataDir === path)?.apiKey;
  if (saved && (await findApiKey(table, saved))) return { source: "generated", secret: saved };
  if (await hasApiKeyNamed(table, ADMIN.name)) return { source: "earlier" };
  const secret = generateSecret();
  await putApiKey(table, ADMIN, secret);
  return { source: "generated", secret };
}
