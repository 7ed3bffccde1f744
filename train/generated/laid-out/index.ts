import type { Random } from "../random.ts";
import type { Sample } from "../sample.ts";
import type { Kind } from "./author.ts";
import { compose } from "./compose.ts";
import * as accounts from "./kinds/accounts.ts";
import * as certificates from "./kinds/certificates.ts";
import * as forms from "./kinds/forms.ts";
import * as invented from "./kinds/invented.ts";
import * as receipts from "./kinds/receipts.ts";
import * as sales from "./kinds/sales.ts";
import * as shipping from "./kinds/shipping.ts";
import * as technical from "./kinds/technical.ts";
import * as travel from "./kinds/travel.ts";

const KINDS: Record<string, Kind> = {
  ...sales,
  ...receipts,
  ...accounts,
  ...shipping,
  ...certificates,
  ...forms,
  ...travel,
  ...technical,
  ...invented,
};

/**
 * Generators of documents that are laid out in labels, boxes and tables, by kind. They are for training only.
 *
 * @example const { bytes, schema, expected } = await LAID_OUT_KINDS.payslip(new Random(7))
 */
export const LAID_OUT_KINDS: Record<string, (random: Random) => Promise<Sample>> = Object.fromEntries(
  Object.entries(KINDS).map(([name, kind]) => [name, async (random: Random) => compose(kind, random)]),
);
