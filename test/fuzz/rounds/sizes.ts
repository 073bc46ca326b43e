// One seeded round on counts and lengths around the sizes at which the engines change their ways: a vector, a block, a
// window. Random texts never match such patterns, so each pattern comes with a way to write texts that do, or nearly do.

import { ENGINES, type Setup, SLOW_ENGINE } from "../../support/engines.ts";
import { Random } from "../../support/random.ts";
import { drawFlags, drawOptions, drawQuery, type Family } from "../draw.ts";
import { decided, Trial } from "../trial.ts";

const SIZES = [1, 2, 3, 8, 16, 16, 16, 32, 32, 48, 64, 128];
/** A long literal of these has more classes than a DFA compares at once. */
const MANY = `a${String.fromCharCode(...Array.from({ length: 400 }, (_, i) => 0x4e00 + i))}`;
const ALPHABETS = ["ab", "ab0_", "aA =", "ab0é", "aяЯ_", MANY, "a😀b"];
const TEXTS = 6;

interface Piece {
  source: string;
  /** A text that it matches. */
  sample(): string;
}

const bare = (source: string): Piece => ({ source, sample: () => "" });
const inTurn = (pieces: Piece[]): Piece => ({
  source: pieces.map(({ source }) => source).join(""),
  sample: () => pieces.map((piece) => piece.sample()).join(""),
});

class Pieces {
  /** What each group holds in the sample being written, once the group is closed. */
  private readonly held: (string | undefined)[] = [];
  private readonly closed: number[] = [];
  /** The oracles backtrack, so few repeats may have many lengths. */
  private wideLeft = 2;

  constructor(
    private readonly random: Random,
    private readonly alphabet: string[],
    private readonly isFirstMatch: boolean,
  ) {}

  sequence(depth: number): Piece {
    return inTurn(this.random.list(1, depth === 0 ? 6 : 2, () => this.piece(depth)));
  }

  private piece(depth: number): Piece {
    const { random } = this;
    const flat = [() => this.run(), () => this.run(), () => this.literal(1), () => this.literal(this.size())];
    const nested = [
      () => this.group(() => this.sequence(depth + 1)),
      () => this.group(() => this.run()),
      () => this.choice(depth),
      () => this.loop(),
      () => this.reference(),
      () => this.look(),
    ];
    return random.pick(depth < 2 && random.chance(0.5) ? nested : flat)();
  }

  private size() {
    return Math.max(1, this.random.pick(SIZES) + this.random.below(3) - 1);
  }

  private literal(length: number): Piece {
    const text = this.random.list(length, length, () => this.random.pick(this.alphabet)).join("");
    return { source: text, sample: () => text };
  }

  private set(): Piece {
    const { random, alphabet } = this;
    const barred = random.pick(alphabet);
    const some = alphabet.filter((char) => char !== barred);
    const listed = (chars: string[]) => `[${chars.join("")}]`;
    const [source, chars] = random.pick([
      [".", alphabet],
      [`[^${barred}]`, some],
      [listed(some), some],
      [listed(alphabet), alphabet],
      ["[a-z]", ["a"]],
    ]);
    return { source, sample: () => random.pick(chars) };
  }

  private repeated(item: Piece, min: number, max: number): Piece {
    const { random } = this;
    const lazy = this.isFirstMatch && min < max && random.chance(0.25) ? "?" : "";
    const count = () => Math.min(max, random.pick([min, min + 1, min + this.size(), max < Infinity ? max : min]));
    const sample = () => Array.from({ length: count() }, () => item.sample()).join("");
    return { source: `${item.source}{${min}${min === max ? "" : `,${max < Infinity ? max : ""}`}}${lazy}`, sample };
  }

  private counted(item: Piece, size = this.size()): Piece {
    const { random } = this;
    if (random.chance(0.4) || this.wideLeft-- <= 0) return this.repeated(item, size, size + random.pick([0, 0, 0, 1]));
    const min = random.pick([0, 1, size]);
    return this.repeated(item, min, random.pick([Infinity, min + this.size()]));
  }

  private run(): Piece {
    return this.counted(this.set());
  }

  private group(make: () => Piece): Piece {
    const index = this.held.push(undefined);
    const item = make();
    this.closed.push(index);
    return { source: `(${item.source})`, sample: () => (this.held[index - 1] = item.sample()) };
  }

  private choice(depth: number): Piece {
    const { random } = this;
    const either = this.group(() => {
      const ways = random.list(1, 3, () => this.sequence(depth + 1));
      return { source: ways.map(({ source }) => source).join("|"), sample: () => random.pick(ways).sample() };
    });
    return random.chance(0.5) ? this.repeated(either, 0, 1) : either;
  }

  /** Each turn forgets up to a dozen groups, and can be read in only one way. */
  private loop(): Piece {
    const { random } = this;
    const turn = this.group(() => inTurn(random.list(1, random.pick([2, 12]), () => this.group(() => this.set()))));
    return this.counted(turn, 1 + random.below(20));
  }

  private reference(): Piece {
    const index = this.random.pick(this.closed.filter((each) => each <= 9));
    return index ? { source: `(?:\\${index})`, sample: () => this.held[index - 1] ?? "" } : this.run();
  }

  /** It looks at the run beside it, so that it mostly holds. */
  private look(): Piece {
    const size = this.size();
    const run = this.repeated(this.set(), size, size);
    if (!this.isFirstMatch) return run;
    const sign = this.random.pick("===!");
    return this.random.chance(0.5)
      ? inTurn([bare(`(?${sign}${run.source})`), run])
      : inTurn([run, bare(`(?<${sign}${run.source})`)]);
  }
}

/** Returns how many texts were compared, or throws a `Difference`. */
export function checkSizeRound(seed: number, family: Family) {
  const random = new Random(Math.imul(seed, 0x27d4eb2f));
  const options = { ...drawOptions(random, family), locale: undefined };
  const readsUnits = family === "javascript" && !options.unicode;
  const alphabet = [...random.pick(readsUnits ? ALPHABETS.slice(0, -1) : ALPHABETS)];
  const isSet = random.chance(0.2);
  const bodies = random.list(1, isSet ? 5 : 1, () => new Pieces(random, alphabet, family !== "posix").sequence(0));
  const anchored = ({ source }: Piece) => random.pick(["", "", "^"]) + source + random.pick(["", "", "$"]);
  const members = bodies.map((body) => ({ source: anchored(body), options }));
  const patterns = { members, isSet, flags: drawFlags(random) };
  const reference = family === "posix" ? SLOW_ENGINE : undefined;
  const trial = decided(() => new Trial({ ...patterns, reference }, Object.values(ENGINES)), undefined);
  if (!trial?.compiles) return 0;

  const filler = () => random.list(0, random.pick([0, 0, 3, 70]), () => random.pick([...alphabet, "\n"])).join("");
  const nearMatch = () => {
    const chars = [...random.pick(bodies).sample()];
    if (random.chance(0.2)) chars.splice(random.below(chars.length), 1);
    if (random.chance(0.2)) chars.splice(random.below(chars.length), random.below(2), random.pick(alphabet));
    return filler() + chars.join("");
  };
  let compared = 0;
  for (let round = 0; round < TEXTS; round++) {
    const string = random.list(1, 2, nearMatch).join("") + filler();
    const text = random.chance(0.3) ? new TextEncoder().encode(string) : string;
    try {
      if (trial.check(drawQuery(random, text, members), random, 3)) compared++;
    } catch (error) {
      // An engine that is made to backtrack over two wide repeats may rightly use up its budget.
      const isForced = ({ tuning }: Setup) => tuning.countsBounds || tuning.engine === "backtracker";
      if (error.observed?.limit !== "backtrackSteps" || !isForced(error.repro.setup)) throw error;
    }
  }
  return compared;
}
