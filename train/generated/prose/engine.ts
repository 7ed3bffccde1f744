import type { Random } from "../random.ts";
import type { Sample } from "../sample.ts";
import { Draft } from "./draft.ts";
import type { Kind } from "./kind.ts";
import { layOut, type Paragraph } from "./layout.ts";
import { toHtml, toText } from "./markup.ts";
import { toPdf } from "./pdf.ts";
import { ask } from "./questions.ts";
import { isEnglish, REGIONS } from "./regions.ts";
import { parseTemplate } from "./template.ts";

/** A document before it has a file format. */
export function compose(kind: Kind, random: Random): Omit<Sample, "bytes"> & { paragraphs: Paragraph[] } {
  const region = REGIONS[random.pick(kind.regions ?? (["us", "us", "us", "gb", "gb", "au"] as const))];
  const isLegal = kind.isLegal ?? false;
  const draft = new Draft(kind.facts, {
    random,
    region,
    today: Date.UTC(2008, 0, random.int(1, 6800)),
    isFormal: random.chance(isLegal ? 0.7 : 0.05),
    habit: random.next(),
  });
  const blocks = draft.write(parseTemplate(kind.template));
  const paragraphs = layOut(blocks, random, { isLegal, isEnglish: isEnglish(region) });
  return { paragraphs, ...ask(kind.facts, draft, random) };
}

export async function generate(kind: Kind, random: Random): Promise<Sample> {
  const { paragraphs, ...question } = compose(kind, random);
  if (random.chance(0.7)) return { bytes: await toPdf(paragraphs, random), ...question };
  const text = random.pick([toText, toHtml])(paragraphs, random);
  return { bytes: new TextEncoder().encode(text), ...question };
}
