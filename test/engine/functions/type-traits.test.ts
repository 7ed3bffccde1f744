import { expect, test } from "vitest";
import { definitions } from "../../../shared/engine/functions/definitions.ts";
import { extractDefinition } from "../../../shared/engine/functions/extract/definition.ts";
import {
  findType,
  hasTrait,
  listTypesThat,
  synonymsOf,
  typesThat,
} from "../../../shared/engine/functions/type-traits.ts";

test("an older name has its type's traits, and a name that is no type's has none", () => {
  expect(findType("route")).toMatchObject({ type: "classify", older: { name: "route" } });
  expect(hasTrait("analyze", "learns")).toBe(true);
  expect(synonymsOf("analyze")).toEqual(["extract", "transform", "analyze"]);
  for (const name of ["error", "split_item", "constructor"]) {
    expect(hasTrait(name, "takesReview")).toBe(false);
    expect(synonymsOf(name)).toEqual([name]);
  }
});

test("a message lists one, two or more types in plain English", () => {
  expect(listTypesThat("learns", "and")).toBe("extract");
  expect(listTypesThat("isEvaluated", "and")).toBe("extract and join");
  expect(listTypesThat("takesFeedback", "or")).toBe("extract, classify or join");
});

test("a type's config has the fields that its traits make other code read", () => {
  const fieldsOf = (type) => Object.keys(definitions[type].config.shape);
  const withPolicy = Object.keys(definitions).filter((type) => fieldsOf(type).includes("reviewPolicy"));
  expect(withPolicy.sort()).toEqual(typesThat("takesReview").sort());
  for (const type of typesThat("delivers")) expect(fieldsOf(type)).toContain("destinationType");
  for (const type of typesThat("answersWithChoice")) expect(definitions[type].outlets).toBeDefined();
  for (const type of typesThat("learns"))
    expect(fieldsOf(type)).toEqual(expect.arrayContaining(Object.keys(extractDefinition.config.shape)));
});
