// The ways in which one text may have been saved.

import { gzipSync } from "node:zlib";

const BOM = "\ufeff";

const utf8 = (text: string) => Buffer.from(text);
const utf16le = (text: string) => Buffer.from(text, "utf16le");
const utf16be = (text: string) => utf16le(text).swap16();
const crlf = (text: string) => text.replaceAll("\n", "\r\n");

function utf32le(text: string) {
  return Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0) as number).buffer);
}

/** Members that part in the middle of a line, with an empty one between. */
function gzipMembers(bytes: Buffer) {
  const middle = bytes.length >> 1;
  return Buffer.concat([gzipSync(bytes.subarray(0, middle)), gzipSync(""), gzipSync(bytes.subarray(middle))]);
}

export const SAVED_AS: Record<string, (text: string) => Buffer> = {
  "UTF-8": utf8,
  "UTF-8 with no final line feed": (text) => utf8(text.slice(0, -1)),
  "UTF-8 with CRLF": (text) => utf8(crlf(text)),
  "UTF-8 with a mark": (text) => utf8(BOM + text),
  "UTF-16LE": utf16le,
  "UTF-16BE": utf16be,
  "UTF-16LE with a mark and CRLF": (text) => utf16le(BOM + crlf(text)),
  "UTF-16BE with a mark": (text) => utf16be(BOM + text),
  "UTF-32LE with a mark": (text) => utf32le(BOM + text),
  "UTF-32BE with a mark": (text) => utf32le(BOM + text).swap32(),
  gzip: (text) => gzipSync(text),
  "gzip in several members": (text) => gzipMembers(utf8(text)),
  "gzip padded with zeros": (text) => Buffer.concat([gzipSync(text), Buffer.alloc(100)]),
  "gzip of UTF-16BE with CRLF": (text) => gzipMembers(utf16be(crlf(text))),
};
