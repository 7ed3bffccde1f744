import type { Random } from "../random.ts";
import type { Sample } from "../sample.ts";
import type { Kind } from "./author.ts";
import { compose } from "./compose.ts";
import * as accounts from "./kinds/accounts.ts";
import * as receipts from "./kinds/receipts.ts";
import * as sales from "./kinds/sales.ts";

const KINDS: Record<string, Kind> = { ...sales, ...receipts, ...accounts };

/**
 * Generators of documents that are laid out in labels, boxes and tables, by kind. They are for training only.
 *
 * @example const { bytes, schema, expected } = await LAID_OUT_KINDS.payslip(new Random(7))
 */
export const LAID_OUT_KINDS: Record<string, (random: Random) => Promise<Sample>> = Object.fromEntries(
  Object.entries(KINDS).map(([name, kind]) => [name, async (random: Random) => compose(kind, random)]),
);
