// Turns characters and bracket lists into nodes, with case and locale resolved.

import { exceeded, type Limits } from "../limits.ts";
import type { CaseFolding } from "../locale/case-folding.ts";
import {
  ASCII,
  type CharSet,
  complement,
  has,
  NO_CHARS,
  range,
  sizeOf,
  subtract,
  union,
  unionAll,
} from "../locale/charset.ts";
import { codeOf } from "../locale/collation.ts";
import type { Locale } from "../locale/locale.ts";
import { isSurrogate } from "../strings.ts";
import { isLetter } from "./ascii.ts";
import { alternation, concat } from "./nodes.ts";
import type { Node, SetNode } from "./tree.ts";

/** What a bracket expression lists. */
export interface List {
  readonly negated: boolean;
  readonly chars: CharSet[];
  readonly classes: CharSet[];
  /** Collating elements of several characters. */
  readonly contractions: string[];
}

/** The options that bear on characters, which regular expressions and shell patterns share. */
export interface AtomSettings {
  readonly ignoreCase: boolean;
  readonly locale: Locale;
  readonly limits: Readonly<Limits>;
}

const SURROGATES: CharSet = [0xd800, 0xe000];

const asciiByFolding = new Map<CaseFolding | null, SetNode[]>();

/** The nodes of ASCII characters serve every pattern. They differ by folding: in Unicode, k has the Kelvin sign. */
function asciiNodes(folding: CaseFolding | null): readonly SetNode[] {
  let nodes = asciiByFolding.get(folding);
  if (nodes === undefined) {
    nodes = [];
    for (let char = 0; char < ASCII; char++) {
      nodes.push({ kind: "set", set: folding && isLetter(char) ? folding.close(range(char)) : range(char) });
    }
    asciiByFolding.set(folding, nodes);
  }
  return nodes;
}

/** About how many characters have another case, and how many of them fold in the time that one range takes. */
const CASED_CHARS = 3000;
const FOLDS_PER_RANGE = 4;

/** Makes the character nodes of one pattern, and counts their size against `programSize`. */
export class Atoms {
  /** That in force at the current place, and the nodes of ASCII under it. */
  folding!: CaseFolding | null;
  ascii!: readonly SetNode[];
  /** What has been counted against `programSize`. */
  spent = 0;
  private wide: Map<number, SetNode> | undefined;
  private lists: Map<string, Node> | undefined;

  constructor(
    private readonly settings: AtomSettings,
    folding = settings.ignoreCase ? settings.locale.folding : null,
    /** Whether a lone surrogate matches itself, and not nothing. */
    private readonly takesSurrogates = false,
  ) {
    this.setFolding(folding);
  }

  setFolding(folding: CaseFolding | null): void {
    this.folding = folding;
    this.ascii = asciiNodes(folding);
  }

  char(char: number): SetNode {
    if (char < 0x80) return this.ascii[char];
    this.wide ??= new Map();
    const key = this.folding ? -char : char;
    let node = this.wide.get(key);
    if (node === undefined) {
      const set = isSurrogate(char) && !this.takesSurrogates ? NO_CHARS : range(char);
      node = { kind: "set", set: this.folding?.close(set) ?? set };
      this.wide.set(key, node);
    }
    return node;
  }

  /** The node of a bracket expression that matches none of `barred`. One `source` gives one node. */
  list(source: string, list: List, barred: CharSet): Node {
    this.lists ??= new Map();
    let node = this.lists.get(source);
    if (node === undefined) {
      node = alternation([{ kind: "set", set: this.listSet(list, barred) }, ...this.listContractions(list, barred)]);
      this.lists.set(source, node);
    }
    return node;
  }

  /** Counts ranges against `programSize`: twelve characters of pattern can name a set of 800 ranges. */
  spend(ranges: number): void {
    const { limits } = this.settings;
    this.spent += ranges;
    if (this.spent > limits.programSize) throw exceeded(limits, "programSize", "the bracket expressions are too large");
  }

  /** Adds the other cases of each member, and counts the work. */
  close(set: CharSet): CharSet {
    const { folding } = this;
    if (folding === null) return set;
    this.spend(Math.min(sizeOf(set), CASED_CHARS) / FOLDS_PER_RANGE);
    return folding.close(set);
  }

  private listSet({ negated, chars, classes }: List, barred: CharSet): CharSet {
    let set = unionAll(chars);
    if (set.length > 0 && set[set.length - 1] > SURROGATES[0]) set = subtract(set, SURROGATES);
    set = this.close(set);
    for (const members of classes) set = union(set, this.folding?.closeClass(members) ?? members);
    if (negated) set = complement(set);
    this.spend(set.length / 2);
    return barred.length > 0 ? subtract(set, barred) : set;
  }

  /** A non-matching list matches each of the locale's contractions that it does not list. */
  private listContractions({ negated, contractions }: List, barred: CharSet): Node[] {
    const candidates = negated ? this.settings.locale.collation?.contractions : contractions;
    if (!candidates?.length) return [];
    const codesOf = (text: string): number[] =>
      Array.from(text, (char) => this.folding?.fold(codeOf(char)) ?? codeOf(char));
    const seen = new Set(negated ? contractions.map((text) => codesOf(text).join()) : []);
    const nodes: Node[] = [];
    for (const codes of candidates.map(codesOf)) {
      this.spend(codes.length);
      if (seen.has(codes.join()) || codes.some((char) => has(barred, char))) continue;
      seen.add(codes.join());
      nodes.push(concat(codes.map((char) => this.char(char))));
    }
    return nodes;
  }
}
