// One seeded round of `replaceStream` and `scanMatches`, with each text cut at every place: once, and at all at once.
// They are held to `replaceAll` and `matchAll` on the whole text, which the other rounds check.

import { deepStrictEqual, strictEqual } from "node:assert";
import { LimitError, Regex, RegexError, replaceStream } from "../../../src/index.ts";
import { compileWith, ENGINES } from "../../support/engines.ts";
import { randomAlphabet } from "../../support/generate.ts";
import { Random } from "../../support/random.ts";
import { cutEvery, matchesIn, outputsAfter, scanned } from "../../support/streaming.ts";
import { drawMember, drawOptions, type Family } from "../draw.ts";

const TEXTS = 4;
const TEMPLATES = ["<$&>", "[$&|$1|$2]"];
/** A NUL is what the search puts in place of the text to come. The others begin or continue UTF-8 sequences. */
const ODD_BYTES = [0x00, 0x80, 0xc3, 0xe2, 0xf0, 0xff];

async function checkCuts(regex: Regex, bytes: Uint8Array, template: string, isText: boolean, context: object) {
  const replaced = Buffer.from(regex.replaceAll(bytes, template)).toString("latin1");
  const matches = matchesIn(regex, bytes);
  const check = async (chunks: Uint8Array[]) => {
    Object.assign(context, { sizes: chunks.map(({ length }) => length).join() });

    strictEqual((await outputsAfter(regex, template, chunks)).at(-1), replaced);
    if (isText) deepStrictEqual(await scanned(regex, chunks, { encoding: "utf-8" }), matches);
  };
  await check(cutEvery(bytes, 1));
  for (let cut = 0; cut <= bytes.length; cut++) await check([bytes.subarray(0, cut), bytes.subarray(cut)]);
}

/** Returns how many texts were compared. */
export async function checkCutRound(seed: number, family: Family) {
  const random = new Random(Math.imul(seed, 0x165667b1));
  const alphabet = randomAlphabet(random, family !== "posix");
  const { source, options } = drawMember(random, alphabet, drawOptions(random, family), random.chance(0.35));
  const engine = random.pick(["default", ...Object.keys(ENGINES).filter((name) => !ENGINES[name].tuning.countsBounds)]);
  let regex: Regex;
  try {
    regex = compileWith(ENGINES[engine], options, (all) => new Regex(source, all));
  } catch (error) {
    if (error instanceof RegexError || error instanceof LimitError) return 0;
    throw error;
  }

  // The first stream compiles the patterns that all of them use, and those are to meet this engine too.
  compileWith(ENGINES[engine], {}, () => replaceStream(regex, ""));

  for (let i = 0; i < TEXTS; i++) {
    const bytes = Buffer.from(random.list(0, 12, () => random.pick([...alphabet, ...alphabet, "z", "\n"])).join(""));
    const isText = random.chance(0.75);
    if (!isText) bytes[random.below(bytes.length)] = random.pick(ODD_BYTES);
    const template = random.pick(TEMPLATES);
    const context = { source, options, engine, template, bytes: bytes.toString("latin1") };
    try {
      await checkCuts(regex, bytes, template, isText, context);
    } catch (cause) {
      throw new Error(`a cut stream differs\n${JSON.stringify(context)}`, { cause });
    }
  }
  return TEXTS;
}
