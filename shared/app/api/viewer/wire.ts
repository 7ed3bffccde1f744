import { z } from "zod";
import { timestamp } from "../../../core/wire.ts";
import { evidenceReport } from "../../../engine/events/wire.ts";

const range = z.tuple([z.number(), z.number()]);
const size = { width: z.number(), height: z.number() };

export const evidenceAnswer = z.object({
  content: z.unknown(),
  ...evidenceReport.pick({ fieldEvidence: true, invalidProperties: true, warnings: true }).shape,
  sources: z.array(
    z.object({
      name: z.string().optional(),
      type: z.string(),
      label: z.string().optional().describe("In a batch: what a citation's `file` is, or starts with."),
    }),
  ),
});

export const outlineAnswer = z.object({
  pages: z.array(
    z.object({
      number: z.int().describe("What a citation's `page` is."),
      printed: z
        .boolean()
        .describe("It has a picture. Other pages are text, laid out in a fixed-width font."),
      ...size,
      file: z.string().optional(),
      offsets: range.optional(),
      seconds: range.optional(),
      rows: z.array(z.object({ sheet: z.string(), first: z.int(), last: z.int() })).optional(),
    }),
  ),
});

export const pageAnswer = z.object({
  ...size,
  words: z.array(
    z.object({
      text: z.string(),
      box: z.array(z.number()).length(4),
      line: z.int(),
      anchor: z.unknown().optional().describe("Its offsets, its sheet and cell, or its time."),
    }),
  ),
  conventions: z.unknown().describe("How the page writes numbers and dates."),
});

export const tokenBody = z.object({ expiresInSeconds: z.int().min(1).max(3600).default(900) });
export const tokenAnswer = z.object({ token: z.string(), expiresAt: timestamp });
