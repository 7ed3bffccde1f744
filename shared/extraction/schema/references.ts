import { childPointer, isObject, type Json, type JsonObject, valueAt } from "../../core/json.ts";

export interface Target {
  node: Json;
  pointer: string;
}

/** Finds what a `$ref` names inside `root`: by JSON Pointer, `$anchor` or `$id`. Nothing is ever fetched. */
export function referenceResolver(root: JsonObject): (reference: string) => Target | undefined {
  const named = new Map<string, string>([["", ""]]);
  const collect = (node: Json, pointer: string): void => {
    if (typeof node !== "object" || node === null) return;
    if (isObject(node)) {
      if (typeof node.$id === "string") named.set(node.$id.replace(/#$/, ""), pointer);
      for (const anchor of [node.$anchor, node.$dynamicAnchor])
        if (typeof anchor === "string") named.set(`#${anchor}`, pointer);
    }
    for (const [key, child] of Object.entries(node)) collect(child, childPointer(pointer, key));
  };
  collect(root, "");

  return (reference) => {
    const [address = "", fragment = ""] = reference.split("#");
    const base = named.get(address);
    if (base === undefined) return undefined;
    const isAnchor = fragment !== "" && !fragment.startsWith("/");
    const pointer = isAnchor ? named.get(`#${fragment}`) : base + decoded(fragment);
    const node = pointer === undefined ? undefined : valueAt(root, pointer);
    return pointer === undefined || node === undefined ? undefined : { node, pointer };
  };
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
