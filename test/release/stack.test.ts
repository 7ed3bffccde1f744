import { describe, expect, it } from "vitest";
import { scratchFolder } from "../support/runtime.ts";
import { replacements } from "./compare/replacements.ts";
import { THIS_CHECKOUT } from "./describe/checkout.ts";
import { describeStack, synthesizeStack } from "./describe/stack.ts";
import { RELEASES, readSnapshot } from "./snapshots.ts";

const stack = await synthesizeStack(THIS_CHECKOUT, scratchFolder());

it.each(RELEASES)(
  "an update of a stack of %s replaces nothing that must last, and keeps its outputs",
  (release) => {
    expect(replacements(readSnapshot(release, "stack"), describeStack(stack))).toEqual([]);
  },
);

describe("the guard on the stack", () => {
  const idOf = (part) => Object.keys(stack.Resources).find((id) => id.startsWith(`Sourcemark${part}`));
  const [table, files, collection] = ["StorageTable", "StorageFiles", "SearchCollection"].map(idOf);
  function after(change) {
    const changed = structuredClone(stack);
    change(changed, (id) => changed.Resources[id].Properties);
    return replacements(describeStack(stack), describeStack(changed));
  }

  it.each([
    [
      `${table} is gone`,
      ({ Resources }) => delete Object.assign(Resources, { Moved: Resources[table] })[table],
    ],
    [`${table} would be replaced, because TableName changed`, (_, of) => (of(table).TableName = "named")],
    [
      `${table} would be replaced, because KeySchema changed`,
      (_, of) => (of(table).KeySchema[1].KeyType = "HASH"),
    ],
    [
      `${table} would be replaced, because KeyTypes changed`,
      (_, of) => (of(table).AttributeDefinitions[0].AttributeType = "B"),
    ],
    [`${files} would be replaced, because BucketName changed`, (_, of) => (of(files).BucketName = "named")],
    [`${collection} would be replaced, because Tags changed`, (_, of) => (of(collection).Tags = [])],
    ["The output Url is gone", ({ Outputs }) => delete Outputs.Url],
    ["The stack sourcemark is now named other", (changed) => (changed.name = "other")],
  ])("says: %s", (message, change) => {
    expect(after(change)).toEqual([message]);
  });

  it("passes new resources and outputs, and changes that are made in place", () => {
    const found = after(({ Resources, Outputs }, of) => {
      Resources.Another = Resources[files];
      Outputs.Another = Outputs.Url;
      of(files).VersioningConfiguration = { Status: "Enabled" };
      of(table).AttributeDefinitions.push({ AttributeName: "indexed", AttributeType: "S" });
    });
    expect(found).toEqual([]);
  });
});
