// Runs a program's DFA on the host, through the tables in the module's memory. It reads no surrogates, and only links that
// are built already. For anything else it has the module make the run, which builds them for next time.

import { Call, Goal, Link, Path } from "../../../assembly/abi/boundary.ts";
import { Class } from "../../../assembly/abi/bytecode.ts";
import { ASCII } from "../../locale/charset.ts";
import { isSurrogate, lengthOf, splitsPair, unitAt } from "../../strings.ts";
import { FOLLOW_CALL, FOLLOW_PER_UNIT, MODULE_CALL, MODULE_PER_UNIT } from "../costs.ts";
import { took } from "../paths.ts";
import { engine } from "../wasm/instance.ts";
import type { LoadedProgram } from "../wasm/loaded-program.ts";
import { views } from "../wasm/views.ts";
import { NO_MATCH, UNDECIDED } from "./shortcut.ts";

export class Follower {
  /** The start of the match found last. */
  start = 0;
  /** Nanoseconds left for this call. A run gives up when it would spend them. */
  left = 0;
  private readonly looksBehind: boolean;
  private cellStart = 0;
  private cellEnd = 0;
  private cellColumn = 0;

  constructor(readonly loaded: LoadedProgram) {
    this.looksBehind = loaded.program.operands.assertions.length > 0;
  }

  /** The end of the match at `start`, `NO_MATCH` or `UNDECIDED`. With `stopOn` as `Link.Match`, the end of any match there. */
  tryAt(text: string, start: number, stopOn: number): number {
    took(Path.Following);
    this.start = start;
    const { forwardStartsAt, residence } = this.loaded;
    const { words, halves } = views;
    // The optimiser unpacks a number on each turn of a loop, unless it is known to be an integer.
    const columnsAt = this.loaded.columnsAt | 0;
    const beside = start > 0 && this.looksBehind ? this.columnOf(unitAt(text, start - 1)) >> 2 : Class.Edge;
    let link = forwardStartsAt && residence.address && words[forwardStartsAt + beside * Goal.Count];
    if (link === 0) return this.askModule(text, start, stopOn, false);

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
    this.left -= FOLLOW_CALL + FOLLOW_PER_UNIT * (position - start);
    if (position === length) link = words[(link >> 2) + Class.Edge];
    if (link & Link.Unknown) return this.askModule(text, start, stopOn, false);
    if (!(link & stopsOn)) return UNDECIDED;
    return link & Link.Match ? position : end;
  }

  /** As `tryAt`, from the end of the text back to `floor`. */
  readBack(text: string, floor: number, stopOn: number): number {
    took(Path.Following);
    const { reverseStartsAt, residence } = this.loaded;
    const { words } = views;
    const length = lengthOf(text);
    let link = reverseStartsAt && residence.address && words[reverseStartsAt + Class.Edge * Goal.Count];
    if (link === 0) return this.askModule(text, floor, stopOn, true);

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
    if (link & Link.Unknown) return this.askModule(text, floor, stopOn, true);
    return link & stopsOn || position < floor ? (start < 0 ? NO_MATCH : length) : UNDECIDED;
  }

  private columnOf(unit: number): number {
    return unit < ASCII ? views.halves[this.loaded.columnsAt + unit] : this.wideColumn(unit);
  }

  /** A text's characters above ASCII are mostly of one script, so the last one's cell is tried first. */
  private wideColumn(unit: number): number {
    if (isSurrogate(unit)) return Class.Slow << 2;
    if (unit < this.cellStart || unit >= this.cellEnd) this.findCell(unit);
    return this.cellColumn;
  }

  private findCell(unit: number): void {
    took(Path.WideCell);
    const { alphabet } = this.loaded.program.operands;
    const cell = alphabet.cellHolding(unit);
    this.cellStart = alphabet.firstCharOf(cell);
    this.cellEnd = alphabet.firstCharOf(cell + 1);
    this.cellColumn = alphabet.classOfCell[cell] << 2;
  }

  private askModule(text: string, start: number, stopOn: number, reversed: boolean): number {
    // The module's own search knows what to do with a start inside a pair.
    if (this.left < 0 || splitsPair(text, start)) return UNDECIDED;
    const found = this.loaded.runAt(text, start, stopOn ? Call.Test : 0, reversed);
    this.left -= MODULE_CALL + this.loaded.memory.costOfWriting(lengthOf(text)) + MODULE_PER_UNIT * engine().stepsTaken;
    if (reversed) this.start = found;
    return reversed && found >= 0 ? lengthOf(text) : found;
  }
}
