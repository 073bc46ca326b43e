import { checkOptions, checkString, choice, flag, wrongType } from "../arguments.ts";
import { type Limits, resolveLimits, sameLimits } from "../limits.ts";
import { type Locale, resolveLocale } from "../locale/locale.ts";

/** How a shell pattern is read. Each switch is off by default. */
export interface GlobOptions {
  /** As FNM_PATHNAME: only a slash matches a slash. */
  pathname?: boolean;
  /** As FNM_PERIOD: only a period matches a period that starts the name or, with `pathname`, follows a slash. */
  period?: boolean;
  /** As FNM_NOESCAPE: a backslash is an ordinary character. */
  noEscape?: boolean;
  /** As FNM_CASEFOLD. */
  ignoreCase?: boolean;
  /** As FNM_LEADING_DIR: the name may go on after the match, from a slash. */
  leadingDir?: boolean;
  /** `a|b`, as in the shell's case command. */
  alternatives?: boolean;
  /** `**`, as a whole component, matches any number of directories. */
  globstar?: boolean;
  /** `{a,b}` and `{1..9}`, as in bash. */
  braces?: boolean;
  /** As FNM_EXTMATCH: `?(a|b)`, `*(a|b)`, `+(a|b)`, `@(a|b)` and `!(a|b)`. */
  extended?: boolean;
  /** A name that matches one of these patterns does not match. */
  ignore?: string | readonly string[];
  /** The default is "posix". */
  dialect?: "posix" | "hpux";
  /** The default is `Locale.unicode`. */
  locale?: Locale;
  /** Changes to the default limits on size, memory and work. */
  limits?: Partial<Limits>;
}

/** `GlobOptions`, checked and with the defaults filled in. */
export interface GlobSettings extends Readonly<Required<GlobOptions>> {
  readonly ignore: readonly string[];
  readonly limits: Readonly<Limits>;
}

/** The names in `GlobOptions`. */
export const GLOB_KEYS = [
  "pathname",
  "period",
  "noEscape",
  "ignoreCase",
  "leadingDir",
  "alternatives",
  "globstar",
  "braces",
  "extended",
  "ignore",
  "dialect",
  "locale",
  "limits",
];
const DIALECTS = ["posix", "hpux"] as const;
const NO_PATTERNS: readonly string[] = [];

/** A copy, so that the caller may go on to change the array. */
export function patternList(name: string, patterns: string | readonly string[]): string[] {
  if (typeof patterns === "string") return [patterns];
  if (!Array.isArray(patterns)) throw wrongType(name, "a string or an array of strings", patterns);
  for (const [index, pattern] of patterns.entries()) checkString(`${name}[${index}]`, pattern);
  return [...patterns];
}

/** Checks a caller's options, and fills in the defaults. */
export function resolveGlobOptions(options: GlobOptions | undefined): GlobSettings {
  checkOptions("options", options, GLOB_KEYS);
  return {
    pathname: flag("pathname", options?.pathname),
    period: flag("period", options?.period),
    noEscape: flag("noEscape", options?.noEscape),
    ignoreCase: flag("ignoreCase", options?.ignoreCase),
    leadingDir: flag("leadingDir", options?.leadingDir),
    alternatives: flag("alternatives", options?.alternatives),
    globstar: flag("globstar", options?.globstar),
    braces: flag("braces", options?.braces),
    extended: flag("extended", options?.extended),
    ignore: options?.ignore === undefined ? NO_PATTERNS : patternList("ignore", options.ignore),
    dialect: choice("dialect", options?.dialect, DIALECTS),
    locale: resolveLocale(options?.locale),
    limits: resolveLimits(options?.limits),
  };
}

/** Whether a pattern compiled under one can serve the other. */
export function sameGlobSettings(a: GlobSettings, b: GlobSettings): boolean {
  return (
    a.pathname === b.pathname &&
    a.period === b.period &&
    a.noEscape === b.noEscape &&
    a.ignoreCase === b.ignoreCase &&
    a.leadingDir === b.leadingDir &&
    a.alternatives === b.alternatives &&
    a.globstar === b.globstar &&
    a.braces === b.braces &&
    a.extended === b.extended &&
    a.ignore.length === b.ignore.length &&
    a.ignore.every((pattern, index) => pattern === b.ignore[index]) &&
    a.dialect === b.dialect &&
    a.locale === b.locale &&
    sameLimits(a.limits, b.limits)
  );
}
