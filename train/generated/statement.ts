import { drawBlock, drawPairs, drawTable } from "./blocks.ts";
import { companyIn, localeFor, personName } from "./locales.ts";
import { type Random, toCents } from "./random.ts";
import { date, list, number, object, reworded, type Sample, text } from "./sample.ts";
import { LEFT, Sheet } from "./sheet.ts";

const PAYMENTS =
  "Card purchase, corner grocery|Rent, unit 12|ATM withdrawal 4471|Electricity direct debit|Monthly service fee";
const RECEIPTS = "Payroll deposit|Transfer from savings|Refund, order 55120|Interest";

/** A bank statement with signed amounts, with debit and credit columns, or with a table for each. */
export async function bankStatement(random: Random): Promise<Sample> {
  const [sheet, locale] = [await Sheet.create(random), localeFor(random, "en-US")];
  const [bank, home, holder, account] = [
    companyIn(locale, random, "Bank|Savings Bank"),
    companyIn(locale, random),
    personName(random),
    random.code("9999999999|9999-9999-99|0099 9999 99"),
  ];
  const [start, opening] = [random.day(), random.amount(3000, 9000)];
  let [day, balance] = [start, opening];
  const entries = Array.from({ length: random.int(4, random.pick([10, 60])) }, (_, at) => {
    const isPayment = at === 0 || (at > 1 && random.chance(0.65));
    const amount = isPayment ? -random.amount(3, 400) : random.amount(5, 1500);
    [day, balance] = [random.day(day), toCents(balance + amount)];
    return { day, text: random.of(isPayment ? PAYMENTS : RECEIPTS), amount, balance };
  });
  type Entry = (typeof entries)[number];

  sheet.lines([bank.name], LEFT, { bold: true, scale: 1.5 });
  sheet.lines([bank.address, "", random.of("Account Statement|STATEMENT OF ACCOUNT"), ""]);
  const isAddressed = random.chance();
  if (isAddressed) sheet.sideBySide(() => drawBlock(sheet, "", [holder, home.street, home.town]));
  drawPairs(
    sheet,
    [
      ...(isAddressed
        ? []
        : [[random.of("Account holder|Account name|Customer"), holder] as [string, string]]),
      [random.of("Account number|Account no.|Account"), account],
      [
        random.of("Statement period|Period"),
        `${locale.day(start)} ${random.of("to|-|through")} ${locale.day(day)}`,
      ],
      [random.of("Opening balance|Beginning balance|Previous balance"), locale.money(opening)],
      [random.of("Closing balance|Ending balance|New balance"), locale.money(balance)],
    ],
    2,
  );

  const figures = (heading: string, some: Entry[], of: (entry: Entry) => number | false) => ({
    heading: random.of(heading),
    cells: some.map(of).map((amount) => (amount === false ? "" : locale.figure(amount))),
    isFigure: true,
  });
  const [dateHeading, textHeading] = [random.of("Date|Posted"), random.of("Description|Details|Transaction")];
  const leading = (some: Entry[]) => [
    { heading: dateHeading, cells: some.map((entry) => locale.day(entry.day)) },
    { heading: textHeading, cells: some.map((entry) => entry.text), isWide: true },
  ];
  const rowsOf = (some: Entry[], isSigned: boolean) =>
    list(
      some.map((entry) =>
        object({
          "date|posted_on": date(entry.day),
          "description|details|memo": text(entry.text),
          amount: number(
            isSigned ? entry.amount : Math.abs(entry.amount),
            isSigned ? "Negative for money that left the account" : "",
          ),
          ...(isSigned && { "balance|running_balance": number(entry.balance) }),
        }),
      ),
    );

  const layout = random.of("signed|columns|tables");
  const [receipts, payments] = [
    entries.filter(({ amount }) => amount > 0),
    entries.filter(({ amount }) => amount < 0),
  ];
  if (layout === "tables") {
    for (const [title, some] of [
      ["Deposits and other credits", receipts],
      ["Withdrawals", payments],
    ] as const) {
      sheet.makeRoom(100);
      sheet.lines([title], LEFT, { bold: true, scale: 1.2 });
      sheet.gap(0.5);
      drawTable(sheet, [...leading(some), figures("Amount", some, ({ amount }) => Math.abs(amount))]);
    }
  } else {
    const sides = [
      figures("Debit|Withdrawals|Paid out", entries, ({ amount }) => amount < 0 && -amount),
      figures("Credit|Deposits|Paid in", entries, ({ amount }) => amount > 0 && amount),
    ];
    drawTable(sheet, [
      ...leading(entries),
      ...(layout === "signed" ? [figures("Amount", entries, ({ amount }) => amount)] : sides),
      figures("Balance", entries, (entry) => entry.balance),
    ]);
  }

  const answer = object({
    "bank_name|bank": text(bank.name, "The bank that issued the statement"),
    "account_holder|account_holder_name": text(holder),
    "account_number|account_no": text(account),
    "period_start|start_date": date(start, "First day of the statement period"),
    "period_end|end_date": date(day, "Last day of the statement period"),
    "opening_balance|starting_balance": number(opening),
    "closing_balance|ending_balance": number(balance),
    ...(layout === "tables"
      ? { deposits: rowsOf(receipts, false), withdrawals: rowsOf(payments, false) }
      : { "transactions|entries": rowsOf(entries, true) }),
  });
  return { bytes: await sheet.save(), ...reworded(answer, random) };
}
