// The ways in which logs write the time. A pattern finds a timestamp, and a function reads it. The functions go by
// character codes, because they run for every result; each gives NaN where no such timestamp stands.

export const DAY = 86_400_000;

/** What a timestamp may leave unsaid. */
export interface Calendar {
  /** The zone to give times in, as milliseconds ahead of UTC. Undefined gives each as it is written. */
  zone: number | undefined;
  /** A date with no year is the first such date from this time on. */
  notBefore: number;
}

export interface TimeFormat {
  /** Its first group is whatever comes just before the timestamp. */
  pattern: string;
  /** Whether it is a named field, which may stand anywhere in a line. */
  isField: boolean;
  read(text: string, at: number, calendar: Calendar): number;
}

const [SPACE, PLUS, COMMA, MINUS, PERIOD, ZERO, COLON, CAPITAL_Z] = Array.from(" +,-.0:Z", (char) =>
  char.charCodeAt(0),
);

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const MONTH = `(?:${MONTHS.join("|")})`;
const CLOCK = String.raw`\d\d:\d\d:\d\d`;
const ISO = String.raw`\d{4}[-/.]\d\d[-/.]\d\d[T ]${CLOCK}`;
const EPOCH = String.raw`[12]\d{9}(?:\d{3}){0,3}\b`;
const KEY = String.raw`(?:[@_]?time(?:stamp)?|ts|t|\$?date|datetime|asctime|eventTime|timeMillis|__REALTIME_TIMESTAMP)`;

/** Where two suit a log equally well, the earlier is taken. */
export const TIME_FORMATS: readonly TimeFormat[] = [
  {
    pattern: String.raw`("${KEY}" ?: ?"?|\b(?:time|ts)="?|audit\()(?:${ISO}|${EPOCH})`,
    isField: true,
    read: (text, at, calendar) => readIso(text, at, calendar) || readEpoch(text, at, calendar),
  },
  { pattern: `()${ISO}`, isField: false, read: readIso },
  { pattern: String.raw`(\[)\d\d/${MONTH}/\d{4}:${CLOCK}`, isField: false, read: readCommonLog },
  { pattern: String.raw`()${MONTH} [ \d]?\d ${CLOCK}`, isField: false, read: readSyslog },
  { pattern: String.raw`^([IWEF])\d{4} ${CLOCK}`, isField: false, read: readGlog },
  { pattern: String.raw`^(\[?)${EPOCH}`, isField: false, read: readEpoch },
];

/** 2026-03-14T09:00:02.692+01:00, and the same with a space or with slashes. */
function readIso(text: string, at: number, calendar: Calendar): number {
  const day = midnight(digits(text, at, 4), digits(text, at + 5, 2), digits(text, at + 8, 2));
  return day + timeOfDay(text, at + 11, calendar);
}

/** 14/Mar/2026:09:00:02 +0100 */
function readCommonLog(text: string, at: number, calendar: Calendar): number {
  const day = midnight(digits(text, at + 7, 4), monthAt(text, at + 3), digits(text, at, 2));
  return day + timeOfDay(text, at + 12, calendar);
}

/** Mar 14 09:00:02, perhaps with the year after it. */
function readSyslog(text: string, at: number, calendar: Calendar): number {
  const clockAt = text[at + 5] === " " ? at + 6 : at + 7;
  const month = monthAt(text, at);
  const day = digits(text, clockAt - 3, 2) || digits(text, clockAt - 2, 1);
  const time = timeOfDay(text, clockAt, calendar);
  const yearAt = endOfFraction(text, clockAt + 8) + 1;
  const year = digits(text, yearAt, 4);
  if (year >= 1970 && year < 2100 && !isDigit(text, yearAt + 4)) return midnight(year, month, day) + time;
  return withGuessedYear(month, day, time, calendar);
}

/** I0314 09:00:02.692000, after its level, as Kubernetes writes it. */
function readGlog(text: string, at: number, calendar: Calendar): number {
  return withGuessedYear(digits(text, at, 2), digits(text, at + 2, 2), timeOfDay(text, at + 5, calendar), calendar);
}

function withGuessedYear(month: number, day: number, time: number, calendar: Calendar): number {
  const firstYear = new Date(calendar.notBefore).getUTCFullYear();
  const earliest = midnight(firstYear, month, day) + time;
  return earliest >= calendar.notBefore ? earliest : midnight(firstYear + 1, month, day) + time;
}

/** Seconds since 1970, or thousandths, millionths or billionths of them. */
function readEpoch(text: string, at: number, calendar: Calendar): number {
  let length = 0;
  while (isDigit(text, at + length)) length++;
  if (length < 10 || length > 19 || length % 3 !== 1) return Number.NaN;
  const time = length > 10 ? digits(text, at, 13) : 1000 * digits(text, at, 10) + fraction(text, at + 10);
  return time + (calendar.zone ?? 0);
}

/** `Date.UTC` costs more than all the rest of reading a timestamp, and the date seldom changes. */
const lastMidnight = { date: 0, time: 0 };

function midnight(year: number, month: number, day: number): number {
  // An earlier year stands for "never", as in Go's 0001-01-01, and would squeeze the whole chart into one bar.
  if (!(year >= 1970 && month >= 1 && month <= 12 && day >= 1 && day <= 31)) return Number.NaN;
  const date = 10_000 * year + 100 * month + day;
  if (date !== lastMidnight.date) Object.assign(lastMidnight, { date, time: Date.UTC(year, month - 1, day) });
  return lastMidnight.time;
}

function timeOfDay(text: string, at: number, { zone }: Calendar): number {
  if (codeAt(text, at + 2) !== COLON || codeAt(text, at + 5) !== COLON) return Number.NaN;
  const seconds = 3600 * digits(text, at, 2) + 60 * digits(text, at + 3, 2) + digits(text, at + 6, 2);
  const end = endOfFraction(text, at + 8);
  const time = 1000 * seconds + fraction(text, at + 8, end);
  return zone === undefined ? time : time + shiftTo(zone, text, end);
}

/** From the zone that is written there, if one is. */
function shiftTo(zone: number, text: string, from: number): number {
  const first = codeAt(text, from);
  if (first === CAPITAL_Z) return zone;
  const at = first === SPACE ? from + 1 : from;
  const sign = codeAt(text, at);
  if (sign !== PLUS && sign !== MINUS) return 0;
  const minutes = 60 * digits(text, at + 1, 2) + digits(text, codeAt(text, at + 3) === COLON ? at + 4 : at + 3, 2);
  return Number.isNaN(minutes) ? 0 : zone - (sign === MINUS ? -60_000 : 60_000) * minutes;
}

/** In whole milliseconds. */
function fraction(text: string, at: number, end = endOfFraction(text, at)): number {
  const length = Math.min(3, end - at - 1);
  return length > 0 ? digits(text, at + 1, length) * (length === 3 ? 1 : length === 2 ? 10 : 100) : 0;
}

function endOfFraction(text: string, at: number): number {
  const point = codeAt(text, at);
  if (point !== PERIOD && point !== COMMA) return at;
  let end = at + 1;
  while (isDigit(text, end)) end++;
  return end;
}

function monthAt(text: string, at: number): number {
  return MONTHS.indexOf(text.slice(at, at + 3)) + 1;
}

function digits(text: string, at: number, length: number): number {
  let value = 0;
  for (let i = at; i < at + length; i++) {
    const digit = codeAt(text, i) - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = 10 * value + digit;
  }
  return value;
}

function isDigit(text: string, at: number): boolean {
  const code = codeAt(text, at);
  return code >= ZERO && code <= ZERO + 9;
}

/** Reading past the end would make the engine give up its fast code. */
function codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : 0;
}
