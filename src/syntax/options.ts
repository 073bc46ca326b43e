import { checkOptions, choice, flag, wrongType } from "../arguments.ts";
import { type Limits, resolveLimits, sameLimits } from "../limits.ts";
import { Locale, resolveLocale } from "../locale/locale.ts";

/** How a regular expression is read. Each switch is off by default. */
export interface RegexOptions {
  /** The default is "extended". */
  syntax?: "extended" | "basic" | "literal";
  /** The default is "posix". */
  dialect?: "posix" | "gnu" | "hpux" | "enhanced" | "javascript" | "perl";
  /** As REG_ICASE. */
  ignoreCase?: boolean;
  /** As REG_NEWLINE: `^` and `$` match beside a line feed, and `.` and `[^x]` do not match one. */
  newline?: boolean;
  /** As the m flag, in "javascript" and "perl": `^` and `$` match at the ends of lines. */
  multiline?: boolean;
  /** As the s flag, in "javascript" and "perl": `.` matches the end of a line too. */
  dotAll?: boolean;
  /** In "javascript", the u flag, or as "sets" the v flag. In "perl", `\w`, `\d`, `\s`, `\b` and `[:alpha:]` are Unicode's. */
  unicode?: boolean | "sets";
  /** As grep -w: no word character comes right before or after a match. */
  wholeWord?: boolean;
  /** As grep -x. */
  wholeLine?: boolean;
  /** As RegExp's d flag. */
  indices?: boolean;
  /** The default is `Locale.unicode`. */
  locale?: Locale;
  /** Changes to the default limits on size, memory and work. */
  limits?: Partial<Limits>;
}

/** `RegexOptions`, checked and with the defaults filled in. */
export interface Settings extends Readonly<Required<RegexOptions>> {
  readonly limits: Readonly<Limits>;
}

const KEYS = [
  "syntax",
  "dialect",
  "ignoreCase",
  "newline",
  "multiline",
  "dotAll",
  "unicode",
  "wholeWord",
  "wholeLine",
  "indices",
  "locale",
  "limits",
];
const SYNTAXES = ["extended", "basic", "literal"] as const;
const DIALECTS = ["posix", "gnu", "hpux", "enhanced", "javascript", "perl"] as const;

/** Checks a caller's options, and fills in the defaults. */
export function resolveOptions(options: RegexOptions | undefined): Settings {
  checkOptions("options", options, KEYS);
  const settings: Settings = {
    syntax: choice("syntax", options?.syntax, SYNTAXES),
    dialect: choice("dialect", options?.dialect, DIALECTS),
    ignoreCase: flag("ignoreCase", options?.ignoreCase),
    newline: flag("newline", options?.newline),
    multiline: flag("multiline", options?.multiline),
    dotAll: flag("dotAll", options?.dotAll),
    unicode: unicodeOption(options?.unicode),
    wholeWord: flag("wholeWord", options?.wholeWord),
    wholeLine: flag("wholeLine", options?.wholeLine),
    indices: flag("indices", options?.indices),
    locale: resolveLocale(options?.locale),
    limits: resolveLimits(options?.limits),
  };
  const misfit = misfitOf(settings);
  if (misfit !== undefined) throw new TypeError(`the dialect "${settings.dialect}" does not take ${misfit}`);
  return settings;
}

/** Whether two settings compile a pattern alike. `indices` bears only on the results. */
export function sameSettings(a: Settings, b: Settings): boolean {
  return (
    a === b ||
    (a.dialect === b.dialect &&
      a.syntax === b.syntax &&
      a.ignoreCase === b.ignoreCase &&
      a.newline === b.newline &&
      a.multiline === b.multiline &&
      a.dotAll === b.dotAll &&
      a.unicode === b.unicode &&
      a.wholeWord === b.wholeWord &&
      a.wholeLine === b.wholeLine &&
      a.locale === b.locale &&
      sameLimits(a.limits, b.limits))
  );
}

function unicodeOption(value: unknown = false): boolean | "sets" {
  if (typeof value === "boolean" || value === "sets") return value;
  throw wrongType("unicode", 'true, false or "sets"', value);
}

/** The option that does not fit the dialect, if there is one. */
function misfitOf(settings: Settings): string | undefined {
  const { dialect, unicode } = settings;
  if (dialect !== "javascript" && dialect !== "perl") {
    const name = settings.multiline ? "multiline" : settings.dotAll ? "dotAll" : unicode && "unicode";
    return name ? `${name}, which is for "javascript" and "perl"; see newline and locale` : undefined;
  }
  if (settings.newline) return "newline; use multiline";
  if (settings.syntax === "basic") return 'the syntax "basic"';
  if (dialect === "perl" && unicode === "sets") return 'unicode: "sets", which is for "javascript"';
  return isBuiltIn(settings.locale) ? undefined : "a locale other than Locale.unicode and Locale.C";
}

/** Whether it is `Locale.unicode` or `Locale.C`. */
export function isBuiltIn(locale: Locale): boolean {
  return locale === Locale.unicode || locale === Locale.C;
}

/** One number for all that bears on a class in a built-in locale. `variant` is three bits of the parser's own. */
export function classMode({ dialect, unicode, locale }: Settings, ignoreCase: boolean, variant: number): number {
  const options = (ignoreCase ? 1 : 0) | (locale.singleByte ? 2 : 0) | (unicode === "sets" ? 4 : unicode ? 8 : 0);
  return (DIALECTS.indexOf(dialect) << 7) | (options << 3) | variant;
}

const SWITCHES = ["ignoreCase", "newline", "multiline", "dotAll", "wholeWord", "wholeLine", "indices"] as const;

const localeNumbers = new WeakMap<Locale, number>();
let localeCount = 0;

/** The options but `limits` that are not at their defaults, each after a space. A locale of one's own is numbered. */
export function describeOptions(settings: Settings): string {
  const { dialect, syntax, unicode, locale } = settings;
  if (!isBuiltIn(locale) && !localeNumbers.has(locale)) localeNumbers.set(locale, ++localeCount);
  const words = [
    dialect !== "posix" && dialect,
    syntax !== "extended" && syntax,
    ...SWITCHES.filter((name) => settings[name]),
    unicode && (unicode === "sets" ? "unicode=sets" : "unicode"),
    locale !== Locale.unicode && `locale=${localeNumbers.get(locale) ?? "C"}`,
  ];
  return words.map((word) => (word ? ` ${word}` : "")).join("");
}
