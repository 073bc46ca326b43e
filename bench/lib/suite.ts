// Reads the flags that every suite takes, and the suite's own.
import { type Build, otherBuild } from "./builds.ts";
import { type Flags, fail, pick, positiveNumber, readFlags } from "./options.ts";
import { machine } from "./table.ts";

/** A suite takes those of these flags for which it gives a default. */
const AMOUNTS = {
  rounds: ["--rounds N", "take the best of this many processes, run in turn"],
  time: ["--time MS", "time for each measurement, after half as long to warm up"],
  size: ["--size MB", "the size of the input"],
  cap: ["--cap SECONDS", "stop a process that takes longer"],
};
type Amount = keyof typeof AMOUNTS;

/** One process can run twice as fast as the next, which would hide most differences between two builds. */
const FEWEST_ROUNDS_AGAINST = 5;

export interface Description<E extends string> extends Partial<Record<Amount, number>> {
  /** What follows "npm run bench --" in the help, with the suite's own flags. */
  usage: string;
  /** "leftmost" comes first. */
  engines: readonly E[];
}

export interface Settings<E extends string = string> extends Record<Amount, number> {
  engines: E[];
  against?: Build;
  markdown: boolean;
  json: boolean;
}

const COMMON = {
  only: { type: "string" },
  engines: { type: "string" },
  against: { type: "string" },
  markdown: { type: "boolean" },
  json: { type: "boolean" },
} as const satisfies Flags;

function helpFor(suite: Description<string>, amounts: Amount[]): string {
  const lines = [
    ["--only NAMES", "these cases or groups, separated by commas; part of a name will do"],
    ["--engines NAMES", `of ${suite.engines.join(",")}`],
    ["--against REV", "also time a commit, or a built package's folder, in at least five rounds; peers then"],
    ["", "run only if --engines names them"],
    ["--node PATH", 'run in another Node: a path, or with micromamba a version or "latest"'],
    ...amounts.map((amount) => [AMOUNTS[amount][0], `${AMOUNTS[amount][1]} (${suite[amount]})`]),
    ["--json", "keep the ratios in build/results/, for the chart"],
    ["--markdown", "print Markdown tables"],
  ];
  return `Usage: npm run bench -- ${suite.usage}\n${lines.map(([flag, what]) => `  ${flag.padEnd(18)}${what}`).join("\n")}`;
}

/** `own` names the suite's own flags, each of which takes a value. */
export function readSuite<E extends string, F extends string = never>(
  suite: Description<E> & { rounds: number },
  own: F[] = [],
): { settings: Settings<E>; flags: Partial<Record<F | "only", string>>; folder: string | undefined } {
  const amounts = (Object.keys(AMOUNTS) as Amount[]).filter((amount) => amount in suite);
  const withValues = Object.fromEntries([...own, ...amounts].map((name) => [name, { type: "string" } as const]));
  const help = helpFor(suite, amounts);
  const { values, positionals } = readFlags(help, { ...withValues, ...COMMON });
  if (positionals.length > Number(suite.usage.includes("[FOLDER]")))
    fail(`Unexpected "${positionals.at(-1)}"\n\n${help}`);
  const flags = values as Partial<Record<F | Amount | "only", string>>;
  const amountOf = (amount: Amount, least = 0): number => {
    const typed = flags[amount];
    if (typed !== undefined) return positiveNumber(`--${amount}`, typed);
    return Math.max(least, suite[amount] ?? 0);
  };
  const isAgainst = values.against !== undefined;
  const settings: Settings<E> = {
    rounds: Math.ceil(amountOf("rounds", isAgainst ? FEWEST_ROUNDS_AGAINST : 1)),
    time: amountOf("time"),
    size: amountOf("size"),
    cap: amountOf("cap"),
    engines: pick(suite.engines, values.engines ?? (isAgainst ? "leftmost" : undefined), (name) => [name]),
    against: values.against === undefined ? undefined : otherBuild(values.against),
    markdown: values.markdown ?? false,
    json: values.json ?? false,
  };
  console.log(`With ${machine()}. Each time is the best of ${settings.rounds}. A ratio above 1× is a win.`);
  return { settings, flags, folder: positionals[0] };
}
