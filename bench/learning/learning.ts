import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Toolkit } from "../../shared/core/ports/toolkit.ts";
import { readSource } from "../../shared/extraction/extract/extract.ts";
import type { Counts } from "../../shared/extraction/scoring/score.ts";
import { type Measurement, readFolder } from "../accuracy/accuracy.ts";
import type { Sender, SenderKind } from "./sender.ts";
import { scannedShops, shops } from "./shops.ts";
import { suppliers } from "./suppliers.ts";
import { f1OfAll, type Sample, Trial } from "./trial.ts";

const CORRECTED = 2;
/** Learning was tuned on seeds below this. */
const FIRST_SEED = 20_000;
const TARGET = "≥ 0.95";
const NO_LOSS = "≥ 0";

async function samplesOf(sender: Sender, count: number, toolkit: Toolkit): Promise<Sample[]> {
  const samples: Sample[] = [];
  for (let index = 0; index < count; index++) {
    const { bytes, expected } = await sender(index);
    samples.push({ document: await readSource({ file: { bytes } }, toolkit), expected });
  }
  return samples;
}

interface Plan {
  name: string;
  kind: SenderKind;
  senders: number;
  /** Of each sender, after those that are corrected. */
  tested: number;
}

/**
 * One function learns from two documents of each sender. It is scored on their other documents, and on those of
 * strangers, of whom every other one uses a learned sender's template.
 */
async function measureSenders(
  { name, kind, senders, tested }: Plan,
  toolkit: Toolkit,
): Promise<Measurement[]> {
  const [corrected, later, strangers]: [Sample[], Sample[], Sample[]] = [[], [], []];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + senders; seed++) {
    const own = await samplesOf(kind.sender({ template: seed, identity: seed }), CORRECTED + tested, toolkit);
    corrected.push(...own.slice(0, CORRECTED));
    later.push(...own.slice(CORRECTED));
    const stranger = kind.sender({ template: seed + (seed % 2) * senders * 2, identity: seed + senders });
    strangers.push(...(await samplesOf(stranger, Math.ceil(tested / 4), toolkit)));
  }
  const trial = new Trial(kind.schema, toolkit);
  const learned = await trial.learn(corrected);
  const after = await trial.score(later, learned);
  const gain = f1OfAll(await trial.score(strangers, learned)) - f1OfAll(await trial.score(strangers));
  return [
    { name: `${name}, before, F1`, value: f1OfAll(await trial.score(later)) },
    { name: `${name}, after two corrections, F1`, value: f1OfAll(after), target: TARGET },
    {
      name: `${name}, after two corrections, F1 outside lists`,
      value: f1OfAll(after.filter(([path]) => !path.includes("/*"))),
      target: TARGET,
    },
    { name: `${name}, other senders, change in F1`, value: gain, target: NO_LOSS },
  ];
}

/**
 * The corpus has two or three documents of a sender at most, so each is scored after learning from the one or two
 * others, together with every other sender's. For the loss, each is scored with the other senders' lessons alone.
 */
async function measureCorpus(name: string, dir: string, toolkit: Toolkit): Promise<Measurement[]> {
  const files = (await readFolder({ dir, toolkit })).filter(({ document }) => document.pages.length > 0);
  const trial = new Trial(files[0]?.schema.json ?? {}, toolkit);
  const repeated = files.filter((file) =>
    files.some((other) => other !== file && other.group === file.group),
  );
  const [after, byStrangers]: [[string, Counts][], [string, Counts][]] = [[], []];
  for (const file of repeated)
    after.push(...(await trial.score([file], await trial.learn(files.filter((other) => other !== file)))));
  for (const file of files)
    byStrangers.push(
      ...(await trial.score([file], await trial.learn(files.filter(({ group }) => group !== file.group)))),
    );
  return [
    { name: `${name}, before, F1`, value: f1OfAll(await trial.score(repeated)) },
    { name: `${name}, after the sender's other documents, F1`, value: f1OfAll(after), target: TARGET },
    {
      name: `${name}, other senders, change in F1`,
      value: f1OfAll(byStrangers) - f1OfAll(await trial.score(files)),
      target: NO_LOSS,
    },
  ];
}

const PLANS: Plan[] = [
  { name: "Generated invoices", kind: suppliers, senders: 30, tested: 8 },
  { name: "Generated receipts", kind: shops, senders: 20, tested: 8 },
  { name: "Generated scanned receipts", kind: scannedShops, senders: 6, tested: 4 },
];

/** What two corrections do for a sender's other documents, and to those of other senders. */
export async function measureLearning({
  corpusDir,
  toolkit,
}: {
  corpusDir: string;
  toolkit: Toolkit;
}): Promise<Measurement[]> {
  const measurements: Measurement[] = [];
  for (const plan of PLANS) measurements.push(...(await measureSenders(plan, toolkit)));
  for (const folder of ["invoices", "receipts"]) {
    const dir = join(corpusDir, folder);
    if (corpusDir && existsSync(dir))
      measurements.push(...(await measureCorpus(`Corpus ${folder}`, dir, toolkit)));
  }
  return measurements;
}
