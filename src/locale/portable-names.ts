// The names of POSIX's portable and control character sets, for `[.name.]`.

/** Runs of consecutive characters by the code of the first. A slash parts the names of one character. */
const RUNS: readonly (readonly [number, string])[] = [
  [
    0x00,
    "NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline VT/vertical-tab FF/form-feed " +
      "CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC IS4/FS IS3/GS IS2/RS IS1/US " +
      "space exclamation-mark quotation-mark number-sign dollar-sign percent-sign ampersand apostrophe " +
      "left-parenthesis right-parenthesis asterisk plus-sign comma hyphen/hyphen-minus period/full-stop " +
      "slash/solidus zero one two three four five six seven eight nine colon semicolon less-than-sign " +
      "equals-sign greater-than-sign question-mark commercial-at",
  ],
  [
    0x5b,
    "left-square-bracket backslash/reverse-solidus right-square-bracket circumflex/circumflex-accent " +
      "underscore/low-line grave-accent",
  ],
  [0x7b, "left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL"],
];

let characters: Map<string, string> | undefined;

/** The character with a name such as "tab", if there is one. */
export function portableCharacter(name: string): string | undefined {
  characters ??= new Map(
    RUNS.flatMap(([first, run]) =>
      run
        .split(" ")
        .flatMap((names, i) => names.split("/").map((alias) => [alias, String.fromCharCode(first + i)] as const)),
    ),
  );
  return characters.get(name);
}
