import type { Warning } from "../../core/errors.ts";
import type { Extraction } from "../../core/evidence.ts";
import { leavesOf } from "../../core/json.ts";
import type { ProposalRequest } from "../../core/ports/model.ts";
import type { Toolkit } from "../../core/ports/toolkit.ts";
import { conventionsOf } from "../../reading/values/conventions.ts";
import { type VerifyRequest, verify } from "../evidence/verify.ts";
import { fillAbsent, type Tidied, tidy } from "../schema/normalise.ts";

export type Draft = Tidied &
  Pick<VerifyRequest, "taught" | "proposer" | "training"> & { warnings: Warning[] };

/** A document or a batch of its rows, with the way to draft it. */
export interface Task {
  request: ProposalRequest;
  draft(request: ProposalRequest): Promise<Draft>;
  /** The content is a list with one item for each row, so items are neither added nor removed. */
  isPerRow?: boolean;
}

/** The model's proposal, in the schema's types. */
export async function draft(request: ProposalRequest, { model }: Pick<Toolkit, "model">): Promise<Draft> {
  const proposal = await model.propose(request);
  const tidied = tidy(proposal, request.schema.root, conventionsOf(request.document));
  return { ...tidied, warnings: proposal.warnings, proposer: model.language ? "model" : "builtin" };
}

/** Adds defaults to a draft, validates it and finds its evidence. */
export function prove(
  drafted: Draft,
  { document, schema }: Pick<ProposalRequest, "document" | "schema">,
): Extraction {
  const { content, defaulted } = fillAbsent(drafted.content, schema.root);
  const report = verify({
    document,
    schema,
    content,
    sources: drafted.sources,
    taught: drafted.taught,
    proposer: drafted.proposer,
    training: drafted.training,
    defaulted,
  });
  const warnings = [...report.warnings, ...drafted.warnings];
  if (leavesOf(drafted.content).next().done)
    warnings.push({
      code: "nothing_extracted",
      message:
        "None of the schema's fields was found. Check that the file is the kind that the schema describes.",
    });
  const distinct = new Map(warnings.map((warning) => [JSON.stringify(warning), warning]));
  return { transformedContent: content, ...report, warnings: [...distinct.values()] };
}
