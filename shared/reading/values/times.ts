export interface TimeMatch {
  /** UTF-16 offsets; `end` is exclusive. */
  start: number;
  end: number;
  /** `HH:MM:SS`, on the 24-hour clock. */
  value: string;
  /** `Z` or `+01:00`, where one is printed. */
  zone?: string;
}

const TIME =
  /(?<![\d:.,])(?:(上午|下午|午前|午後) ?)?(\d{1,2})(?:[:h时時](\d\d)分?(?::?(\d\d)(?:\.\d+|秒)?)?|(?:\.(\d\d))?(?= ?(?:[ap]\.?m\b|uhr\b|uur\b)))(?: ?([ap])\.?m\b\.?)?(?: ?(Z\b|(?:UTC|GMT)(?![+-])|(?:UTC|GMT)?[+-](?:0\d|1[0-4]):?(?:00|30|45)))?(?!\d)/gi;

export const twoDigits = (number: number): string => String(number).padStart(2, "0");

function zoneOf(printed: string, hasSeconds: boolean): string | undefined {
  const offset = /([+-]\d\d):?(\d\d)/.exec(printed);
  if (!offset) return "Z";
  // `09:00-12:00` is a range of hours.
  return hasSeconds || !printed.trim().startsWith("-") ? `${offset[1]}:${offset[2]}` : undefined;
}

/**
 * Times of day.
 *
 * @example findTimes("at 2:30 pm")[0].value // "14:30:00"
 */
export function findTimes(text: string): TimeMatch[] {
  const matches: TimeMatch[] = [];
  TIME.lastIndex = 0;
  for (let found = TIME.exec(text); found; found = TIME.exec(text)) {
    const [all, halfOfDay, hours, minutes, seconds, dottedMinutes, meridiem, printedZone] = found;
    const half = meridiem?.toLowerCase() ?? (halfOfDay && (/下|後/.test(halfOfDay) ? "p" : "a"));
    const clock = Number(hours);
    const hour = half && clock <= 12 ? (clock % 12) + (half === "p" ? 12 : 0) : clock;
    const [minute, second] = [Number(minutes ?? dottedMinutes ?? 0), Number(seconds ?? 0)];
    if (hour > 23 || minute > 59 || second > 59) continue;
    const zone = printedZone && zoneOf(printedZone, seconds !== undefined);
    if (printedZone && !zone) TIME.lastIndex -= printedZone.length;
    const value = [hour, minute, second].map(twoDigits).join(":");
    const end = found.index + all.length - (printedZone && !zone ? printedZone.length : 0);
    matches.push({ start: found.index, end, value, ...(zone && { zone }) });
  }
  return matches;
}
