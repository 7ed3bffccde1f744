import type { FunctionTypeName } from "../../core/graph.ts";
import { classifyTraits } from "./classify/traits.ts";
import { enrichTraits } from "./enrich/traits.ts";
import { extractTraits } from "./extract/traits.ts";
import { joinTraits } from "./join/traits.ts";
import { payloadShapingTraits } from "./payload-shaping/traits.ts";
import { sendTraits } from "./send/traits.ts";
import { splitTraits } from "./split/traits.ts";
import type { FunctionTraits, OlderName } from "./traits.ts";

const TRAITS = {
  extract: extractTraits,
  classify: classifyTraits,
  join: joinTraits,
  split: splitTraits,
  enrich: enrichTraits,
  payload_shaping: payloadShapingTraits,
  send: sendTraits,
} satisfies Record<FunctionTypeName, FunctionTraits>;

export const FUNCTION_TYPES = Object.keys(TRAITS) as FunctionTypeName[];

/** The traits that are a yes or a no. */
type Flag = {
  [Key in keyof FunctionTraits]: FunctionTraits[Key] extends boolean ? Key : never;
}[keyof FunctionTraits];

export type TypeThat<Trait extends Flag> = {
  [Type in FunctionTypeName]: (typeof TRAITS)[Type][Trait] extends true ? Type : never;
}[FunctionTypeName];

export function traitsOf(type: FunctionTypeName): FunctionTraits {
  return TRAITS[type];
}

export function typesThat<Trait extends Flag>(trait: Trait): TypeThat<Trait>[] {
  return FUNCTION_TYPES.filter((type): type is TypeThat<Trait> => TRAITS[type][trait]);
}

/** For a message: "extract, classify or join". */
export function listTypesThat(trait: Flag, conjunction: "and" | "or"): string {
  return typesThat(trait)
    .join(", ")
    .replace(/, (?=\w+$)/, ` ${conjunction} `);
}

export const OLDER_TYPE_NAMES = FUNCTION_TYPES.flatMap((type) =>
  traitsOf(type).olderNames.map(({ name }) => name),
);

interface NamedType {
  type: FunctionTypeName;
  /** Set when the name is not the current one. */
  older?: OlderName;
}

const BY_NAME = new Map<string, NamedType>(
  FUNCTION_TYPES.flatMap((type): [string, NamedType][] => [
    [type, { type }],
    ...traitsOf(type).olderNames.map((older): [string, NamedType] => [older.name, { type, older }]),
  ]),
);

/** The type that has this name, or had it. */
export function findType(name: string): NamedType | undefined {
  return BY_NAME.get(name);
}

/** For a name from a request, an answer or an event: it may be an older one, or no type's, as "error" is. */
export function hasTrait(name: string, trait: Flag): boolean {
  const found = findType(name);
  return !!found && TRAITS[found.type][trait];
}

/** All the names of the type that has this one, the current one first. Any other name stands alone. */
export function synonymsOf(name: string): string[] {
  const type = findType(name)?.type;
  return type ? [type, ...traitsOf(type).olderNames.map((older) => older.name)] : [name];
}
