import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./tools.ts";

const FOUND = ["2:ERROR диск 7", "4:ERROR disk 9"];

/** What programs/probe.js must give in every runtime. */
export const PROBED = {
  longest: ["abcd", "ab", "c", "d"],
  ascii: { start: 200_000, end: 200_010, text: "timeout 31" },
  wide: { start: 200_001, end: 200_011, text: "TIMEOUT 32" },
  scripts: 5000,
  bytes: 2,
  set: [0, 2],
  glob: [true, false],
  error: ["REG_EBRACK", 1],
  blob: FOUND,
  emptyBlob: [],
  largeBlob: [...FOUND, "500005:ERROR last 1"],
  response: FOUND,
  gzipMembers: FOUND,
  utf16: FOUND,
  truncated: [...FOUND, "failed"],
};

export const SAMPLE = readFileSync(join(ROOT, "examples", "sample.log"), "utf8");

export function sampleLines(regExp) {
  const lines = SAMPLE.trimEnd().split("\n");
  return lines.map((text, i) => ({ number: i + 1, text })).filter(({ text }) => regExp.test(text));
}
