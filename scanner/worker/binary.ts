import { Regex } from "leftmost";

/** Those that text has no use for: all but bell to carriage return, and escape. */
const ODD_CONTROLS = "[\0-\x06\x0e-\x1a\x1c-\x1f]";
/** A log may part its fields with one or two of them, as FIX does, or have a run of NULs from a crash. */
const LEAST_KINDS = 4;
const LEAST_SHARE = 0.01;
const SAMPLE_LENGTH = 8000;

let oddControls: Regex | undefined;

/** Judges a file by the start of its text. */
export function looksBinary(text: string): boolean {
  oddControls ??= new Regex(ODD_CONTROLS);
  const sample = text.slice(0, SAMPLE_LENGTH);
  const found = Array.from(oddControls.findAll(sample), (match) => match.text);
  return found.length > LEAST_SHARE * sample.length && new Set(found).size >= LEAST_KINDS;
}
