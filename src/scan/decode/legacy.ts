// Makes up for faults in Node's TextDecoder with the legacy encodings of Chinese, Japanese and Korean.

import { CR, concat, LF, NO_BYTES } from "../bytes.ts";

type Decoder = Pick<TextDecoder, "decode">;

/** Undefined for any other encoding. */
export function legacyDecoder(encoding: string): Decoder | undefined {
  if (!["gbk", "gb18030", "big5", "euc-jp", "iso-2022-jp", "shift_jis", "euc-kr"].includes(encoding)) return undefined;
  // The standard gives the two one decoder, but Node's GBK lacks the characters of four bytes.
  const decoder = new TextDecoder(encoding === "gbk" ? "gb18030" : encoding);
  const lacksHangul = encoding === "euc-kr" && decoder.decode(Uint8Array.of(0x81, 0x41)) !== "\uac02";
  return new LineByLine(lacksHangul ? new Windows949(decoder) : decoder);
}

const MOST_HELD = 16 * 1024;
/** Longer than any character, or escape sequence. */
const ALWAYS_HELD = 16;

/**
 * Node sizes its output by the chunk alone, and throws if a very short one shows that the bytes before it were not a
 * character after all. So a decoder is given the text up to a line's end, which is never inside a character.
 */
class LineByLine {
  private held = NO_BYTES;

  constructor(private readonly decoder: Decoder) {}

  /** Without a chunk, it ends the text. */
  decode(chunk?: Uint8Array): string {
    if (chunk === undefined) return this.decoder.decode(this.held);
    const bytes = concat([this.held, chunk]);
    const lineEnd = chunk.findLastIndex((byte) => byte === LF || byte === CR);
    let end = lineEnd < 0 ? 0 : this.held.length + lineEnd + 1;
    if (bytes.length - end > MOST_HELD) end = bytes.length - ALWAYS_HELD;
    this.held = bytes.subarray(end);
    return end === 0 ? "" : this.decoder.decode(bytes.subarray(0, end), { stream: true });
  }
}

const FIRST_SYLLABLE = 0xac00;
const LAST_SYLLABLE = 0xd7a3;

/** Windows extends EUC-KR with all the Hangul syllables that it lacks, in Unicode's order, in the codes left free. */
class Windows949 {
  /** By lead byte and trail byte; 0 where there is no character. */
  private readonly chars = new Uint16Array(0x10000);
  private lead = 0;

  constructor(eucKr: Decoder) {
    const { chars } = this;
    for (let lead = 0xa1; lead < 0xff; lead++) {
      for (let trail = 0xa1; trail < 0xff; trail++) {
        const char = eucKr.decode(Uint8Array.of(lead, trail)).charCodeAt(0);
        if (char !== 0xfffd) chars[(lead << 8) | trail] = char;
      }
    }
    // The euro and registered signs are additions too.
    chars.set([0x20ac, 0xae], 0xa2e6);
    const known = new Set(chars);
    for (let syllable = FIRST_SYLLABLE, code = 0x8141; syllable <= LAST_SYLLABLE; syllable++) {
      if (known.has(syllable)) continue;
      while (!isFreeCode(code >> 8, code & 0xff)) code++;
      chars[code++] = syllable;
    }
  }

  decode(chunk: Uint8Array, options?: TextDecodeOptions): string {
    let text = "";
    for (const byte of chunk) {
      const { lead } = this;
      const char = lead === 0 ? 0 : this.chars[(lead << 8) | byte];
      this.lead = lead === 0 && byte > 0x80 && byte < 0xff ? byte : 0;
      if (char !== 0) text += String.fromCharCode(char);
      else if (byte < 0x80) text += (lead === 0 ? "" : "\ufffd") + String.fromCharCode(byte);
      else if (this.lead === 0) text += "\ufffd";
    }
    return options?.stream || this.lead === 0 ? text : `${text}\ufffd`;
  }
}

function isFreeCode(lead: number, trail: number): boolean {
  const isLetter = (trail | 0x20) >= 0x61 && (trail | 0x20) <= 0x7a;
  return isLetter || (trail > 0x80 && trail < (lead < 0xa1 ? 0xff : 0xa1));
}
