import type { Kind } from "../author.ts";
import { facts, note, totals } from "../draft.ts";
import { ANYWHERE, ENGLISH } from "../regions.ts";
import { smallPrint } from "./goods.ts";

export const hotelBooking: Kind = {
  regions: ANYWHERE.filter(({ language }) => ["en", "de", "fr", "es"].includes(language)),
  write(a) {
    const [nights, rate, arrival] = [a.random.int(2, 9), a.random.int(60, 340), a.random.int(10, 90)];
    const levy = a.random.pick([0, 2.5, 4]) * nights;
    return {
      title:
        "Booking Confirmation|Your reservation|Reservation confirmed ; Buchungsbestätigung ; Confirmation de réservation ; Confirmación de reserva",
      issuer: a.issuer("hotel|property|accommodation", "Hotel|Inn|Lodge|Suites"),
      slogan: "We look forward to your stay|Rest easy ; Wir freuen uns auf Sie ; À bientôt ; Hasta pronto",
      implied: a.currency(),
      sections: [
        facts(a.facts`
          ${a.id("??9?9?|999999999")} ^ Confirmation no.|Booking reference|Reservation # ; Buchungsnummer ; N° de réservation ; Localizador = confirmation_number|booking_reference|reservation_id = Reference of the booking
          ${a.day()} Booked on|Reservation made ; Gebucht am ; Réservé le ; Fecha de reserva = booking_date|reserved_on = When it was booked
          ${a.person()} ! Guest|Guest name|Lead guest ; Gast ; Client ; Huésped = guest_name|traveller|guest = Who stays
          ${a.company("Travel|Tours")} Travel agent|Booked via ; Reisebüro ; Agence ; Agencia = travel_agency|booking_channel = The agency that booked`),
        facts(
          [
            ...a.together(
              "Stay|Dates ; Aufenthalt ; Séjour ; Estancia",
              "{} - {}|{} to {} ; {} bis {} ; du {} au {} ; del {} al {}",
              a.facts`
            ${a.day(arrival)} ! Check-in|Arrival|Arriving ; Anreise ; Arrivée ; Entrada = check_in_date|arrival_date|stay_start = First day of the stay
            ${a.day(arrival + nights)} ! Check-out|Departure|Leaving ; Abreise ; Départ ; Salida = check_out_date|departure_date|stay_end = Day of leaving`,
            ),
            ...a.facts`
            ${a.number(nights)} ~ Nights|No. of nights|{} nights ; Nächte ; Nuits ; Noches = nights|length_of_stay = Number of nights
            ${a.text("Double, sea view|Standard twin|Junior suite|King non-smoking ; Doppelzimmer ; Chambre double ; Habitación doble")} Room|Room type|Accommodation ; Zimmer ; Chambre ; Habitación = room_type|room_category = Kind of room
            ${a.yesNo()} Breakfast included|Breakfast ; Frühstück ; Petit-déjeuner ; Desayuno = breakfast_included|has_breakfast = Whether breakfast is included
            ${a.day(arrival - 3)} Free cancellation until|Cancel by|You may cancel at no cost until {}. ; Stornierbar bis ; Annulable jusqu'au = cancellation_deadline|free_cancellation_date = Last day to cancel free of charge
            ${a.some("Late arrival|Cot|High floor|Airport pickup|Feather-free bedding")} Requests|Special requests = special_requests|guest_wishes = What the guest asked for`,
            ...a.together(
              "Guests|Occupancy ; Personen ; Voyageurs ; Personas",
              "{} adults, {} children ; {} Erwachsene, {} Kinder ; {} adultes, {} enfants ; {} adultos, {} niños",
              a.facts`
            ${a.count(2, 4)} Adults ; Erwachsene ; Adultes ; Adultos = adults|number_of_adults = How many adults
            ${a.count(0, 3)} Children ; Kinder ; Enfants ; Niños = children|number_of_kids = How many children`,
            ),
          ],
          "|Details",
        ),
        totals(a.sums`
          ${a.money(rate)} Rate per night|Nightly rate|Daily rate ; Preis pro Nacht ; Prix par nuit ; Precio por noche = nightly_rate|room_rate = Price of one night
          ${a.charge(levy)} City tax|Visitor levy ; Kurtaxe ; Taxe de séjour ; Tasa turística = city_tax|tourist_tax = Local tax for the whole stay
          ${a.money(rate * nights + levy)} * Total|Total for stay|Total price ; Gesamtpreis ; Total ; Total = total_price|total|cost_of_stay = Price of the whole stay
          ${a.charge(a.random.pick([0, 50, 100]))} Deposit paid|Prepaid ; Anzahlung ; Arrhes ; Depósito = deposit|prepaid_amount = Paid in advance`),
        smallPrint(a),
      ],
    };
  },
};

export const travelTicket: Kind = {
  regions: ENGLISH,
  write(a) {
    const [from = "", to = ""] = a.random.shuffled(
      "Eastmouth Central|Lake Junction|Port Averil|Kingsmoor|St. Brennan|Highfield Airport".split("|"),
    );
    const [fare, fee] = [a.random.amount(9, 240), a.random.pick([0, 1.5, 4])];
    return {
      title: "E-Ticket|Travel Ticket|Boarding Pass|Itinerary and Receipt",
      paper: a.random.pick(["roll", "form", undefined]),
      issuer: a.issuer("operator|carrier", "Rail|Coaches|Ferries"),
      implied: a.currency(),
      sections: [
        facts(a.facts`
          ${a.person()} ! Passenger|Name|Traveller = passenger_name|traveler|ticket_holder = Who travels
          ${a.code("??9?9?|?9??9?")} Booking ref|PNR|Record locator = booking_reference|pnr|reservation_code = Code of the booking
          ${a.id("999-9999999999")} ! Ticket no.|Ticket|E-ticket number = ticket_number|ticket_id = Number of the ticket
          ${a.day()} Issued|Purchased = purchase_date|issue_date = When the ticket was bought`),
        facts([
          ...a.together(
            "Route|Journey|",
            "{} - {}|{} to {}|{} > {}",
            a.facts`
            ${a.text(from)} ! From|Origin|Leaving from = origin|departure_station|from = Where the journey starts
            ${a.text(to)} ! To|Destination|Going to = destination|arrival_station|to = Where the journey ends`,
          ),
          ...a.together(
            "Departs|Departure",
            "{} {}|{} at {}",
            a.facts`
            ${a.day(3, 50)} ! Travel date|Date of travel = travel_date|departure_date = Day of the journey
            ${a.time(8, 12)} ! Departs|Dep. = departure_time|leaves_at = Time of departure`,
          ),
          ...a.facts`
            ${a.time(13, 22)} Arrives|Arr.|Arrival = arrival_time|arrives_at = Time of arrival
            ${a.time(7, 7)} Boarding|Check-in opens|Boarding begins at {}. = boarding_time|check_in_time = When boarding starts
            ${a.code("99?|9?")} Seat = seat|seat_number = The seat
            ${a.code("9|?9")} Gate|Platform|Bay = gate|platform = Where to board
            ${a.code("??999|9999")} Service|Service no. = service_number|trip_number = Number of the service
            ${a.choice("Standard|Business|First")} Class|Cabin = travel_class|cabin = Class of travel
            ${a.yesNo()} Refundable = is_refundable|can_be_refunded = Whether it can be refunded`,
        ]),
        totals(a.sums`
          ${fee ? a.money(fare) : a.charge(0)} ~ Fare|Base fare = base_fare|fare_before_fees = Fare without fees
          ${a.charge(fee)} Booking fee|Service fee = booking_fee|fees = Fee for booking
          ${a.money(fare + fee)} * Total|Paid|Price = total_price|amount_paid = What the ticket cost in all`),
        note("Valid only on the service shown. Be at the gate 20 minutes before departure."),
      ],
    };
  },
};
