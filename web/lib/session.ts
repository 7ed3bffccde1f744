import { signal } from "@preact/signals";
import type { Actor, Role } from "../../shared/store/api-keys.ts";
import { createClient } from "./client.ts";
import { forgetIgnored, noteIgnored } from "./ignored.ts";
import { queries } from "./use-query.ts";

const STORED_KEY = "sourcemark-key";
const root = new URL(".", location.href).href;

/** Undefined while a stored key is being checked. */
export const actor = signal<Actor | null | undefined>(undefined);
export const signInProblem = signal<unknown>(undefined);

export const api = createClient({
  root,
  headers: () => ({ "x-api-key": sessionStorage.getItem(STORED_KEY) ?? "" }),
  onUnauthorized: () => signOut(new Error("Your key no longer works. Sign in with another.")),
  onIgnored: noteIgnored,
});

export async function signIn(key: string): Promise<void> {
  try {
    if (!/^[ -~]+$/.test(key)) throw new Error("That is not an API key. Check what you pasted.");
    const me = await createClient({ root, headers: () => ({ "x-api-key": key }) }).get<Actor>("v3/me");
    sessionStorage.setItem(STORED_KEY, key);
    queries.clear();
    signInProblem.value = undefined;
    actor.value = me;
  } catch (error) {
    signInProblem.value = error;
    actor.value = null;
  }
}

export function signOut(problem?: Error): void {
  sessionStorage.removeItem(STORED_KEY);
  forgetIgnored();
  queries.clear();
  signInProblem.value = problem;
  actor.value = null;
}

/** Takes the key from `#key=…`, which then leaves the address and the history, or else from this tab's storage. */
export function restoreSession(): void {
  const keyInAddress = () => {
    const key = /^#key=(.+)$/.exec(location.hash)?.[1];
    if (key) history.replaceState(null, "", location.pathname);
    return key && new URLSearchParams(`key=${key.replaceAll("+", "%2B")}`).get("key");
  };
  addEventListener("hashchange", () => {
    const key = keyInAddress();
    if (key) signIn(key);
  });
  const key = keyInAddress() ?? sessionStorage.getItem(STORED_KEY);
  if (key) signIn(key);
  else actor.value = null;
}

/** An admin may do everything. */
export function may(...roles: Role[]): boolean {
  const role = actor.value?.role;
  return role === "admin" || (!!role && roles.includes(role));
}
