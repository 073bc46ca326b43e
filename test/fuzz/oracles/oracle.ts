// An oracle knows one thing: the first match of one pattern from a given place. model.ts builds the rest on it.

import type { RegexOptions, Text } from "../../../src/index.ts";

export interface Member {
  source: string;
  options: RegexOptions;
}

export interface At {
  start?: number;
  anchored?: boolean;
  notBol?: boolean;
  notEol?: boolean;
}

/** The match and then its groups, in the units of the text. `\K` makes a match start later than it `began`. */
export type Spans = ([number, number] | null)[] & { began?: number };
export type Finder = (at: At) => Spans | null;
export type Oracle = (text: Text) => Finder;

/** The oracle has no answer here that can be trusted, so the case is counted as left out. */
export class Undecided {
  constructor(readonly reason: string) {}
}

export const isPosix = ({ options }: Member) => options.dialect !== "javascript" && options.dialect !== "perl";

/** Other engines take only valid text, so each stray byte or lone surrogate becomes a character for private use. */
export const standIn = (char: number) => (char < 0x110000 ? char : 0xe000 + (char & 0x7ff));
