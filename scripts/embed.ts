// Writes the Wasm module as ASCII text that gzips well, for src/engine/wasm/embedded.ts. Base64 would gzip to half as
// much again, since it spreads each byte over two characters and so hides repeats.
//
// A small number is one character, and a large one is two. The numbers of local variables are moved to the end, which
// leaves longer repeats in the rest. They are taken to be the bytes that follow the three opcodes for locals: a wrong
// guess does no harm, since the unpacker makes the same one. Any other byte is written as its rank, commonest first.

import { readFileSync } from "node:fs";
import loadWabt from "wabt";
import { assembleStringCopier } from "./string-copier.ts";

const LOCAL_GET = 0x20;
const LOCAL_TEE = 0x22;
/** A space or `!` begins a pair. */
const FIRST_PREFIX = 0x20;
const FIRST_DIGIT = 0x23;
const PRINTABLE = Array.from({ length: 0x7f - FIRST_DIGIT }, (_, i) => FIRST_DIGIT + i);
/** `<` could end a page's inline script, and `\` needs an escape in a string. */
const SKIPPED = [0x3c, 0x5c];
const DIGITS = PRINTABLE.filter((char) => !SKIPPED.includes(char)).map((char) => String.fromCharCode(char));
const CODES = ["", " ", "!"].flatMap((prefix) => DIGITS.map((digit) => prefix + digit));

/** The same loop in JavaScript would run cold, and take milliseconds. Memory holds the bytes, the text and the table. */
function unpackerSource(length: number, rest: string, locals: string, table: Uint8Array): string {
  const tableAt = length + rest.length + locals.length;
  const next = (from: string): string => `
    (i32.load8_u (local.get ${from}))
    (local.set ${from} (i32.add (local.get ${from}) (i32.const 1)))`;
  const number = (from: string): string => `
    (if (result i32) (i32.lt_u (local.tee $char ${next(from)}) (i32.const ${FIRST_DIGIT}))
      (then
        (i32.mul (i32.sub (local.get $char) (i32.const ${FIRST_PREFIX - 1})) (i32.const ${DIGITS.length}))
        (local.set $char ${next(from)}))
      (else (i32.const 0)))
    (i32.add (i32.sub (local.get $char) (i32.const ${FIRST_DIGIT})))
    ${SKIPPED.map((char) => `(i32.sub (i32.gt_u (local.get $char) (i32.const ${char})))`).join(" ")}`;
  const write = (byte: string): string => `
    (i32.store8 (local.get $to) (local.tee $byte ${byte}))
    (br_if $done (i32.eq (local.tee $to (i32.add (local.get $to) (i32.const 1))) (i32.const ${length})))`;
  return `(module
    (memory (export "memory") ${Math.ceil((tableAt + table.length) / 2 ** 16)})
    (data (i32.const ${tableAt}) "${Buffer.from(table).toString("hex").replace(/../g, "\\$&")}")
    (func (export "unpack") (local $to i32) (local $rest i32) (local $locals i32) (local $char i32) (local $byte i32)
      (local.set $rest (i32.const ${length}))
      (local.set $locals (i32.const ${length + rest.length}))
      (block $done (loop $more
        ${write(`(i32.load8_u offset=${tableAt} ${number("$rest")})`)}
        (br_if $more (i32.gt_u (i32.sub (local.get $byte) (i32.const ${LOCAL_GET})) (i32.const ${LOCAL_TEE - LOCAL_GET})))
        ${write(number("$locals"))}
        (br $more)))))`;
}

/** The values of the constants that embedded.ts declares, as source code. */
export async function embed(file: string | URL): Promise<Record<string, string>> {
  const bytes = readFileSync(file);
  const others: number[] = [];
  const counts = new Array<number>(256).fill(0);
  let [locals, isLocal] = ["", false];
  for (const byte of bytes) {
    if (isLocal) locals += CODES[byte];
    else others.push(byte);
    isLocal = !isLocal && byte >= LOCAL_GET && byte <= LOCAL_TEE;
  }
  for (const byte of others) counts[byte]++;
  const table = Uint8Array.from(counts.keys()).sort((a, b) => counts[b] - counts[a]);
  const rest = others.map((byte) => CODES[table.indexOf(byte)]).join("");
  const source = unpackerSource(bytes.length, rest, locals, table);
  const unpacker = (await loadWabt()).parseWat("unpacker.wat", source).toBinary({}).buffer;
  return {
    ENGINE_TEXT: JSON.stringify(rest + locals),
    ENGINE_LENGTH: String(bytes.length),
    ENGINE_UNPACKER: JSON.stringify(Buffer.from(unpacker).toString("base64")),
    STRING_COPIER: JSON.stringify(Buffer.from(assembleStringCopier()).toString("base64")),
  };
}
