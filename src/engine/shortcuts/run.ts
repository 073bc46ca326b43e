// Searches a short string for one repeated class, such as `\d+` or `[<>&]`, by a table of its ASCII. Like a literal,
// it needs no copy and no program.

import { Call, Path } from "../../../assembly/abi/boundary.ts";
import { type Run, runOf } from "../../compile/analyse/run.ts";
import type { Strategy } from "../../compile/strategy.ts";
import { ASCII, has, isAscii } from "../../locale/charset.ts";
import { lengthOf, unitAt } from "../../strings.ts";
import { LOOP_PER_UNIT } from "../costs.ts";
import { took } from "../paths.ts";
import type { Bookmark } from "../wasm/loaded-program.ts";
import type { Memory } from "../wasm/memory.ts";
import { views } from "../wasm/views.ts";
import { markEnd, reportWhole, type StringSearch } from "./shortcut.ts";

export class RunSearch implements StringSearch {
  /** A byte each: with `AsciiBits` the loop takes a tenth longer. */
  private readonly members = new Uint8Array(ASCII);
  private readonly takesWide: boolean;
  private readonly groupCount: number;
  private readonly min: number;
  private readonly max: number;
  /** Beyond this length the module is the quicker. */
  private readonly longest: number;
  private knownOther: StringSearch | null = null;

  constructor(
    { regular, groupCount }: Strategy,
    memory: Memory,
    /** Makes the search for every other string. */
    private readonly makeOther: () => StringSearch,
  ) {
    const { set, min, max } = runOf(regular[0]) as Run;
    this.groupCount = groupCount;
    for (let char = 0; char < ASCII; char++) this.members[char] = Number(has(set, char));
    this.takesWide = !isAscii(set);
    this.longest = (memory.costOfLine / LOOP_PER_UNIT) | 0;
    this.min = Math.min(min, this.longest + 1) | 0;
    this.max = Math.min(max, this.longest + 1) | 0;
  }

  private get other(): StringSearch {
    this.knownOther ??= this.makeOther();
    return this.knownOther;
  }

  search(text: string, start: number, call: number, most: number, bookmark: Bookmark | null): number {
    const textLength = lengthOf(text);
    if (textLength - start > this.longest || call & Call.Anchored)
      return this.other.search(text, start, call, most, bookmark);
    took(Path.OneRun);
    const { members, min, max, takesWide } = this;
    let count = 0;
    for (let first = start | 0, at = 0; first < textLength; first++) {
      let unit = unitAt(text, first);
      if (unit < ASCII ? members[unit] === 0 : !takesWide) continue;
      let end = first;
      for (const stop = Math.min(textLength, first + max); end < stop; end++) {
        unit = unitAt(text, end);
        if (unit >= ASCII && takesWide) return this.other.search(text, start, call, most, bookmark);
        if (unit >= ASCII || members[unit] === 0) break;
      }
      if (end - first >= min) {
        if (most > 0) at = reportWhole(views.spans, at, first, end, call, this.groupCount);
        if (++count === most) {
          if (bookmark !== null) markEnd(bookmark, end);
          break;
        }
      }
      first = end - 1;
    }
    return count;
  }
}
