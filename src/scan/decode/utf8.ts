import { isContinuation, mayBeSecond, widthOf } from "../../utf8.ts";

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
    const end = at + widthOf(lead);
    if (end === at + 1 || end > length || !mayBeSecond(lead, bytes[at + 1])) return false;
    for (at += 2; at < end; at++) if (!isContinuation(bytes[at])) return false;
  }
  return true;
}

function isAscii16(view: DataView, at: number): boolean {
  const bits =
    view.getInt32(at, true) | view.getInt32(at + 4, true) | view.getInt32(at + 8, true) | view.getInt32(at + 12, true);
  return (bits & 0x80808080) === 0;
}
