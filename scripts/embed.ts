// Writes the Wasm module as ASCII text that gzips well, for src/engine/wasm/embedded.ts. Base64 would gzip to half as
// much again, since it spreads each byte over two characters and so hides repeats.
//
// Each common byte is one character, and each rare one is two. The numbers of local variables are moved to the end,
// which leaves longer repeats in the rest. They are taken to be the bytes that follow the three opcodes for locals:
// a wrong guess does no harm, since the unpacker makes the same one.

import { readFileSync } from "node:fs";
import loadWabt from "wabt";
import { assembleStringCopier } from "./string-copier.ts";

const LOCAL_GET = 0x20;
const LOCAL_TEE = 0x22;
/** A space or `!` begins a pair. */
const FIRST_PREFIX = 0x20;
const FIRST_DIGIT = 0x22;
const PRINTABLE = Array.from({ length: 0x7f - FIRST_DIGIT }, (_, i) => String.fromCharCode(FIRST_DIGIT + i));
/** Left out are those that need an escape in a string, or could end a page's inline script. */
const DIGITS = PRINTABLE.filter((char) => !'"\\<'.includes(char));
const CODES = ["", " ", "!"].flatMap((prefix) => DIGITS.map((digit) => prefix + digit));

/** Where a code's byte is in the unpacker's table: a row of 128 for each prefix, after the row for none. */
function slotOf(code: string): number {
  return code.length === 1 ? code.charCodeAt(0) : 128 * (code.charCodeAt(0) - FIRST_PREFIX + 1) + code.charCodeAt(1);
}

/** The same loop in JavaScript would run cold, and take milliseconds. Memory holds the bytes, the text and the table. */
function unpackerSource(length: number, rest: string, locals: string, table: Uint8Array): string {
  const tableAt = length + rest.length + locals.length;
  const next = (from: string): string => `
    (i32.load8_u (local.get ${from}))
    (local.set ${from} (i32.add (local.get ${from}) (i32.const 1)))`;
  const copy = (from: string): string => `
    (local.set $slot ${next(from)})
    (if (i32.lt_u (local.get $slot) (i32.const ${FIRST_DIGIT})) (then
      (i32.mul (i32.sub (local.get $slot) (i32.const ${FIRST_PREFIX - 1})) (i32.const 128))
      ${next(from)}
      (local.set $slot (i32.add))))
    (i32.store8 (local.get $to) (local.tee $byte (i32.load8_u offset=${tableAt} (local.get $slot))))
    (br_if $done (i32.eq (local.tee $to (i32.add (local.get $to) (i32.const 1))) (i32.const ${length})))`;
  return `(module
    (memory (export "memory") ${Math.ceil((tableAt + table.length) / 2 ** 16)})
    (data (i32.const ${tableAt}) "${Buffer.from(table).toString("hex").replace(/../g, "\\$&")}")
    (func (export "unpack") (local $to i32) (local $rest i32) (local $locals i32) (local $slot i32) (local $byte i32)
      (local.set $rest (i32.const ${length}))
      (local.set $locals (i32.const ${length + rest.length}))
      (block $done (loop $more
        ${copy("$rest")}
        (br_if $more (i32.gt_u (i32.sub (local.get $byte) (i32.const ${LOCAL_GET})) (i32.const ${LOCAL_TEE - LOCAL_GET})))
        ${copy("$locals")}
        (br $more)))))`;
}

/** The values of the constants that embedded.ts declares, as source code. */
export async function embed(file: string | URL): Promise<Record<string, string>> {
  const bytes = readFileSync(file);
  const counts = new Array<number>(256).fill(0);
  for (const byte of bytes) counts[byte]++;
  const commonFirst = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const table = new Uint8Array(3 * 128);
  const codeOf: string[] = [];
  for (const [rank, byte] of commonFirst.entries()) {
    codeOf[byte] = CODES[rank];
    table[slotOf(CODES[rank])] = byte;
  }
  let [rest, locals, isLocal] = ["", "", false];
  for (const byte of bytes) {
    if (isLocal) locals += codeOf[byte];
    else rest += codeOf[byte];
    isLocal = !isLocal && byte >= LOCAL_GET && byte <= LOCAL_TEE;
  }
  const source = unpackerSource(bytes.length, rest, locals, table);
  const unpacker = (await loadWabt()).parseWat("unpacker.wat", source).toBinary({}).buffer;
  return {
    ENGINE_TEXT: JSON.stringify(rest + locals),
    ENGINE_LENGTH: String(bytes.length),
    ENGINE_UNPACKER: JSON.stringify(Buffer.from(unpacker).toString("base64")),
    STRING_COPIER: JSON.stringify(Buffer.from(assembleStringCopier()).toString("base64")),
  };
}
