// Combines the members of a set into as few programs as will serve.

import { withTuning } from "../../compile/tuning.ts";
import { LimitError } from "../../errors.ts";
import type { Limits } from "../../limits.ts";
import { Matcher } from "../matcher.ts";

/** One program for some of the members. */
export interface Part {
  readonly matcher: Matcher;
  /** Their indices in the set, ascending. */
  readonly indices: readonly number[];
}

/**
 * Regular members that agree on what a character is share a program. Each of the others has its own.
 * For texts without surrogates, `mindsPairs` may be false: there a unit is a code point.
 */
export function partsOf(
  members: readonly Matcher[],
  indices: readonly number[],
  limits: Readonly<Limits>,
  mindsPairs = true,
): Part[] {
  const kinds: number[][] = [[], [], [], []];
  for (const index of indices) {
    const { irregular, patterns, options } = members[index];
    if (irregular) kinds.push([index]);
    else kinds[Number(options.singleByte) + (mindsPairs && patterns[0].units ? 2 : 0)].push(index);
  }
  return kinds.flatMap((kind) => combine(members, kind, limits));
}

export function halvesOf(members: readonly Matcher[], indices: readonly number[], limits: Readonly<Limits>): Part[] {
  const middle = indices.length >> 1;
  return [indices.slice(0, middle), indices.slice(middle)].flatMap((half) => combine(members, half, limits));
}

function combine(members: readonly Matcher[], indices: readonly number[], limits: Readonly<Limits>): Part[] {
  if (indices.length <= 1) return indices.map((index) => ({ matcher: members[index], indices }));
  const { options, tuning } = members[indices[0]];
  const patterns = indices.map((index) => members[index].patterns[0]);
  try {
    const matcher = withTuning(tuning, () => new Matcher(patterns, { singleByte: options.singleByte, limits }));
    matcher.programFor("");
    return [{ matcher, indices }];
  } catch (error) {
    // Each member is within the limits, even where they are not together.
    if (error instanceof LimitError) return halvesOf(members, indices, limits);
    throw error;
  }
}
