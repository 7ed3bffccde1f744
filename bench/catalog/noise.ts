import { isObject, type Json, type JsonObject } from "../../shared/core/json.ts";

/** The same numbers from 0 to 1 on every run. */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return state / 2 ** 32;
  };
}

export function pickFrom<T>(random: () => number, choices: T[]): T {
  return choices[Math.floor(random() * choices.length)] as T;
}

const SUPPLIERS = [
  "Northgate Digital Supply",
  "Black River Trading",
  "Silver Line Wholesale",
  "Home Systems Depot",
];
const NOTES = [
  "Keep the original box for returns",
  "Ships from the east warehouse in 2 to 3 days, signature required on delivery",
  "Cable, remote and battery sold separately",
  "Price checked against the 2008 list; margin approved by the category manager for the spring promotion",
];

/**
 * Gives items what an export from an ERP would have, and a field that names another item of the catalog.
 * Keys say nothing, and come in a shuffled order.
 */
export function withNoise(catalog: Json[]): JsonObject[] {
  const random = seededRandom(7);
  const digits = (count: number, base = 10) =>
    Array.from({ length: count }, () => Math.floor(random() * base).toString(base)).join("");
  const valuesOf = (data: Json) => (isObject(data) ? Object.values(data) : [data]);
  return catalog.map((data) => {
    const values = [
      ...valuesOf(data),
      [8, 4, 4, 4, 12].map((count) => digits(count, 16)).join("-"),
      `20${digits(2)}-03-1${digits(1)}T09:30:00Z`,
      `https://images.example.com/${digits(8, 36)}.jpg`,
      `WH${digits(2)}-${digits(3)}`,
      Number(digits(4)),
      pickFrom(random, SUPPLIERS),
      pickFrom(random, NOTES),
      `Customers who bought this item have often also looked at ${valuesOf(pickFrom(random, catalog))[0]}`,
    ];
    const shuffled = values.map((value) => ({ value, order: random() })).sort((a, b) => a.order - b.order);
    return Object.fromEntries(shuffled.map(({ value }, index) => [`field${index}`, value]));
  });
}
