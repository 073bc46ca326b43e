// A file name or an argument need not be UTF-8. As in Python, such a text keeps its bytes as lone surrogates.

/// <reference lib="es2024.string" />

/** A byte past ASCII is kept as the surrogate that is this much above it. */
const ESCAPE = 0xdc00;

/** What `node:fs` takes. It is bytes only where it is not UTF-8, since strings cost far less to open. */
export type Path = string | Buffer;

/** A text from which `bytesOf` gives the same bytes back. */
export function textOf(bytes: Buffer): string {
  const text = bytes.toString();
  if (bytes.equals(Buffer.from(text))) return text;
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : ESCAPE + byte)).join("");
}

/** The bytes of a text, of any part of one, or of several that were joined. */
export function bytesOf(text: string): Buffer {
  if (text.isWellFormed()) return Buffer.from(text);
  const isEscape = (char: string): boolean => char.charCodeAt(0) >> 7 === (ESCAPE + 0x80) >> 7;
  return Buffer.concat(Array.from(text, (char) => Buffer.from(char, isEscape(char) ? "latin1" : "utf8")));
}

/** The text in a form that can be opened. */
export function pathOf(text: string): Path {
  return text.isWellFormed() ? text : bytesOf(text);
}

/** The text as Node would give it, with U+FFFD for what is not UTF-8. */
export function readable(text: string): string {
  return text.isWellFormed() ? text : bytesOf(text).toString();
}
