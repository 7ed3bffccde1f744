import { expect, it } from "vitest";
import { graphOf } from "../../../shared/extraction/page/page-graph.ts";
import { addressesIn, codesIn, namesIn } from "../../../shared/extraction/page/spans.ts";
import { withLegalFormRestored } from "../../../shared/extraction/vocabulary/names.ts";
import { printed } from "../../support/evidence-documents.ts";

it.each([
  [
    namesIn,
    "is between Alder Tools, Inc., an Ohio company, and Birch & Sons Ltd.",
    ["Alder Tools, Inc.", "Birch & Sons Ltd."],
  ],
  [namesIn, "under the laws of the State of New York, without", ["New York", "State of New York"]],
  [namesIn, "THIS STORAGE AGREEMENT IS MADE BY Dr. Ann Roe", ["STORAGE AGREEMENT", "Ann Roe"]],
  [
    addressesIn,
    "with offices at 12 Mill Road, Dayton, OH 45402 (the Depot)",
    ["12 Mill Road, Dayton, OH 45402"],
  ],
  [codesIn, "Ref No.A-17/4 for PO 445", ["A-17/4", "PO 445"]],
])("finds the spans of a sentence: %$", (find, text, wanted) => {
  expect(find(text).map(({ start, end }) => text.slice(start, end))).toEqual(expect.arrayContaining(wanted));
});

it("joins wrapped lines into sentences, each under its heading", () => {
  const page =
    "4. Storage\nThe goods shall be kept dry and under lock at the\ndepot of Alder Tools, Inc. in Dayton. The fee is due monthly.\nFee:  12.00";
  const passages = graphOf(printed(page))
    .passages()
    .map(({ text, heading }) => [text, heading?.text]);
  expect(passages.slice(1, 3)).toEqual([
    ["The goods shall be kept dry and under lock at the depot of Alder Tools, Inc. in Dayton.", "4. Storage"],
    ["The fee is due monthly.", "4. Storage"],
  ]);
});

it("restores a misread legal form, and no other word", () => {
  const read = ["Alder Pty Lld", "BIRCH LIM1TED", "Alder Pty Ltd", "Red Hot Pot", "Cafe Bernard"];
  expect(read.map(withLegalFormRestored)).toEqual(["Alder Pty Ltd", "BIRCH LIMITED", ...read.slice(2)]);
});
