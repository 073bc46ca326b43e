// What the host and the module agree on besides the bytecode. Integer constants only, as in bytecode.ts.

/** Fixed addresses. The compiler's own data lies below the first. Each buffer has room for SIMD to read past it. */
export const enum Address {
  /** 256 words of zero, which stand in for any page of classes that is not there, and for the table of those pages. */
  NoPage = 0x3b00,
  /** A count for each `Path`. */
  Paths = 0x3f00,
  Bookmark = 0x4000,
  Results = 0x4040,
  /** One byte for each unit of the window. */
  Image = 0xc100,
  /** The window's UTF-16 units, when the text is a string. */
  Units = 0x14400,
  Candidates = 0x24800,
  /** The log of a tagged run, or where a back reference carries its text from one window to another. */
  Scratch = 0x27000,
  /** A stretch of a string as `Form.LowBytes`. */
  Skimmed = 0x2f100,
  Heap = 0x37400,
}

/** The bytes of a loaded program's own record, which its header follows. */
export const HEADER_OFFSET = 120;
export const RESULT_WORDS = 8192;
export const MAX_WINDOW = 32768;
/** Entries in the log of a tagged run. Each is a link and a position. */
export const MOST_LOGGED = 4096;
/** Steps that an automaton of several patterns may take for each unit before it counts as thrashing. */
export const STEPS_PER_UNIT = 8;

/** The words at `Address.Bookmark`: what a search needs to go on in a later call. */
export const enum BookmarkField {
  /** Where to go on, or -1 at the end of the text. */
  Position,
  /** The end of the previous match; in a search by lines, the number of line feeds before `Position`. */
  Previous,
  /** How many NFA threads are known to be dead ends at `Position`. */
  DeadEnds,
  /** Backtracking steps used and not yet earned back. */
  Debt,
  /** Steps that long look-arounds have taken since one was last tabulated. */
  LookSteps,
  /** Whether the host holds a table for any look-around. */
  HasLookTables,
}

/** The flags of a call. With none, a search reports the start, end and pattern of each match. */
export const enum Call {
  /** Only say whether there is a match. */
  Test = 1,
  /** Report the groups of each match. */
  Groups = 2,
  /** Report the start, end and number of each line that holds a match. */
  Lines = 4,
  /** A match must begin at the start of the search, and each further one where the last ended. */
  Anchored = 8,
  NotBol = 16,
  NotEol = 32,
  Crlf = 64,
  /** Report an empty match right after another, as JavaScript does. */
  AdjacentEmpty = 128,
  /** Go on from the bookmark. */
  Resume = 256,
  /** The search will not be resumed. */
  Once = 512,

  // The rest describe the text.
  String = 1024,
  /** The host has a quick way to `fillSkimmed`. */
  CanSkim = 2048,
  /** The host has already written the whole text: as units, or straight into the image. */
  InUnits = 4096,
  InImage = 8192,
  /** With `InImage`: the host knows that it is all ASCII. */
  Ascii = 16384,
  /** It is the text of the last call, so the window still holds. */
  SameText = 32768,
}

/** What a run of the DFA is for. Each class has a start state for each goal, in this order. */
export const enum Goal {
  /** Only threads that start at the first position. */
  Anchored,
  /** The end of the leftmost match. */
  Leftmost,
  /** Every end of every match. */
  Any,
  Count,
}

/** The low bits of a link from one DFA state to the next. The host follows links itself on short texts. */
export const enum Link {
  /** Not computed yet. */
  Unknown = 1,
  /** Leads back to the same state, which is worth skipping through. The only bit that is not part of the address. */
  Skip = 2,
  /** A match ended just before this character. */
  Match = 4,
  /** No thread is running. */
  Idle = 8,
  /** No thread is running, and none will start. */
  Dead = 16,
  /** In a tagged DFA: the step that led here set a slot, or changed which thread is which. */
  Event = 32,
}

/** The ways that a search can take. Tests count them, to show that the way they forced is the one that ran. */
export const enum Path {
  Dfa,
  Nfa,
  CacheFlush,
  SharedLink,
  WideLinks,
  FromEnd,
  EachAlone,
  DeadEnds,
  Pair,
  Probes,
  Hashed,
  Table,
  Skim,
  ShortEntry,
  RuledOut,
  QuickMatch,
  HitMatch,
  DenseMatch,
  DenseRuns,
  WideRuns,
  WindowMove,
  Walk,
  HardStep,
  ParseOnce,
  WalkOnBudget,
  Tagged,
  HistoryFold,
  HistoryCut,
  Backtracker,
  FailureMemo,
  FarGroup,
  LookRun,
  LookTable,
  Recurrence,
  AwaitedGroup,
  // The rest are the host's.
  Interpreter,
  Kinds,
  IndexOf,
  OneRun,
  Needles,
  NeedleCheck,
  NeedleLines,
  Following,
  WideInPlace,
  EachStart,
  AllStarts,
  FixedGroups,
  GroupsInPlace,
  Outline,
  FirstAtStart,
  Summary,
  HeldText,
  RuleIndex,
  RuleGroups,
  LineByLine,
  MatchingMembers,
  Eviction,
  ExactBounds,
  Count,
}
