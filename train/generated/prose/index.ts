import type { Random } from "../random.ts";
import type { Sample } from "../sample.ts";
import { generate } from "./engine.ts";
import { KINDS } from "./kinds/index.ts";

/**
 * A generator for each kind of prose document.
 *
 * @example const { bytes, schema, expected } = await PROSE_KINDS.lease(new Random(7));
 */
export const PROSE_KINDS: Record<string, (random: Random) => Promise<Sample>> = Object.fromEntries(
  Object.entries(KINDS).map(([name, kind]) => [name, (random: Random) => generate(kind, random)]),
);
