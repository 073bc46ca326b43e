// Finds the names of properties that nothing outside the core's own code can need, so that the build may shorten them.
// A name is changed everywhere or nowhere, so any doubt keeps it. The patterns rely on the formatter's layout.

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";

const CLASS = /^(?:export )?(?:abstract )?class [\s\S]*?^\}/gm;
const INTERFACE = /^(?:export )?interface [\s\S]*?^\}/gm;
const MEMBER = /^ {2}(?:[a-z]+ )*\*?(\w+)[?!]?(?:[(:<;]| =)/gm;
const PARAMETER_PROPERTY = /\b(?:private|protected|readonly) (\w+)\??(?::| =)/g;
const TABLE = /^(?:export )?const \w+(?::[^=\n]*(?:Record<|\[)[^\n]*)? = (?:Object\.freeze\()?\{(?:.*;$|[\s\S]*?^\})/gm;
const KEY = /(?:^ {2}|[{,] )(\w+)(?=[:,(]| \})/gm;
const PRIVATE = /\bprivate (?:[a-z]+ )*\*?(\w+)/g;
/** Whatever may be a property: a word after a dot, before a colon or a parenthesis, or between braces or commas. */
const ANY_MEMBER = /(?<=\.)\w+|\b\w+(?=[?!]?[:(<]|,| \}| =)/g;
const LETTERS = "etnrsiaolchudfpgmbvywxkjqz";
const QUOTED = /"(\w+)"/g;
const DECLARED =
  /^(?:export )?(?:declare )?(?:abstract |const (?=enum))?(?:class|interface|type|function|const|enum) (\w+)/;
/** Files whose properties may be those of Node's objects. */
const USES_NODE = /^src\/(?:node\/|engine\/platform|scan\/(?:source|deferred))/;
/** Files whose interfaces may describe the objects of a platform or a library. */
const DESCRIBES_OTHERS = /^src\/(?:scan\/|engine\/wasm\/)/;

const read = (file: string): string => readFileSync(file, "utf8");
const withoutComments = (code: string): string => code.replace(/^\s*(?:\/\*[\s\S]*?\*\/|\/\/.*)/gm, "");
const wordsOf = (code: string): string[] => code.match(/\w+/g) ?? [];
const all = (code: string, pattern: RegExp): string[] =>
  Array.from(code.matchAll(pattern), ([whole, part]) => part ?? whole);

function filesIn(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".ts"));
  return files.map((file) => `${folder}/${file.replaceAll("\\", "/")}`);
}

/** The files of the library, each with its code. */
function sources(): [string, string][] {
  const files = filesIn("src").filter((file) => !file.startsWith("src/node/cli/"));
  return files.map((file) => [file, withoutComments(read(file))]);
}

/** build/types must be up to date. */
export function internalNames(wasmFile: string): string[] {
  const declared: string[] = [];
  const exposed = publicNames();
  const kept = [exposed, platformNames(), wasmNames(wasmFile)];
  for (const [file, code] of sources()) {
    // A name in quotes, or the key of a table, may be looked up by a string.
    kept.push(all(code, QUOTED), ...all(code, TABLE).map((table) => all(table, KEY)));
    if (USES_NODE.test(file)) kept.push(propertiesOf(code));
    for (const body of all(code, CLASS)) {
      const members = [...all(body, MEMBER), ...all(body, PARAMETER_PROPERTY)];
      // On a public class, a short name could clash with one that a user adds.
      if (exposed.includes(DECLARED.exec(body)?.[1] ?? "")) kept.push(members);
      else declared.push(...members);
    }
    const members = all(code, INTERFACE).flatMap((body) => all(body, MEMBER));
    if (DESCRIBES_OTHERS.test(file)) kept.push(members);
    else declared.push(...members);
  }
  const keep = new Set(kept.flat());
  return [...new Set(declared)].filter((name) => !keep.has(name));
}

/** Letters for those of `names` that are private and known to one file. Every file can use the same letters. */
export function privateLetters(names: readonly string[]): Record<string, string> {
  const files = sources().map(([, code]) => ({ code, members: new Set(all(code, ANY_MEMBER)) }));
  const letters: Record<string, string> = {};
  for (const { code, members } of files) {
    // A subclass shares its objects with its base class.
    if (/\bclass \w+(?:<.*>)? extends /.test(code)) continue;
    const free = [...LETTERS].filter((letter) => !members.has(letter));
    for (const name of new Set(all(code, PRIVATE))) {
      const isLocal = files.every((other) => other.code === code || !other.members.has(name));
      if (isLocal && names.includes(name) && free.length > 0) letters[name] = free.shift() as string;
    }
  }
  return letters;
}

/** Every word of the exported declarations and of those that they mention, but for private members. */
function publicNames(): string[] {
  const declarations = filesIn("build/types")
    .flatMap((file) => withoutComments(read(file)).split(/^(?=\w)/m))
    .map((code) => ({ name: DECLARED.exec(code)?.[1], words: wordsOf(code.replace(/^ +private [^(\n]*$/gm, "")) }));
  const exported = ["index", "node/index"].flatMap((entry) => all(read(`build/types/src/${entry}.d.ts`), /\{[^}]*\}/g));
  const roots = exported.flatMap(wordsOf);
  const names = new Set(roots);
  const byName = new Map<string, string[]>();
  for (const { name = "", words } of declarations) {
    // A word in lower case is a member or a parameter, though some function may have the same name.
    if (/^[A-Z]/.test(name) || roots.includes(name)) byName.set(name, [...(byName.get(name) ?? []), ...words]);
  }
  for (const name of names) for (const word of byName.get(name) ?? []) names.add(word);
  return [...names];
}

/** The members that TypeScript declares for the language and the web. */
function platformNames(): string[] {
  const fromTypeScript = createRequire(createRequire(import.meta.url).resolve("typescript/package.json"));
  const compiler = fromTypeScript.resolve(`@typescript/typescript-${process.platform}-${process.arch}/package.json`);
  const folder = join(dirname(compiler), "lib");
  return readdirSync(folder)
    .filter((file) => /^lib\.(?:es|dom).*\.d\.ts$/.test(file))
    .flatMap((file) => all(read(join(folder, file)), /^ +(?:[a-z]+ )*(\w+)\??[(:<]/gm));
}

function wasmNames(file: string): string[] {
  const module = new WebAssembly.Module(readFileSync(file));
  return wordsOf(JSON.stringify([WebAssembly.Module.imports(module), WebAssembly.Module.exports(module)]));
}

function propertiesOf(code: string): string[] {
  return Object.keys(transformSync(code, { loader: "ts", mangleProps: /./, mangleCache: {} }).mangleCache);
}
