// A second, tiny module that copies a string's units into the first one's memory, through the `wasm:js-string`
// builtins. In V8 that takes under 1 ns a unit, where a loop of `charCodeAt` takes 3 or 4. AssemblyScript has no
// garbage-collected arrays, which the builtin writes into, so the module is put together here:
//
//   (func (param $text externref) (param $length i32) (local $i i32)
//     intoCharCodeArray($text, $units, 0)
//     do  memory[Units + 2 * $i] = $units[$i]  for eight $i,  while $i < $length)

import { Address, MAX_WINDOW } from "../assembly/abi/boundary.ts";

const UNROLLED = 8;

const enum Type {
  Array = 0x5e,
  Function = 0x60,
  NullableRef = 0x63,
  Ref = 0x64,
  Extern = 0x6f,
  I16 = 0x77,
  I32 = 0x7f,
}

const enum Op {
  Loop = 0x03,
  End = 0x0b,
  BranchIf = 0x0d,
  Call = 0x10,
  Drop = 0x1a,
  LocalGet = 0x20,
  LocalTee = 0x22,
  GlobalGet = 0x23,
  Store16 = 0x3b,
  Const = 0x41,
  Less = 0x48,
  Add = 0x6a,
  ShiftLeft = 0x74,
}
const ARRAY_NEW = [0xfb, 7, 0];
const ARRAY_GET = [0xfb, 13, 0];
const NO_RESULT = 0x40;

/** LEB128, padded to three bytes. A copy of one unit then takes 24, and so repeats in base64 too. */
const number = (value: number): number[] => [(value & 0x7f) | 0x80, ((value >> 7) & 0x7f) | 0x80, value >> 14];
const sized = (bytes: number[]): number[] => [...number(bytes.length), ...bytes];
const label = (text: string): number[] => sized(Array.from(text, (char) => char.charCodeAt(0)));
const section = (id: number, ...items: number[][]): number[] => [id, ...sized([items.length, ...items.flat()])];

export function assembleStringCopier(): number[] {
  const [text, length, index] = [0, 1, 2].map((local) => [Op.LocalGet, local]);
  const units = [Op.GlobalGet, 0];
  const copyOne = (ahead: number): number[][] => [
    [...index, Op.Const, ...number(1), Op.ShiftLeft],
    [...units, ...index, Op.Const, ...number(ahead), Op.Add, ...ARRAY_GET],
    [Op.Store16, 1, ...number(Address.Units + 2 * ahead)],
  ];
  const body = [
    [1, 1, Type.I32],
    [...text, ...units, Op.Const, 0, Op.Call, 0, Op.Drop],
    [Op.Loop, NO_RESULT],
    ...Array.from({ length: UNROLLED }, (_, ahead) => copyOne(ahead).flat()),
    [...index, Op.Const, UNROLLED, Op.Add, Op.LocalTee, 2, ...length, Op.Less, Op.BranchIf, 0, Op.End, Op.End],
  ];
  const sections = [
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(
      1,
      [Type.Array, Type.I16, 1],
      [Type.Function, 3, Type.Extern, Type.NullableRef, 0, Type.I32, 1, Type.I32],
      [Type.Function, 2, Type.Extern, Type.I32, 0],
    ),
    section(
      2,
      [...label("wasm:js-string"), ...label("intoCharCodeArray"), 0, 1],
      [...label("host"), ...label("memory"), 2, 0, 0],
    ),
    section(3, [2]),
    section(6, [Type.Ref, 0, 0, Op.Const, ...number(MAX_WINDOW), ...ARRAY_NEW, Op.End]),
    section(7, [...label("copy"), 0, 1]),
    section(10, sized(body.flat())),
  ];
  return sections.flat();
}
