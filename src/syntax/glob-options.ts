import { checkOptions, choice, flag } from "../arguments.ts";
import { type Limits, resolveLimits } from "../limits.ts";
import { type Locale, resolveLocale } from "../locale/locale.ts";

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
  /** The default is "posix". */
  dialect?: "posix" | "hpux";
  /** The default is `Locale.unicode`. */
  locale?: Locale;
  limits?: Partial<Limits>;
}

export interface GlobSettings extends Readonly<Required<GlobOptions>> {
  readonly limits: Readonly<Limits>;
}

export const GLOB_KEYS = [
  "pathname",
  "period",
  "noEscape",
  "ignoreCase",
  "leadingDir",
  "alternatives",
  "globstar",
  "dialect",
  "locale",
  "limits",
];
const DIALECTS = ["posix", "hpux"] as const;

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
    dialect: choice("dialect", options?.dialect, DIALECTS),
    locale: resolveLocale(options?.locale),
    limits: resolveLimits(options?.limits),
  };
}

export function sameGlobSettings(a: GlobSettings, b: GlobSettings): boolean {
  return (
    a.pathname === b.pathname &&
    a.period === b.period &&
    a.noEscape === b.noEscape &&
    a.ignoreCase === b.ignoreCase &&
    a.leadingDir === b.leadingDir &&
    a.alternatives === b.alternatives &&
    a.globstar === b.globstar &&
    a.dialect === b.dialect &&
    a.locale === b.locale &&
    (a.limits === b.limits || String(Object.values(a.limits)) === String(Object.values(b.limits)))
  );
}
