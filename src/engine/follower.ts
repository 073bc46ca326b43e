// Copying a text in costs more than reading a few characters here, through DFA states that are already built.

import { Link, Path, SHORT_TEXT } from "../../assembly/boundary.ts";
import { Class, Trait } from "../../assembly/bytecode.ts";
import type { Text } from "../arguments.ts";
import { Credit } from "./credit.ts";
import type { LoadedProgram } from "./loaded-program.ts";
import { took } from "./paths.ts";

export const enum Verdict {
  NoMatch,
  Match,
  Undecided,
}

/** Following costs about 3 ns a unit, and a search in the module 85 ns and half that for each unit. */
const LONGEST_FOLLOWED = 48;
const LONG_GLANCE = 24;
const SHORT_GLANCE = 3;

export class Follower extends Credit {
  private readonly anchored: boolean;
  private readonly backward: boolean;
  private readonly longest: number;

  constructor(private readonly loaded: LoadedProgram) {
    super();
    const { program } = loaded;
    this.anchored = program.has(Trait.StartsAtEdge | Trait.EndsAtEdge);
    this.backward = this.anchored && !program.has(Trait.StartsAtEdge);
    this.longest = this.anchored ? LONGEST_FOLLOWED : SHORT_TEXT;
  }

  /** Whether the whole text has a match. An anchored pattern is often settled near its end of a long text. */
  decide(text: Text): Verdict {
    if (text.length <= this.longest) return this.follow(text, text.length);
    if (!this.anchored) return Verdict.Undecided;
    if (this.rests()) return this.follow(text, SHORT_GLANCE);
    const verdict = this.follow(text, LONG_GLANCE);
    this.settled(verdict !== Verdict.Undecided);
    return verdict;
  }

  /** For a search that must go on if there is a match, so that only finding none is a gain. */
  rulesOut(text: Text): boolean {
    if ((!this.anchored && text.length > this.longest) || this.rests()) return false;
    return this.settled(this.follow(text, Math.min(text.length, LONG_GLANCE)) === Verdict.NoMatch);
  }

  /** Reads the first `count` units of `text`, or the last. */
  private follow(text: Text, count: number): Verdict {
    const { loaded, backward } = this;
    if (loaded.residence.address === 0) return Verdict.Undecided;
    if (loaded.startLinkAt === 0) loaded.prepareToFollow(backward);
    const { words, halves } = loaded.memory;
    const { columnsAt } = loaded;
    let link = words[loaded.startLinkAt];
    if (link === 0) return Verdict.Undecided;
    took(Path.Following);
    const step = backward ? -1 : 1;
    for (let left = count, at = backward ? text.length - 1 : 0; left > 0; left--, at += step) {
      const unit = typeof text === "string" ? text.charCodeAt(at) : text[at];
      if (unit > 0x7f) return Verdict.Undecided;
      link = words[(link + halves[columnsAt + unit]) >> 2];
      if (link & (Link.Unknown | Link.Match | Link.Dead)) return verdictOf(link);
    }
    return count < text.length ? Verdict.Undecided : verdictOf(words[(link >> 2) + Class.Edge]);
  }
}

function verdictOf(link: number): Verdict {
  return link & Link.Unknown ? Verdict.Undecided : link & Link.Match ? Verdict.Match : Verdict.NoMatch;
}
