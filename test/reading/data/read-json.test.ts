import { describe, expect, it } from "vitest";
import { citedBy, linesOf, read, tablesOf } from "../../support/formats-reading.ts";

describe("JSON", () => {
  it("labels values with their parents and sets records in a table", async () => {
    const source = String.raw`{"order": {"id": "PO-7", "shipTo": {"company_name": "M\u00fcller"}, "note": null, "tags": ["rush", "gift"],
      "lines": [{"sku": "007", "price": {"net": 1.234}}, {"sku": "008", "serial": 12345678901234567890}]}}`;
    const document = await read(source);
    expect(linesOf(document).slice(0, 4)).toEqual([
      "order id: | PO-7",
      "ship To company name: | Müller",
      "tags: | rush ; gift",
      "lines",
    ]);
    expect(tablesOf(document)).toEqual([
      [
        ["sku", "price net", "serial"],
        ["007", "1.2340", ""],
        ["008", "", "12345678901234567890"],
      ],
    ]);
    expect(citedBy(document, "1.2340", source)).toBe("1.234");
    expect(citedBy(document, "Müller", source)).toBe(String.raw`M\u00fcller`);
    expect(document.data).toEqual(JSON.parse(source));
  });

  it("gives records that hold lists a section each", async () => {
    const order = (id) => ({
      id,
      lines: [
        { sku: "a", qty: 1 },
        { sku: "b", qty: 2 },
      ],
    });
    const document = await read(JSON.stringify([order("A"), order("B")]));
    expect(tablesOf(document)).toHaveLength(2);
    expect(linesOf(document)).toContain("id: | B");
  });

  it("reads JSON Lines, and any key", async () => {
    const document = await read('{"__proto__": "x", "n": 1e3}\n{"__proto__": "y", "n": 2}\n');
    expect(tablesOf(document)[0].slice(1)).toEqual([
      ["x", "1000"],
      ["y", "2"],
    ]);
  });

  it("passes over comments, a code fence and a last comma", async () => {
    const source = '```json\n// exported\n{"site": "a//b,]", /* old */ "n": 2,}\n```';
    const document = await read(source, { name: "a.json" });
    expect([document.data, citedBy(document, "2", source)]).toEqual([{ site: "a//b,]", n: 2 }, "2"]);
  });

  it("names the line of a fault without quoting the document", async () => {
    await expect(read('{\n"secret": 1\n"next"}')).rejects.toThrow(
      /^The JSON is cut off or invalid at line 3\. Correct it/,
    );
  });
});
