// The ways in which logs write the time. A pattern finds a timestamp, and a function reads it as it is written, or
// gives NaN where no such timestamp stands.

import type { DateOrder } from "../../messages.ts";
import { codeAt, digits, endOfDigits, isDigit } from "./digits.ts";
import { fraction, type Stamp, timeOfDay } from "./time-of-day.ts";

export const DAY = 86_400_000;

/** What a timestamp may leave unsaid, and what the last one said. */
export interface Calendar extends Stamp {
  order: DateOrder | undefined;
  /** A date with no year is the first such date from this time on. */
  notBefore: number;
  hasGuessedYear: boolean;
}

export interface TimeFormat {
  /** Its first group is whatever comes just before the timestamp. */
  pattern: string;
  /** Whether it is a named field, which may stand anywhere in a line. */
  isField?: boolean;
  /** The ways in which its dates may run, the likeliest first. */
  orders?: readonly DateOrder[];
  read(text: string, at: number, calendar: Calendar): number;
}

const [SPACE, COMMA] = [0x20, 0x2c];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const MONTH = `(?:${MONTHS.join("|")})`;
const CLOCK = String.raw`\d\d:\d\d:\d\d`;
const LOOSE_CLOCK = String.raw`\d?\d:\d\d:\d\d`;
const ISO = String.raw`\d{4}[-/.]\d\d[-/.]\d\d[T ]${CLOCK}`;
const EPOCH = String.raw`[12]\d{9}(?:\d{3}){0,3}\b`;
const KEY = String.raw`(?:[@_]?time(?:stamp)?|ts|t|\$?date|datetime|asctime|eventTime|timeMillis|__REALTIME_TIMESTAMP)`;

function numeric(date: string, ...orders: DateOrder[]): TimeFormat {
  return { pattern: String.raw`()\b${date},? ${LOOSE_CLOCK}`, orders, read: readNumeric };
}

/** Where two suit a log equally well, the earlier is taken. */
export const TIME_FORMATS: readonly TimeFormat[] = [
  {
    pattern: String.raw`("${KEY}" ?: ?"?|\b(?:time|ts)="?|audit\()(?:${ISO}|${EPOCH})`,
    isField: true,
    read: (text, at, calendar) => readIso(text, at, calendar) || readEpoch(text, at, calendar),
  },
  { pattern: `()${ISO}`, read: readIso },
  { pattern: String.raw`()\b\d?\d[-/ ]${MONTH}[-/ ](?:\d\d)?\d\d[: ]${LOOSE_CLOCK}`, read: readDayAndMonthName },
  { pattern: String.raw`()${MONTH} [ \d]?\d(?:, \d{4},?)? ${LOOSE_CLOCK}`, read: readMonthNameAndDay },
  { pattern: String.raw`^([IWEF])\d{4} ${CLOCK}`, read: readGlog },
  { pattern: String.raw`^(\[?)${EPOCH}`, read: readEpoch },
  { pattern: String.raw`^(\[?)\d\d[01]\d[0-3]\d [0-2]\d[0-5]\d[0-6]\d\b`, read: readCompact },
  numeric(String.raw`\d{4}[-/.]\d?\d[-/.]\d?\d`, "ymd"),
  numeric(String.raw`\d?\d/\d?\d/\d{4}`, "mdy", "dmy"),
  numeric(String.raw`\d?\d[-.]\d?\d[-.]\d{4}`, "dmy", "mdy"),
  numeric(String.raw`\d?\d/\d?\d/\d\d`, "mdy", "dmy", "ymd"),
  numeric(String.raw`\d?\d[-.]\d?\d[-.]\d\d`, "dmy", "ymd", "mdy"),
  numeric(String.raw`\d\d[-/.]\d\d`, "mdy", "dmy"),
];

/** 2026-03-14T09:00:02.692+01:00, and the same with a space or with slashes. */
function readIso(text: string, at: number, calendar: Calendar): number {
  const day = midnight(digits(text, at, 4), digits(text, at + 5, 2), digits(text, at + 8, 2));
  return day + timeOfDay(text, at + 11, calendar);
}

/** 14/Mar/2026:09:00:02 +0100, 14/Mar/26 09:00:02 or 14 Mar 2026 09:00:02 */
function readDayAndMonthName(text: string, at: number, calendar: Calendar): number {
  const dayEnd = endOfDigits(text, at);
  const yearEnd = endOfDigits(text, dayEnd + 5);
  const day = midnight(yearIn(text, dayEnd + 5, yearEnd), monthAt(text, dayEnd + 1), digits(text, at, dayEnd - at));
  return day + timeOfDay(text, yearEnd + 1, calendar);
}

/** Mar 14 09:00:02, perhaps with the year after it, or Mar 14, 2026 9:00:02 AM */
function readMonthNameAndDay(text: string, at: number, calendar: Calendar): number {
  const dayAt = codeAt(text, at + 4) === SPACE ? at + 5 : at + 4;
  const dayEnd = endOfDigits(text, dayAt);
  const [month, day] = [monthAt(text, at), digits(text, dayAt, dayEnd - dayAt)];
  if (codeAt(text, dayEnd) === COMMA) {
    return midnight(digits(text, dayEnd + 2, 4), month, day) + timeOfDay(text, afterGap(text, dayEnd + 6), calendar);
  }
  const time = timeOfDay(text, dayEnd + 1, calendar);
  const year = digits(text, calendar.end + 1, 4);
  if (year >= 1970 && year < 2100 && !isDigit(text, calendar.end + 5)) return midnight(year, month, day) + time;
  return withGuessedYear(month, day, time, calendar);
}

/** I0314 09:00:02.692000, after its level, as Kubernetes writes it. */
function readGlog(text: string, at: number, calendar: Calendar): number {
  return withGuessedYear(digits(text, at, 2), digits(text, at + 2, 2), timeOfDay(text, at + 5, calendar), calendar);
}

/** 260314 090002, as Hadoop wrote it. */
function readCompact(text: string, at: number, calendar: Calendar): number {
  if (codeAt(text, at + 6) !== SPACE) return Number.NaN;
  calendar.offset = Number.NaN;
  const seconds = 3600 * digits(text, at + 7, 2) + 60 * digits(text, at + 9, 2) + digits(text, at + 11, 2);
  return midnight(yearIn(text, at, at + 2), digits(text, at + 2, 2), digits(text, at + 4, 2)) + 1000 * seconds;
}

/** Two or three numbers in the calendar's order, and then the time. */
function readNumeric(text: string, at: number, calendar: Calendar): number {
  const { order } = calendar;
  const firstEnd = endOfDigits(text, at);
  const secondEnd = endOfDigits(text, firstEnd + 1);
  const hasYear = codeAt(text, secondEnd) === codeAt(text, firstEnd);
  const end = hasYear ? endOfDigits(text, secondEnd + 1) : secondEnd;
  const time = timeOfDay(text, afterGap(text, end), calendar);
  const first = digits(text, at, firstEnd - at);
  const second = digits(text, firstEnd + 1, secondEnd - firstEnd - 1);
  if (order === "ymd") {
    return midnight(yearIn(text, at, firstEnd), second, digits(text, secondEnd + 1, end - secondEnd - 1)) + time;
  }
  const [month, day] = order === "mdy" ? [first, second] : [second, first];
  if (hasYear) return midnight(yearIn(text, secondEnd + 1, end), month, day) + time;
  return withGuessedYear(month, day, time, calendar);
}

/** Seconds since 1970, or thousandths, millionths or billionths of them. */
function readEpoch(text: string, at: number, calendar: Calendar): number {
  const length = endOfDigits(text, at) - at;
  if (length < 10 || length > 19 || length % 3 !== 1) return Number.NaN;
  calendar.offset = 0;
  return length > 10 ? digits(text, at, 13) : 1000 * digits(text, at, 10) + fraction(text, at + 10);
}

function withGuessedYear(month: number, day: number, time: number, calendar: Calendar): number {
  calendar.hasGuessedYear = true;
  const firstYear = new Date(calendar.notBefore).getUTCFullYear();
  const earliest = midnight(firstYear, month, day) + time;
  return earliest >= calendar.notBefore ? earliest : midnight(firstYear + 1, month, day) + time;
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

function yearIn(text: string, from: number, to: number): number {
  const year = digits(text, from, to - from);
  if (to - from === 2) return year + (year < 70 ? 2000 : 1900);
  return to - from === 4 ? year : Number.NaN;
}

function monthAt(text: string, at: number): number {
  return MONTHS.indexOf(text.slice(at, at + 3)) + 1;
}

/** A space, perhaps after a comma. */
function afterGap(text: string, at: number): number {
  return codeAt(text, at) === COMMA ? at + 2 : at + 1;
}
