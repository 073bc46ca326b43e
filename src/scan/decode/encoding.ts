// Brings text in any encoding to UTF-8.

import { checkString, describe } from "../../arguments.ts";
import { encodeUtf8Into } from "../../utf8.ts";
import { fallsShortOf, startsWith } from "../bytes.ts";
import { type Stage, UNCHANGED } from "../stage.ts";
import { legacyDecoder } from "./legacy.ts";
import { guessEncoding } from "./sniff.ts";

/** UTF-32LE comes before UTF-16LE, whose mark it begins with. */
const BYTE_ORDER_MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** The standard name for one of TextDecoder's labels. `name` is what the caller knows the option as. */
export function resolveEncoding(name: string, label: unknown): string | undefined {
  if (label === undefined) return undefined;
  checkString(name, label);
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new RangeError(`${name} must be one that TextDecoder knows, such as windows-1252, not ${describe(label)}`);
  }
}

/** An encoding, and the byte-order mark that showed it. */
export interface Encoding {
  name: string;
  /** Of the byte-order mark, or 0. */
  markLength: number;
}

/** As in browsers, a byte-order mark outranks the encoding that was `named`. Returns null to see more. */
export function encodingOf(head: Uint8Array, isAll: boolean, named: string | undefined): Encoding | null {
  // No mark begins with a character of ASCII but NUL.
  for (const [name, mark] of head[0] > 0 && head[0] < 0x80 ? [] : BYTE_ORDER_MARKS) {
    if (!isAll && fallsShortOf(head, mark)) return null;
    if (startsWith(head, mark)) return { name, markLength: mark.length };
  }
  const name = named ?? guessEncoding(head, isAll);
  return name === null ? null : { name, markLength: 0 };
}

/** The stage that converts from an encoding. */
export function toUtf8(encoding: string): Stage {
  if (encoding === "utf-8") return UNCHANGED;
  const decoder: Pick<TextDecoder, "decode"> = encoding.startsWith("utf-32")
    ? new Utf32Decoder(encoding === "utf-32le")
    : (legacyDecoder(encoding) ?? new TextDecoder(encoding, { ignoreBOM: true }));
  const encoder = new Utf8Encoder();
  return {
    push: (chunk) => encoder.push(decoder.decode(chunk, { stream: true })),
    end: () => encoder.push(decoder.decode()),
  };
}

const ENCODER_BUFFER_SIZE = 128 * 1024;

/** Encodes strings piece by piece into one buffer. A surrogate pair may be split between two of them. */
export class Utf8Encoder {
  private readonly buffer = new Uint8Array(ENCODER_BUFFER_SIZE);
  private highSurrogate = "";

  /** Encodes a chunk, holding back half a surrogate pair at its end. */
  push(chunk: string): Iterable<Uint8Array> {
    const text = this.highSurrogate + chunk;
    const isSplit = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    this.highSurrogate = isSplit ? text.slice(-1) : "";
    return this.encode(isSplit ? text.slice(0, -1) : text);
  }

  /** Gives what was held back. */
  end(): Iterable<Uint8Array> {
    const rest = this.highSurrogate;
    this.highSurrogate = "";
    return this.encode(rest);
  }

  private *encode(text: string): Iterable<Uint8Array> {
    for (let at = 0; at < text.length; ) {
      const { read, written } = encodeUtf8Into(text.slice(at), this.buffer);
      at += read;
      yield this.buffer.subarray(0, written);
    }
  }
}

/** TextDecoder has no UTF-32, and would take a little-endian file for UTF-16 full of NULs. */
class Utf32Decoder {
  private readonly unit = new DataView(new ArrayBuffer(4));
  private filled = 0;
  private readonly littleEndian: boolean;

  constructor(littleEndian: boolean) {
    this.littleEndian = littleEndian;
  }

  /** Without a chunk, it ends the text. */
  decode(chunk?: Uint8Array): string {
    if (chunk === undefined) return this.filled > 0 ? "\ufffd" : "";
    let text = "";
    for (const byte of chunk) {
      this.unit.setUint8(this.filled, byte);
      this.filled = (this.filled + 1) % 4;
      if (this.filled > 0) continue;
      const char = this.unit.getUint32(0, this.littleEndian);
      text += char <= 0x10ffff ? String.fromCodePoint(char) : "\ufffd";
    }
    return text;
  }
}
