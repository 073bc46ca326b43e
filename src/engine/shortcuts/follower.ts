// Runs a program's DFA on the host, through the tables in the module's memory. It reads no surrogates, and only links that
// are built already. For anything else it has the module make the run, which builds them for next time.

import { Address, Call, Goal, Link, MOST_LOGGED, Path } from "../../../assembly/abi/boundary.ts";
import { Class, Field, Section } from "../../../assembly/abi/bytecode.ts";
import { ASCII } from "../../locale/charset.ts";
import { lengthOf, splitsPair, unitAt } from "../../strings.ts";
import {
  ALL_STARTS_PER_UNIT,
  FOLLOW_CALL,
  FOLLOW_PER_UNIT,
  LOG_PER_WORD,
  MODULE_CALL,
  MODULE_PER_UNIT,
  PARSE_PER_UNIT,
  READ_LOG,
} from "../costs.ts";
import { took } from "../paths.ts";
import { engine } from "../wasm/instance.ts";
import type { LoadedProgram } from "../wasm/loaded-program.ts";
import { views } from "../wasm/views.ts";
import { NO_MATCH, UNDECIDED } from "./shortcut.ts";

const LOG_AT = Address.Scratch >> 2;

export class Follower {
  /** The start of the match found last. */
  start = 0;
  /** Nanoseconds left for this call. A run gives up when it would spend them. */
  left = 0;
  /** The DFA that `tryAt` follows. After the tagged one, `readGroups` can come. */
  section = Section.Forward;
  /** The link that ended the last tagged match, and the top of the log before it. */
  private matchLink = 0;
  private matchTop = 0;

  constructor(readonly loaded: LoadedProgram) {}

  /** The end of the match at `start`, `NO_MATCH` or `UNDECIDED`. With `stopOn` as `Link.Match`, the end of any match there. */
  tryAt(text: string, start: number, stopOn: number): number {
    took(Path.Following);
    this.start = start;
    return this.section === Section.Tagged
      ? this.parseAt(text, start)
      : this.follow(text, start, stopOn, Goal.Anchored);
  }

  /** As `tryAt`, by the plain DFA. With `Goal.Any`, for the matches that begin at `start` or later. */
  follow(text: string, start: number, stopOn: number, goal: Goal): number {
    const { words, halves } = views;
    // The optimiser unpacks a number on each turn of a loop, unless it is known to be an integer.
    const columnsAt = this.loaded.columnsAt | 0;
    let link = this.startLink(Section.Forward, text, start, goal);
    if (link === 0) return this.askModule(text, start, stopOn, Section.Forward, goal);

    const length = lengthOf(text);
    const stop = Math.min(length, start + (this.left >> 1));
    const stopsOn = Link.Unknown | Link.Dead | stopOn;
    let end = NO_MATCH;
    let position = start | 0;
    for (; position < stop; position++) {
      const unit = unitAt(text, position);
      const next = words[(link + (unit < ASCII ? halves[(columnsAt + unit) | 0] : this.wideColumn(unit))) >> 2];
      // While the state stays the same, the next unit need not wait for this load.
      if (next === link) continue;
      if (link & Link.Match) end = position - 1;
      link = next;
      if (link & stopsOn) break;
    }
    if (position === stop && link & Link.Match) end = position - 1;
    this.left -= FOLLOW_CALL + (goal === Goal.Any ? ALL_STARTS_PER_UNIT : FOLLOW_PER_UNIT) * (position - start);
    if (position === length) link = words[(link >> 2) + Class.Edge];
    if (link & Link.Unknown) return this.askModule(text, start, stopOn, Section.Forward, goal);
    if (position < length && !(link & stopsOn)) return UNDECIDED;
    return link & Link.Match ? position : end;
  }

  /** As `tryAt`, from the end of the text back to `floor`. */
  readBack(text: string, floor: number, stopOn: number): number {
    took(Path.Following);
    const { words } = views;
    const length = lengthOf(text);
    let link = this.startLink(Section.Reverse, text, 0);
    if (link === 0) return this.askModule(text, floor, stopOn, Section.Reverse);

    const stop = Math.max(floor, length - (this.left >> 2));
    const stopsOn = Link.Unknown | Link.Dead | stopOn;
    let start = -1;
    let position = length;
    for (; position >= stop; position--) {
      const column = position > 0 ? this.columnOf(unitAt(text, position - 1)) : Class.Edge << 2;
      link = words[(link + column) >> 2];
      if (link & Link.Match) start = position;
      if (link & stopsOn) break;
    }
    this.left -= FOLLOW_CALL + FOLLOW_PER_UNIT * (length - position);
    this.start = start;
    if (link & Link.Unknown) return this.askModule(text, floor, stopOn, Section.Reverse);
    return link & stopsOn || position < floor ? (start < 0 ? NO_MATCH : length) : UNDECIDED;
  }

  /** Writes the groups of the match that a tagged `tryAt` has just found, from `spans[at]`. */
  readGroups(end: number, at: number): void {
    this.left -= READ_LOG;
    const slots = Address.Results + (at << 2);
    engine().exports.readLog(this.loaded.residence.address, this.start, end, this.matchLink, this.matchTop << 2, slots);
  }

  /** Keeps the log that the module would (assembly/dfa/history.ts). */
  private parseAt(text: string, start: number): number {
    const { words } = views;
    const length = lengthOf(text);
    const stop = start + Math.min(this.left >> 1, MOST_LOGGED);
    let link = this.startLink(Section.Tagged, text, start) || Link.Unknown;
    let top = LOG_AT;
    let end = NO_MATCH;
    let position = start | 0;
    for (; !(link & (Link.Unknown | Link.Dead)); position++) {
      if (position >= stop) return UNDECIDED;
      link = words[(link + (position < length ? this.columnOf(unitAt(text, position)) : Class.Edge << 2)) >> 2];
      if (link & Link.Match) {
        end = position;
        this.matchLink = link;
        this.matchTop = top;
      }
      if (link & Link.Event) {
        words[top++] = link;
        words[top++] = position;
      }
    }
    this.left -= FOLLOW_CALL + PARSE_PER_UNIT * (position - start) + LOG_PER_WORD * (top - LOG_AT);
    if (!(link & Link.Unknown)) return end;
    // The module's run may have thrown away the states in its log.
    return this.askModule(text, start, 0, Section.Tagged) === NO_MATCH ? NO_MATCH : UNDECIDED;
  }

  /** 0 unless the state has been built. */
  private startLink(section: Section, text: string, start: number, goal = Goal.Anchored): number {
    const startsAt = this.loaded.startsAt[section];
    if (startsAt === 0 || this.loaded.residence.address === 0) return 0;
    const beside = start > 0 && this.loaded.looksBehind ? this.columnOf(unitAt(text, start - 1)) >> 2 : Class.Edge;
    return views.words[startsAt + beside * Goal.Count + goal];
  }

  private columnOf(unit: number): number {
    return unit < ASCII ? views.halves[this.loaded.columnsAt + unit] : this.wideColumn(unit);
  }

  /** That of `Class.Slow`, unless the module has met the character. */
  private wideColumn(unit: number): number {
    took(Path.WideInPlace);
    const { words } = views;
    const pages = words[(this.loaded.columnsAt >> 1) - Field.Columns + Field.WidePages];
    const page = words[((Address.NoPage + pages) >> 2) + (unit >> 8)];
    return words[((Address.NoPage + page) >> 2) + (unit & 0xff)] << 2;
  }

  private askModule(text: string, start: number, stopOn: number, section: Section, goal = Goal.Anchored): number {
    const reversed = section === Section.Reverse;
    // The module's own search knows what to do with a start inside a pair.
    if (this.left < 0 || splitsPair(text, start)) return UNDECIDED;
    const found = this.loaded.runAt(text, start, stopOn ? Call.Test : 0, section, goal);
    this.left -= MODULE_CALL + this.loaded.memory.costOfWriting(lengthOf(text)) + MODULE_PER_UNIT * engine().stepsTaken;
    if (reversed) this.start = found;
    return reversed && found >= 0 ? lengthOf(text) : found;
  }
}
