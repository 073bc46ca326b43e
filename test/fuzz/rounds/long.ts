// One seeded round on texts too long for the oracles: every prefilter and shortcut against the slow engine.
// Snippets that may match are set in filler at random gaps, so they fall at every alignment and across windows.

import { ENGINES, type Setup, SLOW_ENGINE } from "../../support/engines.ts";
import { randomAlphabet, randomRun, randomText } from "../../support/generate.ts";
import { Random } from "../../support/random.ts";
import { drawFlags, drawMember, drawOptions, drawQuery, drawSetOptions, type Family } from "../draw.ts";
import { isPosix, type Member } from "../oracles/oracle.ts";
import { decided, Trial } from "../trial.ts";

const FILLERS = ["z", "zq y", "zzzzzzzzzzzz\n", "zzz\r\n", "zяz", "zzzzšĊŢ", "zzzzzzzzzzzzzzzzzzzzzzzz𝒜"];
const TEXTS = 3;

/** A forced engine, with its thresholds drawn at random. */
function varied(random: Random, { tuning }: Setup): Setup {
  const windowSize = random.pick([16, 33, 64, 100, 257, 4096]);
  const limits = random.chance(0.25) ? { dfaCache: 500 + random.below(5000) } : undefined;
  return { tuning: { warmup: 0, ...tuning, windowSize, overrun: random.pick([0, 8, 4096]) }, limits };
}

/** With so few repeats, and none of a group, a backtracking oracle is quick enough. */
function suitsOracle(member: Member) {
  return !isPosix(member) && !/\)[*+{]/.test(member.source) && (member.source.match(/[*+]|,\}/g) ?? []).length <= 1;
}

/** Returns how many texts were compared, or throws a `Difference`. */
export function checkLongRound(seed: number, family: Family) {
  const random = new Random(Math.imul(seed, 0x85ebca6b));
  const alphabet = randomAlphabet(random, family !== "posix");
  const word = (min, max) => random.list(min, max, () => random.pick(alphabet)).join("");
  const shortest = 1 + random.below(14);
  const words = random.chance(0.3) ? random.list(1, random.pick([1, 5, 90]), () => word(shortest, shortest + 4)) : [];
  const isSet = random.chance(0.2);
  const optionsOf = isSet ? drawSetOptions(random, family) : () => drawOptions(random, family);
  const sources = words.map((each) => each.replace(/[.(]/g, "\\$&"));
  if (sources.length === 0 && random.chance(0.15)) sources.push(randomRun(random, alphabet));
  const listed = (isSet ? sources : [sources.join("|")]).map((source) => ({ source, options: optionsOf() }));
  const members =
    sources.length > 0 ? listed : random.list(1, isSet ? 4 : 1, () => drawMember(random, alphabet, optionsOf(), false));

  const engines = Object.values(ENGINES).filter(
    ({ tuning }) => tuning.engine !== "backtracker" && !tuning.countsBounds,
  );
  const setups = [ENGINES.default, ...random.list(5, 5, () => varied(random, random.pick(engines)))];
  const reference = members.every(suitsOracle) ? undefined : SLOW_ENGINE;
  const trial = decided(() => new Trial({ members, isSet, flags: drawFlags(random), reference }, setups), undefined);
  if (!trial?.compiles) return 0;

  let compared = 0;
  for (let round = 0; round < TEXTS; round++) {
    const filler = [...random.pick(FILLERS)];
    const gap = random.pick([2, 20, 150]);
    const snippet = () =>
      words.length > 0 && random.chance(0.6) ? random.pick(words) : randomText(random, alphabet, 20);
    const pieces = random
      .list(1, 24, () => [random.list(0, gap, () => random.pick(filler)).join(""), snippet()])
      .flat();
    const bytes = Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
    const text = random.chance(0.5)
      ? new Uint8Array(bytes)
      : pieces.map((piece) => Buffer.from(piece).toString()).join("");
    if (trial.check(drawQuery(random, text, members), random, 5)) compared++;
  }
  return compared;
}
