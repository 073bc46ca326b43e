import { bytesEngine, stringEngine } from "./leftmost.ts";
import { re2jsEngine } from "./re2js.ts";
import { re2Engine, regExpEngine } from "./regexp.ts";
import { rregexEngine } from "./rregex.ts";
import type { Engine } from "./way.ts";

export const ENGINES = {
  leftmost: stringEngine,
  bytes: bytesEngine,
  RegExp: regExpEngine,
  re2: re2Engine,
  rregex: rregexEngine,
  re2js: re2jsEngine,
} satisfies Record<string, Engine>;

export type EngineName = keyof typeof ENGINES;

export const ENGINE_NAMES = Object.keys(ENGINES) as EngineName[];

export function isPeer(engine: string): boolean {
  return engine !== "leftmost" && engine !== "bytes";
}

export function needsInstall(engine: string): boolean {
  return isPeer(engine) && engine !== "RegExp";
}
