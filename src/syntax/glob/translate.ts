// Turns items into a tree. A wildcard must not take a leading period, and `**` is special only as a whole component,
// so each item is translated in a context: what came before it. After `{a/,b}` there are two contexts, so a
// translation is a set of ways, with one tree for each context that it can end in.

import { ALL_CHARS, type CharSet, subtract } from "../../locale/charset.ts";
import type { GlobSettings } from "../glob-options.ts";
import { alternation, assert, concat, EMPTY, repeat } from "../nodes.ts";
import type { Node } from "../tree.ts";
import type { Budget } from "./budget.ts";
import type { Choice, Item } from "./items.ts";
import { negation } from "./negation.ts";
import { TreeSizes } from "./sizes.ts";

/** Bits. Those that the options make no use of are never set. */
const enum Context {
  Inside = 0,
  /** A period here in the name must be matched by a period. */
  Guarded = 1,
  /** A `**` may begin here. */
  Component = 2,
  /** Multiples of this count stars that are held back, since they may yet be a whole component. */
  Star = 4,
}

type Ways = ReadonlyMap<Context, Node>;

/** Turns items into trees under one set of options. */
export class Translator {
  private readonly inStar: CharSet;
  private readonly star: Node;
  /** With the period as the only word character, this keeps a wildcard off a leading period. */
  private readonly guard = assert("notBeforeWord");
  /** The ways of choices and of parts of sequences. Without these, each level of nesting would double the work. */
  private readonly known = new Map<object, Map<string, Ways>>();
  private readonly sizes: TreeSizes;

  /** No wildcard matches what is `barred`. */
  constructor(
    private readonly settings: GlobSettings,
    private readonly slash: Node,
    barred: CharSet,
    private readonly budget: Budget,
  ) {
    this.inStar = subtract(ALL_CHARS, barred);
    this.star = repeat({ kind: "set", set: this.inStar }, 0, Infinity);
    this.sizes = new TreeSizes(settings.limits);
  }

  translate(items: readonly Item[]): Node {
    const { period, globstar } = this.settings;
    const start = (period ? Context.Guarded : 0) | (globstar ? Context.Component : 0);
    const ways = this.follow(this.sequence(items, 0, items.length, start), (context) => {
      const nodes = context >= 2 * Context.Star ? [this.directories(context)] : [];
      this.release(context, nodes);
      return only(Context.Inside, nodes);
    });
    const root = ways.get(Context.Inside) as Node;
    if (this.known.size > 0) this.budget.spend(this.sizes.of(root));
    this.known.clear();
    return root;
  }

  private sequence(items: readonly Item[], from: number, to: number, start: Context): Ways {
    const nodes: Node[] = [];
    let context = start;
    for (let at = from; at < to; at++) {
      const item = items[at];
      if (item.kind !== "choice") {
        context = this.advance(item, context, nodes);
        continue;
      }
      if (item.operator !== "{") context = this.release(context, nodes) & Context.Guarded;
      let ways = this.once(item, `${context}`, () => this.choice(item, context));
      if (ways.size === 1) {
        const [[after, node]] = ways;
        nodes.push(node);
        context = after;
        continue;
      }
      // What follows is copied for each way. Going on by halves keeps that polynomial, where item by item would not.
      const middle = (at + to) >>> 1;
      const part = (start: number, end: number, before: Context): Ways =>
        this.once(items, `${start} ${end} ${before}`, () => this.sequence(items, start, end, before));
      if (middle > at) ways = this.follow(part(at, middle, context), (next) => part(middle, to, next));
      return this.follow(only(context, nodes), () => ways);
    }
    return only(context, nodes);
  }

  /** Adds the nodes of a simple item, and returns the context after it. */
  private advance(item: Exclude<Item, Choice>, before: Context, nodes: Node[]): Context {
    const { period, pathname, globstar } = this.settings;
    if (item.kind === "stars" && before & Context.Component && before + item.count * Context.Star < 3 * Context.Star) {
      return before + item.count * Context.Star;
    }
    if (item.kind === "slash" && before >= 2 * Context.Star) {
      nodes.push(this.directories(before));
      return before % Context.Star;
    }
    const context = this.release(before, nodes);
    if (item.kind === "slash") {
      nodes.push(this.slash);
      return (period && pathname ? Context.Guarded : 0) | (globstar && !item.inGroup ? Context.Component : 0);
    }
    if (item.kind === "set") nodes.push(item);
    else if (item.kind === "sequence") nodes.push(item.node);
    else nodes.push(...this.guarded(context, item.kind === "stars" ? this.star : item.node));
    return Context.Inside;
  }

  /** Adds any stars that were held back, as one plain star. */
  private release(context: Context, nodes: Node[]): Context {
    if (context < Context.Star) return context;
    nodes.push(...this.guarded(context, this.star));
    return Context.Inside;
  }

  private guarded(context: Context, wildcard: Node): Node[] {
    return context & Context.Guarded ? [this.guard, wildcard] : [wildcard];
  }

  private directories(context: Context): Node {
    return repeat(concat([...this.guarded(context, this.star), this.slash]), 0, Infinity);
  }

  private once(owner: object, key: string, translate: () => Ways): Ways {
    const known = this.known.get(owner) ?? new Map<string, Ways>();
    this.known.set(owner, known);
    const ways = known.get(key) ?? translate();
    known.set(key, ways);
    return ways;
  }

  private choice({ operator, branches }: Choice, context: Context): Ways {
    const turn = (from: Context): Ways[] => branches.map((items) => this.sequence(items, 0, items.length, from));
    if (operator === "{" || operator === "@") return this.merge(turn(context));
    if (operator === "?") return this.merge([...turn(context), only(context, [])]);
    if (operator === "!") {
      // It stands for a star that leaves some strings out.
      const unwanted = alternation([...this.merge(turn(Context.Inside)).values()]);
      return only(Context.Inside, this.guarded(context, negation(unwanted, this.inStar, this.budget)));
    }
    const first = this.merge(turn(context));
    const same = first.size === 1 && first.get(context);
    if (same) return only(context, [repeat(same, operator === "+" ? 1 : 0, Infinity)]);
    const other = context ^ Context.Guarded;
    const second = this.merge(turn(other));
    const loop = (from: Context): Ways =>
      from === context ? this.loop(context, first, other, second) : this.loop(other, second, context, first);
    return operator === "+" ? this.follow(first, loop) : loop(context);
  }

  /** Any number of turns from `home`, where one turn has the ways `fromHome` or `fromAway`, by Kleene's construction. */
  private loop(home: Context, fromHome: Ways, away: Context, fromAway: Ways): Ways {
    const any = (node: Node | undefined): Node[] => (node && node !== EMPTY ? [repeat(node, 0, Infinity)] : []);
    const [stay, leave, back] = [fromHome.get(home), fromHome.get(away), fromAway.get(home)];
    const outing = leave ? [leave, ...any(fromAway.get(away))] : [];
    const rounds = [...(stay ? [stay] : []), ...(leave && back ? [concat([...outing, back])] : [])];
    const atHome = rounds.length > 0 ? any(alternation(rounds)) : [];
    return this.merge([only(home, atHome), ...(leave ? [only(away, [...atHome, ...outing])] : [])]);
  }

  /** Each of `ways`, followed by what `next` gives for the context that it ends in. */
  private follow(ways: Ways, next: (context: Context) => Ways): Ways {
    const joined: Ways[] = [];
    for (const [middle, head] of ways) {
      for (const [end, tail] of next(middle)) {
        const parts = [head, tail].filter((node) => node !== EMPTY);
        joined.push(only(end, parts));
      }
    }
    return this.merge(joined);
  }

  private merge(all: readonly Ways[]): Ways {
    if (all.length === 1) return all[0];
    const branches = new Map<Context, Set<Node>>();
    for (const ways of all) {
      for (const [context, node] of ways) branches.set(context, (branches.get(context) ?? new Set()).add(node));
    }
    return new Map(Array.from(branches, ([context, nodes]) => [context, this.sizes.check(alternation([...nodes]))]));
  }
}

function only(context: Context, nodes: readonly Node[]): Ways {
  return new Map<Context, Node>().set(context, nodes.length === 0 ? EMPTY : concat(nodes));
}
