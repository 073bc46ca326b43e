import { checkOptions, choice } from "../../arguments.ts";
import type { GlobOptions } from "../glob-options.ts";

/** The options that make `escape` write a shell pattern. */
export interface GlobEscapeOptions extends Pick<GlobOptions, "dialect"> {
  /** Asks for a shell pattern. */
  syntax: "glob";
}

/** What any option, or filename expansion, gives a meaning. A `@` or `+` has none without its parenthesis. */
const SPECIAL = "\\*?[]{},()|!~$";

/** A shell pattern that matches `text` and nothing else, unless `noEscape` is set. */
export function escapeGlob(text: string, options: GlobEscapeOptions): string {
  checkOptions("options", options, ["syntax", "dialect"]);
  choice("dialect", options.dialect, ["posix", "hpux"]);
  return Array.from(text, (char) => (SPECIAL.includes(char) ? `\\${char}` : char)).join("");
}
