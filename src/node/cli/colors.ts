// GNU grep's colours, and its GREP_COLORS.

import { complain, Label } from "./output.ts";

/** The escapes around a piece of text. Both are empty where it has no colour. */
export interface Color {
  readonly start: Label;
  readonly end: Label;
}

/** By grep's names: selected and context lines, the matches in each, file name, line number, byte offset, separator. */
const DEFAULTS = { sl: "", cx: "", ms: "01;31", mc: "01;31", fn: "35", ln: "32", bn: "32", se: "36" };

type Part = keyof typeof DEFAULTS;

/** `rv` swaps `sl` and `cx` under -v. */
export type Colors = Readonly<Record<Part, Color>> & { readonly rv: boolean };

/** For output that is not coloured. */
export const NO_COLORS: Colors = paint(() => "", new Set());

/** grep's default colours, as the environment changes them. */
export function readColors({ GREP_COLOR = "", GREP_COLORS = "" }: NodeJS.ProcessEnv): Colors {
  const legacy = GREP_COLOR !== "" && isStyle(GREP_COLOR) ? GREP_COLOR : undefined;
  const styles = new Map<string, string>();
  const switches = new Set<string>();
  for (const setting of GREP_COLORS.split(":")) {
    const [name, style, ...more] = setting.split("=");
    // As in grep, a mistake ends the list.
    if (style !== undefined && (name === "" || !isStyle(style) || more.length > 0)) break;
    switches.add(name);
    if (style !== undefined) for (const part of name === "mt" ? ["ms", "mc"] : [name]) styles.set(part, style);
  }
  if (legacy !== undefined && !(styles.has("ms") && styles.has("mc"))) {
    complain(`warning: GREP_COLOR='${legacy}' is deprecated; use GREP_COLORS='mt=${legacy}'`);
  }
  return paint(
    (part) => styles.get(part) ?? (part === "ms" || part === "mc" ? legacy : undefined) ?? DEFAULTS[part],
    switches,
  );
}

function isStyle(text: string): boolean {
  return [...text].every((char) => "0123456789;".includes(char));
}

function paint(styleOf: (part: Part) => string, switches: ReadonlySet<string>): Colors {
  // Each escape also clears to the end of the line, for the sake of lines that wrap.
  const erase = switches.has("ne") ? "" : "\x1b[K";
  const colors = (Object.keys(DEFAULTS) as Part[]).map((part) => {
    const style = styleOf(part);
    const sequence = (code: string): Label => new Label(style && `\x1b[${code}m${erase}`);
    return [part, { start: sequence(style), end: sequence("") }];
  });
  return { ...Object.fromEntries(colors), rv: switches.has("rv") };
}
