import {
  CreateReceiptRuleSetCommand,
  DescribeActiveReceiptRuleSetCommand,
  GetIdentityVerificationAttributesCommand,
  SESClient,
  SetActiveReceiptRuleSetCommand,
  VerifyDomainIdentityCommand,
} from "@aws-sdk/client-ses";
import { clientConfig, ignoring } from "../../shared/adapters/aws/client.ts";
import { messageOf, SourcemarkError } from "../../shared/core/errors.ts";
import type { EmailProps } from "../constructs/mail.ts";

export interface DnsRecord {
  name: string;
  type: "MX" | "TXT";
  value: string;
}

/** Does for inbound mail what CloudFormation cannot: finds the rule set to join, and has the domain verified. */
export async function prepareMail(
  options: EmailProps & { name: string; region: string },
): Promise<{ email: EmailProps; dnsRecords: DnsRecord[] }> {
  const { domain, name, region } = options;
  const ses = new SESClient(clientConfig());
  try {
    const ruleSetName = options.ruleSetName ?? (await activeRuleSet(ses, name));
    const dnsRecords: DnsRecord[] = [
      { name: domain, type: "MX", value: `10 inbound-smtp.${region}.amazonaws.com` },
    ];
    const known = await ses.send(new GetIdentityVerificationAttributesCommand({ Identities: [domain] }));
    if (known.VerificationAttributes?.[domain]?.VerificationStatus !== "Success") {
      const { VerificationToken = "" } = await ses.send(new VerifyDomainIdentityCommand({ Domain: domain }));
      dnsRecords.push({ name: `_amazonses.${domain}`, type: "TXT", value: VerificationToken });
    }
    return { email: { domain, ruleSetName }, dnsRecords };
  } catch (cause) {
    const message = `SES could not be set up to receive mail in ${region} (${messageOf(cause)}). Only some regions receive mail, such as us-east-1, us-west-2 and eu-west-1. Deploy to one of them, or unset SOURCEMARK_EMAIL_DOMAIN.`;
    throw new SourcemarkError("mail_setup_failed", message, { cause });
  }
}

/** Only one set is active at a time, so ours is made and activated only when there is none. */
async function activeRuleSet(ses: SESClient, RuleSetName: string): Promise<string> {
  const { Metadata } = await ses.send(new DescribeActiveReceiptRuleSetCommand());
  if (Metadata?.Name) return Metadata.Name;
  await ses.send(new CreateReceiptRuleSetCommand({ RuleSetName })).catch(ignoring("AlreadyExistsException"));
  await ses.send(new SetActiveReceiptRuleSetCommand({ RuleSetName }));
  return RuleSetName;
}
