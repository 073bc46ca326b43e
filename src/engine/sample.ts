// Slices spread over the rest of a text, from which a search learns what is rare in it.

import type { Form } from "../../assembly/abi/bytecode.ts";
import type { Text } from "../arguments.ts";
import { imageOfUnit } from "../compile/literals/lower.ts";

/** A prime, so that slices seldom fall in step with a text that repeats. */
const SLICES = 97;
const SLICE_LENGTH = 16;

/** For needles. The rarest character in a small sample is often only lucky, which a long text would pay for. */
export function sampleUnits(text: Text, start: number): Uint16Array {
  return slicesOf(text, start, text.length - start > 2 ** 19 ? 6 * SLICE_LENGTH : SLICE_LENGTH);
}

function slicesOf(text: Text, start: number, sliceLength: number): Uint16Array {
  const rest = text.length - start;
  const sample = new Uint16Array(Math.min(rest, SLICES * sliceLength));
  const gap = Math.floor((rest - sample.length) / SLICES);
  for (let filled = 0, at = start; filled < sample.length; at += gap) {
    const end = Math.min(filled + sliceLength, sample.length);
    for (; filled < end; at++) sample[filled++] = typeof text === "string" ? text.charCodeAt(at) : text[at];
  }
  return sample;
}

/** The sample as a prefilter for `form` would see it. */
export function sampleImage(text: Text, start: number, form: Form): Uint8Array {
  const units = slicesOf(text, start, SLICE_LENGTH);
  const image = new Uint8Array(units);
  if (typeof text !== "string") return image;
  for (let i = 0; i < units.length; i++) if (units[i] > 0x7f) image[i] = imageOfUnit(units[i], form);
  return image;
}
