import type { Json } from "../../shared/core/json.ts";
import { pickFrom, seededRandom } from "./noise.ts";

export interface LabelledCatalog {
  items: Json[];
  /** `matches` are positions in `items`. */
  queries: { text: string; matches: number[] }[];
}

export interface Trade {
  /**
   * Families of products, each a list of traits with ` + ` between them. A trait has its values, with `; `
   * between them, and a value has the catalog's spelling and then those of buyers, with `|` between them.
   * `-` is a product without the trait. Buyers may leave out a trait that starts with `?`.
   */
  families: string[];
  /** The item that has these traits, as the catalog spells them. */
  itemOf(traits: string[], sku: string): Json;
}

interface Choice {
  spellings: string[];
  isOptional: boolean;
}

const LINES_PER_FAMILY = 24;

/** Every combination of each family's traits, and order lines that name just one of them. */
export function generateCatalog({ families, itemOf }: Trade): LabelledCatalog {
  const random = seededRandom(11);
  const catalog: LabelledCatalog = { items: [], queries: [] };
  const products = families.flatMap((family) =>
    combinationsOf(family).map((choices) => ({ family, choices })),
  );
  // In no order, so that the first of equals is no better than chance.
  const shuffled = products.map((each) => ({ ...each, order: random() })).sort((a, b) => a.order - b.order);
  for (const { choices } of shuffled) {
    const traits = choices.map(({ spellings }) => spellings[0] ?? "");
    catalog.items.push(itemOf(traits, String(100_000 + Math.floor(random() * 900_000))));
  }
  for (const family of families) {
    const members = [...shuffled.entries()].filter(([, product]) => product.family === family);
    for (let count = 0; count < LINES_PER_FAMILY; count++) {
      const [position, { choices }] = pickFrom(random, members);
      catalog.queries.push({ text: lineOf(choices, random), matches: [position] });
    }
  }
  return catalog;
}

function combinationsOf(family: string): Choice[][] {
  return family.split(" + ").reduce<Choice[][]>(
    (combinations, trait) => {
      const isOptional = trait.startsWith("?");
      const values = trait.slice(Number(isOptional)).split("; ");
      const choices = values.map((value) => ({
        spellings: value === "-" ? [] : value.split("|"),
        isOptional,
      }));
      return combinations.flatMap((before) => choices.map((choice) => [...before, choice]));
    },
    [[]],
  );
}

function lineOf(choices: Choice[], random: () => number): string {
  const said = choices
    .filter(({ spellings, isOptional }) => spellings.length > 0 && !(isOptional && random() < 0.5))
    .map(({ spellings }) => pickFrom(random, spellings));
  const turn = random() < 0.5 ? 0 : Math.floor(random() * said.length);
  const line = [...said.slice(turn), ...said.slice(0, turn)].join(pickFrom(random, [" ", " ", " ", ", "]));
  return pickFrom(random, [line, line.toLowerCase(), line.toUpperCase()]);
}
