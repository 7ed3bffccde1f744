import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { PDFDocument } from "pdf-lib";
import { loadLabelledFolder } from "../../local/labelled-folder.ts";
import type { Toolkit } from "../../shared/core/ports/toolkit.ts";
import { planSplit } from "../../shared/extraction/split/plan-split.ts";
import { TIDY_KINDS } from "../../train/generated/kinds.ts";
import { Random } from "../../train/generated/random.ts";
import type { Measurement } from "../accuracy/accuracy.ts";

interface Part {
  pdf: PDFDocument;
  /** The class that its piece should have, where that is scored. */
  itemClass?: string;
}

const PACKETS = 40;
const GENERATED_OF_EACH_KIND = 12;
/** The splitter was tuned on seeds below this. */
const FIRST_SEED = 20_000;
const CLASS_OF_GENERATOR = {
  invoices: "invoice",
  orders: "purchase_order",
  "bills of lading": "bill_of_lading",
  "packing lists": "packing_list",
  "bank statements": "bank_statement",
};

/** Joins whole documents into packets, and counts the documents that come back as exactly one piece. */
export async function measurePackets({
  corpusDir,
  toolkit,
}: {
  corpusDir: string;
  toolkit: Toolkit;
}): Promise<Measurement[]> {
  const files = await loadLabelledFolder(join(corpusDir, "invoices"));
  const invoices = await Promise.all(
    files.map(async ({ path, group }) => ({ group, pdf: await PDFDocument.load(await readFile(path)) })),
  );
  const groups = [...new Set(invoices.map(({ group }) => group))].sort();
  const layouts = groups
    .map((name) => invoices.filter(({ group }) => group === name))
    .filter(({ length }) => length > 1);
  const share = (packets: Part[][]) => shareExactlyRight(packets, toolkit);
  return [
    {
      name: "Packets of invoices: pieces exactly right",
      value: await share(packetsOf(invoices)),
      target: "≥ 0.90",
    },
    {
      name: "Packets of invoices of one layout",
      value: await share([...layouts, ...layouts.map((all) => all.toReversed())]),
    },
    {
      name: "Generated mixed packets: pages and class right",
      value: await share(packetsOf(await generatedParts())),
    },
  ];
}

function packetsOf(parts: Part[]): Part[][] {
  const random = new Random(1);
  return Array.from({ length: PACKETS }, () => random.shuffled(parts).slice(0, random.int(2, 6)));
}

async function generatedParts(): Promise<Part[]> {
  const parts: Part[] = [];
  for (const [kind, itemClass] of Object.entries(CLASS_OF_GENERATOR)) {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + GENERATED_OF_EACH_KIND; seed++) {
      const sample = await TIDY_KINDS[kind]?.(new Random(seed));
      if (sample) parts.push({ pdf: await PDFDocument.load(sample.bytes), itemClass });
    }
  }
  return parts;
}

async function shareExactlyRight(packets: Part[][], toolkit: Toolkit): Promise<number> {
  let right = 0;
  for (const parts of packets) {
    const packet = await PDFDocument.create();
    const expected = [];
    for (const { pdf, itemClass } of parts) {
      const first = packet.getPageCount() + 1;
      for (const page of await packet.copyPages(pdf, pdf.getPageIndices())) packet.addPage(page);
      expected.push({ first, last: packet.getPageCount(), itemClass });
    }
    const classes = Object.values(CLASS_OF_GENERATOR).map((name) => ({ name }));
    const { pieces } = await planSplit({ file: { bytes: await packet.save() }, classes }, toolkit);
    right += expected.filter(({ first, last, itemClass }) =>
      pieces.some(
        (piece) =>
          piece.first === first && piece.last === last && (!itemClass || piece.verdict?.choice === itemClass),
      ),
    ).length;
  }
  return right / packets.flat().length;
}
