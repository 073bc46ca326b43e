// Unicode data that is read from the platform when first used, since tables for it would weigh tens of kilobytes.

import { CaseFolding } from "./case-folding.ts";
import { type CharSet, range, unionAll } from "./charset.ts";

const PLANE = 0x10000;
const CHUNK = 0x1000;

let stretches: string[] | undefined;
const sets = new Map<string, CharSet>();

/** The members of a class in RegExp's notation, such as `\p{Lu}`; undefined if the platform does not know it. */
export function platformSet(source: string): CharSet | undefined {
  let set = sets.get(source);
  if (set !== undefined) return set;
  let runs: RegExp;
  try {
    runs = new RegExp(`${source}+`, "gu");
  } catch {
    return undefined;
  }
  const found: CharSet[] = [];
  stretches ??= allCharacters();
  for (const stretch of stretches) {
    for (const [run] of stretch.matchAll(runs)) {
      const first = run.codePointAt(0) as number;
      found.push(range(first, run.codePointAt(run.length - (first < PLANE ? 1 : 2))));
    }
  }
  set = unionAll(found);
  sets.set(source, set);
  return set;
}

/** The code points in order, cut where surrogates would pair up. Of a block that is all alike, only the ends are kept. */
function allCharacters(): string[] {
  const all = [charactersIn(0, 0xdc00), charactersIn(0xdc00, PLANE)];
  for (let start = PLANE; start < 17 * PLANE; start += PLANE) {
    const end = start + PLANE;
    const unused = /[\p{Cn}\p{Co}]/u.test(String.fromCodePoint(start + 1));
    // Plane 14 has characters only at its start, and each plane ends in two non-characters.
    const alikeFrom = unused ? start + 1 : start === 14 * PLANE ? start + CHUNK + 1 : end - 3;
    all.push(charactersIn(start, alikeFrom) + charactersIn(end - 3, end));
  }
  return all;
}

function charactersIn(from: number, to: number): string {
  const parts: string[] = [];
  const units = new Uint16Array(2 * Math.min(to - from, CHUNK));
  for (let start = from; start < to; start += CHUNK) {
    parts.push(Reflect.apply(String.fromCharCode, null, encode(start, Math.min(start + CHUNK, to), units)));
  }
  return parts.join("");
}

function encode(from: number, to: number, units: Uint16Array): Uint16Array {
  let length = 0;
  for (let char = from; char < to; char++) {
    if (char >= PLANE) units[length++] = 0xd7c0 + (char >> 10);
    units[length++] = char < PLANE ? char : 0xdc00 | (char & 0x3ff);
  }
  return units.subarray(0, length);
}

let upperCase: CaseFolding | undefined;

/** RegExp's folding without `u` or `v`: by upper case, where that is one unit and does not cross into ASCII. */
export function upperCaseFolding(): CaseFolding {
  upperCase ??= new CaseFolding((end) => {
    const runs = [0x61, 26, 1, -0x20];
    const BLOCK = 0x80;
    for (let start = BLOCK; start < Math.min(end, PLANE); start += BLOCK) {
      const block = charactersIn(start, start + BLOCK);
      if (block.toUpperCase() === block) continue;
      for (let i = 0; i < BLOCK; i++) {
        const upper = block[i].toUpperCase();
        const fold = upper.charCodeAt(0);
        if (upper.length === 1 && upper !== block[i] && fold >= BLOCK) runs.push(start + i, 1, 1, fold - start - i);
      }
    }
    return runs;
  });
  return upperCase;
}
