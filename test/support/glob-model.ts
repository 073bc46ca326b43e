// Shell patterns with braces and extended groups, drawn as trees, and a plain matcher for those trees. It shares no
// code with the parser.

import type { Random } from "./random.ts";

type Item =
  | { kind: "text"; text: string }
  | { kind: "one"; source: string; takes: (char: string) => boolean }
  | { kind: "star" }
  | { kind: "braces"; source?: string; branches: Item[][] }
  | { kind: "group"; operator: string; branches: Item[][] };

export interface Rules {
  pathname: boolean;
  period: boolean;
}

const text = (text: string): Item => ({ kind: "text", text });
const sequence = (source: string, ...words: string[]): Item => ({
  kind: "braces",
  source,
  branches: words.map((word) => [text(word)]),
});

const ATOMS: Item[] = [
  ...Array.from("aabb./1é", text),
  { kind: "star" },
  { kind: "one", source: "?", takes: () => true },
  { kind: "one", source: "[a.]", takes: (char) => "a.".includes(char) },
  { kind: "one", source: "[!a]", takes: (char) => char !== "a" },
  sequence("{a..b}", "a", "b"),
  sequence("{11..01..10}", "11", "01"),
];

export function drawItems(random: Random, depth = 0): Item[] {
  return random.list(depth > 0 ? 0 : 1, depth > 0 ? 2 : 4, () => {
    if (depth > 1 || random.chance(0.6)) return random.pick(ATOMS);
    const branches = (fewest: number) => random.list(fewest, 3, () => drawItems(random, depth + 1));
    if (random.chance(0.35)) return { kind: "braces", branches: branches(2) };
    return { kind: "group", operator: random.pick("?*+@!"), branches: branches(1) };
  });
}

export function spell(items: Item[]): string {
  const spellItem = (item: Item) => {
    if (item.kind === "text") return item.text;
    if (item.kind === "star") return "*";
    if (item.kind === "group") return `${item.operator}(${item.branches.map(spell).join("|")})`;
    return item.source ?? `{${item.branches.map(spell).join(",")}}`;
  };
  return items.map(spellItem).join("");
}

/** Every way to take one from each list. */
function product<T>(lists: T[][]): T[][] {
  return lists.reduce((ways, list) => ways.flatMap((way) => list.map((each) => [...way, each])), [[]]);
}

/** Braces come first, even inside a group. */
export function wordsOf(items: Item[]): Item[][] {
  const choices = items.map((item) => {
    if (item.kind === "braces") return item.branches.flatMap(wordsOf);
    if (item.kind !== "group") return [[item]];
    return product(item.branches.map(wordsOf)).map((branches) => [{ ...item, branches }]);
  });
  return product(choices).map((way) => way.flat());
}

export function wordCount(items: Item[]): number {
  const countOf = (item: Item) => {
    if (item.kind === "braces") return item.branches.reduce((sum, branch) => sum + wordCount(branch), 0);
    return item.kind === "group" ? wordCount(item.branches.flat()) : 1;
  };
  return items.reduce((count, item) => count * countOf(item), 1);
}

export function wordMatches(word: Item[], name: string, { pathname, period }: Rules): boolean {
  const isHidden = (at: number) => period && name[at] === "." && (at === 0 || (pathname && name[at - 1] === "/"));
  const isWild = (at: number) => at < name.length && !isHidden(at) && !(pathname && name[at] === "/");
  const starEnds = (at: number): number[] => (isWild(at) ? [at, ...starEnds(at + 1)] : [at]);

  function endsOf(items: Item[], start: number): number[] {
    return items.reduce((starts, item) => [...new Set(starts.flatMap((at) => itemEnds(item, at)))], [start]);
  }

  function itemEnds(item: Item, at: number): number[] {
    if (item.kind === "text") return name.startsWith(item.text, at) ? [at + item.text.length] : [];
    if (item.kind === "one") return isWild(at) && item.takes(name[at]) ? [at + 1] : [];
    // Before a hidden name, a star does not match even the empty string.
    if (item.kind === "star") return isHidden(at) ? [] : starEnds(at);
    const once = (from: number) => item.branches.flatMap((branch) => endsOf(branch, from));
    if (item.operator === "@") return once(at);
    if (item.operator === "?") return [at, ...once(at)];
    if (item.operator === "!") return itemEnds({ kind: "star" }, at).filter((end) => !once(at).includes(end));
    const reached = new Set(item.operator === "*" ? [at] : once(at));
    for (const from of reached) for (const end of once(from)) reached.add(end);
    return [...reached];
  }

  return endsOf(word, 0).includes(name.length);
}
