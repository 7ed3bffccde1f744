import { memoByObject, memoByText } from "../../../core/memo.ts";
import { addressLinesIn } from "../../findings/addresses.ts";
import type { Findings } from "../../findings/findings.ts";
import { sameName } from "../../findings/letterhead.ts";
import { isOrganisation, type Party } from "../../findings/parties.ts";
import { isScanned } from "../../findings/phrase.ts";
import type { PageLine } from "../../findings/pieces.ts";
import { hasLegalForm } from "../../vocabulary/names.ts";
import type { Role } from "../../vocabulary/party-terms.ts";

/** These labels often name the person or branch that placed an order or made a sale, rather than the business. */
const AGENT_LABEL = /buyer|purchaser|requester|\bby\b|besteller|store|shop|restaurant/i;

/** The first line of a titled document may be taken for its issuer; that of any other text needs more signs. */
const LEAST_CERTAINTY = { titled: 0.55, untitled: 0.6 };

const atMost = (parties: Party[], most: number) =>
  parties.map((party) => ({ ...party, certainty: Math.min(party.certainty, most) }));
const hasAddress = (party: Party) => addressLinesIn(party.lines).length > 0;

/** A name with figures on both sides of it is a row of a table. */
const isItem = ({ pieces: [first] }: Party) =>
  first !== undefined &&
  first.column > 0 &&
  first.row.pieces.length > 3 &&
  first.row.pieces.filter(({ text }) => /^\d/.test(text)).length > 1;

const isNearTop = ({ pieces: [first] }: Party) =>
  first !== undefined && first.row.order < 30 && first.box[1] < first.row.page.height / 2;

const goesWithGoods = ({ kind }: Findings) => kind() === "transport" || kind() === "delivery";

function issuerRole(findings: Findings, asked: Role): Role {
  const kind = findings.kind();
  if (kind === "transport")
    return asked === "carrier" ? "carrier" : asked === "seller" ? "seller" : "shipper";
  if (kind === "delivery") return asked === "seller" ? "seller" : "shipper";
  // An order form bears the name of whoever hands it out.
  const isHandedOut = ({ line, page }: PageLine) => page.printed && /\border form\b/i.test(line.text);
  const asksCompany = () =>
    findings.pairs().some(({ label }) => /^(?:company|business|customer)(?: name)?$/i.test(label.text));
  if (kind === "order" && findings.rows.slice(0, 5).some(isHandedOut) && asksCompany()) return "seller";
  if (kind) return kind === "invoice" ? "seller" : "buyer";
  // An untitled message that asks for goods has no prices.
  return findings.rows.some(({ line }) => /\d[.,]\d\d\b(?![./])/.test(line.text)) ? "seller" : "buyer";
}

/** Whoever sent the document: by its "From", its letterhead or its signature, and not named in another role. */
function issuersOf(findings: Findings, own: Role): Party[] {
  const labelled = findings.labelledParties();
  const isOwnSide = (role: Role) =>
    role === own ||
    role === "issuer" ||
    (own === "buyer" && role === "shipTo") ||
    (own === "seller" && role === "shipper");
  const others = labelled.filter(({ role, certainty }) => !isOwnSide(role) && certainty > 0.5);
  const unlabelled = findings
    .unlabelledParties()
    .filter(
      ({ name, certainty }) =>
        certainty >= (findings.kind() ? LEAST_CERTAINTY.titled : LEAST_CERTAINTY.untitled) &&
        !others.some((other) => sameName(other.name, name)),
    );
  const senders = labelled
    // A consignment's "Sender" is the carrier's customer.
    .filter(({ role, label }) => role === "issuer" && (own !== "carrier" || /issu/i.test(label?.text ?? "")))
    .map((party) =>
      hasAddress(party) || isOrganisation(party.name?.text ?? "")
        ? party
        : { ...party, certainty: 0.5, name: findings.kind() ? party.name : undefined },
    );
  // Goods are ordered to one's own door, so a name that is also the consignee's is the buyer's.
  const isConsignee = ({ name }: Party) =>
    own === "buyer" && labelled.some((party) => party.role === "shipTo" && sameName(party.name, name));
  const likeliest = unlabelled.find(isConsignee) ?? unlabelled[0];
  const mentions = unlabelled.filter(({ name }) => sameName(name, likeliest?.name));
  // A logo gives the short form of the name that the address or the footer gives in full.
  const full = mentions.find(({ name }) => hasLegalForm(name?.text ?? ""))?.name;
  return [
    ...senders,
    ...mentions.map((party) => (full && !isScanned(full) ? { ...party, name: full } : party)),
  ];
}

function addresseesOf(findings: Findings, issuer: Role): Party[] {
  const [sender] = issuersOf(findings, issuer).sort((a, b) => b.certainty - a.certainty);
  const alone = findings
    .unlabelledParties()
    .filter(
      (party) =>
        !sameName(party.name, sender?.name) && hasAddress(party) && isNearTop(party) && !isItem(party),
    );
  return [
    ...findings.labelledParties().filter(({ role }) => role === "addressee"),
    ...alone.slice(0, 1).map((party) => ({ ...party, certainty: 0.58 })),
  ];
}

function labelledAs(role: Role, findings: Findings): Party[] {
  return findings
    .labelledParties()
    .filter((party) => party.role === role)
    .map((party) => {
      const mayBeAgent = AGENT_LABEL.test(party.label?.text ?? "") && !hasAddress(party);
      const isPerson =
        mayBeAgent && (party.name?.words.length ?? 0) <= 3 && !isOrganisation(party.name?.text ?? "");
      const isRepeated = findings
        .labelledParties()
        .some((other) => other !== party && hasAddress(other) && sameName(other.name, party.name));
      return isPerson && !isRepeated ? { ...party, certainty: 0.6 } : party;
    });
}

/** The blocks of text about the party in a role, the surest first. */
export const partiesIn = (role: Role, findings: Findings): Party[] => partiesBy(findings)(role);

const partiesBy = memoByObject((findings: Findings) => memoByText((role) => gather(role as Role, findings)));

function gather(asked: Role, findings: Findings): Party[] {
  const issuer = issuerRole(findings, asked);
  const addressee = issuer === "buyer" ? "seller" : "buyer";
  const role = asked === "issuer" ? issuer : asked === "addressee" ? addressee : asked;
  const parties = labelledAs(role, findings);
  const named = parties.find(({ name, certainty }) => name && certainty > 0.6);
  if (named && named.certainty > 0.8 && hasAddress(named)) return parties;
  const agreeing = (more: Party[]) =>
    more.filter(({ name }) => !named || !name || sameName(name, named.name));
  if (role === issuer) parties.push(...agreeing(issuersOf(findings, issuer)));
  else if (role === addressee || role === "holder") parties.push(...agreeing(addresseesOf(findings, issuer)));
  if (role === "buyer" || (asked === "addressee" && (role !== "seller" || parties.length === 0)))
    parties.push(...atMost(agreeing(labelledAs("shipTo", findings)), goesWithGoods(findings) ? 0.6 : 0.53));
  if (role === "holder") parties.push(...atMost(labelledAs("buyer", findings), 0.75));
  if (role === "shipper") parties.push(...atMost(labelledAs("seller", findings), 0.53));
  // With no other place named, goods go to the buyer, though a letterhead may be only its head office.
  if (role === "shipTo" && parties.length === 0) {
    const buyers =
      issuer === "buyer"
        ? partiesIn("buyer", findings).filter(
            ({ label, pieces: [first] }) => label || !first?.row.page.printed,
          )
        : goesWithGoods(findings)
          ? addresseesOf(findings, issuer)
          : [];
    parties.push(...atMost(buyers, 0.52));
  }
  return parties.sort((a, b) => b.certainty - a.certainty);
}
