// One seeded round at the default tuning, which only large work takes through its windows, warm-ups and shortcuts:
// a text of hundreds of kilobytes, then thousands of calls on its lines, with patterns grown from pieces of it.

import type { RegexOptions } from "../../../src/index.ts";
import { LARGE_SCALE, type Setup, SLOW_ENGINE } from "../../support/engines.ts";
import { Random } from "../../support/random.ts";
import { drawFlags, drawOptions, drawQuery, drawSetOptions, type Family } from "../draw.ts";
import { spelled } from "../model.ts";
import { isPosix, type Member } from "../oracles/oracle.ts";
import { decided, Trial } from "../trial.ts";

const SCRIPTS = ["etaoinshrdlucmfwyp", "ETAOINSqzxjk", "abc", "0123456789", "0123456789abcdef"];
const WIDE_SCRIPTS = ["оеаинтсрОЕА", "eéaàçÉš", "世界日志错误", "ab😀😁"];
const SEPARATORS = [..."     ===::..,-/_@", ": ", " [", "] "];
const CALLS = 2000;

const quote = (token: string) => token.replace(/[.[\]]/, "\\$&");

/** Lines like a log's, in stretches that each have a few templates, so that what is rare in one is dense in the next. */
function drawLines(random: Random, size: number) {
  const scripts = (random.chance(0.5) ? SCRIPTS : [...SCRIPTS, ...WIDE_SCRIPTS]).map((script) => [...script]);
  const word = (script: string[]) => random.list(1, 10, () => random.pick(script)).join("");
  const field = () => {
    const script = random.pick(scripts);
    const [fixed, separator] = [random.chance(0.6) ? word(script) : "", random.pick(SEPARATORS)];
    return () => (fixed || word(script)) + separator;
  };
  const templates = random.list(4, 30, () => random.list(0, random.pick([2, 10, 20]), field));
  const lines: string[] = [];
  for (let length = 0; length < size; ) {
    const usual = random.list(1, 3, () => random.pick(templates));
    const rareShare = random.pick([0, 0.002, 0.1]);
    for (const end = Math.min(size, length + random.pick([2000, 20_000, 90_000])); length < end; ) {
      const line = random
        .pick(random.chance(rareShare) ? templates : usual)
        .map((make) => make())
        .join("")
        .slice(0, -1);
      lines.push(line);
      length += line.length + 1;
    }
  }
  return lines;
}

/** A pattern that matches, or nearly matches, a piece of `line`. */
function grow(random: Random, line: string, options: RegexOptions): Member {
  const isFirstMatch = !isPosix({ source: "", options });
  const tokens = line.match(/[\p{L}\p{N}]+|./gsu) ?? ["x"];
  const from = random.chance(0.25) ? 0 : random.below(tokens.length);
  const piece = tokens.slice(from, from + 1 + random.below(7));
  const literalShare = random.pick([0.2, 0.6, 0.6, 1]);
  let gaps = 0;
  const loosen = (token: string) => {
    const { length } = [...token];
    const kind = /^\d+$/.test(token) ? "[0-9]" : /^\w+$/.test(token) ? random.pick(["\\w", "[A-Za-z0-9]"]) : "[^ ]";
    const lazy = isFirstMatch && random.chance(0.3) ? "?" : "";
    const forms = [
      `${kind}{${length}}`,
      `${kind}{1,${length + 2}}${lazy}`,
      `(${quote(token)})?`,
      `(${quote(token)}|${quote(random.pick(tokens))})`,
    ];
    const open = [`${kind}+${lazy}`, `(${kind}+${lazy})`, `.*${lazy}`];
    return random.pick(gaps < 2 && random.chance(0.5) && ++gaps ? open : forms);
  };
  const parts = piece.map((token) => (random.chance(literalShare) ? quote(token) : loosen(token)));
  if (isFirstMatch && random.chance(0.3)) {
    const near = quote(random.pick(tokens));
    const look = random.pick([
      `(?=.*${near})`,
      `(?!.*${near})`,
      `(?<!${near})`,
      "(?<![0-9])",
      "(?!\\w)",
      `(?<=${quote(tokens[from - 1] ?? "")})`,
    ]);
    parts.splice(random.pick([Math.min(1, parts.length), parts.length]), 0, look);
  }
  if (random.chance(0.3)) parts.unshift(from === 0 ? "^" : "\\b");
  if (random.chance(0.1)) parts.push("$");
  // A tail that reads on to the line's end and fails makes searches remember their dead ends.
  if (random.chance(0.15)) parts.push("(.*~)?");
  return { source: parts.join(""), options };
}

/** Kinds of pattern, each of which leads to routes of its own on a long text. */
function kindsOf(random: Random, lines: string[], options: RegexOptions) {
  const grown = () => grow(random, random.pick(lines), options).source;
  const word = () => random.pick(random.pick(lines).match(/[\p{L}\p{N}]{4,}/gu) ?? ["none"]);
  const run = () =>
    random.pick(["[a-z]", "[0-9]", "[A-Z]", "[a-f0-9]", "[^ \n]", "[aeiou]"]) + random.pick(["", "+", "{2}", "{3,8}"]);
  return [
    grown,
    grown,
    word,
    () => random.list(2, 12, grown).join("|"),
    () => random.list(40, 300, word).join("|"),
    () => random.list(1, 4, run).join(""),
    // Each of many matches reads on to the line's end in vain, until the search remembers its dead ends.
    () => `${run()}(.*${random.pick(["~", word()])})?`,
  ];
}

/** No repeat may cross a line end, or the slow engine would be quadratic. */
function withinLines(options: RegexOptions) {
  return Object.assign(
    options,
    isPosix({ source: "", options }) ? { newline: true, wholeLine: false } : { multiline: true, dotAll: false },
  );
}

/** Returns how many texts were compared, or throws a `Difference`. */
export function checkLargeRound(seed: number, family: Family) {
  const random = new Random(Math.imul(seed, 0xc2b2ae35));
  const lines = drawLines(random, random.pick([100_000, 200_000, 400_000]));
  const encode = random.chance(0.3) ? (text: string) => new TextEncoder().encode(text) : (text: string) => text;
  const whole = encode(lines.join(random.pick(["\n", "\n", "\r\n"])));
  const trialOf = (members: Member[], isSet: boolean, reference?: Setup) =>
    decided(() => [new Trial({ members, isSet, flags: drawFlags(random), reference }, [LARGE_SCALE])], []);
  let compared = 0;
  const checkWhole = (trial: Trial) => {
    const at = random.chance(0.2) ? { start: spelled(whole).lastIndexOf("\n", 50_000) + 1 } : undefined;
    if (trial.check({ text: whole, at, template: "<$&$1>" }, random, 2)) compared++;
  };

  const optionsOf = drawSetOptions(random, family);
  const grown = () => grow(random, random.pick(lines), withinLines(optionsOf()));
  const options = withinLines(drawOptions(random, family));
  const singles = kindsOf(random, lines, options).map((make) => ({ source: make(), options }));
  const onWhole = singles.flatMap((member) => trialOf([member], false, SLOW_ENGINE));
  for (const trial of [...onWhole, ...trialOf(random.list(2, 8, grown), true, SLOW_ENGINE)]) checkWhole(trial);

  // The lines meet one pattern or several in a row, as they do in a service. The oracles are quick enough on most.
  const judged = (members: Member[], isSet: boolean) =>
    trialOf(members, isSet, members.some(isPosix) ? SLOW_ENGINE : undefined);
  const rules = random.chance(0.25) ? random.list(150, 250, grown) : random.list(2, 20, grown);
  // Only a set of many instructions is sure to be indexed, and grown rules are small.
  if (rules.length >= 200) rules.push({ source: "(~{120}){110}", options: withinLines(optionsOf()) });
  const [fresh, warm] = [singles.flatMap((member) => judged([member], false)), onWhole];
  const inRow = random.list(1, random.pick([1, 8]), () => random.pick([...fresh, ...warm]));
  const set = judged(rules, true);
  for (let call = 0, at = 0; call < CALLS; call++, at++) {
    if (random.chance(0.002)) at = random.below(lines.length);
    const text = encode(lines[at % lines.length]);
    const query = drawQuery(random, text, random.chance(0.1) ? singles : []);
    for (const trial of call % 16 === 0 ? [...inRow, ...set] : inRow) if (trial?.check(query, random, 2)) compared++;
  }
  // A matcher that has learned from short texts must still be right on a long one.
  for (const trial of new Set(inRow)) if (warm.includes(trial)) checkWhole(trial);
  return compared;
}
