// Slices spread over the rest of a text, from which a search learns what is rare in it.

import type { Form } from "../../assembly/bytecode.ts";
import type { Text } from "../arguments.ts";
import { imageOfUnit } from "../compile/plan/lower.ts";

const SLICES = 32;
const SLICE_LENGTH = 48;

export function sampleUnits(text: Text, start: number): Uint16Array {
  const rest = text.length - start;
  const sample = new Uint16Array(Math.min(rest, SLICES * SLICE_LENGTH));
  const gap = Math.floor((rest - sample.length) / SLICES);
  for (let filled = 0, at = start; filled < sample.length; at += gap) {
    const end = Math.min(filled + SLICE_LENGTH, sample.length);
    if (typeof text === "string") while (filled < end) sample[filled++] = text.charCodeAt(at++);
    else while (filled < end) sample[filled++] = text[at++];
  }
  return sample;
}

/** The sample as a prefilter for `form` would see it. */
export function sampleImage(text: Text, start: number, form: Form): Uint8Array {
  const units = sampleUnits(text, start);
  const image = new Uint8Array(units);
  if (typeof text !== "string") return image;
  for (let i = 0; i < units.length; i++) if (units[i] > 0x7f) image[i] = imageOfUnit(units[i], form);
  return image;
}
