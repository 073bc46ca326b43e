/** Buffer's `indexOf` is memchr, and Uint8Array's a plain loop. */
export function indexOf(bytes: Uint8Array, byte: number, from = 0): number {
  return Buffer.prototype.indexOf.call(bytes, byte, from);
}
