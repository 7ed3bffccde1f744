import { always, type Fact, maybe } from "../kind.ts";
import { address, city, jurisdiction, person } from "../names.ts";
import { day, duration } from "../quantities.ts";
import { phrase } from "../value.ts";
import { BOILERPLATE } from "./filler.ts";

/** The facts that `opening`, `GENERAL_CLAUSES` and `signatures` state. The parties are `a` and `b`. */
export function contractFacts(titles: string, a: string, b: string): Record<string, Fact> {
  const [first, second] = [a.toLowerCase(), b.toLowerCase()];
  return {
    title: always(
      phrase(titles),
      "title|document_title|agreement_name|contract_title",
      "Title of the agreement|The name of the document as printed at its head|Heading of the contract, e.g. Services Agreement",
    ),
    parties: always(
      ["a", "b"],
      "parties|contracting_parties|party_names|counterparties",
      "Names of the parties|All companies or people who enter into the agreement|Legal names of both sides, without addresses",
    ),
    made: maybe(
      day(0),
      "agreement_date|contract_date|date_of_agreement|dated",
      "Date of the agreement|The date on which this contract was made or entered into|When the agreement is dated",
    ),
    law: maybe(
      jurisdiction,
      "governing_law|applicable_law|choice_of_law|law_jurisdiction|governing_jurisdiction",
      "State or country whose law governs|Which jurisdiction's laws apply to the contract, e.g. Alaska|The legal system under which the agreement is interpreted",
    ),
    seat: maybe(
      city,
      "dispute_venue|venue_city|forum_city|place_of_dispute_resolution",
      "City where disputes are to be heard|Where litigation or arbitration must take place (city only)",
    ),
    home: maybe(
      jurisdiction,
      `${first}_incorporated_in|${first}_state_of_incorporation|${first}_place_of_formation`,
      `Where the ${first} is incorporated|State or country in which the ${first} was formed`,
    ),
    office: maybe(
      address,
      `${second}_address|address_of_${second}`,
      `Address of the ${second}|The ${second}'s full postal address`,
    ),
    signer: maybe(
      person,
      `${first}_signatory|signed_for_${first}_by|${first}_signer_name`,
      `Who signs for the ${first}|Name of the person signing on behalf of the ${first}`,
    ),
  };
}

/** In place of `made`, for an agreement that has no other starting date. */
export const EFFECTIVE_DATE = maybe(
  day(0),
  "effective_date|date_effective|agreement_date|effective_as_of",
  "Date on which the agreement takes effect|The date from which the contract applies|Effective date, as YYYY-MM-DD",
);

export const NOTICE = maybe(
  duration("30 days|60 days|90 days|45 days|14 days|3 months|2 months|4 weeks|120 days"),
  "termination_notice_period|notice_to_terminate|notice_period_for_termination|cancellation_notice",
  "Notice needed to end the agreement without cause|How far in advance a party must say that it is terminating for convenience, e.g. 10 days|Notice period for ordinary termination",
);

export const TERMINATION = `*§ Termination|Early Termination|Ending this Agreement|Cancellation
  Either party may {terminate|end|cancel} this Agreement {for any reason|without cause|at any time|for convenience} {upon|on|by giving|by giving the other not less than} <notice>' {prior written|written|advance} notice.
  | <notice>' notice in writing by one party to the other shall bring this Agreement to an end, and no reason need be given.
  | This Agreement may be terminated at will, provided that written notice is delivered at least <notice> {in advance|before the intended last day}.
  | <!notice>This Agreement may be terminated {by mutual written consent|on such notice as the parties may later agree}.
  ?If a party commits a material breach and fails to {cure|remedy} it within <days> {after|of} written notice, the other may terminate immediately.
  ?Termination shall not affect rights that have already accrued{, and Section <clause> shall survive for <years>|}.`;

/** `isPerson`: the second party is a human being. `isEffective`: the agreement starts on its own date. */
export function opening(a: string, b: string, { isPerson = false, isEffective = false } = {}): string {
  const defined = isEffective ? '{ (the "Effective Date")|}' : "";
  const term = (role: string) =>
    `{(the "${role}")|("${role}")|(hereinafter {called|referred to as} {the |}"${role}")}`;
  const first = `{<a>|<a>|<a:caps>}{, a <home:entity>|, a company {organized and existing|incorporated} under the laws of <home>|<!home>}{ with its principal place of business at <address>| whose registered office is at <address>|, having offices at <address>|} ${term(a)}`;
  const second = `{<b>|<b>|<b:caps>}${isPerson ? "{, an individual|}" : "{, a <state:entity>|, a <state:entity>| (registration no. <id>)|}"}{ ${isPerson ? "residing" : "located"} at <office>|, of <office>|, whose address is <office>|<!office>} ${term(b)}`;
  return `?>> {Exhibit 10.<clause>|EXHIBIT {A|B|10.1|99.2}|EXECUTION VERSION|Execution Copy|CONFIDENTIAL|Contract No. <id>|Form approved <old>}
??^ <a:caps>
# <title:caps>|<title:caps>|<title>
{This <title>|THIS <title:caps>|This Agreement} {(this "Agreement") |(the "Agreement") |}is {{made|entered into|made and entered into|dated${isEffective ? "|effective|made effective" : ""}} {as of|on} <made>${defined}|made {this|on the|as of the} <made:formal>${defined}|<!made>made|<!made>entered into as of the ___ day of ________, 20__} {by and between|between} {${first}{,|} and ${second}|${second}{,|} and ${first}}{.|, each a "Party" and together the "Parties".}
  | {THIS AGREEMENT is dated <made>|DATED <made>|Date: <made>|<!made>THIS AGREEMENT is made} // {BETWEEN:|PARTIES|B E T W E E N} // (1) ${first}; and // (2) ${second}.
  | {On <made>, |As of <made>, |<!made>}${first} and ${second} {agree as follows:|have agreed to the terms set out below.}
??WHEREAS, {<a:short>|the ${a}} has carried on business in <city> and <state> since <year>, and the parties {first met to discuss these matters on <past>|signed a non-binding letter of intent dated <past>};
?{NOW, THEREFORE, in consideration of the mutual covenants contained herein and other good and valuable consideration, the parties agree as follows:|IT IS AGREED as follows:|The parties, intending to be legally bound, agree:}`;
}

export const GENERAL_CLAUSES = `*§ Governing Law|Applicable Law|Law and Disputes|Miscellaneous|General|Construction
  ?Headings are for convenience only and do not affect interpretation.
  This Agreement {shall be|is|will be} {governed by|construed under|governed by and construed in accordance with|interpreted and enforced according to|subject to} the {laws|internal laws|law|substantive laws} of <law>{, without regard to its conflict of laws principles|, even if performed in <state>|}.
  | The {laws of <law>|laws in force in <law>} {shall apply to|govern|shall control} {all questions arising hereunder|the validity and performance of this Agreement}.
  | {Governing|Applicable} law: <law:bare>.
  | THIS AGREEMENT SHALL BE CONSTRUED UNDER THE LAWS OF <law:caps>.
  | <!law>Each party shall comply with all laws that govern its business{, including the licensing laws of <state>|}.
  {Any action shall be brought only in the courts {sitting|located} in <seat>|Disputes shall be finally settled by {binding |}arbitration {held|seated} in <seat>{ before <few> arbitrators|}|The parties submit to the exclusive jurisdiction of the courts in <seat>|<seat> shall be the sole place for any proceedings|<!seat>The parties shall try in good faith for <days> to settle any dispute}.
*?§ Notices|Communications
  Notices must be in writing and are deemed {given|received} <days> after {mailing|posting} by {certified|registered} mail.
  ?A copy, which shall not constitute notice, shall be sent to <firm>, <address>, Attention: <person>.
  ?A party may change its address for notices on <days>' notice.
*??§ Entire Agreement|Integration|Prior Agreements
  This Agreement is the entire agreement of the parties and supersedes all earlier understandings{, including the {Memorandum of Understanding|Term Sheet|Letter Agreement} dated <past>|}.
  ?It may be amended only in a writing signed by both parties.
*??§ Assignment|Successors and Assigns
  Neither party may assign this Agreement without consent{, except to <company> or to a successor that acquires more than <share> of its assets|, which shall not be unreasonably withheld}.
*??§ Force Majeure|Events Beyond Control
  Neither party is liable for delay caused by fire, flood, strike or act of government. If the delay lasts for a period of more than <months>, the parties shall meet to review the terms of this Agreement.
*??§ Severability|Invalid Provisions
  If a court of competent jurisdiction holds any term of this Agreement to be unenforceable under applicable law, the remaining terms shall remain in full force and effect.
*??§ Records|Books and Audit
  Each party shall keep its records for <years> and make them available in <city> on <days>' notice.
  ?An auditor{, initially <firm>,|} may inspect them not more than <few> times a year.
*??§ Costs|Expenses
  Each party shall bear its own legal costs{, save that filing charges of up to <fee> shall be shared equally|}.
*??§ Counterparts|Execution
  This Agreement may be signed in <few> or more counterparts, each of which is an original. An electronic signature has the same effect as one in ink.
*??§ Waiver|No Waiver
  No failure or delay in exercising a right operates as a waiver of it. No claim may be brought more than <years> after the date on which it arose.
*??§ Definitions|Interpretation
  "Affiliate" means an entity that holds at least <share> of a party's voting shares. "Business Day" means a day on which banks are open in <city>.
${BOILERPLATE}`;

export function signatures(a: string, b: string, isPerson = false): string {
  return `?{IN WITNESS WHEREOF, the parties have {executed this Agreement|caused this Agreement to be signed by their duly authorized representatives}.|Signed by the parties or their representatives.|AGREED AND ACCEPTED:}
& {<a:caps>|${a.toUpperCase()}: // <a>|For and on behalf of <a>}
  By: /s/ <signer> // Name: <signer> // Title: <officer>|By: ______________ // <signer>, <officer>|/s/ <signer> // <officer>|<!signer>By: ______________ // Name: // Title:
& ${isPerson ? `${b.toUpperCase()} // {/s/ <b>|______________} // <b>` : `{<b:caps>|${b.toUpperCase()}: // <b>} // By: {/s/ <person9>|______________} // {Name: |}<person9> // {Title: |Its: |}<officer>`}
??> Witness: <person> // <address>`;
}
