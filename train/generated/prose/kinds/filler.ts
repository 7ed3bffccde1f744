// Passages that state no fact. They use the words of common fields, and values of every type, in other roles.

export const BOILERPLATE = `*??§ Indemnity|Indemnification
  Each party shall defend, indemnify and hold harmless the other, its officers, directors and agents from and against all losses, damages, liabilities and expenses (including reasonable legal fees) arising out of a third party's claim, to the extent caused by its own negligence or wilful misconduct.
  The party seeking indemnity shall give notice of the claim within <days> of the date on which it learns of it, and shall not settle for an amount above <sum> without consent.
*??§ Representations|Authority|Capacity
  Each party represents that it has full right, power and authority to enter into this Agreement, that doing so does not violate any law, order or contract by which it is bound, and that no action is pending against it in any jurisdiction that would prevent performance.
  ?The proceedings brought by <company> in <city> on <old> have been disclosed and are not a breach of this Section.
*??§ Data Protection|Privacy
  Personal data shall be processed only as this Agreement requires and in accordance with applicable law. A party that becomes aware of a security incident shall notify the other within <days>.
  ?Data may be stored on servers of <company> located in <state>, and shall be erased after a period of <years>.
*??§ Remedies|Equitable Relief
  The parties acknowledge that a breach may cause irreparable harm for which money would not be an adequate remedy, and that the injured party may seek an injunction without posting a bond{ of more than <sum>|}. The rights and remedies in this Agreement are cumulative and in addition to those given by law.
*??§ Third Parties|No Third-Party Beneficiaries
  A person who is not a party to this Agreement{, including <company> and its affiliates,|} has no right to enforce any of its terms. Nothing in it creates a partnership, joint venture or agency, and neither party may sign in the name of the other.
*??§ Taxes|Withholding
  All amounts are stated exclusive of sales, use and value added taxes. If the law requires a deduction{, at present <share>,|} from any payment, the payer shall remit it to the proper authority and furnish a receipt within <days>.
*??§ Publicity|Announcements
  Neither party shall use the name or marks of the other, or disclose the terms of this Agreement, without prior written approval{, save in the statement agreed for release on <soon>|}. Requests shall be addressed to <person>, <officer>, and are deemed refused if unanswered after <days>.
*??§ Compliance|Business Conduct
  Each party shall observe the Code of Conduct{ effective <old>|, as revised on <past>|}, and all export control, sanctions and anti-bribery laws of every country in which it operates. No gift worth more than <fee> may be offered to any official.
*??§ Further Assurances|Cooperation
  Each party shall, at the request and cost of the other, sign such further documents and do such further acts as are reasonably necessary to give full effect to this Agreement. The parties' representatives shall meet every <months>, the first time on <soon>.
*??§ Jury Waiver|Waiver of Trial by Jury
  TO THE FULLEST EXTENT PERMITTED BY LAW, EACH PARTY KNOWINGLY AND VOLUNTARILY WAIVES ANY RIGHT TO TRIAL BY JURY IN ANY ACTION ARISING OUT OF OR RELATING TO THIS AGREEMENT.`;

export const LETTER_ASIDES = `*??We aim to deal with every matter fairly and promptly. In the last <months> we answered <share> of letters within <days>, and an independent review by <firm> on <past> found our procedures sound.
*??The enclosed leaflet (edition <id>) explains our general terms in plain language. It is a summary only and does not form part of this letter. Copies in large print are free; other printed documents cost <fee> a set.
*??You may have read that we entered into a partnership with <company> on <past>. That arrangement, which runs for <years>, makes no difference to anything said above, and you need take no action because of it.
*??Please be alert to fraud. We will never ask for your password or tell you by telephone that our bank details have changed. Since <past>, <many> people have reported calls from someone giving the name <person>.`;

export const REPORT_ASIDES = `*??§ Environment|Sustainability
  Energy use fell by <rate> after new lighting was installed at a cost of <sum>. A survey by <company> on <past> suggested <few> further measures, which should pay for themselves within <years>.
*??§ Information systems|Technology
  The move to a new records system, supplied by <company> under contract <id>, is <share> complete. <person> expects the old one to be switched off on <future>. In all, <thousands> files have been transferred so far without loss.
*??§ Health and safety|Wellbeing
  No serious accident has been reported since <old>. Training was given to <many> people by <person> of <institute>, and will be repeated every <months>. The policy was reviewed and needs no change.
*??§ Partnerships|Community
  Work with <institute> continued, and <few> students took up placements of <months> in <city>. Thanks are due to <people> for organising them, and to <bank> for a contribution of <sum> towards travel.
*??§ Insurance|Legal matters
  Cover was renewed on <past> with a limit of <millions> and a premium <rate> higher than before. A claim by <company> for <sum> is disputed, and on legal advice nothing has been set aside for it.`;

export const NEWS_ASIDES = `*??The market has grown by about <rate> a year since <year>, according to <company>, a research firm in <city>, which values it at <millions>. "Customers are asking for more, and sooner," wrote its analyst <person> in a note of <recent>.
*??Separately, the company said that its new <product> would go on sale on <future> at <fee>. It has been tested by <many> users over <months>.
*??Executives will attend an industry conference at <venue> in <city> on <soon>, where <person> will present the strategy for the next <years>. Slides will be posted on the company's website.`;

export const NOTICE_ASIDES = `*??§ Publication|Transparency
  This notice will stay on the public register for <years>. Anyone may inspect the file at <address> on <days>' notice, for a copying charge of no more than <fee>. Commercially sensitive passages may be withheld.
*??§ Legal basis|General information
  This notice is given under rules that came into force on <old> and were last amended by order <id>. It does not limit any other power or duty. About <many> notices of this type were issued last year, <rate> more than the year before.
*??§ Feedback|Service standards
  Comments on the way in which this matter was handled, but not on its substance, are reviewed independently by <person> at <firm>, normally within <months>.`;
