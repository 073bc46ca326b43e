// Runs a program's DFA on the host, through the tables in the module's memory. It reads only ASCII.

import { Goal, Link, Path } from "../../assembly/boundary.ts";
import { Class } from "../../assembly/bytecode.ts";
import type { Text } from "../arguments.ts";
import { ASCII } from "../locale/charset.ts";
import type { LoadedProgram } from "./loaded-program.ts";
import type { Memory } from "./memory.ts";
import { took } from "./paths.ts";

export const NO_MATCH = -1;
/** The module must be asked. */
export const UNDECIDED = -2;

// Nanoseconds.
const PER_TRY = 4;
const PER_UNIT = 3;
const PER_LESSON = 40;

export class Follower {
  /** The start of the match found last. */
  start = 0;
  /** Nanoseconds left for this call. A run gives up when it would spend them. */
  left = 0;
  private readonly memory: Memory;
  private readonly looksBehind: boolean;

  constructor(private readonly loaded: LoadedProgram) {
    this.memory = loaded.memory;
    this.looksBehind = loaded.program.route.survey.assertions.size > 0;
  }

  /**
   * The end of the match at `start`, `NO_MATCH` or `UNDECIDED`. With `anyEnd`, the end of any match there.
   * The loop makes no call, which keeps its tables in registers.
   */
  tryAt(text: Text, start: number, anyEnd: boolean): number {
    took(Path.Following);
    const { loaded } = this;
    const { forwardStartsAt, columnsAt } = loaded;
    if (forwardStartsAt === 0 || loaded.residence.address === 0) return this.learn(text, start, false);
    const { words, halves } = this.memory;
    let before: number = Class.Edge;
    if (start > 0 && this.looksBehind) {
      const unit = unitAt(text, start - 1);
      if (unit >= ASCII) return UNDECIDED;
      before = halves[columnsAt + unit] >> 2;
    }
    let link = words[forwardStartsAt + before * Goal.Count];
    if (link === 0) return this.learn(text, start, false);
    const { length } = text;
    const stop = Math.min(length, start + (this.left >> 2));
    const stopsOn = Link.Unknown | Link.Dead | (anyEnd ? Link.Match : 0);
    let end = NO_MATCH;
    let position = start;
    for (; position < stop; position++) {
      const unit = unitAt(text, position);
      if (unit >= ASCII) break;
      link = words[(link + halves[columnsAt + unit]) >> 2];
      if (link & Link.Match) end = position;
      if (link & stopsOn) break;
    }
    this.left -= PER_TRY + PER_UNIT * (position - start);
    this.start = start;
    if (position === length) {
      link = words[(link >> 2) + Class.Edge];
      if (link & Link.Match) end = length;
    }
    return link & Link.Unknown ? this.learn(text, start, false) : link & stopsOn ? end : UNDECIDED;
  }

  /** As `tryAt`, from the end of the text back to `floor`. */
  readBack(text: Text, floor: number, anyEnd: boolean): number {
    took(Path.Following);
    const { loaded } = this;
    const { reverseStartsAt, columnsAt } = loaded;
    const { words, halves } = this.memory;
    const { length } = text;
    let link = reverseStartsAt && loaded.residence.address && words[reverseStartsAt + Class.Edge * Goal.Count];
    if (link === 0) return this.learn(text, length, true);
    const stop = Math.max(floor, length - (this.left >> 2));
    const stopsOn = Link.Unknown | Link.Dead | (anyEnd ? Link.Match : 0);
    let start = -1;
    let position = length;
    for (; position >= stop; position--) {
      const unit = position > 0 ? unitAt(text, position - 1) : -1;
      if (unit >= ASCII) break;
      link = words[(link + (unit < 0 ? Class.Edge << 2 : halves[columnsAt + unit])) >> 2];
      if (link & Link.Match) start = position;
      if (link & stopsOn) break;
    }
    this.left -= PER_TRY + PER_UNIT * (length - position);
    this.start = start;
    if (link & Link.Unknown) return this.learn(text, length, true);
    return link & stopsOn || position < floor ? (start < 0 ? NO_MATCH : length) : UNDECIDED;
  }

  /** Has the module build the states that a run from `start` needs, for next time. */
  private learn(text: Text, start: number, reversed: boolean): number {
    const { loaded } = this;
    loaded.findStartLinks(reversed);
    const classAt = (index: number): number => {
      if (index < 0 || index >= text.length) return Class.Edge;
      const unit = unitAt(text, index);
      return unit < ASCII ? this.memory.halves[loaded.columnsAt + unit] >> 2 : Class.Slow;
    };
    const beside = reversed || !this.looksBehind ? Class.Edge : classAt(start - 1) || Class.Edge;
    let link = loaded.buildLink(reversed, 0, beside, start);
    for (let count = 0; count <= this.left >> 2 && !(link & Link.Dead); count++) {
      const position = reversed ? start - count : start + count;
      const charClass = classAt(reversed ? position - 1 : position);
      if (charClass === Class.Slow) break;
      link = loaded.buildLink(reversed, link, charClass, position);
    }
    this.left -= PER_LESSON;
    return UNDECIDED;
  }
}

function unitAt(text: Text, index: number): number {
  return typeof text === "string" ? text.charCodeAt(index) : text[index];
}
