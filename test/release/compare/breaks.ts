import { narrowings } from "./limits.ts";
import { alternativesOf, type Schema, type Surface } from "./schema.ts";

/** Whether a program writes the value or reads it. Of a type on its own neither is known, so nothing of it may go. */
type Use = "written" | "read" | "unknown";

interface Break {
  path: string[];
  problem: string;
}

/** Every way in which a program written against `released` could fail against `now`. Additions are none. */
export function breaks(released: Surface, now: Surface): string[] {
  const comparison = new Comparison(released, now);
  const found = comparison.members({ properties: released.parts }, { properties: now.parts }, "unknown");
  return [...new Set(found.map(({ path, problem }) => `${path.join(" > ")}: ${problem}`))];
}

const ANYTHING: Schema = {};
const here = (problem: string): Break => ({ path: [], problem });
const under = (step: string, found: Break[]) =>
  found.map((each) => ({ ...each, path: [step, ...each.path] }));
const nameOf = (schema: Schema) =>
  "const" in schema ? JSON.stringify(schema.const) : (schema.title ?? String(schema.type ?? "anything"));

/** Whether every value of `narrow` has a type that `wide` allows. */
function coversType(wide: Schema, narrow: Schema): boolean {
  return !wide.type || wide.type === narrow.type || (wide.type === "number" && narrow.type === "integer");
}

class Comparison {
  /** By pair of schemas. A pair that is still being compared counts as sound, which ends a recursive type. */
  readonly #known = new Map<string, Break[]>();
  readonly #numbers = new Map<Schema, number>();

  constructor(
    readonly released: Surface,
    readonly now: Surface,
  ) {}

  members(released: Schema, now: Schema, use: Use): Break[] {
    const [before, after] = [released.required ?? [], now.required ?? []];
    const onlyIn = (some: string[], others: string[]) => some.filter((name) => !others.includes(name));
    const has = (name: string) => Object.hasOwn(now.properties ?? {}, name);
    const [changed, problem] =
      use === "written"
        ? [onlyIn(after, before), "is newly required"]
        : [use === "read" ? onlyIn(before, after).filter(has) : [], "is no longer always there"];
    return [
      ...Object.entries(released.properties ?? {}).flatMap(([name, schema]) =>
        under(name, has(name) ? this.#compare(schema, now.properties[name], use) : [here("is gone")]),
      ),
      ...changed.map((name) => ({ path: [name], problem })),
    ];
  }

  #compare(released: Schema, now: Schema, use: Use): Break[] {
    const key = [this.#numberOf(released), this.#numberOf(now), use].join();
    if (!this.#known.has(key)) this.#known.set(key, []).set(key, this.#alternatives(released, now, use));
    return this.#known.get(key);
  }

  #numberOf(schema: Schema): number {
    if (!this.#numbers.has(schema)) this.#numbers.set(schema, this.#numbers.size);
    return this.#numbers.get(schema);
  }

  #alternatives(released: Schema, now: Schema, use: Use): Break[] {
    const before = alternativesOf(released, this.released.definitions);
    const after = alternativesOf(now, this.now.definitions);
    const lost = before.flatMap((old) => {
      // A reader is not hurt when a value that could be absent no longer can.
      if (use !== "written" && (old.type === "null" || old.type === "undefined")) return [];
      const heirs = after.filter((each) => isHeir(old, each, use));
      const namesakes = heirs.filter(({ title }) => title === old.title);
      const [fewest] = (namesakes.length > 0 ? namesakes : heirs)
        .map((heir) => under(old.title ?? "", this.#contents(old, heir, use)))
        .sort((a, b) => a.length - b.length);
      return fewest ?? [here(`can no longer be ${nameOf(old)}`)];
    });
    const unexpected =
      use === "read" ? after.filter((each) => !before.some((old) => coversType(old, each))) : [];
    return [...lost, ...unexpected.map((each) => here(`can now be ${each.type ?? "anything"}`))].map(
      ({ path, problem }) => ({ path: path.filter(Boolean), problem }),
    );
  }

  #contents(released: Schema, now: Schema, use: Use): Break[] {
    const nested = (keyword: string, step: string, how = use): Break[] => {
      const [old, current] = [released[keyword], now[keyword]];
      if (typeof old !== "object" && typeof current !== "object") return [];
      // No properties were allowed before, or none are now, which `narrowings` reports.
      if (old === false || current === false) return [];
      const schemaOf = (value: unknown) => (typeof value === "object" ? (value as Schema) : ANYTHING);
      return under(step, this.#compare(schemaOf(old), schemaOf(current), how));
    };
    return [
      ...(use === "written" ? narrowings(released, now).map(here) : []),
      ...this.members(released, now, use),
      ...nested("items", "[]"),
      ...nested("additionalProperties", "*"),
      ...(use === "written" ? nested("propertyNames", "keys") : []),
      ...nested("takes", "takes", "written"),
      ...nested("gives", "gives", "read"),
    ];
  }
}

/** Whether `now` can stand for the alternative `old`: it must take all of it when written, and some when read. */
function isHeir(old: Schema, now: Schema, use: Use): boolean {
  if ("const" in old && "const" in now) return old.const === now.const;
  if ("const" in old && Number.isInteger(old.const) && now.type === "integer") return true;
  if (use === "written") return !("const" in now) && coversType(now, old);
  return coversType(now, old) || coversType(old, now);
}
