// The groups of a tagged run. The run logs each state in which something happened, and its position. From a match, the
// log is read backward along the one path that led there; the first value met for a slot is its last.
//
// Before the log overflows, or its states are thrown away, it is folded into slots for each thread that is running.
// So memory does not grow with the match.

import { Address, Link, MOST_LOGGED, Path } from "../abi/boundary";
import { Field, Trait } from "../abi/bytecode";
import { List } from "../containers";
import { Running } from "../program";
import { Window } from "../text/window";
import { Trace } from "../trace";
import { Words } from "../words";
import { State } from "./state";
import { BORN, Mark, TaggedNfa, TaggedThread } from "./tagged";

/** How often a reading of the log asks whether it can stop. */
const CHECK_BYTES: usize = 4 * offsetof<Entry>();
/** A slot that an earlier step may still fill, and one that it may not. Any negative slot is unset. */
export const OPEN = -1;
export const FORGOTTEN = -2;

@unmanaged
class Entry {
  link: usize;
  position: i32;
}

/** One tagged run ends before the next begins, so one history serves every program. */
export class History {
  /** The log runs from `Address.Scratch` to `top`. */
  static top: usize = 0;
  static origin: i32 = 0;
  /** Where the groups of the match go. */
  static slots: usize = 0;

  /** The latest match, if it has not been read yet, and the top of the log before its step. */
  static matchLink: usize = 0;
  static matchTop: usize = 0;
  static matchEnd: i32 = 0;

  /** How many threads are running. It is kept up to date only where a fold can come. */
  static threadCount: i32 = 0;
  /** The slots of each thread as of the start of the log, or 0 if it has not been folded. */
  static folded: usize = 0;

  @inline static begin(origin: i32, slots: usize): void {
    History.top = Address.Scratch;
    History.origin = origin;
    History.slots = slots;
    History.matchLink = 0;
    History.threadCount = 0;
    History.folded = 0;
  }

  /** The last place for an entry. */
  @inline static last(): usize {
    return Address.Scratch + (min(Window.maxSize >> 2, MOST_LOGGED) - 1) * <i32>offsetof<Entry>();
  }

  /** Writes an entry whether or not it is wanted, which is quicker than a branch. Returns the new top. */
  @inline static log(top: usize, link: usize, position: i32): usize {
    changetype<Entry>(top).link = link;
    changetype<Entry>(top).position = position;
    return top + (link & Link.Event) / (Link.Event / offsetof<Entry>());
  }

  /** A match ends at `end`, in the state `link`. `top` is the top of the log before that step. */
  @inline static noteMatch(link: usize, end: i32, top: usize): void {
    History.matchLink = link;
    History.matchEnd = end;
    History.matchTop = top;
  }

  /** Writes the start and the groups of the latest match. It may write up to three words past them. */
  static readMatch(): void {
    const link = History.matchLink;
    if (!link) return;
    History.matchLink = 0;
    History.read(
      link,
      Words.get(State.of(link).threads, State.of(link).threadCount * TaggedThread.Size),
      History.matchEnd,
      History.matchTop,
      History.slots,
    );
  }

  /** The new slots are written after the old ones in `room`, and then take their place. */
  static fold(room: List): void {
    History.readMatch();
    if (History.top == Address.Scratch) return;
    Trace.took(Path.HistoryFold);
    const count = Running.program.slotCount;
    const threads = History.threadCount;
    room.makeRoom(<i32>min<i64>(<i64>threads * count + room.length + 4, 1 << 29));
    if (History.folded) History.folded = room.start;
    const result = room.start + ((<usize>room.length) << 2);
    for (let i = 0; i < threads; i++)
      History.read(0, TaggedNfa.pathFrom(i), 0, History.top, result + ((<usize>(i * count)) << 2));
    room.length = threads * count;
    Words.copy(room.start, result, room.length);
    Running.steps += room.length >> 3;
    History.folded = threads ? room.start : 0;
    History.top = Address.Scratch;
  }

  /** Follows a path that ends in the state `lastLink`, back through the log below `top`. */
  private static read(lastLink: usize, lastPath: i32, lastPosition: i32, top: usize, slots: usize): void {
    const count = Running.program.slotCount;
    const rowBytes = (<usize>Running.program.field(Field.ClassCount)) << 2;
    let link = lastLink;
    let path = lastPath;
    let position = lastPosition;
    let entry = top;
    Words.fill(slots, OPEN, count);
    while (true) {
      while (path >= 0) {
        const mark = link + rowBytes + ((<usize>(State.of(link).threadCount * TaggedThread.Size + 1 + path)) << 2);
        const tag = Words.get(mark, Mark.Tag);
        History.fill(slots, tag >> 1, tag & 1 ? FORGOTTEN : position);
        if (tag & 1) History.fill(slots, (tag >> 1) + 1, FORGOTTEN);
        path = Words.get(mark, Mark.Earlier);
      }
      if (path == TaggedNfa.pathFrom(BORN) || entry == Address.Scratch) break;
      if (entry % CHECK_BYTES == 0 && History.knowsAll(slots)) {
        Trace.took(Path.HistoryCut);
        Words.set(slots, 0, History.origin);
        return;
      }
      entry -= offsetof<Entry>();
      link = changetype<Entry>(entry).link;
      position = changetype<Entry>(entry).position;
      path = Words.get(link + rowBytes, TaggedNfa.pathFrom(path) * TaggedThread.Size + TaggedThread.Path);
    }

    const thread = TaggedNfa.pathFrom(path);
    if (thread != BORN && History.folded) {
      for (let slot = 0; slot < count; slot++)
        History.fill(slots, slot, Words.get(History.folded, thread * count + slot));
      return;
    }
    Words.set(slots, 0, thread == BORN ? position : History.origin);
  }

  /** Groups in a loop are all filled by its last iteration, and an anchored match needs no start from the log. */
  @inline static knowsAll(slots: usize): bool {
    const program = Running.program;
    let slot = program.has(Trait.StartsAtEdge) && !program.has(Trait.MovesStart) ? 2 : 0;
    while (slot < program.slotCount && Words.get(slots, slot) != OPEN) slot++;
    return slot == program.slotCount;
  }

  @inline static fill(slots: usize, slot: i32, value: i32): void {
    const held = Words.get(slots, slot);
    Words.set(slots, slot, select(value, held, held == OPEN));
  }
}
