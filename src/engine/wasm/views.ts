// Views of the module's memory. Growing it detaches them all, so nobody may keep one across a call into the module.
// Until it first grows, the optimiser takes them as constants, and reading one takes a third of the instructions.

import { Address, MAX_WINDOW, RESULT_WORDS } from "../../../assembly/abi/boundary.ts";

interface Views {
  words: Int32Array;
  halves: Uint16Array;
  /** The results of the latest search. */
  spans: Int32Array;
  image: Uint8Array;
  units: Uint16Array;
}

export const views = {} as Views;

export function setViews(buffer: ArrayBuffer): void {
  views.words = new Int32Array(buffer);
  views.halves = new Uint16Array(buffer);
  views.spans = new Int32Array(buffer, Address.Results, RESULT_WORDS);
  views.image = new Uint8Array(buffer, Address.Image, MAX_WINDOW);
  views.units = new Uint16Array(buffer, Address.Units, MAX_WINDOW);
}
