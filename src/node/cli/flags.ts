// Every flag, once: the parser and --help both read this table.

/** How a flag is spelled, and what `--help` says of it. */
export interface Flag {
  readonly short?: string;
  /** What --help calls its value. In brackets, the value is optional and can only follow "=". */
  readonly value?: string;
  readonly help: string;
  /** The flag for which this is another name. */
  readonly sameAs?: string;
  /** GNU grep lacks it, so it yields a shortened name to a flag that grep has. */
  readonly isOurs?: true;
}

/** By long name. A name of one letter has no long form. */
export const FLAGS = {
  "extended-regexp": { short: "E", help: "patterns are extended regular expressions" },
  "basic-regexp": { short: "G", help: "patterns are basic regular expressions (the default)" },
  "fixed-strings": { short: "F", help: "patterns are plain strings" },
  "perl-regexp": { short: "P", help: "patterns are Perl's regular expressions, as in PCRE2" },
  regexp: { short: "e", value: "PATTERNS", help: "search for PATTERNS; may be repeated" },
  file: { short: "f", value: "FILE", help: "read patterns from FILE, one to a line" },
  "ignore-case": { short: "i", help: "ignore case" },
  y: { short: "y", help: "the same as -i", sameAs: "ignore-case" },
  "no-ignore-case": { help: "undo -i" },
  "invert-match": { short: "v", help: "select the lines that do not match" },
  "word-regexp": { short: "w", help: "match only whole words" },
  "line-regexp": { short: "x", help: "match only whole lines" },
  dialect: { value: "NAME", help: "gnu (the default), posix, hpux, enhanced, javascript or perl", isOurs: true },

  count: { short: "c", help: "print only how many lines each file has selected" },
  "files-with-matches": { short: "l", help: "print only the names of files with a selected line" },
  "files-without-match": { short: "L", help: "print only the names of files without one" },
  "max-count": { short: "m", value: "NUM", help: "leave each file after NUM selected lines" },
  "only-matching": { short: "o", help: "print each match on a line of its own" },
  quiet: { short: "q", help: "print nothing, and exit at the first selected line" },
  silent: { help: "the same as --quiet", sameAs: "quiet" },
  "no-messages": { short: "s", help: "say nothing of files that cannot be read" },

  "byte-offset": { short: "b", help: "print byte offsets" },
  "line-number": { short: "n", help: "print line numbers" },
  "with-filename": { short: "H", help: "print file names (the default for several files)" },
  "no-filename": { short: "h", help: "do not print file names" },
  label: { value: "NAME", help: "call standard input NAME" },
  null: { short: "Z", help: "follow each file name with NUL" },
  "initial-tab": { short: "T", help: "line up the text with a tab after names and numbers" },
  "max-columns": { value: "NUM", help: "show only NUM characters of a line, around its first match", isOurs: true },
  "after-context": { short: "A", value: "NUM", help: "print NUM lines after each selected line" },
  "before-context": { short: "B", value: "NUM", help: "print NUM lines before it" },
  context: { short: "C", value: "NUM", help: "print NUM lines on both sides; also -NUM" },
  "group-separator": { value: "SEP", help: "print SEP between groups of lines, in place of --" },
  "no-group-separator": { help: "print nothing between them" },
  color: { value: "[WHEN]", help: "highlight matches: auto, always or never" },
  colour: { value: "[WHEN]", help: "the same as --color", sameAs: "color" },
  "line-buffered": { help: "accepted; output is never held while input is awaited" },

  recursive: { short: "r", help: "search directories; skip the symbolic links in them" },
  "dereference-recursive": { short: "R", help: "search directories; follow all symbolic links" },
  directories: { short: "d", value: "ACTION", help: "read (the default), skip or recurse" },
  devices: { short: "D", value: "ACTION", help: "read or skip devices, named pipes and sockets" },
  include: { value: "GLOB", help: "search only the files whose names match GLOB" },
  exclude: { value: "GLOB", help: "skip the files whose names match GLOB" },
  "exclude-from": { value: "FILE", help: "read such globs from FILE, one to a line" },
  "exclude-dir": { value: "GLOB", help: "skip the directories whose names match GLOB" },

  text: { short: "a", help: "print lines from binary files too" },
  I: { short: "I", help: "take binary files to have no match" },
  "binary-files": { value: "TYPE", help: "binary (the default), text (-a) or without-match (-I)" },
  "null-data": { short: "z", help: "lines end at NUL" },
  binary: { short: "U", help: "read bytes as they are: keep CR, and do not unpack or detect" },
  encoding: { value: "NAME", help: "read files in a code page, such as windows-1252", isOurs: true },
  "entry-start": {
    value: "PATTERN",
    help: "search entries, which begin at the lines that match PATTERN",
    isOurs: true,
  },
  "strip-ansi": { help: "drop terminal colours and other escapes before matching", isOurs: true },

  explain: { help: "print the search plan and the bytecode, and exit", isOurs: true },
  scanner: { help: "print the path of the log scanner page, open it, and exit", isOurs: true },
  version: { short: "V", help: "print the version and exit" },
  help: { help: "print this and exit" },
} as const satisfies Record<string, Flag>;

/** A flag's long name. */
export type FlagName = keyof typeof FLAGS;

/** The first line of `--help`. */
export const USAGE = "Usage: leftmost [OPTION]... PATTERNS [FILE]...";

/** What `--help` prints. */
export function helpText(): string {
  const rows = Object.entries<Flag>(FLAGS).map(([name, flag]) => `  ${spelling(name, flag).padEnd(29)}${flag.help}`);
  return `${USAGE}
Print the lines of each FILE that match PATTERNS, a list of patterns one to a line.
FILE may be "-" for standard input, which is the default; with -r the default is ".".
CRLF, UTF-16, byte-order marks, gzip, zstd, xz and bzip2 are recognised.

${rows.join("\n")}

The exit status is 0 if a line was selected, 1 if none was, and 2 after an error.
`;
}

function spelling(name: string, { short, value }: Flag): string {
  if (name === short) return `-${short}`;
  const suffix = value === undefined ? "" : value.startsWith("[") ? value.replace("[", "[=") : `=${value}`;
  return `${short === undefined ? "   " : `-${short},`} --${name}${suffix}`;
}
