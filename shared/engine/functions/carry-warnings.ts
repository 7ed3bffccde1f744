import type { Warning } from "../../core/errors.ts";

/** A value that went from one JSON Pointer of an input to another of a result. */
export interface Copy {
  from: string;
  to: string;
}

/** An input's warnings, pointing at where their values are now. One about any other place loses its path. */
export function carryWarnings(warnings: Warning[], copies: Copy[]): Warning[] {
  if (warnings.length === 0) return [];
  const moved = new Map(copies.map(({ from, to }) => [from, to]));
  return warnings.map(({ path, ...warning }) => {
    const to = path === undefined ? undefined : moved.get(path);
    return to === undefined ? warning : { ...warning, path: to };
  });
}
