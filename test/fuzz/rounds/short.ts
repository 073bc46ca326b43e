// One seeded round: a pattern or a set, in every engine, on short texts, against the oracles.

import { ENGINES } from "../../support/engines.ts";
import { randomAlphabet, randomNoise, randomText } from "../../support/generate.ts";
import { Random } from "../../support/random.ts";
import { drawFlags, drawMember, drawOptions, drawQuery, drawSetOptions, type Family } from "../draw.ts";
import { firstMatchNoise } from "../first-match-patterns.ts";
import { isPosix, type Member } from "../oracles/oracle.ts";
import { decided, Trial } from "../trial.ts";

const NOISY_ALPHABET = ["a", "b", "1", "-", "\n", "é", "*", "{", "\\", "A"];

function noisyMember(random: Random, family: Family): Member {
  const options = drawOptions(random, family);
  if (family !== "posix") return { source: firstMatchNoise(random, options), options };
  const syntax = random.pick(["extended", "extended", "basic", "basic", "literal"]);
  return {
    source: randomNoise(random),
    options: { ...options, syntax, dialect: random.pick(["posix", "gnu", "hpux", "enhanced"]) },
  };
}

/** How deeply repeats lie within each other, near enough. */
export function repeatDepth(source: string) {
  const depths = [0];
  for (const [token, repeat] of source.matchAll(/\\.|\(|\)([*+{])?|[*+{]/g)) {
    if (token === "(") depths.push(0);
    else if (token[0] !== "\\") {
      const inner = token[0] === ")" && depths.length > 1 ? (depths.pop() as number) + (repeat ? 1 : 0) : 1;
      depths.push(Math.max(depths.pop() as number, inner));
    }
  }
  return Math.max(...depths);
}

/** The oracles take exponential time, and nothing can stop RegExp, so nested repeats get short texts. */
function longestText(member: Member, backtracks: boolean) {
  if (isPosix(member)) return backtracks ? 10 : 44;
  return [70, /\)[*+{]/.test(member.source) ? 12 : 30, 8, 5][repeatDepth(member.source)] ?? 3;
}

/** Returns how many texts were compared, or throws a `Difference`. A pattern that both sides refuse counts as one. */
export function checkShortRound(seed: number, family: Family, texts = 8, setups = Object.values(ENGINES)) {
  const random = new Random(Math.imul(seed, 0x9e3779b1));
  const isNoisy = random.chance(0.25);
  const alphabet = isNoisy ? NOISY_ALPHABET : randomAlphabet(random, family !== "posix");
  const backtracks = random.chance(family === "perl" ? 0.3 : 0.15);
  const isSet = !isNoisy && random.chance(0.18);
  const optionsOf = isSet ? drawSetOptions(random, family) : () => drawOptions(random, family);
  const member = () => (isNoisy ? noisyMember(random, family) : drawMember(random, alphabet, optionsOf(), backtracks));
  const members = isSet ? random.list(0, 4, member) : [member()];
  const trial = decided(() => new Trial({ members, isSet, flags: drawFlags(random) }, setups), undefined);
  if (!trial?.compiles) return trial ? 1 : 0;

  const longest = Math.min(70, ...members.map((each) => longestText(each, backtracks)));
  let compared = 0;
  for (let i = 0; i < (isNoisy ? texts / 4 : texts); i++) {
    const text = randomText(random, alphabet, i % 8 === 7 ? longest : Math.min(longest, 10));
    if (trial.check(drawQuery(random, text, members), random, family === "posix" ? 6 : 2)) compared++;
  }
  return compared;
}
