// What the page and its Worker say to each other. Patterns run only in the Worker, so the page never freezes.

export interface Query {
  pattern: string;
  syntax: "enhanced" | "extended" | "basic" | "literal";
  ignoreCase: boolean;
  wholeWord: boolean;
  invert: boolean;
  encoding: string | undefined;
}

/** Matching lines, counted from 0, up to but not including `to`. */
export interface Range {
  from: number;
  to: number;
}

export interface Piece {
  text: string;
  /** 0 inside a match, the innermost group's number inside a group, and otherwise -1. */
  group: number;
}

export interface Row {
  number: number;
  pieces: Piece[];
  /** The groups of the line's first match. */
  groups: { group: number; name: string | undefined; text: string | undefined }[];
}

export interface Progress {
  bytesRead: number;
  size: number;
  ms: number;
  matches: number;
  /** The matching lines in each of the file's equal parts. */
  bins: number[];
  state: "running" | "done" | "failed";
}

export type Request = { kind: "search"; query: Query; file: File | undefined } | { kind: "rows"; range: Range };

export type Report =
  | { kind: "accepted"; warnings: readonly string[] }
  | { kind: "refused"; reason: string; offset: number | undefined }
  | { kind: "progress"; progress: Progress }
  | { kind: "rows"; from: number; rows: Row[] }
  | { kind: "rereading" }
  | { kind: "note"; message: string; isError: boolean };
