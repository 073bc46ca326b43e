// Keeps a search for all matches linear. A search may read far past its match before it settles, and the next would
// read the same text again. When that waste shows, the threads that failed are handed on (see dfa/nfa.ts).

import { Goal, Link } from "../abi/boundary";
import { List } from "../containers";
import { Dfa } from "../dfa/cache";
import { runForward } from "../dfa/run";
import { State } from "../dfa/state";
import { Classes, classAt } from "../text/classes";
import { Words } from "../words";
import { Match } from "./records";

/**
 * Replaces `deadEnds` with the threads that the search for `match` followed in vain, as they stand one character
 * after `resume`. By then the match has ended all the threads that it outranks, of which nothing is known.
 */
export function rememberDeadEnds(deadEnds: List, goal: Goal, match: Match, resume: i32): void {
  const dfa = Dfa.forward();
  runForward(dfa, dfa.startAmong(goal, deadEnds, Classes.before(match.origin)), match.origin, resume, 0);
  const state = State.of(dfa.next(dfa.link, classAt(resume), resume) & ~Link.Skip);
  deadEnds.makeRoom(state.threadCount);
  deadEnds.length = state.threadCount;
  Words.copy(deadEnds.start, state.threads, state.threadCount);
}
