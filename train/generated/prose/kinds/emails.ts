import { always, type Kind, maybe } from "../kind.ts";
import { address, company, named, person } from "../names.ts";
import { count, day, exactMoney, measure, money, percent } from "../quantities.ts";
import { product, reference } from "../stock.ts";
import { code, flag } from "../value.ts";

const header = (subject: string) => `> From: <writer>
  {Sent|Date}: <sent:weekday> <time>
  To: <person1>
  ?Cc: <person>
  Subject: {${subject}}
> {Hi|Hello|Dear|Good morning} <person1:first>,`;

const FOOTER = `> {Thanks|Best|Many thanks|Regards},
  <writer>
  <us>
  ?<phone>
??This message is confidential. If it has reached you in error, please delete it and tell <email>. Registered office: <address>.`;

const writer = always(person, "sender_name|from|written_by", "Who wrote the email");
const sent = always(day(0), "email_date|sent_on", "When the email was sent");

export const orderEmail: Kind = {
  facts: {
    writer,
    sent,
    us: always(company, "customer|buyer|ordering_company", "Company that places the order"),
    item: always(product, "product|item_ordered", "What is being ordered"),
    units: always(measure(12, 2500), "quantity|units_ordered|qty", "How many are ordered now"),
    each: maybe(exactMoney(8, 400), "unit_price|price_each|agreed_price", "Agreed price of one unit"),
    order: maybe(
      code("PO-99999|45009999|P/YYYY/999"),
      "po_number|purchase_order|order_reference",
      "The buyer's number for this order",
    ),
    needed: maybe(day(7, 50), "delivery_date|needed_by|required_date", "When the goods must arrive"),
    depot: maybe(address, "ship_to|delivery_address", "Where to deliver"),
    off: maybe(percent(2, 15), "discount_percent|discount", "Discount on this order"),
    rush: maybe(flag, "is_urgent|rush_order", "Whether the order is urgent"),
  },
  template: `${header("New order|RE: your quote <id>|Order <order>")}
{Thanks for the call on <recent>. |Hope all is well in <city>. |}{Please send us <units> of the <item>|We'd like to go ahead with the <item>, <units> units|Could you put us down for <units> x <item>}{ at <each> each|, at the <each> apiece that you quoted|<!each>}.
  {We understand that <off> comes off for volume|Please apply our <off> discount}.
  ?Last time we took <many> and paid <cost> for freight, which seemed a lot.
*{Our PO is <order>|Please put <order> on the paperwork as our order number|<!order>A PO number will follow}.
  ?Order <id> arrived on <recent> with <few> boxes damaged.
*{We need them by <needed>|They have to be here no later than <needed>}.
  {Ship to|They should go to our depot at} <depot>.
  <rush=true>This one is urgent, I'm afraid.|<rush=false>There is no rush on this one.
  ?The invoice goes to <person> at <address>.
*?We may want the <product> too, but not before <future>.
${FOOTER}`,
};

export const bookingEmail: Kind = {
  facts: {
    writer,
    sent,
    us: always(
      named("Hotel #|# Lodge|@ Inn|Grand # Hotel"),
      "hotel|property_name",
      "Where the stay is booked",
    ),
    guest: always(person, "guest_name|traveller|booked_for", "Who will stay"),
    booking: always(
      reference,
      "confirmation_number|booking_reference|reservation_id",
      "Number of the reservation",
    ),
    arrives: always(day(20, 24), "check_in|arrival_date", "Day of arrival"),
    leaves: always(day(25, 32), "check_out|departure_date", "Day of departure"),
    rooms: maybe(count(2, 8), "rooms|number_of_rooms", "How many rooms are booked"),
    nightly: maybe(money(80, 480), "nightly_rate|room_rate|price_per_night", "Price of a room for one night"),
    prepaid: maybe(exactMoney(100, 900), "deposit_paid|prepayment", "Amount already paid"),
    free: maybe(day(8, 18), "free_cancellation_until|cancel_by", "Last day to cancel without charge"),
  },
  template: `${header("Your reservation|Booking confirmed|RE: rooms in <city>")}
{I'm happy to confirm|We are holding} {<rooms> rooms|<!rooms>the accommodation} {for|in the name of} <guest>, {arriving on <arrives> and leaving on <leaves>|from <arrives> to <leaves>}.
  {Please quote <booking> at the desk|The confirmation number is <booking>}{; it replaces <id>, which is cancelled|}.
*{The rate is <nightly> a night|Each room costs <nightly> per night}, plus tax at <rate>.
  {We have taken <prepaid> from the card|Thank you for the deposit of <prepaid>, received on <recent>}.
  ?Parking is <fee> for the week, and our meeting room seats <many>.
*{You can cancel without charge until <free>|After <free> a cancellation costs <share> of the price|<!free>Our cancellation terms are on the website}.
*?Rooms are ready from <time>. <person> at reception can book a car from <company>. The pool is closed until <future>.
${FOOTER}`,
};
