import { checkString } from "../arguments.ts";
import { DIALECTS } from "../syntax/dialects.ts";
import { escapeGlob, type GlobEscapeOptions } from "../syntax/glob/escape.ts";
import { type RegexOptions, resolveOptions } from "../syntax/options.ts";

// No dialect gives these a meaning after a backslash. In a BRE, `\(`, `\{`, `\+`, `\?` and `\|` would gain one.
const SPECIAL = { extended: "^.[$()|*+?{\\", basic: "^.[$*\\", literal: "" };

/** For the dialects that refuse an empty pattern. Unlike `()`, these add no group. */
const EMPTY = { extended: ".{0}", basic: ".\\{0\\}", literal: "" };

/** A pattern that matches `text` and nothing else. */
// biome-ignore lint/suspicious/noShadowRestrictedNames: the global of this name is obsolete
export function escape(text: string, options?: Pick<RegexOptions, "syntax" | "dialect"> | GlobEscapeOptions): string {
  checkString("text", text);
  if (options?.syntax === "glob") return escapeGlob(text, options);
  const { syntax, dialect } = resolveOptions(options);
  if (dialect === "javascript" || dialect === "perl") return syntax === "literal" ? text : escapeForAnyFlags(text);
  if (text === "" && !DIALECTS[dialect].emptyBranches) return EMPTY[syntax];
  let pattern = "";
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    if (!SPECIAL[syntax].includes(text[at])) continue;
    pattern += `${text.slice(copied, at)}\\`;
    copied = at;
  }
  return pattern + text.slice(copied);
}

/** Under the u flag only the operators may be escaped. What `(?x)` or a class would take for syntax is given by code. */
function escapeForAnyFlags(text: string): string {
  return text
    .replace(/[\^$\\.*+?()[\]{}|/]/g, "\\$&")
    .replace(/[\t-\r #\x85-]/g, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`);
}
