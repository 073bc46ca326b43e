// UTF-8 by the platform's coders, or by hand where it has none, as under Jest's jsdom.

const REPLACEMENT = 0xfffd;

let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

/** The bytes in the sequence that `lead` begins; 1 if it can begin none. */
export function widthOf(lead: number): number {
  return lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** Whether a byte is of the kind that only comes after the first of a sequence. */
export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The second byte's range rules out overlong forms, surrogates and anything past U+10FFFF. */
export function mayBeSecond(lead: number, byte: number): boolean {
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  return byte >= lowest && byte <= (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf);
}

/** As TextEncoder's `encode`: a lone surrogate becomes U+FFFD. */
export function encodeUtf8(text: string): Uint8Array {
  if (typeof TextEncoder === "function") {
    encoder ??= new TextEncoder();
    return encoder.encode(text);
  }
  const bytes = new Uint8Array(3 * text.length);
  return bytes.slice(0, encodeUtf8Into(text, bytes).written);
}

/** As TextEncoder's `encodeInto`: writes as many whole characters as fit. */
export function encodeUtf8Into(text: string, bytes: Uint8Array): { read: number; written: number } {
  if (typeof TextEncoder === "function") {
    encoder ??= new TextEncoder();
    return encoder.encodeInto(text, bytes);
  }
  let read = 0;
  let written = 0;
  while (read < text.length) {
    let char = text.codePointAt(read) as number;
    if (char >= 0xd800 && char <= 0xdfff) char = REPLACEMENT;
    const following = char < 0x80 ? 0 : char < 0x800 ? 1 : char < 0x10000 ? 2 : 3;
    if (written + following >= bytes.length) break;
    bytes[written++] = following === 0 ? char : (0xff80 >> following) | (char >> (6 * following));
    for (let shift = 6 * following - 6; shift >= 0; shift -= 6) bytes[written++] = 0x80 | ((char >> shift) & 0x3f);
    read += following === 3 ? 2 : 1;
  }
  return { read, written };
}

/** As TextDecoder with `ignoreBOM`: a byte order mark is kept, and each ill-formed sequence becomes U+FFFD. */
export function decodeUtf8(bytes: Uint8Array): string {
  if (typeof TextDecoder === "function") {
    decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
    return decoder.decode(bytes);
  }
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at++];
    let missing = widthOf(lead) - 1;
    let char = missing > 0 ? lead & (0x3f >> missing) : lead < 0x80 ? lead : REPLACEMENT;
    if (mayBeSecond(lead, bytes[at])) {
      for (; missing > 0 && isContinuation(bytes[at]); missing--) char = (char << 6) | (bytes[at++] & 0x3f);
    }
    text += String.fromCodePoint(missing > 0 ? REPLACEMENT : char);
  }
  return text;
}
