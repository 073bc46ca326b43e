// Searches a text where it lies. Copying a string into the module costs 40 to 400 ns, by runtime, and often the answer
// is a few characters away: at an anchored end, or next to a literal that `indexOf` finds. There the host follows the
// DFA's tables itself. It counts what that costs, gives up on a text that costs too much, and rests while it is losing.

import { Address, Call, Path } from "../../assembly/boundary.ts";
import { Trait } from "../../assembly/bytecode.ts";
import type { Text } from "../arguments.ts";
import { type AsciiMarks, firstsOf, isMarked } from "../compile/ascii-marks.ts";
import { fixedSlotsOf } from "../compile/fixed-groups.ts";
import { type Needles, needlesOf } from "../compile/literals.ts";
import { ASCII } from "../locale/charset.ts";
import { Follower, NO_MATCH, UNDECIDED } from "./follower.ts";
import type { Bookmark, LoadedProgram } from "./loaded-program.ts";
import type { Memory } from "./memory.ts";
import { took } from "./paths.ts";
import { LONGEST_SHORT, shortText } from "./short-text.ts";

// Nanoseconds.
const MODULE_CALL = 50;
const PER_START = 2;
const PER_INDEX_OF = 10;
const PER_FALSE_START = 8;
const MOST_SAVED = 4000;
const CALLS_AT_REST = 4096;

const RESULTS_AT = Address.Results >> 2;
const MOST_MATCHES = 64;
const NO_GROUPS: readonly number[] = [];

/** Where matches are looked for. */
const enum Starts {
  AtStart,
  FromEnd,
  ByNeedles,
  ByFirsts,
  /** Nowhere but at a given start. */
  Unknown,
}

export class HostSearch {
  private readonly follower: Follower;
  /** Nanoseconds saved lately; or, below zero, the calls left to rest. */
  private balance = MOST_SAVED;
  /** For an anchored pattern: the same for its needles, and what its tries have cost lately. */
  private needleBalance = MOST_SAVED >> 3;
  private tryCost = MODULE_CALL;
  private readonly starts: Starts;
  private readonly memory: Memory;
  private readonly needles: Needles | null = null;
  /** Where each needle is next, or the length of the text. */
  private readonly needlesAt: number[] = [];
  /** Nanoseconds for about a thousand units. */
  private readonly falseStartCost: number = 0;
  /** The needles lie a known number of units into a match. */
  private readonly isFixed: boolean = false;
  private readonly firsts: AsciiMarks | null = null;
  private readonly fixedSlots: number[] | null;
  /** It cannot run the DFA, and can only say that a text lacks the needles. */
  private readonly onlyScreens: boolean;
  private readonly isAlways: boolean;

  constructor(loaded: LoadedProgram) {
    const { program } = loaded;
    const { regular } = program.route;
    this.memory = loaded.memory;
    this.onlyScreens = program.has(Trait.Verifies | Trait.MovesStart) || program.operands.looks.length > 0;
    this.follower = new Follower(loaded);
    this.isAlways = program.tuning.host === "always";
    this.fixedSlots = fixedSlotsOf(program.patterns[0]);
    this.needles = needlesOf(regular[0]);
    this.falseStartCost = ((this.needles?.frequency ?? 0) * PER_FALSE_START) | 0;
    const { minOffset, maxOffset } = this.needles ?? {};
    this.isFixed = maxOffset === 0 || (minOffset === maxOffset && program.has(Trait.AsciiOnly));
    this.needlesAt = this.needles?.strings.map(() => 0) ?? [];
    this.firsts = this.onlyScreens ? null : firstsOf(regular[0]);
    if (program.has(Trait.StartsAtEdge | Trait.EndsAtEdge) && !this.onlyScreens) {
      this.starts = program.has(Trait.StartsAtEdge) ? Starts.AtStart : Starts.FromEnd;
    } else if (this.needles !== null) this.starts = Starts.ByNeedles;
    else this.starts = this.firsts !== null ? Starts.ByFirsts : Starts.Unknown;
  }

  /** 1, 0 or `UNDECIDED`. */
  test(text: Text, start: number, call: number): number {
    const allowance = this.open(text, call);
    if (allowance === 0) return UNDECIDED;
    const end = this.find(text, start, call, true);
    return this.close(allowance, end === UNDECIDED ? end : end < 0 ? 0 : 1);
  }

  /** As `LoadedProgram.matches`, or `UNDECIDED`. */
  matches(text: Text, start: number, call: number, most: number, bookmark: Bookmark | null): number {
    const allowance = this.open(text, call);
    if (allowance === 0) return UNDECIDED;
    const slots = call & Call.Details ? this.fixedSlots : NO_GROUPS;
    let count = 0;
    let position = start;
    for (let at = RESULTS_AT; ; ) {
      const end = this.find(text, position, call, slots === null);
      if (end === NO_MATCH) break;
      // Empty matches have rules of their own, which the module knows.
      if (end === UNDECIDED || slots === null || end === this.follower.start || count === MOST_MATCHES) {
        return this.close(allowance, UNDECIDED);
      }
      if (most > 0) at = this.report(at, end, slots);
      position = end;
      if (++count === most) break;
      call |= Call.Resume;
    }
    if (bookmark !== null) {
      bookmark.position = count === most ? position : -1;
      bookmark.previous = position;
    }
    return this.close(allowance, count);
  }

  /** Returns what the module would take on this text, or 0 if the host should not try. */
  private open(text: Text, call: number): number {
    if (this.balance < 0) {
      if (++this.balance === 0) this.balance = MOST_SAVED >> 3;
      return 0;
    }
    const anchored = this.starts <= Starts.FromEnd || (call & Call.Anchored) !== 0;
    if (!anchored && (typeof text !== "string" || text.length > LONGEST_SHORT)) return 0;
    if (call & (Call.NotBol | Call.NotEol)) return 0;
    const allowance = MODULE_CALL + (shortText.copy !== 0 ? 0 : this.memory.costOfWriting(text));
    this.follower.left = this.isAlways ? 2 ** 14 : 2 * allowance;
    return allowance;
  }

  private close(allowance: number, result: number): number {
    const spent = 2 * allowance - this.follower.left;
    const balance = this.balance + (result === UNDECIDED ? 0 : allowance) - spent;
    this.balance = balance < 0 ? -CALLS_AT_REST : Math.min(balance, MOST_SAVED);
    return result;
  }

  /** Returns where the next result goes. */
  private report(first: number, end: number, slots: readonly number[]): number {
    const { start } = this.follower;
    const { words } = this.memory;
    words[first] = start;
    words[first + 1] = end;
    if (slots === NO_GROUPS) {
      words[first + 2] = 0;
      return first + 3;
    }
    took(Path.FixedGroups);
    for (let i = 0; i < slots.length; i++) words[first + 2 + i] = slots[i] < 0 ? end + 1 + slots[i] : start + slots[i];
    return first + 2 + slots.length;
  }

  /** The end of the first match from `position`, `NO_MATCH` or `UNDECIDED`. With `anyEnd`, the end of any match. */
  private find(text: Text, position: number, call: number, anyEnd: boolean): number {
    if (call & Call.Anchored) return this.onlyScreens ? UNDECIDED : this.follower.tryAt(text, position, anyEnd);
    switch (this.starts) {
      case Starts.AtStart:
        return position > 0 ? NO_MATCH : this.findAtEdge(text, 0, anyEnd);
      case Starts.FromEnd:
        return this.findAtEdge(text, position, anyEnd);
      case Starts.ByNeedles:
        return this.findByNeedles(text as string, position, (call & Call.Resume) !== 0, anyEnd);
      case Starts.ByFirsts:
        return this.tryEach(text as string, position, text.length - 1, anyEnd);
      default:
        this.follower.left -= PER_START;
        return UNDECIDED;
    }
  }

  /** Looks for the needles first, while texts lack them and a try costs more than the look. */
  private findAtEdge(text: Text, position: number, anyEnd: boolean): number {
    const { needles } = this;
    if (needles !== null && ++this.needleBalance > 0 && typeof text === "string" && text.length <= LONGEST_SHORT) {
      took(Path.Needles);
      const { strings } = needles;
      const cost = strings.length * PER_INDEX_OF + ((text.length * this.falseStartCost) >> 10);
      let lacks = true;
      for (let i = 0; i < strings.length && lacks; i++) lacks = !text.includes(strings[i]);
      const balance = this.needleBalance + (lacks ? this.tryCost : 0) - cost;
      this.needleBalance = balance < 0 ? -CALLS_AT_REST : Math.min(balance, MOST_SAVED);
      this.follower.left -= cost;
      if (lacks) return NO_MATCH;
    }
    const { left } = this.follower;
    const end =
      this.starts === Starts.AtStart
        ? this.follower.tryAt(text, 0, anyEnd)
        : this.follower.readBack(text, position, anyEnd);
    this.tryCost = (3 * this.tryCost + left - this.follower.left) >> 2;
    return end;
  }

  private findByNeedles(text: string, from: number, resumes: boolean, anyEnd: boolean): number {
    took(Path.Needles);
    const { strings, minOffset, maxOffset, before } = this.needles as Needles;
    const { needlesAt, isFixed } = this;
    const { length } = text;
    if (!resumes) this.follower.left -= (length * this.falseStartCost) >> 10;
    for (let position = from, known = resumes; ; known = true) {
      let hit = length;
      for (let i = 0; i < strings.length; i++) {
        if (!known || needlesAt[i] < position + minOffset) {
          const found = text.indexOf(strings[i], position + minOffset);
          needlesAt[i] = found < 0 ? length : found;
          this.follower.left -= PER_INDEX_OF;
        }
        if (needlesAt[i] < hit) hit = needlesAt[i];
      }
      if (hit === length) return NO_MATCH;
      if (this.onlyScreens) return UNDECIDED;

      let first = hit - minOffset;
      if (!isFixed) {
        const floor = Math.max(position, hit - maxOffset);
        for (first = hit; first > floor; first--) {
          const unit = text.charCodeAt(first - 1);
          this.follower.left -= PER_START;
          if (unit >= ASCII || this.follower.left < 0) return UNDECIDED;
          if (!isMarked(before, unit)) break;
        }
      }
      const end = isFixed
        ? this.follower.tryAt(text, first, anyEnd)
        : this.tryEach(text, first, hit - minOffset, anyEnd);
      if (end !== NO_MATCH) return end;
      if (this.follower.left < 0) return UNDECIDED;
      position = hit - minOffset + 1;
    }
  }

  /** Tries the starts from `first` to `last`. */
  private tryEach(text: string, first: number, last: number, anyEnd: boolean): number {
    const firsts = this.firsts as AsciiMarks;
    for (let start = first; start <= last; start++) {
      const unit = text.charCodeAt(start);
      this.follower.left -= PER_START;
      if (unit >= ASCII || this.follower.left < 0) return UNDECIDED;
      if (!isMarked(firsts, unit)) continue;
      const end = this.follower.tryAt(text, start, anyEnd);
      if (end !== NO_MATCH) return end;
    }
    return NO_MATCH;
  }
}
