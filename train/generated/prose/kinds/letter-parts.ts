import { always, type Fact, maybe } from "../kind.ts";
import { address, person, phone } from "../names.ts";
import { day } from "../quantities.ts";
import { officer, reference } from "../stock.ts";
import { LETTER_ASIDES } from "./filler.ts";

/** The facts that `letterhead` and `CLOSING` state, but for `from`, the sending organisation. */
export const LETTER_FACTS: Record<string, Fact> = {
  written: maybe(
    day(0),
    "letter_date|date_of_letter|date_written|sent_on",
    "Date of the letter|When this letter was written|The date at the head of the document",
  ),
  writer: always(
    person,
    "signed_by|author|signatory|writer_name",
    "Person who signs the letter|Name of the individual who wrote it",
  ),
  rank: maybe(
    officer,
    "signatory_title|signer_position|author_job_title",
    "Job title of the person who signs|The writer's position",
  ),
  to: always(
    person,
    "addressee|recipient_name|addressed_to",
    "Person to whom the letter is addressed|Full name of the recipient",
  ),
  where: maybe(
    address,
    "recipient_address|addressee_address|mailed_to_address",
    "Postal address of the addressee|Where the letter was sent",
  ),
  ref: maybe(
    reference,
    "our_reference|sender_reference|sender_file_number",
    "The sender's own reference for this letter|File reference of the writer, not the recipient's",
  ),
  line: maybe(
    phone,
    "direct_phone|phone_for_questions|callback_number",
    "Number that the reader is asked to call with questions, not the switchboard",
  ),
};

export const letterhead = (subject: string): string => `^ {<from>|<from:caps>}
  <address>
  ?{Switchboard|Main office|Fax} <phone>{ · <from:site>|}
>> {<written>|Date: <written>|<!written>}
  {Our ref: |Our reference |Ref. |File No. }<ref>
  ??Your ref: <id>
??> {PRIVATE AND CONFIDENTIAL|BY EMAIL AND POST|VIA CERTIFIED MAIL|By hand|Personal}
> <to>
  <where:lines>
> Dear {<to:polite>|<to:polite>|<to:first>}{,|:|}
= {Re: |RE: |Subject: |}{${subject}}`;

export const CLOSING = `${LETTER_ASIDES}
*??Our offices in <city> will be closed on <soon>, and replies may take up to <days> at busy times. Please keep this letter for your records.
*??We keep personal data for <years> in line with our privacy notice, last updated on <past>. You can ask for a copy by writing to <email>.
*??Please note that <person>, who dealt with this matter until <recent>, has moved to our <department> team.
{If you have any questions|Should anything be unclear}, please {call|telephone} {me|us} on <line>.|{I can be reached at|My direct line is} <line>.|<!line>Please {do not hesitate to write|get in touch} if you have any questions.
> {Yours sincerely|Sincerely|Kind regards|Very truly yours|Yours faithfully},
> <writer>{ // <rank>|, <rank>|<!rank>}
  ?{For and on behalf of |}<from>
??> {cc:|Copy to:} <person>{, <officer>|, <firm>|}
??^ Registered office: <address>. Registered number <id>. Established <year>.`;
