import { readdirSync } from "node:fs";
import { basename } from "node:path";
import type { Toolkit } from "../shared/core/ports/toolkit.ts";
import { labelledFoldersIn } from "../train/examples.ts";
import type { Measurement } from "./accuracy/accuracy.ts";

export interface Suite {
  name: string;
  /**
   * Accuracy is the same on any machine. Speed is a ratio of two times, and needs an idle one.
   * The shipped weights have seen the corpus's sets, so plain accuracy on each of them runs only on request.
   */
  kind: "accuracy" | "speed" | "on request";
  measure(): Promise<Measurement[]>;
}

/** `corpusDir` is one labelled folder, or a folder of them. Suites whose documents it lacks are left out. */
export function suitesFor(toolkit: Toolkit, corpusDir: string | undefined): Suite[] {
  const labelled = (name: string, dir: string): Suite => ({
    name,
    kind: "accuracy",
    measure: async () => (await import("./accuracy/accuracy.ts")).measureAccuracy({ dir, toolkit }),
  });
  const sets = corpusDir === undefined ? [] : labelledFoldersIn(corpusDir);
  if (corpusDir !== undefined && sets[0] === corpusDir) return [labelled("documents", corpusDir)];
  const folders = corpusDir === undefined ? [] : readdirSync(corpusDir);
  const corpus = { corpusDir: corpusDir ?? "", toolkit, embedder: toolkit.embedder };
  const unseen: Suite = {
    name: "unseen",
    kind: "accuracy",
    measure: async () => (await import("./accuracy/unseen.ts")).measureUnseen(sets, toolkit),
  };
  const others: [name: string, kind: Suite["kind"], needs: string[], measure: Suite["measure"]][] = [
    [
      "generated",
      "accuracy",
      [],
      async () => (await import("./accuracy/generated.ts")).measureGenerated(corpus),
    ],
    [
      "evidence",
      "accuracy",
      ["invoices", "receipts"],
      async () => (await import("./evidence/evidence.ts")).measureEvidence(corpus),
    ],
    [
      "catalog",
      "accuracy",
      ["catalog"],
      async () => (await import("./catalog/catalog.ts")).measureCatalog(corpus),
    ],
    [
      "other-catalogs",
      "accuracy",
      ["catalog"],
      async () => (await import("./catalog/catalog.ts")).measureOtherCatalogs(corpus),
    ],
    [
      "packets",
      "accuracy",
      ["invoices"],
      async () => (await import("./packets/packets.ts")).measurePackets(corpus),
    ],
    [
      "learning",
      "accuracy",
      [],
      async () => (await import("./learning/learning.ts")).measureLearning(corpus),
    ],
    [
      "extract-speed",
      "speed",
      [],
      async () => (await import("./speed/extract-speed.ts")).measureExtractSpeed(),
    ],
    ["throughput", "speed", [], async () => (await import("./speed/throughput.ts")).measureThroughput()],
    ["lists", "speed", [], async () => (await import("./speed/lists.ts")).measureLists()],
    [
      "ocr-speed",
      "speed",
      ["receipts"],
      async () => (await import("./ocr/receipt-speed.ts")).measureReceiptSpeed(corpus),
    ],
    [
      "large-catalog",
      "speed",
      [],
      async () => (await import("./catalog/large-catalog.ts")).measureLargeCatalog(),
    ],
    ["scaling", "speed", [], async () => (await import("./scaling/scaling.ts")).measureScaling()],
    ["aws", "speed", [], async () => (await import("./aws/aws.ts")).measureAws()],
  ];
  return [
    ...(sets.length > 1 ? [unseen] : []),
    ...sets.map((dir) => ({ ...labelled(basename(dir), dir), kind: "on request" as const })),
    ...others
      .filter(([, , needs]) => needs.every((folder) => folders.includes(folder)))
      .map(([name, kind, , measure]) => ({ name, kind, measure })),
  ];
}
