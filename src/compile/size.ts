// The checks that a constructor makes on parsed patterns, from their shapes alone.

import { DEFAULT_LIMITS, exceeded, type Limits, mayCountBounds } from "../limits.ts";
import type { Node, Pattern } from "../syntax/tree.ts";
import { Holds, type Shape, shapeOf } from "./analyse/shape.ts";
import { mayBeTooLarge } from "./emit/alphabet.ts";
import { withoutBounds } from "./rewrite/bounds.ts";
import { relax } from "./rewrite/relax.ts";
import { simplify } from "./rewrite/simplify.ts";
import type { Tuning } from "./tuning.ts";

/** The filter for a back reference has up to this many instructions. */
const RELAXED_SIZE = 10;
/** About the most that the alphabet of a pattern has, with Unicode's classes. It holds two numbers for each. */
const MOST_CELLS = 2048;

export interface Sizes {
  /** Instructions, as they count towards `programSize`. */
  readonly size: number;
  /** About how much the trees and the alphabet hold, in characters of a pattern. */
  readonly weight: number;
  /** Whether all the bounds can be written out. If not, `size` is without the large ones. */
  readonly fits: boolean;
  readonly hasLargeBounds: boolean;
  /** It may need more than an automaton, so it cannot share one with other patterns. */
  readonly runsApart: boolean;
  /** Under a raised limit on nesting, any later pass might be the one that exhausts the call stack. */
  readonly mayBeDeep: boolean;
  /** Only making the alphabet can tell whether it is within the limit. */
  readonly hasManySets: boolean;
  /** Of a pattern that is alone. */
  readonly shape: Shape | null;
}

export function tooLarge(limits: Readonly<Limits>): Error {
  return exceeded(limits, "programSize", "the pattern is too large once its bounds are written out");
}

/** Throws if the patterns are too large. */
export function sizesOf(patterns: readonly Pattern[], limits: Readonly<Limits>, tuning: Tuning): Sizes {
  const room = limits.programSize;
  let size = 0;
  let hasLargeBounds = false;
  let shape: Shape | null = null;
  for (let i = 0; i < patterns.length; i++) {
    shape = shapeOf(patterns[i].root);
    size += sizeOf(patterns[i], shape);
    hasLargeBounds ||= tuning.rewrites && shape.largestBound > tuning.largeBound;
  }
  if (patterns.length !== 1 || shape === null) {
    if (size > room) throw tooLarge(limits);
    return {
      size,
      weight: size,
      fits: true,
      hasLargeBounds,
      runsApart: false,
      mayBeDeep: false,
      hasManySets: false,
      shape: null,
    };
  }

  const pattern = patterns[0];
  const isFarWithin = size * RELAXED_SIZE <= room;
  const fits = (isFarWithin || fitsIn(room, pattern, pattern.root)) && !(hasLargeBounds && tuning.countsBounds);
  if (!fits) {
    if (!mayCountBounds(limits)) throw tooLarge(limits);
    const { root } = withoutBounds(pattern.root, pattern.order ?? "posix", "dropped", tuning.largeBound, room);
    if (!fitsIn(room, pattern, root)) throw tooLarge(limits);
    size = sizeOf(pattern, shapeOf(root));
  }
  return {
    size,
    weight: (shape.edges >> 2) + 2 * Math.min(shape.edges + (pattern.wordChars?.length ?? 0), MOST_CELLS),
    fits,
    hasLargeBounds: hasLargeBounds || !fits,
    runsApart: !fits || (shape.holds & (Holds.Irregular | Holds.Keep | Holds.GroupInLook)) !== 0,
    mayBeDeep: limits.nesting > DEFAULT_LIMITS.nesting && size > DEFAULT_LIMITS.nesting,
    hasManySets: mayBeTooLarge(shape.sets, shape.edges, limits),
    shape,
  };
}

function sizeOf({ order }: Pattern, shape: Shape): number {
  return order === "javascript" ? shape.strictSize : shape.size;
}

function fitsIn(room: number, pattern: Pattern, root: Node): boolean {
  const shape = shapeOf(root);
  const size = sizeOf(pattern, shape);
  if (size > room || shape.regular) return size <= room;
  const filter = relax(simplify(pattern, root));
  return sizeOf(pattern, shapeOf(filter)) <= room;
}
