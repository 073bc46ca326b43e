import type { Text } from "../arguments.ts";
import { imageOfUnit } from "../compile/plan/lower.ts";

const SLICES = 32;
const SLICE_LENGTH = 64;

/** Slices of the image of `text`, spread from `start` to the end, from which a plan learns what is rare. */
export function sampleOf(text: Text, start: number): Uint8Array {
  const rest = text.length - start;
  const sample = new Uint8Array(Math.min(rest, SLICES * SLICE_LENGTH));
  const gap = Math.floor((rest - sample.length) / SLICES);
  for (let i = 0; i < sample.length; i++) {
    const at = start + i + gap * Math.floor(i / SLICE_LENGTH);
    sample[i] = typeof text === "string" ? imageOfUnit(text.charCodeAt(at)) : text[at];
  }
  return sample;
}
