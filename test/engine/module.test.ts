import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import loadWabt from "wabt";

const bytes = readFileSync(new URL("../../build/engine.wasm", import.meta.url));

test("the released module is valid, and uses SIMD", async () => {
  const module = (await loadWabt()).readWasm(bytes, { simd: true });
  module.validate();
  const text = module.toText({});
  for (const instruction of ["v128.load", "i8x16.swizzle", "i8x16.bitmask"]) expect(text).toContain(instruction);
});

test("it imports only what the host gives it", () => {
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(bytes));
  expect(imports.map(({ module, name }) => `${module}.${name}`).sort()).toEqual([
    "host.fillSkimmed",
    "host.fillWindow",
    "host.foldCase",
    "host.loadSection",
    "host.outOfMemory",
    "host.outOfSteps",
    "host.pastHorizon",
    "host.readLookTable",
    "host.reserve",
    "host.writeLookTable",
  ]);
});
