// From UTF-8 text to selected lines. `scan` and the command both run this, and differ in what they do with a line.

import type { Regex } from "../../api/regex.ts";
import type { Host } from "../host.ts";
import { Chain, type Stage } from "../stage.ts";
import { withoutEscapes } from "./ansi.ts";
import { LineCutter } from "./cutter.ts";
import { EntrySelector } from "./entries.ts";
import { strayBytesCanHide, strayBytesWarning } from "./hidden-matches.ts";
import { HoleSkipper, SMALLEST_HOLE } from "./holes.ts";
import { type LineFinder, nullRecords, type Searcher, textLines, unmatchedRuns } from "./line-finder.ts";
import { LoneReturns } from "./returns.ts";
import { LineSelector, type ReportedLine, type Selection, type Selector } from "./selector.ts";

export interface LineSettings extends Selection {
  invert: boolean;
  /** "any" is a line feed, CRLF, or in some texts a carriage return. */
  lineEnd: "any" | "lf" | "nul";
  entryStart: Regex | undefined;
  stripAnsi: boolean;
  skipsHoles: boolean;
  /** Whether neighbouring lines may be reported as one. */
  takesRuns: boolean;
  /** Whether the text is taken for UTF-8 only because nobody said otherwise. */
  assumesUtf8: boolean;
}

/** What is the same for every text that one matcher searches. */
export class LineQuery {
  /** Finds the selected lines or, where there are entries, the lines that begin them. */
  readonly finder: LineFinder;
  readonly mindsStrayBytes: boolean;

  constructor(
    readonly matcher: Searcher,
    readonly settings: LineSettings,
  ) {
    const { entryStart, assumesUtf8 } = settings;
    this.finder =
      entryStart === undefined ? finderFor(matcher, settings) : finderFor(entryStart, { ...settings, invert: false });
    this.mindsStrayBytes = assumesUtf8 && strayBytesCanHide(matcher.patterns.concat(entryStart?.patterns ?? []));
  }
}

function finderFor(matcher: Searcher, { lineEnd, invert, takesRuns, most }: LineSettings): LineFinder {
  if (lineEnd === "nul") return nullRecords(matcher, invert);
  const crlf = lineEnd === "any";
  return invert && takesRuns && most === Infinity ? unmatchedRuns(matcher, crlf) : textLines(matcher, { invert, crlf });
}

/** Searches one text. Each method pauses after a block of lines, while the bytes that it reported are still good. */
export class LinePipeline {
  readonly selector: Selector;
  private readonly stages: Stage;
  private readonly holes: HoleSkipper | undefined;
  private mayWarn: boolean;

  constructor(
    private readonly query: LineQuery,
    private readonly host: Host,
    report: (line: ReportedLine) => void,
  ) {
    const { matcher, finder, settings } = query;
    this.stages = new LineCutter(matcher.limits, finder.terminator);
    if (settings.lineEnd === "any") this.stages = new Chain(new LoneReturns(), this.stages);
    if (settings.skipsHoles) {
      this.holes = new HoleSkipper(Math.min(SMALLEST_HOLE, matcher.limits.lineLength + 1));
      this.stages = new Chain(this.holes, this.stages);
    }
    this.selector =
      settings.entryStart === undefined
        ? new LineSelector(finder, settings, report)
        : new EntrySelector(matcher, finder, settings, report);
    this.mayWarn = query.mindsStrayBytes && host.warn !== undefined;
  }

  push(text: Uint8Array): Iterable<void> {
    return this.search(this.stages.push(text));
  }

  /** After a failure, searches the whole lines that were held back. A line or an entry cut short is left out. */
  settle(): Iterable<void> {
    return this.search(this.stages.settle?.() ?? []);
  }

  *end(): Iterable<void> {
    yield* this.search(this.stages.end());
    if (!this.selector.isDone) yield this.selector.end?.();
  }

  /** Turns the offset of a reported line into one that counts the holes before it. */
  offsetInText(offset: number): number {
    return this.holes?.offsetBefore(offset) ?? offset;
  }

  private *search(blocks: Iterable<Uint8Array>): Iterable<void> {
    const { selector, host } = this;
    if (selector.isDone) return;
    for (const block of blocks) {
      if (this.mayWarn && !host.isUtf8(block)) {
        this.mayWarn = false;
        host.warn?.(strayBytesWarning(host.encodingOption));
      }
      yield selector.search(this.query.settings.stripAnsi ? withoutEscapes(block) : block);
      if (selector.isDone) return;
    }
  }
}
