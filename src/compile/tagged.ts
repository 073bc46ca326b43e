// Emits the `Tagged` section, from which groups and back references are worked out by POSIX's rule.
// Every subexpression that holds a choice is bracketed by `Open` and `Close`, since its length decides that choice.

import { Tag, TagField, TagHeader } from "../../assembly/bytecode.ts";
import type { Node, RepeatNode } from "../syntax/tree.ts";
import type { Alphabet } from "./alphabet.ts";
import { maskOf } from "./assertions.ts";
import { Shapes } from "./shape.ts";

export function emitTagged(roots: readonly Node[], alphabet: Alphabet): number[] {
  const emitter = new TaggedEmitter(alphabet);
  emitter.choose(roots, 1, (pattern) => emitter.emit(Tag.Match, pattern));
  return emitter.code;
}

/** In each method, `open` counts the subexpressions that enclose what it emits. */
class TaggedEmitter {
  readonly code: number[] = new Array(TagHeader.Size).fill(0);
  private readonly shapes = new Shapes();

  constructor(private readonly alphabet: Alphabet) {
    this.code[TagHeader.Levels] = 1;
  }

  emit(op: Tag, operand = 0, level = 0, firstInner = 0, endInner = 0): number {
    this.code.push(op, operand, level, firstInner, endInner);
    return this.code[TagHeader.Count]++;
  }

  choose(ways: readonly Node[], open: number, leave: (way: number) => void): void {
    if (ways.length === 0) this.emit(Tag.Fail);
    ways.forEach((way, i) => {
      const fork = i + 1 < ways.length ? this.emit(Tag.Either, 0, open) : -1;
      this.contents(way, open);
      leave(i);
      if (fork >= 0) this.land(fork);
    });
  }

  /** Points the instruction `from` to the next one. */
  private land(from: number): void {
    this.code[TagHeader.Size + from * TagField.Size + TagField.Operand] = this.code[TagHeader.Count];
  }

  /** Emits a node that fills the innermost open subexpression, and so needs no brackets for its length. */
  private contents(node: Node, open: number): void {
    switch (node.kind) {
      case "set":
        this.emit(Tag.Char, this.alphabet.operand(node.set));
        break;
      case "assert":
        this.emit(Tag.Assert, maskOf(node.assertion));
        break;
      case "backref":
        this.emit(Tag.Backref, node.index);
        this.code[TagHeader.Referenced] |= 1 << node.index;
        break;
      case "group":
        this.bracket(node, open, false);
        break;
      case "repeat":
        this.repeat(node, open);
        break;
      case "concat":
        for (const item of node.items) {
          if (item.kind === "set" || item.kind === "assert" || item.kind === "backref") this.contents(item, open);
          else this.bracket(item, open, false);
        }
        break;
      case "alternation": {
        const exits: number[] = [];
        this.choose(node.items, open, () => exits.push(this.emit(Tag.Jump)));
        for (const exit of exits) this.land(exit);
      }
    }
  }

  private bracket(node: Node, open: number, isIteration: boolean): void {
    const [group, inner] = node.kind === "group" ? [node.index, node.item] : [0, node];
    const { firstGroup, endGroup } = isIteration ? this.shapes.of(inner) : { firstGroup: 0, endGroup: 0 };
    this.code[TagHeader.Levels] = Math.max(this.code[TagHeader.Levels], open + 1);
    this.emit(Tag.Open, group, open, firstGroup, endGroup);
    this.contents(inner, open + 1);
    this.emit(Tag.Close, group, open);
  }

  private repeat({ item, min, max }: RepeatNode, open: number): void {
    const loops = max === Infinity;
    const copies = loops ? Math.max(min, 1) : max;
    const exits: number[] = [];
    let start = 0;
    for (let i = 0; i < copies; i++) {
      if (i >= min) exits.push(this.emit(i === 0 ? Tag.Either : Tag.Extra, 0, open));
      start = this.code[TagHeader.Count];
      if (item.kind === "set") this.contents(item, open);
      else this.bracket(item, open, true);
    }
    if (loops) {
      this.emit(Tag.Loop, start, open);
      this.code[TagHeader.Loops]++;
    }
    for (const exit of exits) this.land(exit);
  }
}
