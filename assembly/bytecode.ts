// The format of a program, read by both the compiler and the engines. Everything is in 32-bit words.
// This file is TypeScript and AssemblyScript at once, so it holds nothing but integer constants.

/** The words that open a program. `Columns` is followed by the tables that the last three point to. */
export const enum Field {
  Traits,
  /** For each `Context`, three bits: the context that the pattern cannot tell it from. */
  Contexts,
  ClassCount,
  GroupCount,
  PatternCount,
  MinLength,
  DfaCache,
  BacktrackSteps,
  WindowSize,
  /** Units of text to search before a prefilter is worth planning. */
  Warmup,
  /** Units that searches may read past their matches before they start to remember dead ends. */
  Patience,
  WideCount,
  /** A `Context` for each class. */
  ClassContexts,
  /** The first code point of each of `WideCount` intervals above ASCII. */
  WideStarts,
  /** The class of each of those intervals. */
  WideClasses,
  /** 256 half-words: four times the class of each byte, and `Class.Slow` above ASCII. */
  Columns,
}

export const enum Trait {
  StartsAtEdge = 1,
  /** Every match ends at the end of the text, and reading back from there can fail early. */
  EndsAtEdge = 2,
  LooksBehind = 4,
  Backrefs = 8,
  FoldsCase = 16,
  /** Each byte of a Uint8Array is a character. */
  SingleByte = 32,
  /** Never cache a DFA state. */
  NfaOnly = 64,
  /** Matches start at the start of the text and end at its end, so a walk alone can decide. */
  SpansText = 128,
  /** The pattern matches nothing above ASCII, so one plan serves every `Form`. */
  AsciiOnly = 256,
  /** The pattern is one repeated set, so its `Walk` is a single run. */
  OneRun = 512,
  /** Every group is the whole match, as in a list of words in parentheses. */
  GroupsAreMatch = 1024,
}

/** Characters that the pattern cannot tell apart share a class. The first few classes hold no character. */
export const enum Class {
  /** The byte alone does not settle the class. */
  Slow,
  /** An end of the text, or of a line in a search by lines. */
  Edge,
  /** An end of the text under `notBol` or `notEol`. */
  HiddenEdge,
  First,
}

/** What an assertion sees on one side. Its mask has bit `before * Count + after` set where it holds. */
export const enum Context {
  Edge,
  HiddenEdge,
  Newline,
  Word,
  Other,
  Count,
}

/** The parts of a program. The engines ask the host for each when they first need it. */
export const enum Section {
  Forward,
  Reverse,
  Tagged,
  Walk,
  /** One for each `Form`. */
  Plan,
}

/** What a window of text holds, which fixes how characters look to a prefilter. */
export const enum Form {
  Ascii,
  /** One unit to a character: UTF-16 without surrogates, or single bytes. */
  Units,
  Utf16,
  Utf8,
  /** Only the low byte of each UTF-16 unit: enough to rule a stretch out, and half the work to get. */
  LowBytes,
  Count,
}

// A set operand is `class << 1`, or `offset << 1 | 1` for a bit map of classes.
// A section is preceded by its length, and that by its maps: the offset counts words back from its start.

/** `Forward` and `Reverse`: an NFA, one word to an instruction, with the operand above the low `OP_BITS`. */
export const enum Op {
  /** Set operand: take a character. */
  Char,
  /** Count, then that many pairs of class and target, ascending: take a character and go to its target. */
  Switch,
  /** Target: go on both there and at the next word. */
  Split,
  /** Target. */
  Jump,
  /** Mask of contexts. */
  Assert,
  /** The number of the pattern. */
  Match,
  Fail,
}
export const OP_BITS = 3;

/** `Tagged`: an NFA that keeps the shape of the tree. A header, then instructions of `TagField.Size` words. */
export const enum TagHeader {
  Count,
  /** Levels of subexpressions; the whole match is level 0. */
  Levels,
  /** A bit for each group that a back reference names. */
  Referenced,
  Loops,
  Size,
}

export const enum TagField {
  Op,
  Operand,
  /** For a fork, how many subexpressions are open; for `Open` and `Close`, the level of this one. */
  Level,
  /** `Open` forgets the groups from `FirstInner` up to, but not including, `EndInner`. */
  FirstInner,
  EndInner,
  Size,
}

export const enum Tag {
  /** Set operand. */
  Char,
  /** Mask of contexts. */
  Assert,
  /** Target. A fork in which the next instruction wins a tie. */
  Either,
  /** Target. A fork in which the target wins a tie: an empty iteration is not taken. */
  Extra,
  /** Earlier target. A fork in which leaving the loop wins a tie. */
  Loop,
  /** Target. */
  Jump,
  /** The group, or 0 for a subexpression that captures nothing. */
  Open,
  Close,
  /** The group. */
  Backref,
  /** The number of the pattern. */
  Match,
  Fail,
}

/**
 * `Walk`: steps of `StepField.Size` words. A slot is an index into the match's offsets, and slot 0 stands for none.
 * A table is 16 bytes for a set of ASCII: bit `byte >> 4` of entry `byte & 15`.
 */
export const enum StepField {
  Op,
  /** Two slots that take the position before the step. */
  SaveFirst,
  SaveSecond,
  /** A slot that takes the position after a run. */
  SaveAfter,
  /** An ASCII byte that must follow a run, or -1. */
  Then,
  /** A set operand, a target or a mask of contexts. */
  Operand,
  Min,
  Max,
  /** The characters that a run takes, or that enter a fork. */
  Table,
  /** The characters that can follow a run. */
  FollowTable = 12,
  Traits = 16,
  Bias,
  Top,
  Size,
}

export const enum Step {
  /** Take `Min` to `Max` characters of a set, as many as there are. */
  Run,
  /** The same, but it may have to give some back. */
  OpenRun,
  /** Go on if the next character is in `Table` or above ASCII, else to the target. */
  Fork,
  Jump,
  /** Forget the slots from `Min` up to, but not including, `Max`. */
  Forget,
  Assert,
  Done,
}

export const enum StepTrait {
  /** The next character does not settle a fork, so the other way is kept. */
  Ambiguous = 1,
  /** The run takes every byte above ASCII, with no need to decode it. */
  TakesWide = 2,
  /** It takes none. */
  NoWide = 4,
  /** The run takes whatever is left. */
  TakesAll = 8,
  /** The run has a fixed length, of at most 16. */
  Counted = 16,
  /** The run takes the bytes for which `byte + Bias <= Top`, as signed bytes. */
  IsRange = 32,
}

/** `Plan`: where the fingerprint lies in a match, and what finds it. */
export const enum PlanField {
  Scanner,
  /** The bytes that one look at the fingerprint reads. */
  Span,
  MinOffset,
  MaxOffset,
  /** A table of the ASCII that a match can hold before its fingerprint, and whether it can hold anything else. */
  Before,
  WideBefore = 8,
  /** For probes: how many records of each kind the body holds, in this order. */
  Ranges,
  Nibbles,
  Outlines,
  /** For the hashed filter: the distance between samples, the bits that a hash drops, and two words of mask. */
  Stride,
  HashShift,
  SampleMask,
  Body = 16,
}

export const enum Scanner {
  /** Two range probes that each allow one byte. */
  Pair,
  /** Two range probes that each allow one value once `Or` is added. */
  MaskedPair,
  Probes,
  Hashed,
  /** The DFA itself, over four stretches at once. The fingerprint is the end of a match. */
  Interleaved,
}

/**
 * A range probe passes where `(byte | Or) + Bias < Bound`, as signed bytes, with the same values in all 16 lanes.
 * An outline is the same test with a lane for each place of the fingerprint.
 * A nibble probe has only a table: the buckets that each low nibble allows.
 */
export const enum ProbeField {
  Offset,
  Or = 4,
  Table = Or,
  Bias = 8,
  Bound = 12,
  Size = 16,
}

export const HASH_LOW = 0x2c1b3c6d;
export const HASH_HIGH = 0x297a2d39;
export const UNBOUNDED = 0x7fffffff;
