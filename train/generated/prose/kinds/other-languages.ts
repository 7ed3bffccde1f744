import { always, type Kind, maybe } from "../kind.ts";
import { address, city, company, person } from "../names.ts";
import { count, day, exactMoney, money, percent } from "../quantities.ts";
import { reference } from "../stock.ts";
import { phrase, several } from "../value.ts";

export const germanEmployment: Kind = {
  isLegal: true,
  regions: ["de"],
  facts: {
    title: always(
      phrase("Arbeitsvertrag|Anstellungsvertrag|Unbefristeter Arbeitsvertrag"),
      "title|document_title",
      "Title as printed",
    ),
    a: always(company, "employer|company", "The employing company"),
    b: always(person, "employee|employee_name", "Who is employed"),
    role: always(
      phrase(
        "Bilanzbuchhalter|Projektleiter|Fachkraft für Lagerlogistik|Softwareentwickler|Vertriebsassistenz",
      ),
      "job_title|position",
      "The job, as printed",
    ),
    start: always(day(10, 80), "start_date|employment_begins", "First day of work"),
    pay: maybe(money(2400, 9000), "monthly_salary|gross_pay", "Gross pay per month"),
    hours: maybe(count(20, 40), "weekly_hours|hours_per_week", "Working hours in a week"),
    leave: maybe(count(24, 32), "vacation_days|annual_leave", "Days of holiday a year"),
    trial: maybe(count(2, 6), "probation_months|trial_period_months", "Months of probation"),
    base: maybe(city, "place_of_work|work_location", "City where the work is done"),
    signed: maybe(day(0), "signing_date|contract_date", "When the contract was signed"),
  },
  template: `# <title>|<title:caps>
Zwischen der <a>, <address>, vertreten durch <person> {(nachfolgend "Arbeitgeber")|- im Folgenden Arbeitgeber genannt -} und <b>, {wohnhaft in <address>|geboren in <city>} (nachfolgend "Arbeitnehmer") wird Folgendes vereinbart:
§ Beginn und Tätigkeit|Gegenstand
  Der Arbeitnehmer wird {ab dem|mit Wirkung zum} <start> als <role> eingestellt.|Das Arbeitsverhältnis beginnt am <start>. Die Einstellung erfolgt als <role>.
  {Arbeitsort ist <base>|Die Tätigkeit wird in <base> ausgeübt}{; Dienstreisen nach <city> sind möglich|}.
  {Die ersten <trial> Monate gelten als Probezeit|Die Probezeit beträgt <trial> Monate}.
*§ Vergütung|Gehalt
  {Der Arbeitnehmer erhält monatlich <pay> brutto|Das Bruttomonatsgehalt beträgt <pay>|<!pay>Das Gehalt richtet sich nach dem Tarifvertrag vom <old>}.
  ?Umzugskosten werden bis zu <sum> erstattet. Der Zuschlag für Nachtarbeit beträgt <share>.
*§ Arbeitszeit
  {Die regelmäßige Arbeitszeit beträgt <hours> Stunden pro Woche|Wöchentlich sind <hours> Stunden zu leisten}.
  Bis zu <few> Überstunden im Monat sind abgegolten.
*§ Urlaub|Freistellung
  {Es besteht Anspruch auf <leave> Arbeitstage Urlaub im Jahr|Der Jahresurlaub beträgt <leave> Tage|<!leave>Der Urlaub richtet sich nach dem Gesetz}.
  ?Bei Umzug werden <few> Tage Sonderurlaub gewährt.
*?§ Schlussbestimmungen
  Änderungen bedürfen der Schriftform. Ansprüche verfallen nach <few> Monaten. Die Zusage vom <past> ist gegenstandslos.
> <city>, den <signed>|<!signed>Ort, Datum: ______________`,
};

export const germanReminder: Kind = {
  regions: ["de"],
  facts: {
    from: always(company, "creditor|sender_company", "Who asks for payment"),
    to: always(company, "debtor|recipient_company", "Who owes the money"),
    written: always(day(0), "letter_date|reminder_date", "Date of the letter"),
    bill: always(reference, "invoice_number|unpaid_invoice", "Number of the unpaid invoice"),
    billed: maybe(day(-120, -62), "invoice_date|billed_on", "Date of the unpaid invoice"),
    owed: always(exactMoney(300, 30000), "total_due|amount_to_pay", "Total that must now be paid"),
    charge: maybe(money(5, 40), "reminder_fee|dunning_charge", "Fee for the reminder"),
    limit: maybe(day(7, 21), "payment_deadline|pay_by", "New date by which to pay"),
    writer: always(person, "signed_by|author", "Who signs the letter"),
  },
  template: `>> <from> // <address:lines>
> <to> // <address:lines>
>> <city>, {den |}<written>
= {Zahlungserinnerung|2. Mahnung|Letzte Mahnung}{ - Kundennummer <id>|}
> Sehr geehrte Damen und Herren,
Leider ist unsere Rechnung {Nr. |}<bill>{ vom <billed>|<!billed>} noch offen.
  ?Ihre Zahlung über <cost> vom <recent> betraf die Rechnung <id>.
{Für dieses Schreiben berechnen wir <charge>|Es fallen Mahngebühren von <charge> an}.
  Bitte überweisen Sie {insgesamt|den Gesamtbetrag von} <owed>{ bis {zum|spätestens} <limit>|<!limit> umgehend}.
  ?Andernfalls berechnen wir Zinsen von <rate> und beauftragen die <company>.
?Bei Fragen hilft Ihnen <person> unter <phone>.
> Mit freundlichen Grüßen // <writer>`,
};

export const frenchLease: Kind = {
  isLegal: true,
  regions: ["fr"],
  facts: {
    a: always(company, "landlord|lessor", "Who lets the premises"),
    b: always(company, "tenant|lessee", "Who rents the premises"),
    parties: always(["a", "b"], "parties|contracting_parties", "Both parties"),
    premises: always(address, "property_address|premises", "Address of the rented premises"),
    start: always(day(5, 60), "start_date|lease_begins", "When the lease starts"),
    length: maybe(count(3, 12), "term_years|duration_years", "Length of the lease in years"),
    rent: maybe(money(9000, 2e5), "annual_rent|yearly_rent", "Rent for a year"),
    deposit: maybe(money(2000, 30000), "security_deposit|deposit", "Deposit"),
    forum: maybe(city, "competent_court_city|jurisdiction", "City whose courts hear disputes"),
    signed: maybe(day(0), "signing_date|contract_date", "When it was signed"),
  },
  template: `# BAIL COMMERCIAL|Contrat de bail professionnel
Entre les soussignés : la société <a>, au capital de <large>, dont le siège est situé <address>, ci-après {dénommée |}« le Bailleur », d'une part,
et la société <b>, immatriculée à <city> sous le numéro <id>, représentée par <person>, ci-après « le Preneur », d'autre part.
§ Désignation|Objet
  Le Bailleur donne à bail les locaux {situés|sis} <premises>, d'une surface de <many> m².
*§ Durée
  Le bail {prend effet le|court à compter du} <start>.
  {Il est consenti pour <length> ans|Sa durée est de <length> années entières}.
  ?Le congé est donné <few> mois à l'avance.
*§ Loyer|Conditions financières
  {Le loyer annuel est fixé à <rent> hors taxes|Le Preneur versera <rent> par an|<!rent>Le loyer figure en annexe}.
  ?La provision pour charges est de <fee> par mois. Tout retard est majoré de <rate>.
  {Le Preneur remet ce jour <deposit> à titre de garantie|Le dépôt de garantie s'élève à <deposit>}.
*§ Litiges|Dispositions diverses
  Un état des lieux sera dressé le <soon>.
  {Tout litige relève des tribunaux de <forum>|Le tribunal de <forum> est seul compétent}.
Fait à <city>{, le <signed>|<!signed>}, en <few> exemplaires.`,
};

export const spanishMinutes: Kind = {
  regions: ["es"],
  facts: {
    body: always(company, "company|company_name", "Company whose shareholders met"),
    held: always(day(0), "meeting_date|date_held", "When the meeting took place"),
    place: maybe(city, "meeting_city|location", "City where it was held"),
    chair: always(person, "chair|president", "Who chaired the meeting"),
    clerk: maybe(person, "secretary|minute_taker", "Who acted as secretary"),
    quorum: maybe(
      percent(55, 99),
      "capital_represented_percent|quorum",
      "Share of the capital that was present",
    ),
    profit: maybe(exactMoney(1e5, 3e6), "net_profit|result_for_year", "Profit of the year approved"),
    dividend: maybe(money(1e4, 9e4), "total_dividend|dividends", "Amount to be distributed"),
    elected: maybe(
      several(person, 2, 4),
      "directors_appointed|new_board_members",
      "Who was elected to the board",
    ),
  },
  template: `# ACTA DE LA JUNTA GENERAL|Acta de la Junta Ordinaria de Socios
{En <place>, a|<!place>El} <held>, se reúne la junta de <body>, con número de registro <id>, convocada el <recent>.
  {Preside <chair>|Actúa como presidente <chair>}{ y ejerce de secretario <clerk>|, y levanta acta <clerk>|<!clerk>}.
  {Asisten socios que representan el <quorum> del capital|Está presente el <quorum> del capital social}.
*§ Cuentas anuales|Aprobación de cuentas
  Se aprueban las cuentas cerradas el <past>{, con un beneficio de <profit>|, que arrojan un resultado positivo de <profit>|<!profit>}.
  ?La cifra de negocios fue de <millions>, un <rate> más.
  {Se acuerda repartir <dividend> entre los socios|Se destinan <dividend> a dividendos}{ y <sum> a reservas|}.
*§ Consejo|Nombramientos
  Se acepta la dimisión de <person>.
  {Se nombra consejeros a|Resultan elegidos} <elected> por <few> años.
*?§ Otros asuntos
  Se autoriza un contrato con <company> por <large> para abrir una oficina en <city> antes del <future>.
Sin más asuntos que tratar, se levanta la sesión.`,
};
