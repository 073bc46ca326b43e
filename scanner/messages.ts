// What the page and its Worker say to each other. Patterns run only in the Worker, so the page never freezes.

export type Syntax = "enhanced" | "extended" | "basic" | "literal" | "perl" | "javascript";

/** From `from` up to but not including `to`. */
export interface Range {
  from: number;
  to: number;
}

export interface Filter {
  pattern: string;
  /** False leaves out what matches. */
  keep: boolean;
}

/** All that a link may hold. */
export interface Query {
  pattern: string;
  filters: Filter[];
  syntax: Syntax;
  ignoreCase: boolean;
  wholeWord: boolean;
  invert: boolean;
  entries: boolean;
  encoding: string | undefined;
  /** Times are milliseconds on the log's own clock, written as if that were UTC. */
  period: Range | undefined;
}

/** A filter on what a group captured. Its value is log text, so it is no part of a `Query`. */
export interface ValueFilter {
  group: number;
  value: string;
  keep: boolean;
}

export const UNMARKED = -1;
/** What a filter matches, beside the matches of the main pattern. */
export const FILTERED = -2;

export interface Piece {
  text: string;
  /** 0 inside a match, the innermost group's number inside a group, and otherwise one of the two above. */
  group: number;
}

export interface ShownLine {
  number: number;
  pieces: Piece[];
}

/** A result: one line, or one entry. */
export interface Row extends ShownLine {
  /** Its place among the results. */
  index: number;
  /** An index into the files that were opened. */
  file: number;
  lineCount: number;
  /** NaN if it has none. */
  time: number;
  /** The number of the line on which the first match starts. */
  matchNumber: number;
  /** What the groups of the first match captured. */
  captures: { group: number; name: string; text: string }[];
}

export interface Bar {
  count: number;
  /** The index of its first result. */
  first: number;
}

export interface Distribution {
  axis: "time" | "bytes";
  /** Where the first bar starts, and how much each covers. */
  start: number;
  step: number;
  bars: Bar[];
  /** How far the log's clock is ahead of UTC, where its timestamps say. */
  zone: number;
  /** Results that a time axis cannot place. */
  untimed: number;
}

export interface Progress {
  state: "running" | "done" | "failed";
  unit: "line" | "entry";
  count: number;
  bytesRead: number;
  size: number;
  ms: number;
  distribution: Distribution;
}

export interface GroupValues {
  group: number;
  name: string;
  /** Undefined if there were too many different values to remember. */
  distinct: number | undefined;
  /** A count that is not exact is too low. */
  top: { value: string; count: number; isExact: boolean }[];
}

export type ExportFormat = "text" | "csv";

export type Request =
  | { kind: "open"; files: File[] }
  | { kind: "search"; query: Query; values: ValueFilter[] }
  | { kind: "rows"; range: Range }
  | { kind: "context"; file: number; numbers: Range }
  | { kind: "export"; format: ExportFormat; id: number };

export type Report =
  | { kind: "opened" }
  | { kind: "accepted"; warnings: string[]; hasGroups: boolean }
  /** `field` is 0 for the pattern, and counts the filters from 1. */
  | { kind: "refused"; reason: string; field: number; offset: number | undefined }
  | { kind: "progress"; progress: Progress }
  | { kind: "rows"; from: number; rows: Row[] }
  | { kind: "context"; file: number; numbers: Range; lines: ShownLine[] }
  | { kind: "values"; groups: GroupValues[]; isFinal: boolean }
  | { kind: "exported"; id: number; blob: Blob | undefined }
  | { kind: "changed"; file: number }
  | { kind: "note"; message: string; isError: boolean };
