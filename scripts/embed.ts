// Writes the Wasm module as ASCII text that gzips well, for src/engine/wasm/embedded.ts. Base64 would gzip to half as
// much again, since it spreads each byte over two characters and so hides repeats.
//
// The numbers of local variables are moved to the end, which leaves longer repeats in the rest. They are taken to be the
// bytes that follow the three opcodes for locals: a wrong guess does no harm, since the unpacker makes the same one.
// A small one of those is one digit, and so is each of the commonest other bytes, by its rank. Any other byte is a pair:
// a prefix and a digit.

import { readFileSync } from "node:fs";
import loadWabt from "wabt";
import { assembleStringCopier } from "./string-copier.ts";

const LOCAL_GET = 0x20;
const LOCAL_TEE = 0x22;
const FIRST_DIGIT = 0x20;
const FIRST_PREFIX = 0x7c;
/** `<` could end a page's inline script, and `"` and `\` need escapes in a string. */
const SKIPPED = [0x22, 0x3c, 0x5c];
const DIGITS = Array.from({ length: FIRST_PREFIX - FIRST_DIGIT }, (_, i) => FIRST_DIGIT + i)
  .filter((char) => !SKIPPED.includes(char))
  .map((char) => String.fromCharCode(char));
/** The unpacker reads a pair as this plus the byte. */
const PAIR = 256;

function pairFor(byte: number): string {
  return String.fromCharCode(FIRST_PREFIX + Math.floor(byte / DIGITS.length)) + DIGITS[byte % DIGITS.length];
}

/** The same loop in JavaScript would run cold, and take milliseconds. Memory holds the bytes, the text and the table. */
function unpackerSource(length: number, rest: string, locals: string, table: Uint8Array): string {
  const tableAt = length + rest.length + locals.length;
  const readChar = `
    (local.set $char (i32.load8_u (local.get $from)))
    (local.set $from (i32.add (local.get $from) (i32.const 1)))`;
  return `(module
    (memory (export "memory") ${Math.ceil((tableAt + 2 * PAIR) / 2 ** 16)})
    (data (i32.const ${tableAt}) "${Buffer.from(table).toString("hex").replace(/../g, "\\$&")}")
    (func (export "unpack")
      (local $to i32) (local $from i32) (local $other i32) (local $char i32) (local $byte i32) (local $isLocal i32)
      (local.set $from (i32.const ${length}))
      (local.set $other (i32.const ${length + rest.length}))
      (loop $more
        ${readChar}
        (local.set $byte (i32.const ${-FIRST_DIGIT}))
        (if (i32.ge_u (local.get $char) (i32.const ${FIRST_PREFIX})) (then
          (i32.mul (local.get $char) (i32.const ${DIGITS.length}))
          (local.set $byte (i32.add (i32.const ${PAIR - FIRST_PREFIX * DIGITS.length - FIRST_DIGIT})))
          ${readChar}))
        (i32.add (local.get $byte) (local.get $char))
        ${SKIPPED.map((char) => `(i32.sub (i32.gt_u (local.get $char) (i32.const ${char})))`).join(" ")}
        (local.tee $byte)
        (i32.load8_u offset=${tableAt} (local.get $byte))
        (local.set $byte (select (i32.or (local.get $isLocal) (i32.ge_u (local.get $byte) (i32.const ${PAIR})))))
        (i32.store8 (local.get $to) (local.get $byte))
        (i32.le_u (i32.and (i32.sub (local.get $byte) (i32.const ${LOCAL_GET})) (i32.const 0xff))
          (i32.const ${LOCAL_TEE - LOCAL_GET}))
        (if (i32.or (local.get $isLocal)) (then
          (local.set $isLocal (i32.eqz (local.get $isLocal)))
          (local.get $from)
          (local.set $from (local.get $other))
          (local.set $other)))
        (br_if $more (i32.ne (local.tee $to (i32.add (local.get $to) (i32.const 1))) (i32.const ${length}))))))`;
}

/** The values of the constants that embedded.ts declares, as source code. */
export async function embed(file: string | URL): Promise<Record<string, string>> {
  const bytes = readFileSync(file);
  const others: number[] = [];
  const counts = new Array<number>(256).fill(0);
  let [locals, isLocal] = ["", false];
  for (const byte of bytes) {
    if (isLocal) locals += DIGITS[byte] ?? pairFor(byte);
    else others.push(byte);
    isLocal = !isLocal && byte >= LOCAL_GET && byte <= LOCAL_TEE;
  }
  for (const byte of others) counts[byte]++;
  const table = Uint8Array.from(counts.keys())
    .sort((a, b) => counts[b] - counts[a])
    .subarray(0, DIGITS.length);
  const rest = others.map((byte) => DIGITS[table.indexOf(byte)] ?? pairFor(byte)).join("");
  const source = unpackerSource(bytes.length, rest, locals, table);
  const unpacker = (await loadWabt()).parseWat("unpacker.wat", source).toBinary({}).buffer;
  return {
    ENGINE_TEXT: JSON.stringify(rest + locals),
    ENGINE_LENGTH: String(bytes.length),
    ENGINE_UNPACKER: JSON.stringify(Buffer.from(unpacker).toString("base64")),
    STRING_COPIER: JSON.stringify(Buffer.from(assembleStringCopier()).toString("base64")),
  };
}
