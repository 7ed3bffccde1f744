import { always, type Kind, maybe } from "../kind.ts";
import { company, email, institute, named, person, phone, venue } from "../names.ts";
import { count, day, measure, money, percent } from "../quantities.ts";
import { product, time } from "../stock.ts";
import { code, flag, phrase, several } from "../value.ts";
import { NOTICE_ASIDES } from "./filler.ts";

export const recallNotice: Kind = {
  facts: {
    maker: always(company, "recalling_firm|manufacturer|company", "Company that recalls the product"),
    item: always(product, "product_name|recalled_product", "What is recalled"),
    number: maybe(
      code("99-999|R-YYYY-999|RA9999"),
      "recall_number|recall_id",
      "The regulator's number for this recall",
    ),
    issued: always(day(0), "recall_date|notice_date|announced_on", "Date of the recall"),
    units: maybe(
      measure(800, 900000),
      "units_affected|quantity_recalled|number_of_units",
      "How many units are recalled",
    ),
    models: maybe(
      several(code("??-999|?9999?|999-??9"), 2, 4),
      "model_numbers|affected_models",
      "Models covered by the recall",
    ),
    reports: maybe(count(13, 140), "incident_count|reports_received", "Number of incidents reported"),
    hurt: maybe(count(2, 12), "injuries|people_injured", "Number of injuries"),
    made: maybe(
      phrase("China|Vietnam|Mexico|Poland|Taiwan|Thailand"),
      "country_of_manufacture|made_in|origin",
      "Where the product was made",
    ),
    hotline: maybe(phone, "consumer_hotline|customer_phone", "Number that owners should call"),
    price: maybe(money(25, 600), "retail_price|sold_for", "What the product sold for"),
  },
  template: `^ {Office of Product Safety|Consumer Goods Safety Authority|Bureau of Consumer Protection}
# {Recall of <item>|<maker:short> Recalls <item> Due to {Fire|Injury} Hazard|SAFETY RECALL NOTICE}
> {Issued|Published|Date:} <issued>
  {Recall number|Notice} <number>
<maker>{, of <city>,|} is {voluntarily |}recalling {{about |}<units> units of |<!units>}the <item>, because a part can {overheat|break off}.
  ?The <product> is not affected. An earlier recall (<id>) on <old> covered <thousands> units.
*§ Description|Which products
  {The recall covers models|Look on the base for one of the codes} <models>.
  The goods were {made|manufactured|assembled} in <made>{ and shipped through Canada|}.
  They were sold by <company> from <old> to <recent>{ for about <price>| at <price> each|<!price>}.
*§ Incidents|What has happened
  {The firm {has received|knows of} <reports> reports of the fault|<!reports>The firm is still counting reports}{, including <hurt> in which someone was hurt|; <hurt> people needed treatment|<!hurt>}.
  ?Property damage is put at <sum>.
*§ Remedy|What to do
  Stop using the product at once.
  {Call <hotline>|Owners can ring <hotline> from <time>|<!hotline>Visit <maker:site>} for a free repair{ and a voucher for <fee>|}.
  ?Allow <days> for delivery. Journalists may call <phone>.
${NOTICE_ASIDES}`,
};

export const eventInvitation: Kind = {
  facts: {
    host: always(
      named("% Chamber of Commerce|# Society|@ Foundation|Friends of # Park"),
      "organizer|host|hosted_by",
      "Who holds the event",
    ),
    event: always(
      named("# Spring Gala|% Innovation Forum|# Lecture|Future of Freight Summit|# Awards Dinner"),
      "event_name|event_title",
      "Name of the event",
    ),
    held: always(day(30, 68), "event_date|takes_place_on", "Day of the event"),
    begins: maybe(time, "start_time|programme_begins_at", "Time at which the programme starts"),
    place: maybe(venue, "venue|venue_name|held_at", "Name of the place where it is held"),
    speaker: maybe(person, "keynote_speaker|main_speaker", "Who gives the main talk"),
    ticket: maybe(
      money(20, 450),
      "ticket_price|standard_admission|entry_fee",
      "Ordinary price for one person",
    ),
    reply: maybe(day(8, 25), "rsvp_deadline|register_by|reply_by", "Last day to reply"),
    mail: maybe(email, "rsvp_email|registration_email", "Address to which replies go"),
    sponsors: maybe(
      several(company, 2, 3),
      "sponsors|supporting_companies",
      "Companies that sponsor the event",
    ),
    online: maybe(flag, "is_streamed|can_attend_online", "Whether one can take part remotely"),
  },
  template: `?^ You are invited
# <event>|<event:caps>
{<host> {requests the pleasure of your company|invites you to join us}|Please be the guest of <host>} on {<held>|<held:weekday>}{ at <place>| at <place>, <address>|<!place>}.
  {The programme {starts|begins} at <begins>|We get under way at <begins> sharp}.
  ?Last year's event, on <past> at <venue>, drew <many> guests and raised <sum>.
*{The keynote will be given by|Our main speaker is|We are honoured that the principal address will come from} <speaker>{ of <institute>|}.|<!speaker>The keynote speaker will be announced on <soon>.
  ?<person> will chair a panel with <people>.
*{Tickets {cost|are} <ticket> each|Admission is <ticket> per person}{, and a table for ten is <sum>|}.
  ?Parking costs <fee>. Members save <rate>.
  <online=true>Those who cannot travel may watch live on our website.|<online=false>Attendance is in person only.
*{We thank|The day is made possible by} <sponsors> {as sponsors|and their generous support}.
  ?Catering is by <company>.
{Kindly reply|Please book|RSVP}{ by <reply>| before the list closes on <reply>|<!reply>}{ to <mail>|<!mail>}.
  ?Cancellations need <days>' notice.`,
};

export const researchAbstract: Kind = {
  facts: {
    title: always(
      phrase(
        "Home Exercise After Hip Fracture: A Randomised Trial|Text Reminders and Vaccine Uptake in Rural Districts|Does Shift Length Affect Recovery? Evidence from a Multicentre Study|Dietary Fibre and Sleep Quality in Older Adults|Peer Coaching for Smoking Cessation",
      ),
      "title|paper_title|article_name",
      "Title of the paper",
    ),
    authors: always(several(person, 2, 5), "authors|author_names", "All the authors"),
    home: maybe(institute, "affiliation|institution", "Where the authors work"),
    size: always(measure(60, 5000), "sample_size|participants|n_enrolled", "Number of people enrolled"),
    age: maybe(measure(31, 78, 1), "mean_age|average_age", "Mean age of participants"),
    weeks: maybe(
      count(6, 52),
      "follow_up_weeks|study_length_weeks",
      "Weeks for which participants were followed",
    ),
    effect: maybe(
      percent(45, 80),
      "intervention_success_rate|response_rate_treatment",
      "Percent of the intervention group who reached the outcome",
    ),
    funder: maybe(
      named("# Foundation|@ Trust|# Research Council"),
      "funder|funding_source|sponsor",
      "Who paid for the study",
    ),
    registry: maybe(
      code("NCT09999999|ISRCTN99999999"),
      "trial_registration|registry_id",
      "Registration number of the trial",
    ),
    accepted: maybe(day(-40, -1), "accepted_date|acceptance_date", "When the journal accepted the paper"),
  },
  template: `?>> Journal of Applied Health Studies, vol. <many>
# <title>
^ <authors>
  <home>
?> Received <past>{; accepted <accepted>|<!accepted>}; published online <soon>
§ Background|Objective
  Earlier work by <person> in <many> patients suggested a benefit of <rate>, but lasted only <days>.
§ Methods|Design
  {We enrolled <size> adults|Of <thousands> people screened, <size> took part|A total of <size> participants were randomised} at <few> centres between <old> and <past>.
  {They were followed for <weeks> weeks|Final outcomes were measured at <weeks> weeks}.
§ Results|Findings
  {Participants were <age> years old on average|Mean age was <age> years}, and <share> were women.
  {The outcome was reached by <effect> of the intervention group and <rate> of controls|Against <rate> with usual care, <effect> of those treated improved|<!effect>The groups did not clearly differ}.
  ?<few> participants withdrew. The cost per person was <fee>.
§ Conclusions|Interpretation
  A larger trial over <years> is needed.
  {The study was {funded|supported} by <funder>|<funder> paid for the work and had no part in it}.
  {It is registered as <registry>|Trial registration: <registry>}.
  ?We thank <person> of <institute> for comments; ethics approval was number <id>.`,
};
