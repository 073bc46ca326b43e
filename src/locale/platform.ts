// Unicode data that is read from the platform when first used, since tables for it would weigh tens of kilobytes.

import { CaseFolding } from "./case-folding.ts";
import { ASCII, type CharSet, has } from "./charset.ts";
import { keepingLastMatch } from "./last-match.ts";

const PLANE = 0x10000;
/** The characters that share a lead surrogate. */
const PAGE = 0x400;
/** Pages within which no property changes: ideographs, hieroglyphs, Hangul syllables, surrogates and private use. */
const ALIKE: CharSet = [
  ...[0x3400, 0x4c00, 0x5000, 0x9c00, 0xac00, 0xd400, 0xd800, 0xf800, 0x13000, 0x13400, 0x13800, 0x14000],
  ...[0x17000, 0x18400, 0x20000, 0x2a400, 0x2a800, 0x2b400, 0x2bc00, 0x2cc00, 0x2d000, 0x2e800, 0x30000, 0x31000],
  ...[0x31400, 0x32000, 0x32400, 0x33400],
];

let stretches: string[] | undefined;
const sets = new Map<string, CharSet>();

/** The members of a class in RegExp's notation, such as `\p{Lu}`; undefined if the platform does not know it. */
export function platformSet(source: string): CharSet | undefined {
  if (sets.has(source)) return sets.get(source);
  // The lazy start steps by whole characters, where a search would try both halves of each pair.
  const runs = platformRegExp(`[^]*?(${source}+)`, "uy");
  if (runs === undefined) return undefined;
  const edges: number[] = [];
  keepingLastMatch(() => {
    stretches ??= allCharacters();
    for (const stretch of stretches) {
      for (let match = runs.exec(stretch); match !== null; match = runs.exec(stretch)) {
        const run = match[1];
        const first = run.codePointAt(0) as number;
        if (edges[edges.length - 1] === first) edges.pop();
        else edges.push(first);
        edges.push((run.codePointAt(run.length - (first < PLANE ? 1 : 2)) as number) + 1);
      }
    }
  });
  sets.set(source, edges);
  return edges;
}

/** Undefined if the platform does not know a property or a flag. */
export function platformRegExp(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

/**
 * The code points in order, cut where surrogates would pair up and where pairs begin. Of a page or plane that is all
 * alike or unused, only the first is kept, and the last three, since a plane ends in two non-characters.
 */
function allCharacters(): string[] {
  const all = ["", "", ""];
  const page = pagesBy(1);
  // Blocks start at multiples of 16, so those tell whether a page is in use.
  const sample = pagesBy(16);
  const used = /[^\p{Cn}\p{Co}]/u;
  for (let start = 0, end = 0; start < 17 * PLANE; start = end) {
    const unusedPlane = start % PLANE === 0 && !used.test(String.fromCodePoint(start + 1));
    end = start + (unusedPlane ? PLANE : PAGE);
    const alike = unusedPlane || has(ALIKE, start) || (start >= PLANE && !used.test(sample(start)));
    const stretch = start < 0xdc00 ? 0 : start < PLANE ? 1 : 2;
    if (alike) all[stretch] += String.fromCodePoint(start, end - 3, end - 2, end - 1);
    else all[stretch] += start < PLANE ? unitsIn(start, end) : page(start);
  }
  return all;
}

/** Makes the text of every `step`th character of a page beyond U+FFFF. Only the leads change from page to page. */
function pagesBy(step: number): (start: number) => string {
  const units: number[] = new Array((2 * PAGE) / step).fill(0);
  for (let i = 1; i < units.length; i += 2) units[i] = 0xdc00 + step * (i >> 1);
  return (start) => {
    const lead = 0xd7c0 + (start >> 10);
    for (let i = 0; i < units.length; i += 2) units[i] = lead;
    return String.fromCharCode(...units);
  };
}

function unitsIn(from: number, to: number): string {
  const units: number[] = new Array(to - from);
  for (let unit = from; unit < to; unit++) units[unit - from] = unit;
  return String.fromCharCode(...units);
}

let upperCase: CaseFolding | undefined;

/** RegExp's folding without `u` or `v`: by upper case, where that is one unit and does not cross into ASCII. */
export function upperCaseFolding(): CaseFolding {
  upperCase ??= new CaseFolding((end) => {
    const runs = [0x61, 26, 1, -0x20];
    const BLOCK = 0x80;
    for (let start = ASCII; start < Math.min(end, PLANE); start += BLOCK) {
      const block = has(ALIKE, start) ? "" : unitsIn(start, start + BLOCK);
      if (block.toUpperCase() === block) continue;
      for (let i = 0; i < BLOCK; i++) {
        const upper = block[i].toUpperCase();
        const fold = upper.charCodeAt(0);
        if (upper.length === 1 && upper !== block[i] && fold >= ASCII) runs.push(start + i, 1, 1, fold - start - i);
      }
    }
    return runs;
  });
  return upperCase;
}
