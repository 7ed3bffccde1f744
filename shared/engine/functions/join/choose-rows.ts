import type { Field } from "../../../core/field.ts";
import { identityOf, isNamedAfter, listsDocuments } from "./identity.ts";
import { type Likeness, SAME_NAME, SIMILAR } from "./likeness.ts";
import { listsOf, membersOf, type Spot, valuesOf } from "./source.ts";

/** The share of an item's fields that rows under an unrelated name must have. */
const LEAST_FIT = 0.6;
const SAMPLED_ROWS = 5;

/** What becomes the items of a list: the rows of the sources' own lists, or each source as a whole. */
export function chooseRows(list: Field, scopes: Spot[], likeness: Likeness): Spot[] {
  const { items } = list;
  const siblings = list.parent?.properties.filter((field) => field !== list && field.type === "array") ?? [];
  const isUnclaimed = (spot: Spot) =>
    siblings.every((sibling) => likeness.of(sibling, spot) <= likeness.of(list, spot));
  const fit = (spots: Spot[]) => (items ? fitOf(items, spots.slice(0, SAMPLED_ROWS), likeness) : 0);
  const isRecords = items?.type === "object";
  const isOwn = (scope: Spot) => !likeness.isForeign(list, identityOf(scope.source));

  const named = scopes.flatMap((scope) => {
    const isDocument = isRecords && scope.pointer === "" && !Array.isArray(scope.value);
    const wantsWhole =
      isDocument && isOwn(scope) && (listsDocuments(list) || isNamedAfter(list, identityOf(scope.source)));
    const lists = listsOf(scope).filter(isUnclaimed);
    const best = Math.max(0, ...lists.map((spot) => likeness.of(list, spot)));
    if (wantsWhole && !lists.some(({ field }) => field.name === list.name)) return [scope];
    if (best < SIMILAR) return [];
    return lists
      .filter((spot) => likeness.of(list, spot) === best)
      .map(membersOf)
      .filter((rows) => best >= SAME_NAME || !isRecords || fit(rows) > 0)
      .flat();
  });
  if (named.length > 0 || !isRecords || items.properties.length === 0) return named;

  return scopes.filter(isOwn).flatMap((scope) => {
    const whole = scope.pointer === "" && !Array.isArray(scope.value) ? [[scope]] : [];
    const options = [...listsOf(scope).filter(isUnclaimed).map(membersOf), ...whole];
    const [best] = options.map((rows) => ({ rows, fit: fit(rows) })).sort((a, b) => b.fit - a.fit);
    return best && best.fit >= LEAST_FIT ? best.rows : [];
  });
}

/** The share of an object's values that the spots have; 1 for an object that asks for nothing by name. */
export function fitOf(object: Field, spots: Spot[], likeness: Likeness): number {
  const wanted = (field: Field): Field[] =>
    field.type === "object" ? field.properties.flatMap(wanted) : field.type === "array" ? [] : [field];
  const [fields, values] = [wanted(object), spots.flatMap(valuesOf)];
  const found = fields.filter((field) => values.some((spot) => likeness.of(field, spot) > 0));
  return fields.length === 0 ? 1 : found.length / fields.length;
}
