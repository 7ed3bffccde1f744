import { isDeepStrictEqual } from "node:util";
import type { StackDescription } from "../describe/stack.ts";

/** Each resource that an update from `released` to `now` would delete or replace, and each output that would change. */
export function replacements(released: StackDescription, now: StackDescription): string[] {
  const changed = (before: object, after: object, names: string[]) =>
    names.filter((name) => !isDeepStrictEqual(before[name], after[name]));
  return [
    ...(released.name === now.name ? [] : [`The stack ${released.name} is now named ${now.name}`]),
    ...Object.entries(released.resources).flatMap(([id, before]) => {
      const after = now.resources[id];
      if (!after) return [`${id} is gone`];
      const names = Object.keys({ ...before, ...after });
      return changed(before, after, names).map((name) => `${id} would be replaced, because ${name} changed`);
    }),
    ...changed(released.outputs, now.outputs, Object.keys(released.outputs)).map(
      (name) => `The output ${name} ${name in now.outputs ? "changed" : "is gone"}`,
    ),
  ];
}
