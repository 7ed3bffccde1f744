import { SourcemarkError } from "../../core/errors.ts";

/** As SES words them: PASS, FAIL, GRAY, PROCESSING_FAILED or DISABLED. One that is absent was not checked. */
export type MailVerdicts = Partial<Record<"spam" | "virus" | "spf" | "dkim" | "dmarc", string>>;

export function refuseUnwantedMail({
  from,
  verdicts,
  allowedSenders = [],
}: {
  from: string;
  verdicts: MailVerdicts;
  allowedSenders?: string[];
}): void {
  if (verdicts.virus === "FAIL")
    throw new SourcemarkError("mail_virus", `The message from ${from} carries a virus, and was not read.`);
  if (verdicts.virus === "PROCESSING_FAILED") {
    throw new SourcemarkError(
      "mail_virus",
      `The message from ${from} could not be scanned for viruses, and was not read. Send it again.`,
    );
  }
  if (verdicts.spam === "FAIL") {
    throw new SourcemarkError(
      "mail_spam",
      `The message from ${from} was judged spam, and was not read. If it is not, send its file through the API.`,
    );
  }
  if (allowedSenders.length === 0) return;
  const address = from.toLowerCase();
  const names = [address, address.slice(address.lastIndexOf("@"))];
  if (!allowedSenders.some((sender) => names.includes(sender.toLowerCase()))) {
    throw new SourcemarkError(
      "mail_sender_refused",
      `${from} is not among the workflow's allowedSenders. Add the address, and have the message sent again.`,
    );
  }
  // A list is worth nothing if anyone may write a listed address into the From header.
  const isUnproved =
    verdicts.spf !== undefined && ![verdicts.spf, verdicts.dkim, verdicts.dmarc].includes("PASS");
  if (verdicts.dmarc === "FAIL" || isUnproved) {
    throw new SourcemarkError(
      "mail_sender_refused",
      `The message claims to be from ${from}, and SPF, DKIM and DMARC do not bear that out. The sender's domain has to publish them.`,
    );
  }
}
