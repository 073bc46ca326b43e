// V8 misapplies (?i:…) and (?-i:…): /(?i:)[Σ]/v matches "σ", and /(?i:Σ{0,2})/ does so only while it is optimised.
// So RegExp is given the same pattern with its case spelled out, one character or class at a time.

import { Undecided } from "./oracle.ts";

const CASE_MODIFIER = /\(\?[-ms]*i[-ms]*:/;
const MODIFIERS = /^\(\?([ims]*)-?([ims]*):$/;
const STRUCTURE = /^(?:\(\?(?:<?[=!]|<[^>]+>|[-ims]*:)|[()|*+?^$.]|\{\d+(?:,\d*)?\})/;
const UNIT_ATOM = /^(?:\[(?:\\.|[^\]\\])*\]|\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|.)|.)/s;
const CODE_POINT_ATOM = /^(?:\\[pPu]\{[^}]*\}|\\u[dD][89abAB]..\\u[dD][c-fC-F]..|[\u{10000}-\u{10ffff}])/u;
const FOLDED_WORD = String.raw`[\w\u017f\u212a]`;

let casedCharacters: string[] | undefined;
const spellings = new Map<string, string>();

function cased(mode: string) {
  casedCharacters ??= Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code)).filter((char) =>
    /[\p{Cased}\p{Changes_When_Casemapped}]/u.test(char),
  );
  return mode ? casedCharacters : casedCharacters.filter((char) => char.length === 1);
}

function nestedClass(rest: string) {
  let depth = 0;
  for (const { 0: token, index } of rest.matchAll(/\\.|[[\]]/gs)) {
    if (token === "[") depth++;
    if (token === "]" && --depth === 0) return rest.slice(0, index + 1);
  }
  throw new Error(`an unclosed class in ${rest}`);
}

function firstAtom(rest: string, mode: string) {
  if (mode === "v" && rest[0] === "[") return nestedClass(rest);
  return ((mode && CODE_POINT_ATOM.exec(rest)) || (UNIT_ATOM.exec(rest) as RegExpExecArray))[0];
}

/** What the atom matches under the i flag, written for a pattern without it. */
function spelledOut(atom: string, mode: string) {
  if (/^\\[\dkc]/.test(atom)) throw new Undecided("V8 misapplies i modifiers, and a reference cannot be spelled out");
  if (atom === "\\b" || atom === "\\B") {
    if (!mode) return atom;
    const [afterWord, afterOther] = atom === "\\b" ? "!=" : "=!";
    return `(?:(?<=${FOLDED_WORD})(?${afterWord}${FOLDED_WORD})|(?<!${FOLDED_WORD})(?${afterOther}${FOLDED_WORD}))`;
  }
  const key = `${mode}/${atom}`;
  if (!spellings.has(key)) {
    const [exact, folded] = [mode, `${mode}i`].map((flags) => new RegExp(`^${atom}$`, flags));
    const changed = cased(mode).filter((char) => exact.test(char) !== folded.test(char));
    const [lost, gained] = [exact, folded].map((regExp) => changed.filter((char) => regExp.test(char)).join(""));
    spellings.set(key, `(?:(?![${lost}])${atom}|[${gained}])`);
  }
  return spellings.get(key) as string;
}

/** The source must be valid. */
export function withoutCaseModifiers(source: string, flags: string): [source: string, flags: string] {
  if (!CASE_MODIFIER.test(source)) return [source, flags];
  const mode = flags.replace(/[^uv]/g, "");
  const ignoresCase = [flags.includes("i")];
  let result = "";
  for (let rest = source; rest !== ""; ) {
    const structure = STRUCTURE.exec(rest)?.[0];
    const token = structure ?? firstAtom(rest, mode);
    rest = rest.slice(token.length);
    const [isModifier, on = "", off = ""] = MODIFIERS.exec(token) ?? [];
    if (token[0] === "(") ignoresCase.push(on.includes("i") || (!off.includes("i") && ignoresCase.at(-1) === true));
    if (token === ")") ignoresCase.pop();
    if (isModifier) result += token.replace("i", "").replace("-:", ":");
    else result += !structure && ignoresCase.at(-1) ? spelledOut(token, mode) : token;
  }
  return [result, flags.replace("i", "")];
}
