import { checkOptions, checkString, describe, wrongType } from "../arguments.ts";
import { isClassName } from "./classes.ts";
import { isOneCharacter } from "./collation.ts";

/** What `Locale.define` takes. Each rule is optional. */
export interface LocaleRules {
  /** Equivalence classes in collating order: `[["c"], ["ch"], ["o", "ô"]]`. */
  order?: readonly (readonly string[])[];
  /** Non-collating characters. */
  ignored?: readonly string[];
  /** More names for `[.name.]`. */
  names?: Readonly<Record<string, string>>;
  /** More `[:name:]` classes, each a string of its members. */
  classes?: Readonly<Record<string, string>>;
}

/** @internal `LocaleRules`, checked and with every rule present. */
export interface CheckedRules {
  readonly order: string[][];
  readonly ignored: string[];
  readonly names: Map<string, string>;
  readonly classes: Map<string, string>;
}

/** @internal Returns a copy, which later changes to `rules` cannot reach. */
export function checkRules(rules: LocaleRules): CheckedRules {
  if (rules === undefined) throw wrongType("rules", "an object", rules);
  checkOptions("rules", rules, ["order", "ignored", "names", "classes"]);
  const { order: givenOrder = [], ignored: givenIgnored = [] } = rules;
  const listed = new Set<string>();
  const element = (name: string, value: unknown): string => {
    checkString(name, value);
    if (value === "") throw new RangeError(`${name} is empty`);
    if (listed.has(value)) throw new RangeError(`${name} lists ${describe(value)} a second time`);
    listed.add(value);
    return value;
  };
  const order = list("rules.order", givenOrder, (name, members) => list(name, members, element));
  const ignored = list("rules.ignored", givenIgnored, element);
  const long = ignored.find((char) => !isOneCharacter(char));
  if (long) throw new RangeError(`rules.ignored must hold single characters, not ${describe(long)}`);

  const names = table("rules.names", rules.names);
  for (const [name, value] of names) {
    if (isOneCharacter(value) || listed.has(value)) continue;
    throw new RangeError(
      `rules.names.${name} must be a character or an element of rules.order, not ${describe(value)}`,
    );
  }
  const classes = table("rules.classes", rules.classes);
  for (const name of classes.keys()) {
    if (isClassName(name)) throw new RangeError(`rules.classes.${name} would redefine a standard class`);
  }
  return { order, ignored, names, classes };
}

function list<T>(name: string, value: unknown, check: (name: string, item: unknown) => T): T[] {
  if (!Array.isArray(value)) throw wrongType(name, "an array", value);
  return Array.from(value, (item, i) => check(`${name}[${i}]`, item));
}

function table(name: string, value: unknown = {}): Map<string, string> {
  if (typeof value !== "object" || value === null || Symbol.iterator in value) {
    throw wrongType(name, "a plain object", value);
  }
  const entries = Object.entries(value);
  for (const [key, text] of entries) checkString(`${name}.${key}`, text);
  return new Map(entries);
}
