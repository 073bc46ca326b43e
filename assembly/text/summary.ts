// The grams of a short string, by which the host rules out most of a list of patterns.

import { Address, MAX_WINDOW } from "../abi/boundary";
import { Form } from "../abi/bytecode";
import {
  ANY_GRAM,
  FIRST_PAIR,
  FIRST_TRIPLE,
  GRAM_MULTIPLIER,
  KELVIN_SIGN,
  LONG_S,
  PAIR_SHIFT,
  TRIPLE_SHIFT,
} from "../abi/grams";
import { Encoding, Window } from "./window";

/**
 * Stamps each gram that the text holds at `Address.Grams`, and lists its pairs and triples at `Address.GramList`.
 * The host has written the whole text.
 */
export function summarise(length: i32, call: i32, stamp: i32): void {
  Window.open(length, Encoding.Utf16, MAX_WINDOW, call);
  const isAscii = Window.knownForm == Form.Ascii;
  let recent = 0;
  for (let i: usize = 0; i < <usize>length; i++) {
    const code: i32 = isAscii ? <i32>load<u8>(i, Address.Image) | 0x20 : codeOf(load<u16>(i << 1, Address.Units));
    recent = (recent << 7) | code;
    const pair = FIRST_PAIR + (((recent & 0x3fff) * GRAM_MULTIPLIER) >>> PAIR_SHIFT);
    const triple = FIRST_TRIPLE + (((recent & 0x1fffff) * GRAM_MULTIPLIER) >>> TRIPLE_SHIFT);
    store<u8>(code, stamp, Address.Grams);
    store<u8>(pair, stamp, Address.Grams);
    store<u8>(triple, stamp, Address.Grams);
    store<i32>(i << 2, pair | (triple << 16), Address.GramList);
  }
  store<u8>(ANY_GRAM, stamp, Address.Grams);
}

/** As `codeOf` in src/compile/literals/requirement.ts. */
function codeOf(unit: i32): i32 {
  if (unit < 0x80) return unit | 0x20;
  return unit == KELVIN_SIGN ? 0x6b : unit == LONG_S ? 0x73 : unit & 0x1f;
}
