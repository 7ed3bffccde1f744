import { form } from "./form.ts";
import { invoice } from "./invoice.ts";
import { LAID_OUT_KINDS } from "./laid-out/index.ts";
import { order } from "./order.ts";
import { PROSE_KINDS } from "./prose/index.ts";
import type { Random } from "./random.ts";
import type { Sample } from "./sample.ts";
import { billOfLading, packingList } from "./shipping.ts";
import { bankStatement } from "./statement.ts";

type Generators = Record<string, (random: Random) => Promise<Sample>>;

/** Plain documents with ordinary labels, on which any mistake is a fault. */
export const TIDY_KINDS: Generators = {
  invoices: invoice,
  orders: order,
  "bills of lading": billOfLading,
  "packing lists": packingList,
  "bank statements": bankStatement,
  forms: form,
};

/** `count` documents in all, shared evenly among the kinds. */
function spread(family: string, generators: Generators, count: number) {
  const kinds = Object.entries(generators);
  return kinds.map(([name, generate]) => ({
    name: `${family} ${name}`,
    generate,
    count: Math.round(count / kinds.length),
  }));
}

export const TRAINING_KINDS = [
  ...spread("tidy", TIDY_KINDS, 180),
  ...spread("laid-out", LAID_OUT_KINDS, 800),
  ...spread("prose", PROSE_KINDS, 630),
];
