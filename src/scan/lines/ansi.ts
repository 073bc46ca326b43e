// Terminal escapes, by the grammar of ECMA-48.

import { Regex } from "../../api/regex.ts";
import { Locale } from "../../locale/locale.ts";

/** Colours and cursor movements. The second opening is U+009B in UTF-8. */
const CONTROL_SEQUENCE = "(\x1b\\[|\xc2\x9b)[0-?]*[ -/]*[@-~]";
/** Titles and links. One that its line does not close loses only its opening, so that no text is swallowed. */
const CONTROL_STRING = "\x1b[]PX^_][^\x07\x1b\n\0]*(\x07|\x1b\\\\)";
const SHORT_ESCAPE = "\x1b[ -/]*[0-~]";

let escapes: Regex | undefined;

/** No escape crosses a line's end, so any run of whole lines can be given. */
export function withoutEscapes(lines: Uint8Array): Uint8Array {
  escapes ??= new Regex([CONTROL_SEQUENCE, CONTROL_STRING, SHORT_ESCAPE].join("|"), { locale: Locale.C });
  return escapes.test(lines) ? escapes.replaceAll(lines, "") : lines;
}
