import { beforeAll, describe, expect, it } from "vitest";
import { withNoise } from "../../../bench/catalog/noise.ts";
import { hasRealModel } from "../../support/cached-model.ts";
import { hardware, office, produce } from "../../support/collection-catalogs.ts";
import { fill, indexed, search, wordEmbedder } from "../../support/collection-rig.ts";
import { startServer } from "../../support/runtime.ts";

const catalogs = { produce, hardware, office };

async function load(toolkit, collections) {
  const api = await startServer({ toolkit });
  for (const [name, items] of Object.entries(collections)) {
    await fill(api, name, items);
    await indexed(api, name);
  }
  return api;
}

function matchesWordings(toolkit, modes) {
  let api: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    api = await load(toolkit, { produce: produce.items, hardware: hardware.items, office: office.items });
  });
  it.each(modes.flatMap((mode) => Object.keys(catalogs).map((name) => [mode, name])))(
    "%s matches the wordings of %s, and nothing unrelated",
    async (searchMode, name) => {
      const { items, lines } = catalogs[name];
      const found = [];
      for (const [line] of lines)
        found.push([line, (await search(api, name, line, { searchMode }))[0]?.data]);
      expect(found).toEqual(
        lines.map(([line, at, byMeaning]) => [line, byMeaning && toolkit.embedder ? undefined : items[at]]),
      );
    },
  );
}

describe.runIf(hasRealModel)("with the real model", () => matchesWordings({}, ["semantic", "hybrid"]));
describe("with no model", () =>
  matchesWordings({ embedder: { id: "none", embed: async () => undefined } }, ["semantic"]));

describe("codes", () => {
  const items = [
    { sku: "AB-100-XL", name: "Shirt" },
    { sku: "AB-1000", name: "Shirt" },
    { sku: "ZZ-1", name: "Belt, goes with AB-100." },
    { sku: "AB-100", name: "Shirt" },
    { sku: "AB-100", name: "Shirt" },
    { sku: "KDL52XBR6", name: "Television", account: 4200.5 },
    { sku: "KDL52XBR7", name: "Television", account: 4200 },
  ];
  let api: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    api = await load({ embedder: wordEmbedder() }, { codes: items });
  });

  it.each([
    ["AB-100", ["AB-100", "ZZ-1"]],
    [" ab\u2011100-xl ", ["AB-100-XL"]],
    ["AB-10", []],
    ["100", []],
    ["KDL52", []],
    ["4200", ["KDL52XBR7"]],
    ["sku", []],
    ["goes with", ["ZZ-1"]],
    ["with goes", []],
    [".*", []],
  ])("exact finds %j whole or not at all", async (query, skus) => {
    expect((await search(api, "codes", query, { searchMode: "exact" })).map(({ data }) => data.sku)).toEqual(
      skus,
    );
  });

  it("hybrid finds a code in another spelling", async () => {
    const [best] = await search(api, "codes", "KDL-52XBR7 flat TV", { searchMode: "hybrid" });
    expect(best).toMatchObject({ data: { sku: "KDL52XBR7" }, scoreType: "hybridScore" });
  });
});

it("matches sizes in letters with sizes in words", async () => {
  const worded = ["small", "medium", "large", "extra large"].map((size) => `Nitrile gloves ${size}`);
  const lettered = ["S", "M", "L", "XL"].map((size) => `Work jacket, ${size}`);
  const api = await load({ embedder: wordEmbedder() }, { wear: [...worded, ...lettered] });
  const lines = [
    "gloves, nitrile, L",
    "size M nitrile gloves",
    "nitrile gloves XL",
    "large work jacket",
    "x-large work jacket",
  ];
  const found = [];
  for (const line of lines) found.push((await search(api, "wear", line, { searchMode: "hybrid" }))[0]?.data);
  expect(found).toEqual([worded[2], worded[1], worded[3], lettered[2], lettered[3]]);
});

describe.each([
  ["plain items", (items) => items],
  ["items with noisy fields", withNoise],
])("close variants among %s", (_, dress) => {
  // The line, its item, and a rival that comes first and so would win a tie.
  const cases = [
    ['1 1/2" conduit', "Conduit 1-1/2 in", "Conduit 1/2 in"],
    ["conduit .75in", "Conduit 3/4 in", "Conduit 1 in"],
    ["dowel 2½ inch", "Dowel 2.5 in", "Dowel 2 in"],
    ["rice 25#", "Rice 25 lb", "Rice 25 kg"],
    ["Kabel 1,5 mm", "Kabel 1.5 mm", "Kabel 5 mm"],
    ["beans 28 ounce", "Beans 12/28 oz", "Beans 12/16 oz"],
    ["crate 20x10x10", "Crate 20 x 10 x 10 cm", "Crate 20 x 20 x 10 cm"],
    ["relay 24v 12amp", "Relay 12 A 24 V", "Relay 24 A 12 V"],
    ["anchor HDG", "Anchor Hot Dip Galvanized", "Anchor Zinc"],
    ["hinge stainless steel", "Hinge SS", "Hinge ZP"],
    ["locknut", "Lock Nut", "Wing Nut"],
    ["trky brst smkd", "Turkey Breast Smoked", "Turkey Breast Roasted"],
    ["yogurt plain", "Yogurt Plain", "Yogurt Plain Organic"],
    ["kettle red", "Kettle Cordless Rapid", "Kettle Blue"],
    ["marker black", "Marker Black", "Marker Green"],
    ["router AC-750", "Router AC750", "Router AC7500"],
  ];
  const names = cases.flatMap(([, item, rival]) => [rival, item]);
  const items = dress(names.map((name, index) => ({ code: `Z${index}`, text: name })));
  let api: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    api = await load({ embedder: { id: "none", embed: async () => undefined } }, { variants: items });
  });

  it.each(cases)("%s is %s, not %s", async (line, name) => {
    const [best] = await search(api, "variants", line, { searchMode: "hybrid", scoreThreshold: 1 });
    expect(best.data).toEqual(items[names.indexOf(name)]);
  });
});

it("does not match on a colour or a category alone", async () => {
  const items = [{ name: "Crew Neck Shirt", colour: "Black", group: "Office" }, { name: "Canvas Belt" }];
  const api = await load({ embedder: { id: "none", embed: async () => undefined } }, { wear: items });
  expect(await search(api, "wear", "black shirt", { searchMode: "hybrid" })).toMatchObject([
    { data: items[0] },
  ]);
  for (const line of ["black printer toner", "office swivel chair"])
    expect(await search(api, "wear", line, { searchMode: "hybrid" })).toEqual([]);
});
