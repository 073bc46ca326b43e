// Copying a text in costs more than reading a few characters here, through DFA states that are already built.

import { Link } from "../../assembly/boundary.ts";
import { Class } from "../../assembly/bytecode.ts";
import type { Text } from "../arguments.ts";
import type { LoadedProgram } from "./loaded-program.ts";

export const enum Verdict {
  NoMatch,
  Match,
  Undecided,
}

/** Reads the first `count` units of `text`, or the last. */
export function follow(program: LoadedProgram, text: Text, count: number, backward: boolean): Verdict {
  const { words, halves } = program.memory;
  const { columnsAt } = program;
  let link = words[program.startLinkAt];
  if (link === 0) return Verdict.Undecided;
  const step = backward ? -1 : 1;
  for (let left = count, at = backward ? text.length - 1 : 0; left > 0; left--, at += step) {
    const unit = typeof text === "string" ? text.charCodeAt(at) : text[at];
    if (unit > 0x7f) return Verdict.Undecided;
    link = words[(link + halves[columnsAt + unit]) >> 2];
    if (link & (Link.Unknown | Link.Match | Link.Dead)) return verdictOf(link);
  }
  return count < text.length ? Verdict.Undecided : verdictOf(words[(link >> 2) + Class.Edge]);
}

function verdictOf(link: number): Verdict {
  return link & Link.Unknown ? Verdict.Undecided : link & Link.Match ? Verdict.Match : Verdict.NoMatch;
}
