import { once } from "../../core/once.ts";

import { stemsOf } from "./stems.ts";

/** Each group holds words that a schema and a document may use for one idea. A word may be in several. */
const GROUPS = `start begin beginning commence commencement effective effect inception opening onset from since
  end ending expire expiry expiration terminate termination until through cease close closing finish lapse
  term duration period length remain continue last lasting
  renew renewal extend extension prolong
  notice notify notification inform advise
  issue issued dated made executed entered signed prepared created printed drawn
  due deadline payable latest later
  jurisdiction govern governing law construe interpret
  court venue forum tribunal
  agreement contract deed
  party between among
  title subject heading headline re regarding matter
  pay payment paid remit settle tender
  salary wage compensation remuneration earn earnings pay stipend
  price cost fee charge rate consideration sum
  rent rental lease
  revenue income sales turnover receipts
  expenditure expense spending outgoings
  profit earnings surplus
  loan principal borrow lend advance
  grant award funding
  penalty fine damages
  deposit security retainer
  deductible excess
  limit maximum cap exceed ceiling
  discount rebate reduction saving
  gross before
  previous prior last old former
  current present new
  balance outstanding owing owed
  quantity count number units
  location place site premises venue located situated held address
  city town
  state province region county
  origin source departure from loading
  destination arrival discharge
  deliver delivery ship shipment dispatch send
  receive receipt received
  buyer purchaser customer client
  seller vendor supplier merchant provider store shop
  company business organization organisation entity firm corporation
  landlord lessor owner
  tenant lessee occupant
  lender creditor
  borrower debtor
  insurer underwriter insurance
  insured policyholder
  plaintiff claimant petitioner applicant complainant
  defendant respondent
  author writer prepared written
  sender from sincerely regards
  recipient addressee dear attention
  signatory signer signed signature
  doctor physician provider clinician dr md
  manager supervisor report
  position role job title post occupation
  chair chairman chairperson preside
  attendee present attend participant
  auditor examiner
  cashier server clerk operator served
  representative agent salesperson rep
  approve authorize authorise
  inspect examine test check
  admit admission
  birth born dob
  incident accident loss occur happen event
  reason purpose cause because
  description describe details particulars
  product goods item commodity article
  kind type category class
  status condition result outcome
  revision version rev edition
  incorporate organize register establish found
  hire join employ
  file filing submit lodge
  publish release announce
  meeting session
  case docket claim file
  annual year yearly annum
  month monthly
  usage consumption used
  area size square
  diagnosis impression assessment
  currency denominated`;

const index = once(() => {
  const related = new Map<string, Set<string>>();
  for (const group of GROUPS.split("\n").map(stemsOf))
    for (const stem of group) related.set(stem, new Set([...(related.get(stem) ?? []), ...group]));
  return related;
});

/** The stems that can stand for this one. */
export const relatedTo = (stem: string): Iterable<string> => index().get(stem) ?? [];
