import type { Toolkit } from "../../shared/core/ports/toolkit.ts";
import { extract } from "../../shared/extraction/extract/extract.ts";
import { f1Of, scoreContent, sumCounts } from "../../shared/extraction/scoring/score.ts";
import { invoice } from "../../train/generated/invoice.ts";
import { TIDY_KINDS } from "../../train/generated/kinds.ts";
import { Random } from "../../train/generated/random.ts";
import type { Measurement } from "./accuracy.ts";

/** Training uses seeds below this. */
const FIRST_SEED = 10_000;

/** Field-level F1 for each kind of generated document, each with its own layout and schema. */
export async function measureGenerated({
  toolkit,
  each = 40,
}: {
  toolkit: Toolkit;
  each?: number;
}): Promise<Measurement[]> {
  const measurements: Measurement[] = [];
  for (const [kind, generate] of Object.entries(TIDY_KINDS)) {
    const counts = [];
    for (let seed = FIRST_SEED; seed < FIRST_SEED + each; seed++) {
      const { bytes, schema, expected } = await generate(new Random(seed));
      const { transformedContent } = await extract({ file: { bytes }, outputSchema: schema }, toolkit);
      counts.push(...scoreContent({ expected, predicted: transformedContent }).fields.values());
    }
    measurements.push({ name: `Generated ${kind}, F1`, value: f1Of(sumCounts(counts)) });
  }
  return measurements;
}

/** Distinct one-page invoices, the same on every run. */
export async function* invoicePdfs(count: number): AsyncGenerator<Uint8Array> {
  for (let seed = 0; seed < count; seed++) yield (await invoice(new Random(seed), 8)).bytes;
}
