// Follows known links through text that is not all ASCII. It is a function of its own, so that the loops for ASCII keep
// their values in registers.

import { Link, Path } from "../abi/boundary";
import { Classes } from "../text/classes";
import { Decoded } from "../text/decode";
import { Encoding, Text, Window } from "../text/window";
import { Trace } from "../trace";

/** What `followWide` leaves. */
export class Wide {
  static state: usize = 0;
  /** The link that it did not take. That character's width is in `Decoded.width`. */
  static next: usize = 0;
  /** Where the last character that it took begins. */
  static last: i32 = 0;
}

/** Goes on while the links' bits in `mask` are `kind`, and returns where it stops. `stop` must be within the window. */
export function followWide(from: usize, start: i32, stop: i32, mask: usize, kind: usize): i32 {
  const columns = Classes.columns;
  let state = from;
  let next: usize = Link.Unknown;
  let position = start;
  let last = start;
  if (Text.encoding == Encoding.Utf16) {
    for (; position < stop; position++) {
      const unit = Window.unit(position);
      // Letters and spaces alternate too irregularly for a branch.
      const column = select(
        Classes.columnOf(columns, unit & 0x7f),
        (<usize>Classes.knownClassOf(unit)) << 2,
        unit < 0x80,
      );
      next = load<usize>(state + column);
      if ((next & mask) != kind) break;
      state = next;
    }
    last = position - 1;
    Decoded.width = 1;
  } else {
    for (; position + 3 <= stop; position += Decoded.width) {
      const byte = Window.byte(position);
      Decoded.width = 1;
      const column = byte < 0x80 ? Classes.columnOf(columns, byte) : (<usize>Classes.quickClassAt(position, byte)) << 2;
      next = load<usize>(state + column);
      if ((next & mask) != kind) break;
      state = next;
      next = Link.Unknown;
      last = position;
    }
  }
  if (position > start) Trace.took(Path.WideLinks);
  Wide.state = state;
  Wide.next = next;
  Wide.last = last;
  return position;
}
