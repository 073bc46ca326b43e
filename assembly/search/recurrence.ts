// Rules out the starts at which a back reference could not repeat its group. Sixteen take about as long as a walk takes
// to fail at one. src/compile/analyse/recurrence.ts says which patterns allow it.

import { Path } from "../abi/boundary";
import { FARTHEST_RECURRENCE, Field, Form, Trait } from "../abi/bytecode";
import { Running } from "../program";
import { AsciiTable } from "../text/bytes";
import { Classes } from "../text/classes";
import { Text, Window } from "../text/window";
import { Trace } from "../trace";

/** The first start from `start` that cannot be ruled out in this window. It may be just past `last`. */
export function skipToRecurrence(start: i32, last: i32): i32 {
  const program = Running.program;
  const nearest = program.field(Field.NearestReference);
  const stop = min(last + 1, Window.end + (Window.end == Text.length ? 1 : -16));
  if (!nearest || start < Window.start || start >= stop) return start;
  Trace.took(Path.Recurrence);
  const table = v128.load(program.address(Field.BeforeReference));
  const caseBit = i8x16.splat(0x20);
  const groupAt = program.field(Field.GroupAt);
  const areUnits = Window.knownForm == Form.Units;
  // The bytes of wide characters can be compared if they have no other case, and it is known where the group's begin.
  const isTelling = (areUnits || !groupAt) && !program.has(Trait.FoldsCase);
  // Each mask has a bit for each start, or for each byte, from `position` on.
  let hits = 0;
  let position = start;
  for (; position < stop; position += 16) {
    const at = Window.base + position;
    const wide = i8x16.bitmask(v128.load(at)) | (i8x16.bitmask(v128.load(at, 16)) << 16);
    const unsure = isTelling ? 0 : wide | (wide >>> 1) | (wide >>> 2) | (wide >>> 3);
    const members = wide | ~(AsciiTable.outsiders(table, at) | (AsciiTable.outsiders(table, at + 16) << 16));
    const group = v128.or(v128.load(at + groupAt), caseBit);
    // A character may take four units.
    const farthest = program.field(Field.FarthestReference) << (wide && !areUnits ? 2 : 0);
    let open = 0xffff;
    for (let place = 1; open && place <= farthest; place++) {
      open &= members >>> (place - 1);
      const length = place - program.field(Field.BesideGroup);
      let unlike = i8x16.bitmask(i8x16.ne(group, v128.or(v128.load(at + place), caseBit)));
      unlike |= unlike >> i32(length > 1);
      unlike |= unlike >> i32(length > 2);
      if (place < nearest) unlike = -1;
      if (place > FARTHEST_RECURRENCE) unlike = 0;
      hits |= open & (~unlike | (unsure >>> (place - 1)));
      // Only the first hit matters.
      open &= ~hits & (hits - 1);
    }
    if (hits) break;
  }
  return Classes.align(min(position + ctz(hits), stop));
}
