/** Whether `bytes` is well-formed UTF-8. Unlike a fatal TextDecoder, it builds no string. */
export function isUtf8(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { length } = bytes;
  let at = 0;
  while (at < length) {
    const lead = bytes[at];
    if (lead < 0x80) {
      at++;
      while (at + 16 <= length && isAscii16(view, at)) at += 16;
      while (at < length && bytes[at] < 0x80) at++;
      continue;
    }
    const end = at + (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
    if (lead < 0xc2 || lead > 0xf4 || end > length) return false;
    // The second byte rules out overlong forms, surrogates and anything past U+10FFFF.
    const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    if (bytes[at + 1] < lowest || bytes[at + 1] > highest) return false;
    for (at += 2; at < end; at++) if ((bytes[at] & 0xc0) !== 0x80) return false;
  }
  return true;
}

function isAscii16(view: DataView, at: number): boolean {
  const bits =
    view.getInt32(at, true) | view.getInt32(at + 4, true) | view.getInt32(at + 8, true) | view.getInt32(at + 12, true);
  return (bits & 0x80808080) === 0;
}
