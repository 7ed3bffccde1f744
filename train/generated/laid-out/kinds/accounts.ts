import { toCents } from "../../random.ts";
import type { Author, Kind } from "../author.ts";
import { type Cell, facts, parties, type Section, table, totals } from "../draft.ts";
import { ANYWHERE, ENGLISH } from "../regions.ts";
import { bankDetails, SLOGANS, smallPrint, sum } from "./goods.ts";

function billFacts(a: Author): Cell[] {
  return [
    ...a.facts`
      ${a.id("9999 9999 99|99-9999999-9")} ! Account number|Account|Your account no.|Acct # ; Vertragskonto|Kundennummer ; N° de compte client = account_number|customer_account|account_id = The customer's account
      ${a.id()} Bill number|Invoice no.|Bill ref ; Rechnungsnummer ; N° de facture = bill_number|invoice_number = Number of this bill
      ${a.day()} ! Bill date|Statement date|Date|Issued ; Rechnungsdatum ; Date de facture = bill_date|issue_date|statement_date = When the bill was issued
      ${a.day(14, 25)} Due date|Pay by|Payment due|We will collect your payment on {}. ; Fällig am ; À payer avant le = due_date|payment_deadline|pay_by = When payment is due
      ${a.day(28, 33)} Next bill|Next bill date ; Nächste Rechnung ; Prochaine facture = next_bill_date|next_statement = When the next bill comes`,
    ...a.period(
      "Billing period|Service|Bill period|Period ; Abrechnungszeitraum ; Période",
      "billing_period|service_period|period|cycle",
      a.day(-36, -32),
      a.day(-5, -2),
    ),
  ];
}

function accountSummary(a: Author, current: number): Section {
  const previous = a.random.chance(0.8) ? a.random.amount(20, 400) : 0;
  const paid = a.random.chance(0.6) ? previous : Math.floor(previous / 2);
  const [due, fee] = [sum([previous, -paid, current]), a.random.int(3, 25)];
  const isLate = a.random.chance();
  return totals(a.sums`
    ${a.charge(previous)} Previous balance|Last bill|Amount of previous bill ; Letzte Rechnung ; Solde précédent = previous_balance|last_bill_amount|prior_balance = Amount of the bill before
    ${a.deduction(paid)} Payments received|Payment - thank you|You paid ; Ihre Zahlungen ; Règlements reçus = payments_received|last_payment_amount = Paid since the last bill
    ${previous ? a.money(toCents(previous - paid)) : a.charge(0)} ~ Balance forward|Past due|Unpaid balance ; Offener Betrag ; Reste dû = balance_forward|arrears|overdue_amount = Left unpaid from before
    ${a.money(current)} Current charges|New charges|Total this period|This bill ; Aktuelle Kosten ; Montant de la période = current_charges|new_charges|period_total = Charges for this period alone
    ${a.money(due)} * Total amount due|Amount due|Please pay|Total to pay|New balance ; Zu zahlen ; Total à payer = amount_due|total_due|total_payable|balance_due = What is to be paid, if paid on time
    ${a.charge(isLate ? due + fee : 0)} Amount due after due date|If paid late|Total with late fee ; Bei Verzug ; En cas de retard = amount_after_due_date|late_amount|total_if_late = What is to be paid after the due date`);
}

function charges(a: Author, names: string[]): { section: Section; total: number } {
  const chosen = names.filter((_, at) => at === 0 || a.random.chance(0.7));
  const amounts = chosen.map(() => a.random.amount(1, 90));
  const columns = a.columns`
    ${chosen.map((name) => a.text(name))} * Charge|Description|Details ; Position ; Détail = description|charge|name = What is charged for
    ${amounts.map((amount) => a.money(amount))} ! Amount|Cost|Total ; Betrag ; Montant = amount|cost = The charge`;
  return {
    section: table({ names: "charges|charge_lines|fees", about: "This period's charges", columns }),
    total: sum(amounts),
  };
}

export const utilityBill: Kind = {
  regions: ANYWHERE.filter(({ language }) => ["en", "de", "fr"].includes(language)),
  write(a) {
    const [before, used] = [a.random.int(1000, 80000), a.random.int(40, 1500)];
    const { section, total } = charges(a, [
      "Energy used ; Arbeitspreis ; Consommation",
      "Standing charge|Basic service ; Grundpreis ; Abonnement",
      "Network delivery ; Netzentgelt ; Acheminement",
      "Renewables levy ; Umlage ; Contribution",
    ]);
    const meter = facts(a.facts`
      ${a.id("?99?99999|99999999")} Meter no.|Meter|Meter serial ; Zählernummer ; N° de compteur = meter_number|meter_id|meter_serial = The meter's number
      ${a.number(before)} Previous reading|Prior read|Start read ; Zählerstand alt ; Ancien index = previous_reading|opening_meter_reading = Reading at the start
      ${a.number(before + used)} Current reading|Present read|End read ; Zählerstand neu ; Nouvel index = current_reading|closing_meter_reading|latest_reading = Reading at the end
      ${a.number(used, 0, "# kWh")} ~ Usage|Units used|Consumption|You used {} in this period. ; Verbrauch ; Consommation = usage_kwh|consumption|energy_used = Energy used in the period
      ${a.number(a.random.int(40, 1500), 0, "# kWh")} Same period last year|Usage last year ; Vorjahresverbrauch = usage_last_year|prior_year_consumption = Energy used a year before
      ${a.text("Home Saver 12|Standard Variable|Residential R-1|Fixed Green")} Tariff|Rate plan|Rate ; Tarif ; Offre = tariff|rate_plan|plan_name = Name of the tariff
      ${a.choice("Actual|Estimated|Customer")} Read type|Reading = reading_type|read_method = How the meter was read
      ${a.place()} ~ Service address|Supply address|Premises ; Lieferstelle ; Lieu de consommation = service_address|supply_location = Where the energy is supplied`);
    const rest = a.random.shuffled([meter, section, accountSummary(a, total)]);
    return {
      title: "Electricity Bill|Your energy statement|Utility Bill ; Stromrechnung ; Facture d'électricité",
      issuer: a.issuer(
        "provider|utility|supplier|biller",
        "Energy|Power & Light|Electric Cooperative ; Energie ; Énergie",
      ),
      implied: a.currency(),
      sections: [
        facts(billFacts(a)),
        parties(
          a.block("^ Customer|Account holder|Mail to ; Kunde ; Titulaire = customer|account_holder|payer", {
            isPerson: true,
          }),
        ),
        ...rest,
        smallPrint(a),
      ],
    };
  },
};

export const phoneBill: Kind = {
  regions: ENGLISH,
  write(a) {
    const { section, total } = charges(a, [
      "Monthly plan",
      "Calls outside allowance",
      "Roaming, zone 2",
      "Handset instalment 7 of 24",
      "Regulatory fee",
    ]);
    const usage = facts(
      a.facts`
      ${a.phone()} Mobile number|Line|Service number = mobile_number|subscriber_line|msisdn = The number that is billed
      ${a.text("Unlimited Plus|Flex 20GB|Family Share|Business Talk")} Plan|Your plan|Package = plan|package_name|subscription = Name of the plan
      ${a.measure(1, 19, "GB", 1)} Data used|Data usage = data_used|data_consumption = Mobile data used
      ${a.measure(20, 20, "GB")} Data allowance|Included data = data_allowance|data_limit = Mobile data included
      ${a.count(10, 900)} Minutes|Voice minutes|Talk = minutes_used|call_minutes = Minutes of calls
      ${a.count(0, 400)} Texts|SMS sent|Messages = text_messages|sms_count = Texts sent
      ${a.day(60, 600)} Contract ends|Minimum term until|You can upgrade when your contract ends on {}. = contract_end_date|commitment_expiry = When the contract ends
      ${a.yesNo()} Paperless|E-billing = is_paperless|electronic_billing = Whether bills are sent electronically`,
      "|Your usage|Service summary",
    );
    return {
      title: "Your bill|Mobile Statement|Monthly Bill",
      issuer: a.issuer("carrier|provider|operator", "Mobile|Telecom|Wireless|"),
      slogan: SLOGANS,
      implied: a.currency(),
      sections: [
        facts(billFacts(a)),
        parties(
          a.block("^ Billed to|Customer = customer|subscriber|account_holder", {
            isPerson: a.random.chance(),
          }),
        ),
        ...a.random.shuffled([accountSummary(a, total), usage, section]),
        smallPrint(a),
      ],
    };
  },
};

export const statement: Kind = {
  regions: ENGLISH,
  write(a) {
    const opening = a.random.amount(200, 9000);
    let balance = opening;
    const moves = a.several(3, a.random.pick([6, 12, 28]), (at) => {
      const amount = a.random.chance(0.3) ? a.random.amount(50, 2000) : -a.random.amount(2, 300);
      balance = toCents(balance + amount);
      const text =
        amount > 0
          ? a.random.code("Transfer in 999999|Salary|Deposit|Refund order 99999")
          : a.random.code(
              "Card 9999 corner shop|Direct debit insurance|ATM withdrawal|Standing order rent ref ??999|Online payment to savings pot, monthly",
            );
      return { day: a.day(at - 31), text, amount, balance };
    });
    const part = (sign: number) =>
      moves.map(({ amount }) => (amount * sign > 0 ? a.bare(amount * sign) : a.charge(0)));
    const totalOf = (sign: number) => a.money(sum(moves.map(({ amount }) => Math.max(0, amount * sign))));
    const columns = [
      ...a.columns`
        ${moves.map(({ day }) => day)} ! Date|Posted|Txn date = date|posting_date = Day of the transaction
        ${moves.map(({ text }) => a.text(text))} * Description|Details|Narrative|Transaction = description|details|memo = What it was`,
      ...(a.random.chance()
        ? a.columns`${moves.map(({ amount }) => a.bare(amount))} ! Amount = amount|signed_amount = Negative for money out`
        : a.columns`
          ${part(-1)} ! Debit|Paid out|Withdrawals = debit|money_out|withdrawal = Money out
          ${part(1)} ! Credit|Paid in|Deposits = credit|money_in|deposit = Money in`),
      ...a.columns`${moves.map((move) => a.bare(move.balance))} Balance|Running balance = balance|balance_after = Balance after it`,
    ];
    const summary = totals(a.facts`
      ${a.money(opening)} ! Opening balance|Beginning balance|Brought forward|Previous balance = opening_balance|starting_balance = Balance at the start
      ${totalOf(1)} ~ Total credits|Money in|Deposits and additions = total_credits|total_deposits|inflow = All money in
      ${totalOf(-1)} ~ Total debits|Money out|Withdrawals = total_debits|total_withdrawals|outflow = All money out
      ${a.money(balance)} !* Closing balance|Ending balance|New balance|Carried forward = closing_balance|ending_balance|final_balance = Balance at the end
      ${a.price(100, 5000)} Average balance|Average daily balance = average_balance|mean_daily_balance = Average over the period`);
    return {
      title: "Account Statement|Statement|Statement of Account",
      issuer: a.issuer("bank|institution|issuer", "Bank|Credit Union|Building Society|Savings"),
      implied: a.currency(),
      sections: [
        facts([
          ...a.facts`
            ${a.id("99999999|9999-9999-99")} ! Account number|Account|A/C No = account_number|account_id = Number of the account
            ${a.code("99-99-99|099999999")} Sort code|Routing number|Branch code = branch_code|routing_code = Code of the branch
            ${a.day()} ~ Statement date|Issued|Prepared on = statement_date|issue_date = When the statement was made
            ${a.count(1, 140)} Statement no.|Statement # = statement_number|sequence = Running number of the statement
            ${a.text("Everyday Checking|Business Current|Premier Saver")} Account type|Product = account_type|product_name = Kind of account
            ${a.price(250, 3000)} Overdraft limit|Arranged overdraft|Your overdraft limit is {}. = overdraft_limit|credit_line = How far it may be overdrawn
            ${a.percent(a.random.amount(0, 5))} Interest rate|Credit interest|APY = interest_rate|annual_yield = Interest in percent`,
          ...a.period("Statement period|Period|Covering", "period|statement_period", a.day(-31), a.day(-1)),
        ]),
        parties(
          a.block("^ Account holder|Customer = account_holder|customer|owner", {
            isPerson: a.random.chance(),
          }),
        ),
        ...a.random.shuffled([
          summary,
          table({ names: "transactions|entries|movements", about: "Every transaction", columns }),
        ]),
        smallPrint(a),
      ],
    };
  },
};

export const remittance: Kind = {
  regions: ENGLISH,
  write(a) {
    const shape = a.random.of("INV-99999|999999|??9999");
    const lines = a.several(1, 9, () => ({
      gross: a.random.amount(50, 9000),
      off: a.random.pick([0, 0, 12.5, 40]),
    }));
    const columns = a.columns`
      ${lines.map(() => a.code(shape))} ! Invoice|Your invoice|Invoice no. = invoice_number|invoice = The invoice that is paid
      ${lines.map(() => a.day(-70, -10))} ! Date|Invoice date = invoice_date|date = Its date
      ${lines.map(() => a.code("51999999"))} Our voucher|Voucher = voucher|voucher_number = The payer's voucher
      ${lines.map(({ gross }) => a.bare(gross))} ! Gross|Invoice amount|Original = gross_amount|invoice_amount = Amount invoiced
      ${lines.map(({ off }) => a.bare(off))} ! Discount|Deduction = discount|deduction = Taken off
      ${lines.map(({ gross, off }) => a.bare(gross - off))} ! Net|Paid|Payment = amount_paid|net_amount = Amount paid`;
    return {
      title: "Remittance Advice|Payment Advice|Payment Notification",
      issuer: a.issuer("payer|remitter|paying_company"),
      implied: a.currency(),
      sections: [
        facts(a.facts`
          ${a.id()} ^ Payment ref|Payment no.|Remittance number = payment_reference|remittance_id|payment_number = Reference of the payment
          ${a.day(2)} ! Payment date|Paid on|Value date|The funds will be paid on {}. = payment_date|date_paid|settlement_date = When the payment is made
          ${a.day()} Advice date|Run date|Printed
          ${a.choice("Bank transfer|Cheque|Card")} Method|Paid by|Payment method = payment_method|paid_via = How it is paid
          ${a.id()} Supplier no.|Vendor ID|Your account = vendor_number|supplier_account = The payer's number for the payee`),
        parties(a.block("^ Payee|Pay to|Supplier|Beneficiary = payee|beneficiary|supplier")),
        table({
          names: "invoices|paid_invoices|allocations",
          about: "The invoices that are settled",
          columns,
        }),
        totals(a.facts`
          ${a.money(sum(lines.map(({ gross }) => gross)))} ~ Total invoiced|Gross total = total_invoiced|gross_total = Sum of the invoices before deductions
          ${a.money(sum(lines.map(({ gross, off }) => gross - off)))} !* Total paid|Payment amount|Net total|Amount remitted = payment_amount|total_paid|remitted = Amount of the payment
          ${a.price(60000, 190000)} Paid year to date|YTD payments = paid_year_to_date|ytd_total = Paid so far this year`),
        bankDetails(a),
      ],
    };
  },
};

export const payslip: Kind = {
  regions: ENGLISH,
  write(a) {
    const earnings = ["Basic pay|Regular|Salary", "Overtime", "Shift allowance", "Holiday pay"]
      .slice(0, a.random.int(1, 4))
      .map((name, at) => {
        const [hours, rate] = [at ? a.random.int(2, 16) : a.random.int(70, 170), a.random.amount(12, 48)];
        return { name, hours, rate, amount: toCents(hours * rate) };
      });
    const [gross, months] = [sum(earnings.map(({ amount }) => amount)), a.random.int(2, 11)];
    const [tax, social] = [toCents(gross * 0.17), toCents(gross * 0.062)];
    const pension = a.random.chance(0.6) ? toCents(gross * 0.04) : 0;
    const taken = sum([tax, social, pension]);
    const columns = a.columns`
      ${earnings.map(({ name }) => a.text(name))} * Earnings|Pay element|Description = type|description|element = Kind of pay
      ${earnings.map(({ hours }) => a.number(hours, 2))} ! Hours|Units = hours|units = Hours paid
      ${earnings.map(({ rate }) => a.bare(rate))} Rate = rate|hourly_rate = Pay for an hour
      ${earnings.map(({ amount }) => a.bare(amount))} ! Current|This period|Amount = amount|current_amount = Pay in this period
      ${earnings.map(({ amount }) => a.bare(amount * months))} YTD|Year to date = year_to_date|ytd_amount = Pay so far this year`;
    return {
      title: "Payslip|Earnings Statement|Pay Advice|Salary Slip",
      issuer: a.issuer("employer|company"),
      implied: a.currency(),
      sections: [
        facts([
          ...a.facts`
            ${a.person()} ! Employee|Name|Employee name|Paid to = employee_name|employee|worker|staff_member = Who is paid
            ${a.id("E9999|099999")} Employee no.|Emp ID|Payroll no|Staff # = employee_id|personnel_number|payroll_number = The employee's number
            ${a.day()} ! Pay date|Payment date|Paid on|Check date = pay_date|payment_date|payday = When the pay is paid
            ${a.text("Warehouse|Finance|Field Service|Ward 4|Customer Care")} Department|Dept|Unit = department|team = Where the employee works
            ${a.text("Senior Technician|Picker|Staff Nurse|Accounts Assistant|Driver")} Job title|Position|Designation = job_title|role|occupation = The employee's job
            ${a.person()} Manager|Reports to|Supervisor = manager|supervisor_name = The employee's manager
            ${a.day(-3000, -400)} Hire date|Date joined|Employed since = hire_date|employment_start = When the employment began
            ${a.code("9999?|?9")} Tax code|Tax class = tax_code|tax_category = The employee's tax code`,
          ...a.period("Pay period|Period", "pay_period|period", a.day(-33, -30), a.day(-3, -1)),
        ]),
        table({ names: "earnings|pay_lines|pay_elements", about: "The kinds of pay", columns }),
        totals(a.sums`
          ${a.money(gross)} Gross pay|Total earnings|Total gross = gross_pay|gross_earnings|pay_before_deductions = Pay before deductions, this period
          ${a.deduction(tax)} Income tax|Tax withheld|PAYE|Withholding = income_tax|tax_withheld = Income tax for this period
          ${a.deduction(social)} Social security|Social insurance = social_security|social_contribution = Social insurance for this period
          ${a.deduction(pension)} Pension|Retirement plan = pension_contribution|retirement_deduction = The employee's own contribution for this period
          ${a.money(taken)} Total deductions|Deductions = total_deductions|all_withholdings = All that is taken off
          ${a.money(gross - taken)} * Net pay|Take-home pay|Amount paid|Net = net_pay|take_home|net_salary = Pay after deductions`),
        facts(
          a.facts`
          ${a.money(gross * months)} ~ Gross YTD|Gross pay to date|YTD earnings = ytd_gross|gross_year_to_date|cumulative_gross = Gross pay so far this year
          ${a.money(tax * months)} Tax YTD|Tax paid to date = ytd_tax|cumulative_tax = Tax so far this year
          ${a.money((gross - taken) * months)} Net YTD|Net pay to date = ytd_net|cumulative_net_pay = Net pay so far this year
          ${a.measure(1, 25, "days", 1)} Leave balance|Holiday remaining|PTO available = leave_balance|vacation_left = Leave not yet taken`,
          "|Year to date",
        ),
      ],
    };
  },
};
