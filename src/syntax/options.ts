import { checkOptions, choice, flag } from "../arguments.ts";
import { type Limits, resolveLimits } from "../limits.ts";
import { type Locale, resolveLocale } from "../locale/locale.ts";

export interface RegexOptions {
  /** The default is "extended". */
  syntax?: "extended" | "basic" | "literal";
  /** The default is "posix". */
  dialect?: "posix" | "gnu" | "hpux" | "enhanced";
  /** As REG_ICASE. */
  ignoreCase?: boolean;
  /** As REG_NEWLINE: `^` and `$` match beside a line feed, and `.` and `[^x]` do not match one. */
  newline?: boolean;
  /** As grep -w: no word character comes right before or after a match. */
  wholeWord?: boolean;
  /** As grep -x. */
  wholeLine?: boolean;
  /** As RegExp's d flag. */
  indices?: boolean;
  /** The default is `Locale.unicode`. */
  locale?: Locale;
  limits?: Partial<Limits>;
}

export interface Settings extends Readonly<Required<RegexOptions>> {
  readonly limits: Readonly<Limits>;
}

const KEYS = ["syntax", "dialect", "ignoreCase", "newline", "wholeWord", "wholeLine", "indices", "locale", "limits"];
const SYNTAXES = ["extended", "basic", "literal"] as const;
const DIALECTS = ["posix", "gnu", "hpux", "enhanced"] as const;

export function resolveOptions(options: RegexOptions | undefined): Settings {
  checkOptions("options", options, KEYS);
  return {
    syntax: choice("syntax", options?.syntax, SYNTAXES),
    dialect: choice("dialect", options?.dialect, DIALECTS),
    ignoreCase: flag("ignoreCase", options?.ignoreCase),
    newline: flag("newline", options?.newline),
    wholeWord: flag("wholeWord", options?.wholeWord),
    wholeLine: flag("wholeLine", options?.wholeLine),
    indices: flag("indices", options?.indices),
    locale: resolveLocale(options?.locale),
    limits: resolveLimits(options?.limits),
  };
}
