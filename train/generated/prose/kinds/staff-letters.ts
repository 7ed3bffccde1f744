import { always, type Kind, maybe } from "../kind.ts";
import { city, company, email, institute, person } from "../names.ts";
import { count, day, duration, exactMoney, measure, money } from "../quantities.ts";
import { job } from "../stock.ts";
import { choice, flag, phrase, several } from "../value.ts";
import { CLOSING, LETTER_FACTS, letterhead } from "./letter-parts.ts";

const from = always(
  company,
  "employer|company|organisation_name",
  "The employing company|Company that sends the letter",
);

export const offerLetter: Kind = {
  facts: {
    ...LETTER_FACTS,
    from,
    to: always(person, "candidate_name|new_hire|offered_to", "Who is offered the job|The candidate"),
    role: always(job, "position|job_title|role_offered", "The job on offer|Title of the position"),
    pay: maybe(
      money(28000, 240000),
      "salary|starting_salary|annual_base",
      "Annual base salary|Yearly pay offered, as a number",
    ),
    start: maybe(
      day(20, 70),
      "start_date|joining_date|first_day",
      "When the candidate would begin work|Proposed start",
    ),
    reply: maybe(
      day(4, 15),
      "acceptance_deadline|offer_expires|respond_by",
      "Last day to accept|When the offer lapses",
    ),
    boss: maybe(
      person,
      "manager|reports_to|supervisor_name",
      "Name of the line manager|Person to whom the hire will report",
    ),
    base: maybe(city, "work_location|office_city|based_in", "City in which the job is based"),
    welcome: maybe(
      money(1000, 25000),
      "signing_bonus|sign_on_payment|joining_bonus",
      "One-time bonus for joining",
    ),
    options: maybe(
      measure(500, 60000),
      "stock_options|option_grant|equity_shares",
      "Number of share options granted",
    ),
    basis: maybe(
      choice("full_time|part_time"),
      "employment_type|working_basis",
      "Whether the job is full or part time",
    ),
  },
  template: `${letterhead("Offer of employment|Your application|<role>")}
{Following your interview with <person> on <recent>, |Thank you for visiting us in <city>. On behalf of the team, |}{we are {delighted|pleased} to offer you the {position|role|post} of|I am happy to invite you to join us as} <role>.
  {<basis=full_time>This is a full-time job|<basis=part_time>You will work part time, three days a week}.
  You will {report to|work under|be managed by} <boss>{, our <officer>|}.|<boss> will be your manager.|<!boss>You will report to the <officer>.
  You will be based {in|at our office in} <base>{, with occasional travel to <city>|}.
*{Your {starting |}salary will be|You will be paid|The role pays} <pay> {per year|a year|on an annualized basis}.|<!pay>Your salary will be confirmed separately.
  ?Pay is reviewed each year, next on <future>; last year's average rise was <rate>.
  {You will also receive <welcome> with your first pay as a thank-you for joining|We will pay a one-time {signing|sign-on} bonus of <welcome>}{, repayable if you leave within <months>|}.
  ?We will reimburse moving costs up to <sum>.
*{Subject to board approval, you will be granted an option to buy <options> shares|Your package includes <options> share options}, vesting over <years>.
*?Benefits start after <days> and include a pension contribution of <rate> and a wellness allowance of <fee>.
*{We would like you to {start|begin} on|Your first day will be|We look forward to seeing you at <time> on} <start>.|<!start>We will agree a start date once you have given notice.
  ?The offer depends on <few> references and a background check by <company>.
{Please sign and return this letter by|This offer remains open until|Unless accepted, the offer lapses on} <reply>.|<!reply>Please let us have your answer soon.
${CLOSING}`,
};

export const terminationLetter: Kind = {
  facts: {
    ...LETTER_FACTS,
    from,
    to: always(person, "employee_name|dismissed_employee|staff_member", "Whose employment ends|The employee"),
    role: maybe(job, "position_held|employee_job_title", "The job that the employee held"),
    last: always(
      day(7, 60),
      "termination_date|last_day_of_employment|employment_ends",
      "When the employment ends|The final day",
    ),
    hired: maybe(day(-4000, -500), "hire_date|employed_since|date_joined", "When the employee joined"),
    severance: maybe(
      money(3000, 70000),
      "severance_amount|severance_pay|termination_payment",
      "Lump sum for the loss of the job|Severance",
    ),
    holiday: maybe(
      exactMoney(200, 4000),
      "unused_leave_payout|accrued_vacation_pay",
      "Money paid for holiday not taken",
    ),
    appeal: maybe(
      duration("5 days|7 days|10 days|14 days|2 weeks"),
      "appeal_period|time_to_appeal",
      "How long the employee has to challenge the decision",
    ),
    why: always(
      choice("redundancy|misconduct|performance"),
      "reason|dismissal_ground",
      "Why the employment is ending",
    ),
  },
  template: `${letterhead("Notice of termination|Your employment|Outcome of our meeting")}
{Further to our meeting on <recent>, at which <person> was also present, |}I {regret to inform you|am writing to confirm} that your employment{ as <role>|<!role>} will {end|terminate|cease} {on|with effect from} <last>.|{<last> will be your last day with us|We have decided to let you go as of <last>}.
  <why=redundancy>Your post is one of <many> that are no longer needed after the closure of our <city> site.|<why=misconduct>We found that you falsified expense claims of <cost> on <past>.|<why=performance>Your work has not reached the required standard in the <months> since the warning of <past>.
*{You will receive {severance|a separation payment} of <severance>|In recognition of your service we will pay you a lump sum of <severance>}{, provided that you sign the enclosed release by <soon>|}.|<!severance>Any severance will be worked out by the <department> team.
  {A further <holiday> covers|We will add <holiday> for} <few> days of {unused vacation|holiday not taken}.
  ?An outstanding advance of <fee> will be deducted.
*?Please return your laptop and pass to <person> within <days>. Your health cover continues for <months>.
*You may {appeal|ask for a review} in writing to the <officer> within <appeal>.|Any challenge to this decision must reach us no more than <appeal> from today.
  ?A hearing would be held within <days>.
*{We thank you for your work since you joined us on|For the record, your continuous service began on} <hired>.
${CLOSING}`,
};

export const referenceLetter: Kind = {
  facts: {
    ...LETTER_FACTS,
    from: always(company, "former_employer|referee_company", "Company that gives the reference"),
    who: always(person, "candidate|person_recommended|former_employee", "Who the reference is about"),
    role: maybe(job, "last_position|final_job_title", "The most recent job that the person held there"),
    joined: maybe(
      day(-3600, -900),
      "employment_start|joined_on|employed_from",
      "When the person started there",
    ),
    left: maybe(day(-400, -20), "employment_end|left_on|employed_until", "When the person left"),
    team: maybe(count(3, 40), "team_size|direct_reports|staff_managed", "How many people the person managed"),
    again: maybe(
      flag,
      "would_rehire|eligible_for_rehire",
      "Whether the writer would employ the person again",
    ),
  },
  template: `${letterhead("Reference for <who>|<who>|Your request of <recent>")}
{I am glad to write about|You asked for my opinion of|This letter concerns} <who>, who has applied to <company> for the post of <job>.
  ?I have been with the firm since <year> and have known <who:him> for <years>.
*{<who:first> {joined us|came to work here} on <joined>|Our records show <joined> as <who:his> first day}.
  {<who:he> left on <left>|<who:his> employment ended on <left>}{ to move to <city>|}.
  {Starting as <job>, <who:he> rose to <role>, <who:his> last post with us|Most recently <who:he> served as our <role>}.
*<who:polite> is careful, honest and calm under pressure.
  {<who:he> led a team of <team>|<team> people reported to <who:him>}{ in a division of <many>|}.
  ?A project that <who:he> ran with <person> saved us <large> and cut delays by <share>.
  ?On <old> <who:he> received our annual award.
<again=true>I would hire <who:him> again without hesitation.|<again=false>For reasons of fit, we would not offer <who:him> another position.
${CLOSING}`,
};

const skill = phrase(
  "Python|SQL|project management|AutoCAD|negotiation|budgeting|SAP|technical writing|Excel|lean manufacturing|data analysis|Salesforce",
);

export const coverLetter: Kind = {
  facts: {
    who: always(person, "applicant_name|candidate|full_name", "Name of the applicant"),
    mail: maybe(email, "applicant_email|email|contact_email", "The applicant's email address"),
    target: always(company, "company_applied_to|prospective_employer", "Company that is hiring"),
    role: always(job, "position_applied_for|desired_role|vacancy", "The job being sought"),
    now: maybe(company, "current_employer|present_company", "Where the applicant works today"),
    span: maybe(
      count(3, 22),
      "years_of_experience|total_experience_years",
      "Total years of professional experience",
    ),
    school: maybe(institute, "university|alma_mater|degree_from", "Where the applicant graduated"),
    wish: maybe(
      money(35000, 180000),
      "salary_expectation|desired_salary|expected_pay",
      "Pay that the applicant asks for",
    ),
    free: maybe(day(20, 90), "available_from|earliest_start", "When the applicant could begin"),
    skills: maybe(several(skill, 3, 5), "skills|key_skills|competencies", "Skills that the applicant names"),
  },
  template: `>> <who>
  <address:lines>
  <mail>
> <recent>
> <person1>
  <target>
  <address:lines>
> Dear {<person1:polite>|Hiring Manager},
I {am writing to apply for|would like to be considered for|was excited to see} the <role> {opening|position|vacancy}{, advertised on <past>| (ref. <id>)|}.
  ?<person>, your <officer>, suggested that I write.
*{I bring <span> years of experience|Over a career of <span> years I have learned to deliver|I have worked in this field for <span> years}.
  {I am currently <job> at <now>|At <now>, where I work today, I look after <many> accounts|<!now>I am between jobs at present}.
  ?Before that I spent <months> with <company>, where I managed a budget of <large>.
*{I hold a degree from|I graduated in <year> from} <school>.
  ?I have also given guest lectures at <institute>.
  {My strengths are|I am skilled in|Day to day I rely on} <skills>.
*{I am looking for a salary of around|I would hope to earn} <wish>.|<!wish>I am open to discussing salary.
  {I could {start|join you} on|I am free from} <free>.
  ?I can come to <city> for an interview on <soon>.
> {Sincerely|Best regards},
  <who>`,
};

export const jobPosting: Kind = {
  facts: {
    hirer: always(company, "employer|hiring_company|organization", "Who is hiring"),
    role: always(job, "job_title|position|vacancy_title", "Title of the advertised job"),
    base: maybe(city, "location|job_city|place_of_work", "City where the job is"),
    low: maybe(money(30000, 60000), "salary_min|starting_salary|pay_from", "Bottom of the salary range"),
    high: maybe(money(62000, 140000), "salary_max|top_of_pay_range|pay_up_to", "Top of the salary range"),
    span: maybe(
      count(2, 10),
      "min_years_experience|experience_required_years",
      "Years of experience required",
    ),
    closes: maybe(day(10, 40), "closing_date|application_deadline|apply_by", "Last day for applications"),
    mail: maybe(email, "application_email|send_cv_to", "Email address for applications"),
    skills: maybe(several(skill, 2, 5), "required_skills|must_have_skills", "Skills that are required"),
    mode: maybe(choice("on_site|hybrid|remote"), "work_mode|workplace_type", "Where the work is done"),
  },
  template: `# <role>|<role:caps>|We are hiring: <role>
?> Posted <recent> · Job ID <id>
§ About us|Who we are
  {Founded in <year>, <hirer> serves <thousands> customers|<hirer> is a growing business with <many> staff and a turnover of <millions>}.
  ?We are part of <company>, which has its head office in <city>.
*§ The role|What you will do
  You will work with the <job> and report to the <officer>.
  {The post is based in|You will belong to our team in} <base>.
  <mode=on_site>You will be in the office five days a week.|<mode=hybrid>You can work from home two days a week.|<mode=remote>You will work entirely from home.
*§ About you|Requirements
  {You have at least <span> years in a similar job|We ask for <span> or more years of relevant experience|<!span>Experience matters less to us than attitude}.
  {You must know|We need someone strong in} <skills>.
*§ What we offer|Pay and benefits
  {The salary is between <low> and <high>|We pay <low> - <high> a year|Pay starts at <low> and can reach <high>|<!high>Pay starts at <low>|<!low>You can earn up to <high>|<!low><!high>The salary is competitive}.
  ?You get a training budget of <fee>, a <rate> pension and a sabbatical after <years>.
§ How to apply|Next steps
  Send us your CV{ at <mail>|<!mail> through our website}{ by <closes>| no later than <time> on <closes>|<!closes>}.
  ?Interviews will be held on <future>. For accessibility requests only, write to <email>.`,
};
