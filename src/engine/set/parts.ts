// Combines the members of a set into as few programs as will serve.

import { loosen } from "../../compile/rewrite/loosen.ts";
import { LimitError } from "../../errors.ts";
import { type Limits, withinStack } from "../../limits.ts";
import { Matcher } from "../matcher.ts";

/** In instructions. A bound multiplies the states of all that shares its automaton, so it counts as large sooner there. */
const LARGE_SHARED_BOUND = 32;

/** One program for some of the members. */
export interface Part {
  readonly matcher: Matcher;
  /** Their indices in the set, ascending. */
  readonly indices: readonly number[];
  /** For each of them, the length of text from which a match of the program is not sure to be a match of the member. */
  readonly horizons: readonly number[];
}

/** What the parts must tell. */
export const enum Purpose {
  Matches,
  /** The same in texts without surrogates, where a unit is a code point. */
  MatchesWithoutPairs,
  /** Only which members match. That lets them be loosened, and put in POSIX's order, where they can share a trie. */
  Which,
}

/** Regular members that agree on what a character is share a program. Each of the others has its own. */
export function partsOf(
  members: readonly Matcher[],
  indices: readonly number[],
  limits: Readonly<Limits>,
  purpose: Purpose,
): Part[] {
  const mindsPairs = purpose !== Purpose.MatchesWithoutPairs;
  const kinds: number[][] = [[], [], [], []];
  for (const index of indices) {
    const { sizes, patterns, options } = members[index];
    if (sizes.runsApart) kinds.push([index]);
    else kinds[Number(options.singleByte) + (mindsPairs && patterns[0].units ? 2 : 0)].push(index);
  }
  return kinds.flatMap((kind) => combine(members, kind, limits, purpose));
}

export function halvesOf(
  members: readonly Matcher[],
  indices: readonly number[],
  limits: Readonly<Limits>,
  purpose: Purpose,
): Part[] {
  const middle = indices.length >> 1;
  return [indices.slice(0, middle), indices.slice(middle)].flatMap((half) => combine(members, half, limits, purpose));
}

function combine(
  members: readonly Matcher[],
  indices: readonly number[],
  limits: Readonly<Limits>,
  purpose: Purpose,
): Part[] {
  if (indices.length <= 1) return indices.map((index) => ({ matcher: members[index], indices, horizons: [Infinity] }));
  const { options, tuning } = members[indices[0]];
  const written = indices.map((index) => members[index].patterns[0]);
  try {
    const loosens = purpose === Purpose.Which && tuning.rewrites;
    const large = Math.min(tuning.largeBound, LARGE_SHARED_BOUND);
    const drafts = loosens ? withinStack(limits, () => written.map((pattern) => loosen(pattern, large))) : null;
    const patterns = drafts?.map(({ pattern }) => pattern) ?? written;
    const settings = { singleByte: options.singleByte, limits };
    const matcher = new Matcher(patterns, settings, tuning, loosens ? "written" : undefined);
    matcher.programFor("");
    return [{ matcher, indices, horizons: indices.map((_, i) => drafts?.[i].horizon ?? Infinity) }];
  } catch (error) {
    // Each member is within the limits, even where they are not together.
    if (error instanceof LimitError) return halvesOf(members, indices, limits, purpose);
    throw error;
  }
}
