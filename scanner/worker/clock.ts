import { Regex } from "leftmost";
import { type Calendar, DAY, TIME_FORMATS, type TimeFormat } from "./timestamps.ts";

/** A timestamp that does not open its line may drift this far, with the fields before it. */
const DRIFT = 40;
const FARTHEST_COLUMN = 200;
/** Below this share of the lines, dates in the middle of them are only things that the log mentions. */
const LEAST_SHARE = 0.25;

/** Tells the time of one log's lines. */
export class Clock {
  /** The zone that the first timestamp names, or 0. */
  readonly zone: number;
  /** Matches the lines that have a timestamp. */
  readonly entryStart: Regex;
  readonly #format: TimeFormat;
  readonly #finder: Regex;
  /** The last column at which a timestamp counts. */
  readonly #reach: number;
  readonly #calendar: Calendar;
  /** Where the last timestamp was: after this text, or else at this column. The next is most likely there too. */
  #lead = "";
  #column = 0;

  /** The clock that suits the first lines of a log, if one does. `savedAt` settles the year where they have none. */
  static detect(lines: string[], savedAt: number): Clock | undefined {
    const unindented = lines.filter((line) => line.trimStart() === line && line !== "");
    const trials = TIME_FORMATS.map((format) => {
      const finder = new Regex(format.pattern, { dialect: "enhanced" });
      const columns = unindented.flatMap((line) => finder.find(line)?.start ?? []).sort((a, b) => a - b);
      return { format, finder, found: columns.length, column: format.isField ? 0 : columns[columns.length >> 1] };
    });
    const [best] = trials
      .filter(({ format, found, column }) => {
        const opensLines = !format.isField && column <= 1;
        return found > 0 && column <= FARTHEST_COLUMN && (opensLines || found >= LEAST_SHARE * unindented.length);
      })
      .sort((a, b) => b.found - a.found || a.column - b.column);
    return best && new Clock(best.format, best.finder, best.column, unindented, savedAt);
  }

  private constructor(format: TimeFormat, finder: Regex, column: number, lines: string[], savedAt: number) {
    this.#format = format;
    this.#finder = finder;
    this.#reach = format.isField ? Infinity : column <= 1 ? 1 : column + DRIFT;
    const before = format.isField ? "" : String.raw`^(?:\S.{0,${this.#reach - 1}})?`;
    this.entryStart = new Regex(before + format.pattern, { dialect: "enhanced" });

    this.#calendar = { zone: undefined, notBefore: savedAt - 364 * DAY };
    const first = lines.find((line) => !Number.isNaN(this.timeOf(line, 0))) ?? "";
    const written = this.timeOf(first, undefined);
    this.zone = written - this.timeOf(first, 0) || 0;
    // Lines may be a little out of order.
    this.#calendar.notBefore = written - 31 * DAY;
  }

  /** NaN for a line without a timestamp. `zone` is as in `Calendar`. */
  timeOf(text: string, zone: number | undefined): number {
    this.#calendar.zone = zone;
    const leadAt = this.#lead === "" ? this.#column : text.indexOf(this.#lead);
    if (leadAt >= 0 && this.#counts(text, leadAt)) {
      const time = this.#format.read(text, leadAt + this.#lead.length, this.#calendar);
      if (!Number.isNaN(time)) return time;
    }
    const found = this.#counts(text, 0) ? this.#finder.exec(text) : null;
    if (found === null || !this.#counts(text, found.index)) return Number.NaN;
    this.#lead = found[1] ?? "";
    this.#column = found.index;
    return this.#format.read(text, found.index + this.#lead.length, this.#calendar);
  }

  /** An indented line goes on from the one before, whatever date it mentions. */
  #counts(text: string, column: number): boolean {
    return this.#format.isField || (column <= this.#reach && text.charCodeAt(0) > 0x20);
  }
}
