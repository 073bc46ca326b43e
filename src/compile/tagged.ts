// Emits the `Tagged` section, from which groups and back references are worked out by POSIX's rule.
// Every subexpression that holds a choice is bracketed by `Open` and `Close`, since its length decides that choice.

import { Tag, TagField, TagHeader } from "../../assembly/bytecode.ts";
import type { Node, RepeatNode } from "../syntax/tree.ts";
import type { Operands } from "./operands.ts";
import { Shapes } from "./shape.ts";
import { iterationsOf } from "./simplify.ts";

/** This is the largest of the sections, so it is measured by one pass and written in place by another. */
export function emitTagged(root: Node, operands: Operands): { length: number; writeTo(words: Int32Array): void } {
  const emit = (words: Int32Array): number => new TaggedEmitter(operands, words).program(root);
  // A typed array ignores what is written past its end.
  return { length: emit(new Int32Array(0)), writeTo: emit };
}

/** In each method, `open` counts the subexpressions that enclose what it emits. */
class TaggedEmitter {
  private readonly shapes = new Shapes();
  private count = 0;
  private levels = 1;
  private referenced = 0;
  private loops = 0;

  constructor(
    private readonly operands: Operands,
    private readonly words: Int32Array,
  ) {}

  /** Returns the length in words. */
  program(root: Node): number {
    const { words } = this;
    this.contents(root, 1);
    this.emit(Tag.Match);
    words[TagHeader.Count] = this.count;
    words[TagHeader.Levels] = this.levels;
    words[TagHeader.Referenced] = this.referenced;
    words[TagHeader.Loops] = this.loops;
    return TagHeader.Size + this.count * TagField.Size;
  }

  private emit(op: Tag, operand = 0, level = 0, firstInner = 0, endInner = 0): number {
    const { words } = this;
    const at = TagHeader.Size + this.count * TagField.Size;
    words[at + TagField.Op] = op;
    words[at + TagField.Operand] = operand;
    words[at + TagField.Level] = level;
    words[at + TagField.FirstInner] = firstInner;
    words[at + TagField.EndInner] = endInner;
    return this.count++;
  }

  private choose(ways: readonly Node[], open: number): void {
    if (ways.length === 0) this.emit(Tag.Fail);
    const exits = ways.map((way, i) => {
      const fork = i + 1 < ways.length ? this.emit(Tag.Either, 0, open) : -1;
      this.contents(way, open);
      const exit = this.emit(Tag.Jump);
      if (fork >= 0) this.land(fork);
      return exit;
    });
    for (const exit of exits) this.land(exit);
  }

  /** Points the instruction `from` to the next one. */
  private land(from: number): void {
    this.words[TagHeader.Size + from * TagField.Size + TagField.Operand] = this.count;
  }

  /** Emits a node that fills the innermost open subexpression, and so needs no brackets for its length. */
  private contents(node: Node, open: number): void {
    switch (node.kind) {
      case "set":
        this.emit(Tag.Char, this.operands.set(node.set));
        break;
      case "assert":
        this.emit(Tag.Assert, this.operands.assertion(node));
        break;
      case "backref":
        this.emit(Tag.Backref, node.index);
        this.referenced |= 1 << node.index;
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
      case "alternation":
        this.choose(node.items, open);
    }
  }

  private bracket(node: Node, open: number, isIteration: boolean): void {
    const [group, inner] = node.kind === "group" ? [node.index, node.item] : [0, node];
    const { firstGroup, endGroup } = isIteration ? this.shapes.of(inner) : { firstGroup: 0, endGroup: 0 };
    this.levels = Math.max(this.levels, open + 1);
    this.emit(Tag.Open, group, open, firstGroup, endGroup);
    this.contents(inner, open + 1);
    this.emit(Tag.Close, group, open);
  }

  private repeat(node: RepeatNode, open: number): void {
    const { item, min } = node;
    const { required, optional, loop } = iterationsOf(node, null);
    const loops = loop !== "none";
    const copies = required + optional + Number(loops);
    const exits: number[] = [];
    let start = 0;
    for (let i = 0; i < copies; i++) {
      if (i >= min) exits.push(this.emit(i === 0 ? Tag.Either : Tag.Extra, 0, open));
      start = this.count;
      if (item.kind === "set") this.contents(item, open);
      else this.bracket(item, open, true);
    }
    if (loops) {
      this.emit(Tag.Loop, start, open);
      this.loops++;
    }
    for (const exit of exits) this.land(exit);
  }
}
