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
  /** In wall times of the zone that is shown. */
  period: Range | undefined;
  /** The zone to show. Without one, it is that of `Contents`. */
  zone: string | undefined;
  /** Without this, the files are merged by time. */
  order: "file" | undefined;
}

export interface OpenedFile {
  file: File;
  /** Through the dropped folder, if it came in one. */
  path: string;
}

export type DateOrder = "dmy" | "mdy" | "ymd";

/** A file that is searched: one that was opened, or a member of an archive. */
export interface LogInfo {
  /** Stays the same as other files come and go. */
  key: string;
  name: string;
  size: number;
  /** Whether its first timestamp names a zone. Undefined if it has no timestamps. */
  namesZone: boolean | undefined;
  /** The orders that its dates allow. The first is taken unless another is chosen. */
  orders: DateOrder[];
}

/** Of files that are opened together, with the members of their archives. */
export const MOST_FILES = 10_000;

export interface Note {
  /** The file that it is about. Without one, the message is a whole sentence. */
  name?: string;
  message: string;
  /** Whether results may be missing. */
  isError: boolean;
}

export interface Contents {
  /** Oldest first. */
  logs: LogInfo[];
  /** The files that are not searched, and why. */
  omissions: Note[];
  /** That of the first timestamp to name one. Those that name none are taken to be in it. */
  zone: string;
}

/** What the user has said of one log. Its key holds a file's name, so it is no part of a `Query`. */
export interface LogChoice {
  isHidden?: boolean;
  zone?: string;
  order?: DateOrder;
}

export type LogChoices = ReadonlyMap<string, LogChoice>;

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

/** A value in a line of JSON, under its path, such as `err.stack`. */
export interface Field {
  name: string;
  pieces: Piece[];
}

export interface ContextLine extends ShownLine {
  /** Only the selected line has any. */
  fields: Field[];
}

/** A result: one line, or one entry. */
export interface Row extends ShownLine {
  /** Its place among the results. */
  index: number;
  /** An index into the logs of `Contents`. */
  file: number;
  lineCount: number;
  /** A wall time of the zone that is shown, or NaN. */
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
  zone: string;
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
  | { kind: "open"; files: OpenedFile[] }
  | { kind: "search"; query: Query; values: ValueFilter[]; choices: LogChoices }
  | { kind: "rows"; range: Range }
  | { kind: "context"; file: number; numbers: Range; selected: number }
  | { kind: "export"; format: ExportFormat; id: number };

/** From a Worker that may not read Blobs. The reply is an ArrayBuffer, or undefined if the reading failed. */
export interface BlobRequest {
  kind: "read";
  blob: Blob;
  reply: MessagePort;
}

export type Report =
  | BlobRequest
  | { kind: "opened" }
  | { kind: "listing"; share: number }
  | { kind: "contents"; contents: Contents }
  | { kind: "accepted"; warnings: string[]; hasGroups: boolean }
  /** `field` is 0 for the pattern, and counts the filters from 1. */
  | { kind: "refused"; reason: string; field: number; offset: number | undefined }
  | { kind: "progress"; progress: Progress }
  | { kind: "rows"; from: number; rows: Row[] }
  | { kind: "context"; file: number; numbers: Range; lines: ContextLine[] }
  | { kind: "values"; groups: GroupValues[]; isFinal: boolean }
  | { kind: "exported"; id: number; blob: Blob | undefined }
  /** `opened` is an index into the files that were opened. */
  | { kind: "changed"; opened: number }
  | ({ kind: "note" } & Note);
