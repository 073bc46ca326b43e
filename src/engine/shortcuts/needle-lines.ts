// Finds the lines of a long string that hold a needle, and has the module test only those.

import { Call, Path } from "../../../assembly/abi/boundary.ts";
import { INDEX_OF, MODULE_CALL } from "../costs.ts";
import { Credit } from "../credit.ts";
import { took } from "../paths.ts";
import type { Bookmark, LoadedProgram } from "../wasm/loaded-program.ts";
import { views } from "../wasm/views.ts";
import { Follower } from "./follower.ts";
import { FIRST_PLACE, NeedleSearch } from "./needle-search.ts";
import { NO_MATCH, type StringSearch, UNDECIDED } from "./shortcut.ts";

const CR = 13;
/** In nanoseconds. Choosing the needles takes about as long as the first rest. */
const MOST_CREDIT = 8000;
const FIRST_REST = 200_000;

export class NeedleLines implements StringSearch {
  private readonly credit: Credit;
  private readonly isAlways: boolean;
  private needleSearch: NeedleSearch | null = null;

  constructor(private readonly loaded: LoadedProgram) {
    const { inPlace } = loaded.program.strategy.tuning;
    this.isAlways = inPlace === "always";
    this.credit = new Credit(MOST_CREDIT, this.isAlways ? 0 : FIRST_REST, inPlace !== "at once");
  }

  search(text: string, start: number, call: number, most: number, bookmark: Bookmark | null): number {
    const { loaded, credit } = this;
    if (credit.rests(Math.min((text.length - start) * loaded.memory.costs.longUnit, FIRST_REST) | 0)) return UNDECIDED;
    this.needleSearch ??= NeedleSearch.choose(new Follower(loaded), text, start);
    const search = this.needleSearch;
    let count = UNDECIDED;
    if (search !== null && (search.suitsLongTexts || this.isAlways)) {
      search.follower.left = MOST_CREDIT;
      count = this.findLines(search, text, start, call, most, bookmark);
    }
    const gain = count === UNDECIDED ? -2 * MOST_CREDIT : (search as NeedleSearch).follower.left - MOST_CREDIT;
    if (!credit.add(gain)) this.needleSearch = null;
    return count;
  }

  private findLines(
    search: NeedleSearch,
    text: string,
    start: number,
    call: number,
    most: number,
    bookmark: Bookmark | null,
  ): number {
    const { loaded } = this;
    const { follower } = search;
    took(Path.NeedleLines);
    let count = 0;
    let linesBefore = call & Call.Resume ? (bookmark as Bookmark).previous : 0;
    let counted = start;
    for (let position = start; position < text.length; ) {
      const hit = search.find(text, position, position > start ? Call.Resume : 0, FIRST_PLACE);
      if (hit < 0) return hit === NO_MATCH ? count : UNDECIDED;
      const first = hit > position ? Math.max(text.lastIndexOf("\n", hit - 1) + 1, position) : position;
      const lineFeed = text.indexOf("\n", hit);
      position = lineFeed < 0 ? text.length : lineFeed + 1;
      const end =
        lineFeed < 0
          ? text.length
          : lineFeed - Number((call & Call.Crlf) !== 0 && text.charCodeAt(lineFeed - 1) === CR);
      follower.left -= 2 * MODULE_CALL + loaded.memory.costOfWriting(end - first);
      if (loaded.search(text.slice(first, end), 0, Call.Test, 1, null) === 0) continue;
      if (most > 0) {
        for (; counted < position; linesBefore++) {
          counted = text.indexOf("\n", counted) + 1 || text.length;
          follower.left -= INDEX_OF.call;
        }
        const { spans } = views;
        spans[3 * count] = first;
        spans[3 * count + 1] = end;
        spans[3 * count + 2] = linesBefore;
      }
      if (++count !== most) continue;
      if (bookmark !== null) {
        bookmark.position = position < text.length ? position : -1;
        bookmark.previous = linesBefore;
      }
      break;
    }
    return count;
  }
}
