// PCRE2's classes and properties. Those beyond ASCII are given in RegExp's notation, for the platform to fill in.

import type { CharSet } from "../../locale/charset.ts";
import { asciiClass, isClassName } from "../../locale/classes.ts";
import { platformSet } from "../../locale/platform.ts";
import { ASCII_SPACE, ASCII_WORD, DIGITS } from "./sets.ts";

/** The members of `\h`. */
export const HORIZONTAL_SPACE: CharSet = [
  ...[0x09, 0x0a, 0x20, 0x21, 0xa0, 0xa1, 0x1680, 0x1681, 0x180e, 0x180f, 0x2000, 0x200b, 0x202f, 0x2030],
  ...[0x205f, 0x2060, 0x3000, 0x3001],
];
/** The members of `\v`. */
export const VERTICAL_SPACE: CharSet = [0x0a, 0x0e, 0x85, 0x86, 0x2028, 0x202a];

const ASCII_CLASSES = new Map<string, CharSet>([
  ["digit", DIGITS],
  ["word", ASCII_WORD],
  ["space", ASCII_SPACE],
  ["ascii", [0, 0x80]],
]);

const ALNUM = "[\\p{L}\\p{N}]";
const SPACE = "[\\p{Z}\\t-\\r\\x85\\u180e]";
const WORD = "[\\p{L}\\p{N}\\p{Mn}\\p{Pc}]";
const UNPRINTABLE = "\\p{Cc}\\p{Cn}\\p{Co}\\p{Cs}\\u061c\\u2066-\\u2069";

const UNICODE_CLASSES = new Map([
  ["alnum", ALNUM],
  ["alpha", "\\p{L}"],
  ["blank", "[\\p{Zs}\\t\\u180e]"],
  ["cntrl", "\\p{Cc}"],
  ["digit", "\\p{Nd}"],
  ["graph", `[^${UNPRINTABLE}\\p{Z}\\u180e]`],
  ["lower", "\\p{Ll}"],
  ["print", `[^${UNPRINTABLE}\\p{Zl}\\p{Zp}]`],
  ["punct", "[\\p{P}$+<=>^`|~]"],
  ["space", SPACE],
  ["upper", "\\p{Lu}"],
  ["word", WORD],
  ["xdigit", "\\p{Hex}"],
]);

/** The members of `[:name:]`. */
export function perlClass(name: string, unicode: boolean, ignoreCase: boolean): CharSet | undefined {
  const source = unicode ? UNICODE_CLASSES.get(name) : undefined;
  if (source !== undefined) return platformSet(source);
  // PCRE2 widens only the ASCII classes when case is ignored, where Perl widens both.
  const anyCase = ignoreCase && (name === "upper" || name === "lower");
  return ASCII_CLASSES.get(name) ?? (isClassName(name) ? asciiClass(anyCase ? "alpha" : name) : undefined);
}

const OWN_PROPERTIES = new Map([
  ["l&", "\\p{LC}"],
  ["xan", ALNUM],
  ["xsp", SPACE],
  ["xps", SPACE],
  ["xwd", WORD],
  ["xuc", "[$@`\\xa0-\\ud7ff\\ue000-\\u{10ffff}]"],
]);

/** Longer than the name of any property. */
const LONGEST_NAME = 48;

/** By squashed name. Only real properties are kept, so it cannot grow far. */
const properties = new Map<string, CharSet>();

/** The members of `\p{name}`. Case, spaces, hyphens and underscores in the name do not count. */
export function perlProperty(name: string, ignoreCase: boolean): CharSet | undefined {
  let key = [...name.toLowerCase()].filter((char) => !"_-".includes(char.trim())).join("");
  if (ignoreCase && (key === "lu" || key === "ll" || key === "lt")) key = "l&";
  const own = OWN_PROPERTIES.get(key);
  const set = own ? platformSet(own) : (properties.get(key) ?? lookUp(key));
  if (set !== undefined) properties.set(key, set);
  return set;
}

const SCRIPT_KINDS = ["sc", "script", "scx", "scriptextensions"];

function lookUp(key: string): CharSet | undefined {
  const kind = SCRIPT_KINDS.find((word) => key.startsWith(`${word}:`) || key.startsWith(`${word}=`));
  const value = kind === undefined ? key : key.slice(kind.length + 1);
  if (value === "" || value.length > LONGEST_NAME || [...value].some((char) => char < "a" || char > "z"))
    return undefined;
  for (const name of spellings(value)) {
    const script = `\\p{sc=${name}}`;
    const set =
      (kind === undefined ? platformSet(`\\p{${name}}`) : undefined) ??
      platformSet(kind === "sc" || kind === "script" ? script : `[${script}\\p{scx=${name}}]`);
    if (set !== undefined) return set;
  }
  return undefined;
}

/** The names of Unicode that are not one or two capitalised words, or all capitals. */
const IRREGULAR =
  "AHex ASCII_Hex_Digit Bidi_C Bidi_M Changes_When_Casefolded Changes_When_Casemapped Changes_When_Lowercased " +
  "Changes_When_Titlecased Changes_When_Uppercased Default_Ignorable_Code_Point EBase EComp EMod EPres ExtPict " +
  "Emoji_Modifier_Base ID_Continue ID_Start IDS_Binary_Operator IDS_Trinary_Operator Logical_Order_Exception NChar " +
  "Noncharacter_Code_Point Pattern_White_Space Pat_WS QMark space STerm UIdeo WSpace XID_Continue XID_Start SignWriting " +
  "Old_North_Arabian Old_South_Arabian New_Tai_Lue Pau_Cin_Hau Khitan_Small_Script Nyiakeng_Puachue_Hmong";

/** The platform wants a name exactly as Unicode spells it. These are the ways in which a squashed one might be. */
function* spellings(squashed: string): Generator<string> {
  const capitalise = (word: string): string => word[0].toUpperCase() + word.slice(1);
  yield capitalise(squashed);
  yield squashed.toUpperCase();
  yield* IRREGULAR.split(" ").filter((name) => name.replaceAll("_", "").toLowerCase() === squashed);
  for (let at = 1; at < squashed.length; at++) {
    yield `${capitalise(squashed.slice(0, at))}_${capitalise(squashed.slice(at))}`;
  }
}
