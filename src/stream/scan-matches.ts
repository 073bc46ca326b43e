import type { ExecBuilder } from "../api/exec-array.ts";
import { Regex } from "../api/regex.ts";
import { checkOptions, wrongType } from "../arguments.ts";
import { Call } from "../engine/matcher.ts";
import { countLineFeeds } from "../engine/wasm/line-feeds.ts";
import type { ChunkSearch } from "../scan/source/iterator.ts";
import { READ_OPTION_NAMES, type ReadOptions, searchSource } from "../scan/source/reading.ts";
import type { ScanSource } from "../scan/source/source.ts";
import { decodeUtf8 } from "../utf8.ts";
import { reachOf } from "./reach.ts";
import type { SettledMatches } from "./settled.ts";
import { StreamWindow } from "./window.ts";

/** A match that `scanMatches` reports. */
export interface ScannedMatch {
  /** The whole match. */
  text: string;
  /** The line where the match starts, from 1. */
  number: number;
  /** Where it starts, in bytes of the decoded text as UTF-8. */
  offset: number;
  /** The groups: `captures[0]` is group 1. */
  captures: (string | undefined)[];
  /** Present if any group has a name. */
  groups?: Record<string, string | undefined>;
}

/** The options of `scanMatches`: those of `scan` that say how a source is read. */
export type ScanMatchesOptions = ReadOptions;

/**
 * Finds every match in a file or stream of any size, as `matchAll` would in the whole text.
 *
 * @example
 * const trace = Regex.from(/^\w+Error: .*(?:\n +at .*)+/m);
 * for await (const { number, text } of scanMatches(trace, file)) console.log(number, text);
 */
export function scanMatches(
  regex: Regex,
  source: ScanSource,
  options: ScanMatchesOptions = {},
): AsyncIterableIterator<ScannedMatch> {
  if (!(regex instanceof Regex)) throw wrongType("regex", "a Regex", regex);
  checkOptions("options", options, READ_OPTION_NAMES);
  const { matcher, builder } = regex.compiled;
  const window = new StreamWindow(reachOf(matcher), regex.groupCount > 0 ? Call.Groups : 0);
  return searchSource(source, options, () => new MatchSearch(window, builder));
}

/** Bounds the results in hand where matches are dense. */
const BATCH_SIZE = 1024;

class MatchSearch implements ChunkSearch<Uint8Array, ScannedMatch> {
  /** The line that the search has reached. */
  private number = 1;
  private readonly found: ScannedMatch[] = [];

  constructor(
    private readonly window: StreamWindow,
    private readonly builder: ExecBuilder,
  ) {}

  push(text: Uint8Array): Iterable<ScannedMatch[]> {
    return this.batches(this.window.push(text));
  }

  end(): Iterable<ScannedMatch[]> {
    return this.batches([this.window.end()]);
  }

  *salvage(): Iterable<ScannedMatch[]> {
    yield this.found.splice(0);
    yield* this.batches(this.window.catchUp());
  }

  private *batches(searches: Iterable<SettledMatches>): Iterable<ScannedMatch[]> {
    for (const matches of searches) {
      let counted = matches.start;
      while (matches.advance()) {
        const start = matches.spans[matches.at];
        this.number += countLineFeeds(matches.text.subarray(counted, start));
        counted = start;
        if (this.found.push(this.describe(matches, start)) === BATCH_SIZE) yield this.found.splice(0);
      }
      this.number += countLineFeeds(matches.text.subarray(counted, matches.frontier));
      yield this.found.splice(0);
    }
  }

  private describe(matches: SettledMatches, start: number): ScannedMatch {
    const texts = matches.groups(decodeUtf8);
    const { number } = this;
    const match = { text: texts[0] as string, number, offset: matches.offset + start, captures: texts.slice(1) };
    const groups = this.builder.byName(texts);
    return groups === undefined ? match : { ...match, groups };
  }
}
