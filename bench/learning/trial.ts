import type { Document } from "../../shared/core/document.ts";
import { newID } from "../../shared/core/ids.ts";
import type { Json } from "../../shared/core/json.ts";
import type { Toolkit } from "../../shared/core/ports/toolkit.ts";
import { extractFromDocument, taskOf } from "../../shared/extraction/extract/extract.ts";
import type { Learned } from "../../shared/extraction/learning/lesson.ts";
import { study } from "../../shared/extraction/learning/study/study.ts";
import { type Counts, f1Of, scoreContent, sumCounts } from "../../shared/extraction/scoring/score.ts";

export interface Sample {
  document: Document;
  expected: Json;
}

/** Learns and scores as a learn run and a call do, without the stores. */
export class Trial {
  private readonly lessons = new Map<Sample, Learned["lessons"][number]>();

  constructor(
    private readonly outputSchema: Json,
    private readonly toolkit: Toolkit,
  ) {}

  async learn(samples: Sample[]): Promise<Learned> {
    const { outputSchema, toolkit } = this;
    for (const sample of samples.filter((each) => !this.lessons.has(each))) {
      const task = taskOf({ document: sample.document, outputSchema }, toolkit);
      const json = JSON.stringify(await study(task, { corrected: sample.expected }, toolkit));
      this.lessons.set(sample, { key: newID("lesson"), json });
    }
    return { lessons: samples.flatMap((sample) => this.lessons.get(sample) ?? []), calibration: [] };
  }

  extract({ document }: Sample, learned?: Learned) {
    return extractFromDocument({ document, outputSchema: this.outputSchema, learned }, this.toolkit);
  }

  /** The counts of each field of each sample, by the field's path. */
  async score(samples: Sample[], learned?: Learned): Promise<[string, Counts][]> {
    const counts: [string, Counts][] = [];
    for (const sample of samples) {
      const { transformedContent } = await this.extract(sample, learned);
      counts.push(...scoreContent({ expected: sample.expected, predicted: transformedContent }).fields);
    }
    return counts;
  }
}

export const f1OfAll = (counts: [string, Counts][]): number =>
  f1Of(sumCounts(counts.map(([, each]) => each)));
