// The seven properties of strings. RegExp can say whether a string has one, but cannot list those that do. So this
// makes candidates in the shapes of UTS #51, and keeps those that RegExp accepts.

import { charactersOf } from "./collation.ts";
import { keepingLastMatch } from "./last-match.ts";
import { platformRegExp, platformSet } from "./platform.ts";

const ZWJ = "\u200d";
/** Asks for the look of an emoji, in a character that has that of text. */
const AS_EMOJI = "\ufe0f";

type Keep = (candidates: string[]) => string[];

const CANDIDATES: Readonly<Record<string, (keep: Keep) => string[]>> = {
  Basic_Emoji: () => product(charactersWith("Emoji"), ["", AS_EMOJI]),
  Emoji_Keycap_Sequence: () => product([..."#*0123456789"], [`${AS_EMOJI}\u20e3`]),
  RGI_Emoji_Modifier_Sequence: () => product(charactersWith("Emoji_Modifier_Base"), charactersWith("Emoji_Modifier")),
  RGI_Emoji_Flag_Sequence: () => product(charactersWith("RI"), charactersWith("RI")),
  RGI_Emoji_Tag_Sequence: () => ["gbeng", "gbsct", "gbwls"].map((region) => `🏴${asTags(`${region}\x7f`)}`),
  RGI_Emoji_ZWJ_Sequence: joinedCandidates,
};

const members = new Map<string, readonly string[]>();

/** Whether `\p{name}` is a property of strings in ECMAScript, be it one that this runtime knows or not. */
export function isStringProperty(name: string): boolean {
  return name === "RGI_Emoji" || Object.hasOwn(CANDIDATES, name);
}

/** The strings of a property of strings; undefined if the platform does not know it. */
export function stringsWith(name: string): readonly string[] | undefined {
  if (members.has(name)) return members.get(name);
  if (name === "RGI_Emoji") {
    const parts = Object.keys(CANDIDATES).map(stringsWith);
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  const member = platformRegExp(`^\\p{${name}}$`, "v");
  if (member === undefined) return undefined;
  const keep: Keep = (candidates) => candidates.filter((text) => member.test(text));
  const strings = keepingLastMatch(() => keep([...new Set(CANDIDATES[name](keep))]));
  members.set(name, strings);
  return strings;
}

/** The joined sequences of Emoji 17.0 that follow no rule, without their joiners and selectors. */
const IRREGULAR = "⛓💥 ❤🔥 ❤🩹 🍄🟫 🍋🟩 🏳⚧ 🏳🌈 🏴☠ 🐈⬛ 🐕🦺 🐦⬛ 🐦🔥 🐻❄ 👁🗨 😮💨 😵💫 😶🌫 🙂↔ 🙂↕";

/** Trying all pairs of emoji would take seconds. Roles and gendered forms are searched for, and then varied. */
function joinedCandidates(keep: Keep): string[] {
  const emoji = stringsWith("Basic_Emoji") ?? [];
  const byCharacter = new Map(emoji.map((text) => [[...text][0], text]));
  const joined = (chars: string): string => Array.from(chars, (char) => ZWJ + (byCharacter.get(char) ?? char)).join("");
  const tones = ["", ...charactersWith("Emoji_Modifier")];
  const adults = ["👨", "👩", "🧑"];
  const people = product(adults, tones);
  const children = ["👦", "👧", "🧒"].map(joined);
  const facing = ["", joined("➡")];
  const roles = keep(product([`🧑${ZWJ}`], emoji)).map((text) => text.slice("🧑".length));
  const gendered = keep(product(emoji, [joined("♀")])).map((text) => [...text][0]);
  return [
    ...product(people, roles, facing),
    ...product(gendered, [AS_EMOJI, ...tones], ["", joined("♀"), joined("♂")], facing),
    ...product(people, ["❤", "❤💋", "🤝", "🐰", "\u{1faef}"].map(joined), [ZWJ], people),
    ...product(adults, ["", ...adults.map(joined)], children, ["", ...children]),
    ...product(["🫱"], tones, [joined("🫲")], tones),
    ...IRREGULAR.split(" ").map((chars) => joined(chars).slice(ZWJ.length)),
  ];
}

/** Each way to take one string from each list, in order. */
function product(...lists: (readonly string[])[]): string[] {
  return lists.reduce<string[]>((heads, tails) => heads.flatMap((head) => tails.map((tail) => head + tail)), [""]);
}

function charactersWith(property: string): string[] {
  return charactersOf(platformSet(`\\p{${property}}`) ?? []);
}

function asTags(ascii: string): string {
  return Array.from(ascii, (char) => String.fromCodePoint(0xe0000 + char.charCodeAt(0))).join("");
}
