import { checkString } from "../arguments.ts";
import { DIALECTS } from "../syntax/dialects.ts";
import { escapeGlob, type GlobEscapeOptions } from "../syntax/glob/escape.ts";
import { type RegexOptions, resolveOptions } from "../syntax/options.ts";

// No dialect gives these a meaning after a backslash. In a BRE, `\(`, `\{`, `\+`, `\?` and `\|` would gain one.
const SPECIAL = { extended: "^.[$()|*+?{\\", basic: "^.[$*\\", literal: "" };

/** For the dialects that refuse an empty pattern. Unlike `()`, these add no group. */
const EMPTY = { extended: ".{0}", basic: ".\\{0\\}", literal: "" };

/**
 * A pattern that matches `text` and nothing else.
 *
 * @example
 * new Regex(`^${escape("1+1")}$`).test("1+1"); // true
 */
// biome-ignore lint/suspicious/noShadowRestrictedNames: the global of this name is obsolete
export function escape(text: string, options?: Pick<RegexOptions, "syntax" | "dialect"> | GlobEscapeOptions): string {
  checkString("text", text);
  if (options?.syntax === "glob") return escapeGlob(text, options);
  const { syntax, dialect } = resolveOptions(options);
  if (dialect === "javascript" || dialect === "perl") return syntax === "literal" ? text : escapeForAnyFlags(text);
  if (text === "" && !DIALECTS[dialect].emptyBranches) return EMPTY[syntax];
  return Array.from(text, (char) => (SPECIAL[syntax].includes(char) ? `\\${char}` : char)).join("");
}

/** Under the u flag only the operators may be escaped. What `(?x)` or a class would take for syntax is given by code. */
function escapeForAnyFlags(text: string): string {
  const escapeChar = (char: string): string => {
    if ("^$\\.*+?()[]{}|/".includes(char)) return `\\${char}`;
    return "\t\n\v\f\r #\x85-".includes(char) ? `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}` : char;
  };
  return Array.from(text, escapeChar).join("");
}
