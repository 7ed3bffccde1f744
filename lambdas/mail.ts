/** The second action of the receipt rule. The first has put the message in the files bucket. */
import type { SESEvent } from "aws-lambda";
import { FOLDERS } from "../shared/adapters/aws/names.ts";
import { acceptMail } from "../shared/engine/intake/accept-mail.ts";
import { lambda, log } from "./runtime/handler.ts";
import { bookkeepingServices } from "./runtime/services.ts";

export const handler = lambda(async ({ Records }: SESEvent) => {
  for (const { mail, receipt } of Records.map(({ ses }) => ses)) {
    const calls = await acceptMail(bookkeepingServices, {
      deliveryID: mail.messageId,
      recipients: receipt.recipients,
      verdicts: {
        spam: receipt.spamVerdict?.status,
        virus: receipt.virusVerdict?.status,
        spf: receipt.spfVerdict?.status,
        dkim: receipt.dkimVerdict?.status,
        dmarc: receipt.dmarcVerdict?.status,
      },
      read: () => bookkeepingServices.files.get(FOLDERS.mail + mail.messageId),
    });
    for (const { callID } of calls) log.info("mail taken", { callID, deliveryID: mail.messageId });
  }
});
