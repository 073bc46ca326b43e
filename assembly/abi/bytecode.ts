// The format of a program, read by both the compiler and the engines. Everything is in 32-bit words.
// This file is TypeScript and AssemblyScript at once, so it holds nothing but integer constants.

/** The words that open a program. `Columns` is followed by the tables that operands and other fields point to. */
export const enum Field {
  Traits,
  ClassCount,
  GroupCount,
  PatternCount,
  LookCount,
  MinLength,
  /** A plan is for text that begins this many units before each match, where a look-behind reads. */
  Lead,
  /** A match this long may break an upper bound that the program leaves out. */
  Horizon,
  DfaCache,
  BacktrackSteps,
  WindowSize,
  /** Units of text to search before a prefilter is worth planning. */
  Warmup,
  /** Steps that the DFA takes before a walk is worth emitting. */
  WalkWarmup,
  /** Units that may be read in vain, past matches or by look-arounds, before the search starts to remember them. */
  Overrun,
  WideCount,
  /** For each class, the first one that no assertion can tell it from when it stands before a position. */
  BeforeContexts,
  /** The same, when it stands after. */
  AfterContexts,
  /** The first code point of each of `WideCount` intervals above ASCII. */
  WideStarts,
  /** The class of each of those intervals. */
  WideClasses,
  /**
   * The module fills in the classes of the basic plane as it meets them, in pages of 256 words. This is where the table
   * of those pages is. It and the table's entries count from `Address.NoPage`, so 0 is none.
   */
  WidePages,
  /** Unless `NearestReference` is 0: the characters in a match before a group, and before a back reference to it. */
  GroupAt,
  NearestReference,
  FarthestReference,
  /** At least as many as come before the reference and are not in the group. So its place tells how long it must be. */
  BesideGroup,
  /** A table of the ASCII that can come before the reference. */
  BeforeReference,
  /** As a step's `WideTable`, for the class of the last interval. It often has all but a few characters above ASCII. */
  UsualWide = BeforeReference + 4,
  /** 256 half-words: four times the class of each byte, and `Class.Slow` above ASCII. */
  Columns = UsualWide + 4,
}

/** A reference that may begin later than this is not ruled out. So all that is compared lies within 16 units. */
export const FARTHEST_RECURRENCE = 13;

/** What src/compile/strategy.ts chose, and a few facts about the alphabet. */
export const enum Trait {
  StartsAtEdge = 1,
  /** Every match ends at the end of the text, and reading back from there can fail early. */
  EndsAtEdge = 2,
  LooksBehind = 4,
  /** The DFA runs a looser pattern, and each match that it suggests is verified by backtracking. */
  Verifies = 8,
  FoldsCase = 16,
  /** Each byte of a Uint8Array is a character. */
  SingleByte = 32,
  /** Never cache a DFA state. */
  NfaOnly = 64,
  /** The pattern matches nothing above ASCII, so one plan serves every `Form`. */
  AsciiOnly = 128,
  /** The pattern is one repeated set, so its `Walk` is a single run. */
  OneRun = 256,
  /** Every group is the whole match, as in a list of words in parentheses. */
  GroupsAreMatch = 512,
  /** The first match by priority wins, in the pattern or in some member of the set. */
  FirstMatch = 1024,
  /** Each UTF-16 unit of a string is a character. */
  SingleUnit = 2048,
  /** The pattern moves the start of its match, as Perl's `\K` does. The group engines leave it in slot 1. */
  MovesStart = 4096,
  /** A group lies in a look-around, so only a walk can find the groups. */
  GroupsInLooks = 8192,
  /** One regular pattern that can start anywhere and never matches nothing: the loops for dense matches and hits apply. */
  MayBeDense = 16384,
  /** The backtracker is the engine on the budget. A walk, if there is one, comes first while it has credit. */
  Backtracks = 32768,
  /** A walk tells whether a match begins at a place, but may not find the one that POSIX picks. */
  WalkOnlyTells = 65536,
  /** With `EndsAtEdge`: it ends in a run such as `.+`, so reading back fails no sooner than at the start of a line. */
  EndsInLine = 131072,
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

/** What an assertion sees on one side of a position: an edge, or a character inside or outside its set. */
export const enum Side {
  Edge,
  HiddenEdge,
  Inside,
  Outside,
  Count,
}

/** An assertion, in the header. Its mask has bit `before * Side.Count + after` set where it holds. */
export const enum AssertionField {
  Mask,
  Set,
  Size,
}

/** A look-around operand is its number above these bits. */
export const enum Look {
  Behind = 1,
  Negated = 2,
}
export const LOOK_BITS = 2;

/** The parts of a program. The engines ask the host for each when they first need it. */
export const enum Section {
  Forward,
  Reverse,
  /** An NFA that also notes the groups. For the backtracker, it ends with the words of `Trailer`. */
  Tagged,
  Walk,
  /** One for each `Form`. */
  Plan,
  /** Two for each look-around: its body forward, then reversed. */
  Looks = 9,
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

// A set operand is `class << 1`, or `offset << 1 | 1` for a bit map of classes in the header.
// An assertion operand is an offset in the header. A section is preceded by its length.

/**
 * An NFA, one word to an instruction, with the operand above the low `OP_BITS`. Those from `Save` on are only in a
 * `Tagged` section, and those from `Backref` on only for the backtracker.
 */
export const enum Op {
  /** Set operand: take a character. */
  Char,
  /** As `Char`, for an optional copy in a bounded run. Each comes after a fork whose target is the end of the run. */
  Optional,
  /** Count, then that many pairs of class and target, ascending: take a character and go to its target. */
  Switch,
  /** Target: go on at the next word, and with less priority there. */
  Split,
  /** Target: go on there, and with less priority at the next word. */
  Prefer,
  /** Target. */
  Jump,
  /** Assertion operand. */
  Assert,
  /** Look-around operand. */
  Look,
  /** The number of the pattern. */
  Match,
  /** The same, then two words that bound the pattern's code: its threads of less priority end here. */
  FirstMatch,
  Fail,
  /** The slot that takes the position. */
  Save,
  /** The group to forget. */
  Forget,
  /** How many others enclose it. In POSIX's order, these bracket a subexpression that must be as long as it can. */
  Open,
  Close,
  /** The group. */
  Backref,
  /** A counter, and in the next word the value that it takes. */
  SetCounter,
  /** A counter, which must be above zero, and goes down by one. */
  Count,
}

export const OP_BITS = 5;
export const OP_MASK = (1 << OP_BITS) - 1;

export const enum Trailer {
  /** How deep the brackets go. */
  Levels,
  /** A bit for each group that a back reference names. */
  Referenced,
  Counters,
  Size,
}

/**
 * `Walk`: steps of `StepField.Size` words. A slot is an index into the match's offsets, and slot 0 stands for none.
 * A local is a pair of words of the walk's own. A table is 16 bytes for a set of ASCII: bit `byte >> 4` of entry `byte & 15`.
 */
export const enum StepField {
  Op,
  /** A slot that takes the position before the step. */
  SaveBefore,
  /** A slot that takes the position after a run. */
  SaveAfter,
  /** An ASCII byte that must follow a run, or -1. */
  Then,
  /** An operand of any kind, or a target, which counts steps from this one. */
  Operand,
  Min,
  Max,
  Traits,
  /** The characters that a run takes, that enter a fork, or that are inside an assertion's set. */
  Table,
  /** The characters that can follow a run, or take a fork's target. */
  FollowTable = 12,
  /** The bytes above ASCII, less their top bit, that a run passes with no need to decode them. */
  WideTable = 16,
  Size = 20,
  Local = Min,
  Lows = Table,
  Spans = FollowTable,
  Cases = WideTable,
}

export const enum Step {
  /** Take `Min` to `Max` characters of a set, as many as there are. */
  Run,
  /** Take `Min` bytes, each within a range of its own: `(byte | Cases) - Lows <= Spans`, as unsigned bytes. */
  Row,
  /** As `Run`, but it may have to give some back. */
  OpenRun,
  /** As `OpenRun` with a `Min` of 0 and no saves before it, but as few as will do. */
  LazyRun,
  /** Go on, or failing that go to the target. */
  Fork,
  /** Go to the target, or failing that go on. */
  LazyFork,
  Jump,
  /** `Max` is its mask. */
  Assert,
  /** The slot `Min` takes the position. Going back past this restores both slots of its group. */
  Save,
  /** Forget the slots from `Min` up to, but not including, `Max`. */
  Forget,
  /** `Local` says how many locals the walk has, and `Max` the last group that a back reference names. */
  Done,
  Look,
  /** Note the position in a local. */
  Mark,
  /** If the position is still that of the local, go to the target, or fail if there is none. */
  Progress,
  /** Fill the group `Operand` from the local and the position. */
  Capture,
  /** Set operand: take one character backward. */
  Back,
  /** Put `Operand` in a local. */
  SetCounter,
  /** The local must be above zero, and goes down by one. */
  Count,
  /** The group. */
  Backref,
  /** Open a scope, which has a local. The target is the step after its `Leave`. */
  Enter,
  Leave,
}

/** What the steps between `Enter` and `Leave` are. It is in `Max` of both. */
export const enum Scope {
  Atomic,
  Look,
  NegatedLook,
}

export const enum StepTrait {
  /** The step makes a choice, and what comes of it depends only on the position and on referenced groups. */
  Memorable = 1,
  /** The step's set holds none. */
  NoWide = 2,
  /** What a fork enters can match nothing. */
  MayBeEmpty = 4,
  /** The fork or back reference is in a look-behind that reads backward. */
  Backward = 8,
  /** The back reference, or the one that a run awaits, ignores case. */
  FoldsCase = 16,
  /** The back reference matches nothing, rather than failing, if its group is unset. */
  UnsetIsEmpty = 32,
  /** The look-around must be left where it was entered. */
  EndsAtEntry = 64,
  /** The group that the run awaits ends where the run does. */
  ClosesAwaited = 128,
}

/** Above a run's traits is the group, if any, whose first character must follow it. The walk then writes `FollowTable`. */
export const AWAITED_SHIFT = 8;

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
  /** Two range probes that each allow one value once `Or` is added. */
  Pair,
  Probes,
  Hashed,
  /** One probe, whose table is a set of ASCII, and which `Span` bytes in a row must pass. */
  Table,
}

/**
 * A range probe passes where `(byte | Or) + Bias < Bound`, as signed bytes, with the same values in all 16 lanes.
 * An outline is the same test with a lane for each place of the fingerprint.
 * A nibble probe has only a table: the buckets that each low nibble allows.
 */
export const enum ProbeField {
  Offset,
  /** The start of the range, which is all of it in a pair. */
  Low,
  /** For `Scanner.Table`: -1 if the table has the ASCII that fails, and all else passes. */
  IsNegated = Low,
  Or = 4,
  Table = Or,
  Bias = 8,
  Bound = 12,
  Size = 16,
}

export const HASH_LOW = 0x2c1b3c6d;
export const HASH_HIGH = 0x297a2d39;
export const UNBOUNDED = 0x7fffffff;
