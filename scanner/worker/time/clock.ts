import { Regex } from "leftmost";
import type { DateOrder } from "../../messages.ts";
import type { Zone } from "../../zone.ts";
import { isDigit } from "./digits.ts";
import { type Calendar, DAY, TIME_FORMATS, type TimeFormat } from "./timestamps.ts";

/** A timestamp that does not open its line may drift this far, with the fields before it. */
const DRIFT = 40;
const FARTHEST_COLUMN = 200;
/** Below this share of the lines, dates in the middle of them are only things that the log mentions. */
const LEAST_SHARE = 0.25;

/** How and where a log writes its timestamps. */
export interface Layout {
  format: TimeFormat;
  /** The last column at which a timestamp counts. */
  reach: number;
}

/** An archive's thousands of files share a few patterns. */
const compiled = new Map<string, Regex>();

function regexFor(pattern: string): Regex {
  const regex = compiled.get(pattern) ?? new Regex(pattern, { dialect: "enhanced" });
  compiled.set(pattern, regex);
  return regex;
}

/** The layout that suits the first lines of a log, if one does. */
export function detectLayout(lines: string[]): Layout | undefined {
  const unindented = lines.filter((line) => line.trimStart() === line && line !== "");
  const text = unindented.join("\n");
  const trials = TIME_FORMATS.map((format) => {
    const finder = regexFor(format.pattern);
    const columns = Array.from(finder.lines(text), (line) => finder.find(line.text)?.start ?? 0).sort((a, b) => a - b);
    return { format, found: columns.length, column: format.isField ? 0 : columns[columns.length >> 1] };
  });
  const [best] = trials
    .filter(({ format, found, column }) => {
      const opensLines = !format.isField && column <= 1;
      return found > 0 && column <= FARTHEST_COLUMN && (opensLines || found >= LEAST_SHARE * unindented.length);
    })
    .sort((a, b) => b.found - a.found || a.column - b.column);
  if (best === undefined) return undefined;
  return { format: best.format, reach: best.format.isField ? Infinity : best.column <= 1 ? 1 : best.column + DRIFT };
}

/** Matches the lines that have a timestamp. */
export function entryStartOf({ format, reach }: Layout): Regex {
  return regexFor((format.isField ? "" : String.raw`^(?:\S.{0,${reach - 1}})?`) + format.pattern);
}

/** Tells the time of one log's lines. */
export class Clock {
  /** The first timestamp as it is written, and the zone that it names, or NaN. */
  readonly first: { written: number; offset: number; hasGuessedYear: boolean };
  readonly #layout: Layout;
  readonly #finder: Regex;
  readonly #calendar: Calendar;
  /** Where the last timestamp was: after this text, or else at this column. The next is most likely there too. */
  #lead = "";
  #column = 0;

  /** Where timestamps have no year, the first in `head` is the last such date up to `latest`. */
  constructor(layout: Layout, order: DateOrder | undefined, head: string[], latest: number) {
    this.#layout = layout;
    this.#finder = regexFor(layout.format.pattern);
    this.#calendar = { order, notBefore: latest - 364 * DAY, hasGuessedYear: false, offset: Number.NaN, end: 0 };
    const written = this.written(head.find((line) => !Number.isNaN(this.written(line))) ?? "");
    this.first = { written, offset: this.#calendar.offset, hasGuessedYear: this.#calendar.hasGuessedYear };
    // Lines may be a little out of order.
    if (!Number.isNaN(written)) this.#calendar.notBefore = written - 31 * DAY;
  }

  /** The line's instant, or NaN. `zone` is for a timestamp that names none, and `after` is as in `Zone.toInstant`. */
  timeOf(text: string, zone: Zone, after?: number): number {
    const written = this.written(text);
    const { offset } = this.#calendar;
    return Number.isNaN(offset) ? zone.toInstant(written, after) : written - offset;
  }

  /** The line's time as it is written, whatever its zone, or NaN. */
  written(text: string): number {
    const { format } = this.#layout;
    const leadAt = this.#lead === "" ? this.#column : text.indexOf(this.#lead);
    if (leadAt >= 0 && this.#counts(text, leadAt) && !followsDigit(text, leadAt)) {
      const time = format.read(text, leadAt + this.#lead.length, this.#calendar);
      if (!Number.isNaN(time)) return time;
    }
    const found = this.#counts(text, 0) ? this.#finder.exec(text) : null;
    if (found === null || !this.#counts(text, found.index)) return Number.NaN;
    this.#lead = found[1] ?? "";
    this.#column = found.index;
    return format.read(text, found.index + this.#lead.length, this.#calendar);
  }

  /** An indented line goes on from the one before, whatever date it mentions. */
  #counts(text: string, column: number): boolean {
    return this.#layout.format.isField || (column <= this.#layout.reach && text.charCodeAt(0) > 0x20);
  }
}

/** From one column on, 14/03 would be read as 4/03. */
function followsDigit(text: string, column: number): boolean {
  return column > 0 && isDigit(text, column - 1);
}
