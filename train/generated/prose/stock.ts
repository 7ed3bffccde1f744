import {
  address,
  bank,
  city,
  company,
  email,
  firm,
  institute,
  jurisdiction,
  named,
  person,
  phone,
  venue,
} from "./names.ts";
import { count, day, duration, exactMoney, measure, money, percent } from "./quantities.ts";
import { code, type Maker, phrase, several, verbatim } from "./value.ts";

export const officer = phrase(
  "President|Chief Executive Officer|Chief Financial Officer|Managing Director|Vice President|General Counsel|Director|Chief Operating Officer|General Manager|Executive Vice President|Head of Operations|Commercial Director",
);
export const job = phrase(
  "Senior Software Engineer|Warehouse Supervisor|Financial Analyst|Registered Nurse|Marketing Manager|Quality Inspector|Project Coordinator|Head of Procurement|Field Service Technician|Data Scientist|Payroll Administrator|Regional Sales Director|Product Designer|Executive Assistant|Laboratory Technician|Site Engineer|Account Executive|Compliance Officer",
);
export const department = phrase(
  "Finance|Operations|Research and Development|Customer Success|Supply Chain|Corporate Services|Engineering|Quality Assurance|Business Development",
);
export const product = named(
  "# X200 Blender|# Pro Cordless Drill|# Folding High Chair|# Smart Thermostat|# Trail Bicycle Helmet|# Air Purifier|# 5 Space Heater|# Power Bank|# Standing Desk|# Pressure Cooker",
);
export const time = phrase(
  "9:00 a.m.|9:30 am|10:00 a.m.|10:45 AM|11:15 am|12:30 pm|2:00 p.m.|14:30|3:15 PM|4:00 pm|16:45|5:30 p.m.",
);
export const reference = code("??-99999|???/YYYY/999|9999999|YYYY-9999|??999-99|?99-9999-??|99-???-9999");

/** Values for slots that name no fact. They are the distractors. */
export const STOCK: Record<string, Maker> = {
  address,
  bank,
  city,
  company,
  department,
  email,
  firm,
  institute,
  job,
  officer,
  person,
  phone,
  product,
  time,
  venue,
  people: several(person, 2, 3),
  state: jurisdiction,
  id: reference,
  clause: code("9|9.9|9(a)|19|9.9(b)"),
  old: day(-2600, -420),
  past: day(-400, -70),
  recent: day(-60, -2),
  soon: day(3, 60),
  future: day(70, 900),
  year: ({ random, today }) => verbatim(String(new Date(today).getUTCFullYear() - random.int(5, 50))),
  days: duration(
    "5 days|7 days|10 days|14 days|15 days|20 days|21 days|28 days|30 days|45 days|60 days|90 days|3 business days|5 business days|10 business days|48 hours",
  ),
  months: duration(
    "2 months|3 months|4 months|6 months|9 months|12 months|18 months|24 months|6 weeks|8 weeks",
  ),
  years: duration("2 years|3 years|4 years|5 years|6 years|7 years|8 years|10 years|12 years"),
  fee: money(20, 900),
  sum: money(1000, 90000),
  cost: exactMoney(40, 9000),
  large: money(100000, 5e6),
  millions: money(2e6, 4e8),
  rate: percent(1, 15),
  share: percent(16, 90),
  few: count(2, 12),
  many: measure(15, 900),
  thousands: measure(1000, 90000),
};
