import PostalMime, { type Address } from "postal-mime";
import { SourcemarkError } from "../../core/errors.ts";
import type { Services } from "../../core/ports/services.ts";
import type { Table } from "../../core/ports/table.ts";
import type { CallRecord } from "../../store/calls.ts";
import { type WorkflowVersion, workflows } from "../../store/workflows.ts";
import { type MailVerdicts, refuseUnwantedMail } from "./mail-rules.ts";
import { takeIn } from "./take-in.ts";

export interface Mail {
  /** The receiving server's ID for this delivery. The sender's own Message-ID can repeat. */
  deliveryID: string;
  /** Of the envelope. Without them, the message's own headers say. */
  recipients?: string[];
  verdicts: MailVerdicts;
  /** The raw message. Undefined when it is no longer there. */
  read(): Promise<Uint8Array | undefined>;
}

const HEADER_BYTES = 256 * 1024;
const MAX_HEADER_LENGTH = 1000;

/** Starts a call, once, for each workflow that a message is addressed to. */
export async function acceptMail(services: Services, mail: Mail): Promise<CallRecord[]> {
  const content = await mail.read();
  const headers = await headersOf(content);
  const domain = `@${services.settings.emailDomain}`.toLowerCase();
  const addressed = mail.recipients ?? headers.recipients;
  const ours = addressed.filter((address) => address.toLowerCase().endsWith(domain));
  const calls: CallRecord[] = [];
  for (const recipient of ours.length > 0 ? ours : [addressed[0] ?? ""]) {
    const name = recipient.replace(/(\+.*)?@[^@]*$/s, "");
    const call = await takeIn(services, {
      once: { key: JSON.stringify(["mail", mail.deliveryID, name.toLowerCase()]) },
      callReferenceID: headers.messageID ?? mail.deliveryID,
      inboundEmail: {
        from: headers.from,
        to: recipient,
        subject: headers.subject,
        deliveredTo: headers.deliveredTo,
      },
      findWorkflow: () => workflowNamed(services.table, name),
      async receive({ allowedSenders }) {
        refuseUnwantedMail({ from: headers.from, verdicts: mail.verdicts, allowedSenders });
        if (!content?.length)
          throw new SourcemarkError(
            "file_missing",
            "The message was empty, or was removed before it could be read. Send it again.",
          );
        return { content, name: "message.eml", declaredType: "email" };
      },
    });
    if (call && !calls.some(({ callID }) => callID === call.callID)) calls.push(call);
  }
  return calls;
}

async function headersOf(content: Uint8Array | undefined) {
  const start = Buffer.from(content?.subarray(0, HEADER_BYTES) ?? []);
  const end = start.toString("latin1").search(/\r?\n\r?\n/);
  // A message that cannot be parsed still becomes a call, whose reader says what is wrong with it.
  const parsed = await PostalMime.parse(end < 0 ? start : start.subarray(0, end + 4)).catch(() => undefined);
  const addressesIn = (list: (Address | undefined)[]) =>
    list.flatMap((each) => each?.group ?? each ?? []).flatMap(({ address }) => address || []);
  const clip = (text: string | undefined) => text?.slice(0, MAX_HEADER_LENGTH);
  return {
    from: clip(addressesIn([parsed?.from])[0]) ?? "",
    subject: clip(parsed?.subject) ?? "",
    messageID: clip(parsed?.messageId),
    deliveredTo: clip(parsed?.deliveredTo),
    recipients: [
      ...addressesIn([...(parsed?.to ?? []), ...(parsed?.cc ?? [])]),
      ...(parsed?.deliveredTo ? [parsed.deliveredTo] : []),
    ],
  };
}

/** Mail programs change the case of addresses, so a name that differs only in case will do. */
async function workflowNamed(table: Table, name: string): Promise<WorkflowVersion> {
  const isExact = await workflows.headByName(table, name);
  const alike = isExact
    ? undefined
    : (await workflows.all(table)).find((each) => each.name.toLowerCase() === name.toLowerCase());
  return alike ?? workflows.requireByName(table, name);
}
