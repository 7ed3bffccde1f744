import { readdir, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { createLocalOcr } from "../../local/ocr/local-ocr.ts";
import { readImage } from "../../shared/reading/image/read-image.ts";
import type { Measurement } from "../accuracy/accuracy.ts";

/**
 * Times reading the corpus receipts against tesseract.js with its default settings. The two take turns on each
 * receipt, after one untimed receipt each, so that other load on the machine slows both alike.
 */
export async function measureReceiptSpeed({
  corpusDir,
  limit = Infinity,
}: {
  corpusDir: string;
  limit?: number;
}): Promise<Measurement[]> {
  const folder = join(corpusDir, "receipts");
  const all = (await readdir(folder)).filter((name) => /\.(jpe?g|png)$/i.test(name)).sort();
  const count = Math.min(limit, all.length);
  if (count < 1) throw new Error(`There are no receipts to time in ${folder}.`);
  const spread = all.filter((_, index) => (index * count) % all.length < count);

  const ocr = createLocalOcr();
  const { createWorker, OEM } = await import("tesseract.js");
  const data = dirname(createRequire(import.meta.url).resolve("@tesseract.js-data/eng"));
  const tesseract = await createWorker("eng", OEM.LSTM_ONLY, {
    langPath: join(data, "4.0.0_best_int"),
    cacheMethod: "none",
  });
  let [ours, theirs] = [0, 0];
  try {
    for (const [index, name] of [...spread.slice(0, 1), ...spread].entries()) {
      const bytes = await readFile(join(folder, name));
      const own = await secondsFor(() => readImage({ bytes, name }, { ocr }));
      const plain = await secondsFor(() => tesseract.recognize(bytes));
      if (index === 0) continue;
      ours += own;
      theirs += plain;
    }
  } finally {
    await tesseract.terminate();
  }
  return [
    { name: "Seconds to read a scanned receipt", value: ours / spread.length },
    { name: "Seconds for plain Tesseract", value: theirs / spread.length },
    { name: "Receipt time against plain Tesseract", value: ours / theirs, target: "≤ 2" },
  ];
}

async function secondsFor(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}
