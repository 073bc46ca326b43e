/** The codes of the characters that the notations give a meaning. */
export const enum Ascii {
  LineFeed = 0x0a,
  Bang = 0x21,
  Hash = 0x23,
  Dollar = 0x24,
  OpenParen = 0x28,
  CloseParen = 0x29,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Hyphen = 0x2d,
  Period = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  Less = 0x3c,
  Equals = 0x3d,
  Greater = 0x3e,
  Question = 0x3f,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Caret = 0x5e,
  OpenBrace = 0x7b,
  Bar = 0x7c,
  CloseBrace = 0x7d,
}

/** Whether it is `0` to `9`. */
export function isDigit(char: number): boolean {
  return char >= Ascii.Zero && char <= Ascii.Nine;
}

/** Whether it is an ASCII letter. */
export function isLetter(char: number): boolean {
  return (char | 0x20) >= 0x61 && (char | 0x20) <= 0x7a;
}

/** For each ASCII character, 1 if it is one of `chars`. */
export function asciiTable(chars: string): Uint8Array {
  const table = new Uint8Array(0x80);
  for (let at = 0; at < chars.length; at++) table[chars.charCodeAt(at)] = 1;
  return table;
}
