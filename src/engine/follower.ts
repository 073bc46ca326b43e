// Copying a string in costs more than reading a few characters here, through DFA states that are already built.

import { Link, SHORT_TEXT } from "../../assembly/boundary.ts";
import { Class } from "../../assembly/bytecode.ts";
import type { LoadedProgram } from "./loaded-program.ts";

export const enum Verdict {
  NoMatch,
  Match,
  Undecided,
}

/** Reads up to `SHORT_TEXT` characters from the start of `text`, or from its end. */
export function follow(program: LoadedProgram, text: string, backward: boolean): Verdict {
  const { words, halves } = program.memory;
  const { columnsAt } = program;
  const { length } = text;
  let link = words[program.startLinkAt];
  if (link === 0) return Verdict.Undecided;
  const count = Math.min(length, SHORT_TEXT);
  for (let i = 0; i < count; i++) {
    const unit = text.charCodeAt(backward ? length - 1 - i : i);
    if (unit > 0x7f) return Verdict.Undecided;
    link = words[(link + halves[columnsAt + unit]) >> 2];
    if (link & (Link.Unknown | Link.Match | Link.Dead)) return verdictOf(link);
  }
  return count < length ? Verdict.Undecided : verdictOf(words[(link >> 2) + Class.Edge]);
}

function verdictOf(link: number): Verdict {
  return link & Link.Unknown ? Verdict.Undecided : link & Link.Match ? Verdict.Match : Verdict.NoMatch;
}
