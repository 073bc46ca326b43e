import type { Progress, Range } from "../messages.ts";

const SIZES = ["bytes", "kB", "MB", "GB", "TB"];
const PLURALS = { line: "lines", entry: "entries" };

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const DAY = 1440 * MINUTE;
const DURATIONS = [
  [DAY, "d"],
  [60 * MINUTE, "h"],
  [MINUTE, "min"],
  [SECOND, "s"],
] as const;

// `toLocaleString` builds one of these at every call.
export const whole = new Intl.NumberFormat("en").format;
export const roughly = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 }).format;

export function size(bytes: number): string {
  const power = Math.floor(Math.log10(Math.max(bytes, 1)) / 3);
  return `${roughly(Math.round(bytes) / 1000 ** power)} ${SIZES[power]}`;
}

export function counted(count: number, unit: Progress["unit"]): string {
  return `${whole(count)} ${count === 1 ? unit : PLURALS[unit]}`;
}

export function duration(ms: number): string {
  const [length, name] = DURATIONS.find(([unit]) => ms >= unit) ?? [1, "ms"];
  return `${roughly(length === 1 ? Math.ceil(ms) : ms / length)} ${name}`;
}

export const dayOfMonth = new Intl.DateTimeFormat("en", { month: "short", day: "numeric", timeZone: "UTC" }).format;
export const monthOfYear = new Intl.DateTimeFormat("en", { month: "short", year: "numeric", timeZone: "UTC" }).format;

function date(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}

/** As precise as steps of that length need. */
export function timeOfDay(time: number, step: number): string {
  return new Date(time).toISOString().slice(11, step < SECOND ? 23 : step < MINUTE ? 19 : 16);
}

export function moment(time: number, step: number): string {
  return step >= DAY ? date(time) : `${date(time)} ${timeOfDay(time, step)}`;
}

export function period({ from, to }: Range): string {
  const step = [DAY, MINUTE, SECOND].find((unit) => from % unit === 0 && to % unit === 0) ?? 1;
  return `${moment(from, step)} to ${date(from) === date(to) ? timeOfDay(to, step) : moment(to, step)}`;
}
