// `glob` and `globSync`.

import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { escape as escapeText, fnmatch, LimitError, RegexError } from "../../src/index.ts";
import { expand, expandSync, glob, globSync } from "../../src/node/index.ts";
import { parseGlobs } from "../../src/syntax/glob.ts";
import { makeTree } from "./tree.ts";

vi.mock("../../src/syntax/glob.ts", { spy: true });

// The real file system, but with a log of the directories read, and with faults on demand: root can read anything.
const disk = vi.hoisted(() => ({
  read: [] as string[],
  faults: new Map<string, string>(),
  note(path: string) {
    disk.read.push(path);
    if (disk.faults.has(path)) throw Object.assign(new Error("cannot read"), { code: disk.faults.get(path) });
    return path;
  },
}));
vi.mock("node:fs", async (original) => {
  const fs = await original();
  return { ...fs, readdirSync: (path, options) => fs.readdirSync(disk.note(path), options) };
});
vi.mock("node:fs/promises", async (original) => {
  const fs = await original();
  return { ...fs, readdir: async (path, options) => fs.readdir(disk.note(path), options) };
});

const cwd = makeTree([
  ...["a.js", "b.ts", ".env", "!x", "$u/~.txt", "odd[1]{a,b}/x.txt"],
  ...["src/main.ts", "src/main.test.ts", "src/.rc.ts", "src/lib/util.js", "src/empty/"],
  ...["node_modules/p/index.js", "node_modules/p/node_modules/q/index.js", ".git/hook.js"],
  ...[
    "links/loop -> .",
    "links/self -> self",
    "links/gone -> missing",
    "links/lib -> ../src/lib",
    "links/a -> ../a.js",
  ],
]);
const real = realpathSync(cwd);
const wide = makeTree(Array.from({ length: 200 }, (_, i) => `${i}/file`));
const ANY = { onlyFiles: false };
const LINKS = ["a", "gone", "lib", "loop", "self"].map((name) => `links/${name}`);

beforeEach(() => {
  disk.read = [];
  disk.faults.clear();
});

async function collect(paths) {
  const all = [];
  for await (const path of paths) all.push(path);
  return all;
}

describe.each([
  ["glob", async (patterns, options) => (await collect(glob(patterns, { cwd, ...options }))).sort()],
  ["globSync", async (patterns, options) => globSync(patterns, { cwd, ...options }).sort()],
])("%s", (_, run) => {
  test.each([
    ["braces are on", "*.{js,ts}", {}, ["a.js", "b.ts"]],
    ["so are groups and **", "src/**/!(*.test).@(js|ts)", {}, ["src/lib/util.js", "src/main.ts"]],
    ["bare parentheses are no group", "*.(js|ts)", {}, []],
    ["they can be turned off", "*.{js,ts}", { braces: false }, []],
    ["so can the period rule", "**/hook.js", { period: false }, [".git/hook.js"]],
    ["no match gives nothing", ["none", "no*/x", "", "a\0b/*"], {}, []],
    ["nor does no pattern", [], {}, []],
    ["$ and ~ are ordinary", "$u/~*", {}, ["$u/~.txt"]],
    ["escape", `${escapeText("odd[1]{a,b}", { syntax: "glob" })}/*`, {}, ["odd[1]{a,b}/x.txt"]],
    ["each path comes once", ["a.js", "./*.js", ".//{a,a}.*", `${cwd}/a.js`], {}, [expect.stringMatching(/a\.js$/)]],
    ["! excludes, wherever it stands", ["!**/*.test.*", "src/*"], {}, ["src/main.ts"]],
    ["!( does not", "!(*.*)", {}, ["!x"]],
    ["nor does a quoted !", "\\!x", {}, ["!x"]],
    ["only files and links to them", "links/*", {}, ["links/a"]],
    ["a named directory is no file", ["src", "src/", "*/", "."], {}, []],
    ["onlyFiles off", "src/*", ANY, ["src/empty", "src/lib", "src/main.test.ts", "src/main.ts"]],
    ["a final ** does not loop", "links/**", ANY, LINKS],
    ["a named link need lead nowhere", ["links/gone", "links/none"], ANY, ["links/gone"]],
    ["a final slash wants directories", ["links/*/", "src/", "a.js/"], ANY, ["links/lib/", "links/loop/", "src/"]],
    ["a root", [".", "../../"], { ...ANY, cwd: `${cwd}/src/lib` }, ["../../", "./"]],
    ["* goes through a link", "links/*/u*", {}, ["links/lib/util.js"]],
    ["a first ** does not", "**/util.js", {}, ["src/lib/util.js"]],
    ["up", ["../*.js", "l*/../main.ts"], { cwd: `${cwd}/src` }, ["../a.js", "lib/../main.ts"]],
    [
      "absolute",
      ["../a.*", "lib/*"],
      { cwd: `${cwd}/src/`, absolute: true },
      [`${cwd}/a.js`, `${cwd}/src/lib/util.js`],
    ],
    ["an absolute pattern", `${cwd}/*.js`, { cwd: "/" }, [`${cwd}/a.js`]],
    ["ignoreCase", "SRC/LIB/*.JS", { ignoreCase: true }, ["src/lib/util.js"]],
    ["alternatives", "a.*|b.*", { alternatives: true }, ["a.js", "b.ts"]],
    ["leadingDir", "src/l?b", { leadingDir: true }, ["src/lib/util.js"]],
    ["large braces", [`${"{a,}".repeat(60)}.js`, "{1..1000000}/*"], {}, ["a.js"]],

    ["ignore", "**/*.js", { ignore: "**/node_modules/**" }, ["a.js", "src/lib/util.js"]],
    ["a directory takes its contents along", "**/*.js", { ignore: ["./node_modules", "*/lib/"] }, ["a.js"]],
    ["even when it is named", "src/lib/util.js", { ignore: "src" }, []],
    ["ignore's wildcards take a period", ["src/.*", ".env"], { ignore: "**/*.ts" }, [".env"]],
    ["a group that may be empty spares its directory", "src/*", { ignore: "src/!(main.ts)" }, ["src/main.ts"]],
    ["dir/** leaves out the directory, and dir/* not", "[ns]*", { ...ANY, ignore: ["src/*", "n*/**"] }, ["src"]],
    ["a file is no directory", "a.js", { ignore: ["a.js/", "a.js/**"] }, ["a.js"]],
    ["an absolute ignore", "*.?s", { ignore: `${cwd}/a.*` }, ["b.ts"]],
    ["a relative one for an absolute pattern", `${cwd}/*.?s`, { ignore: "a.*" }, [`${cwd}/b.ts`]],
    [
      "which spares the way to cwd",
      `${cwd}/src/lib/*`,
      { cwd: `${cwd}/src`, ignore: "**/src" },
      [`${cwd}/src/lib/util.js`],
    ],
    ["above cwd", "../**/*.js", { cwd: `${cwd}/links`, ignore: [".*/**", "**/p", "../src", "../links"] }, ["../a.js"]],
    ["ignore sees through ..", "src/../node_modules/p/*", { ignore: "node_modules" }, []],
    ["also in itself", "src/*.ts", { ignore: "links/..//src/./*.test.ts" }, ["src/main.ts"]],
    ["and a path may leave an ignored directory", "src/lib/../../*.js", { ignore: "src" }, ["src/lib/../../a.js"]],
    ["but not only a part of it", ["src/lib/../*", "src/lib/.."], { ...ANY, ignore: "src" }, []],
    ["../* spares cwd", ["*", "../*"], { cwd: `${cwd}/src/lib`, ignore: "../*" }, ["util.js"]],
    ["unless the path comes back into it", "../*/*", { cwd: `${cwd}/src/lib`, ignore: "../*/*.js" }, []],
    ["..", ["*", "../*"], { cwd: `${cwd}/src/lib`, ignore: ".." }, ["util.js"]],

    ["cwd may be a URL", "*", { cwd: pathToFileURL(`${cwd}/odd[1]{a,b}`) }, ["x.txt"]],
    ["or its text", "*", { cwd: pathToFileURL(`${cwd}/odd[1]{a,b}/`).href }, ["x.txt"]],
    ["absolute paths are normal, and come once", "*/../*.js", { absolute: true }, [`${cwd}/a.js`]],
    ["directories too", ["src/lib/..", "src/../"], { ...ANY, absolute: true }, [`${cwd}/`, `${cwd}/src`]],
    ["but .. after a link is its target's parent", "links/lib/../main.ts", { absolute: true }, [`${real}/src/main.ts`]],
    ["and .. needs a directory", ["none/../a.js", "b.ts/../a.js", "links/{a,gone}/../a.js"], {}, []],
  ])("%s: %j", async (_, patterns, options, expected) => {
    expect(await run(patterns, options)).toEqual(expected);
  });

  test.each([
    [["src/lib/util.js", "a.js"], []],
    [["src/lib/*.js"], ["src/lib/"]],
    [["{src,none}/l*/*"], ["", "src/", "src/lib/"]],
    [["*/"], []],
    [
      ["src/**/*.js", "src/**/*.ts", "./src/*/u*"],
      ["src/", "src/empty/", "src/lib/"],
    ],
    [["**", "!{node_modules,src}/**", "!links", "!$u/*", "!odd*/**/*"], [""]],
  ])("%j reads only %j, once each", async (patterns, directories) => {
    await run(patterns);
    expect(disk.read.sort()).toEqual(directories.map((directory) => `${cwd}/${directory}`));
  });

  test("an unreadable directory is passed over, but a name in it is still found", async () => {
    disk.faults.set(`${cwd}/src/`, "EACCES");
    expect(await run(["src/*", "src/main.ts", "src/lib/*"])).toEqual(["src/lib/util.js", "src/main.ts"]);
  });

  test("a failing disk is not", async () => {
    disk.faults.set(`${cwd}/src/`, "EIO");
    await expect(run("**")).rejects.toMatchObject({ code: "EIO" });
  });

  test("an aborted signal reads nothing", async () => {
    await expect(run("**", { signal: AbortSignal.abort("stop") })).rejects.toBe("stop");
    expect(disk.read).toEqual([]);
  });

  test.each([
    [5, {}, TypeError, "patterns must be a string or an array of strings"],
    ["a", { dot: true }, TypeError, 'unknown key "dot"'],
    ["a", { ignore: null }, TypeError, "ignore must be a string or an array of strings"],
    ["a", { onlyFiles: 0 }, TypeError, "onlyFiles must be true or false"],
    ["a", { signal: {} }, TypeError, "signal must be an AbortSignal"],
    ["a", { pathname: false }, RangeError, "pathname cannot be false"],
    ["a", { cwd: `${cwd}/none` }, RangeError, "cwd must be a directory that exists"],
    ["a", { cwd: new URL("data:,a") }, TypeError, "cwd must be a string or a file URL"],
    ["a/[z-a]", {}, RegexError, "REG_ERANGE at offset 3"],
    ["{a/,b}".repeat(60), { limits: { patternLength: 100_000 } }, LimitError, "give too many patterns"],
  ])("bad argument %#", async (patterns, options, type, message) => {
    await expect(run(patterns, options)).rejects.toThrow(type);
    await expect(run(patterns, options)).rejects.toThrow(message);
  });
});

describe("ignore gives the same files however a pattern spells their place", () => {
  const root = makeTree(["cache/app/dist/a.js", "cache/app/src/b.js", "cache/other/c.js", "cache/other/cache/d.js"]);
  const spellings = [
    ["*/*.js", "../other/**/*.js"],
    ["src/../*/*.js", "dist/../../other/**/*.js"],
    ["./*/*.js", "../../cache/other/**/*.js"],
    [`${root}/**/*.js`],
    [`${root}/cache/other/../**/*.js`],
    ["../../**/*.js"],
  ];
  test.each([
    ["dist", "bcd"],
    ["../other", "ab"],
    ["../../cache/other/", "ab"],
    ["../*/c.js", "abd"],
    ["../../**/c.js", "abd"],
    ["**/cache/**", "abc"],
    ["**/cache", "abc"],
    ["**/app/**", "abcd"],
    ["*", "cd"],
    [`${root}/cache/app/src`, "acd"],
    [`${root}/cache/app/../other/**`, "ab"],
  ])("%s leaves %s", (ignore, expected) => {
    const options = { cwd: `${root}/cache/app`, ignore, globstar: true };
    const letters = (paths) =>
      paths
        .filter((path) => !path.includes("*"))
        .map((path) => path.at(-4))
        .sort()
        .join("");
    for (const patterns of spellings) {
      expect(letters(globSync(patterns, options)), `glob ${patterns}`).toBe(expected);
      expect(letters(patterns.flatMap((each) => expandSync(each, options))), `expand ${patterns}`).toBe(expected);
    }
  });
});

// Other systems refuse such names.
describe.skipIf(process.platform !== "linux")("names that are not UTF-8", () => {
  const cwd = makeTree(["é/"]);
  const at = (path) => Buffer.concat([Buffer.from(`${cwd}/é/`), Buffer.from(path, "latin1")]);
  beforeAll(() => {
    for (const path of ["d\xfe/sub", "d\xff"]) mkdirSync(at(path), { recursive: true });
    for (const path of ["d\xfd", "d\xfe/sub/a.js", "d\xff/b.js"]) writeFileSync(at(path), "");
    symlinkSync(at("d\xfe/sub"), at("l\xff"));
    symlinkSync(at("d\xff"), `${cwd}/way`);
  });

  test.each([
    ["**/*.js", {}, ["é/d\ufffd/b.js", "é/d\ufffd/sub/a.js"]],
    ["é/*/sub/a.js", {}, ["é/d\ufffd/sub/a.js"]],
    ["é/l?/../*/*", {}, ["é/l\ufffd/../sub/a.js"]],
    ["é/d*/**/*.js", { ignore: "é/d\ufffd/sub" }, ["é/d\ufffd/b.js"]],
  ])("%s", async (pattern, more, expected) => {
    const options = { cwd, globstar: true, ...more };
    expect(globSync(pattern, options).sort()).toEqual(expected);
    expect((await collect(glob(pattern, options))).sort()).toEqual(expected);
    expect(expandSync(pattern, options)).toEqual(expected);
    expect(await expand(pattern, options)).toEqual(expected);
  });

  test("in the process's own directory", () => {
    const before = process.cwd();
    process.chdir(`${cwd}/way`);
    onTestFinished(() => process.chdir(before));
    expect([globSync("*"), globSync("*", { cwd: "." }), expandSync("*")]).toEqual(Array(3).fill(["b.js"]));
  });
});

test("the walk stops when the loop does, and a second loop starts again", async () => {
  const paths = glob("*/*", { cwd: wide });
  for await (const _ of paths) break;
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(disk.read.length).toBeLessThan(20);
  expect(await collect(paths)).toEqual(globSync("*/*", { cwd: wide }));
  expect(await collect(paths)).toHaveLength(200);
});

test("no path comes after an abort", async () => {
  const controller = new AbortController();
  const seen = [];
  const loop = async () => {
    for await (const path of glob("*/*", { cwd: wide, signal: controller.signal })) {
      seen.push(path);
      controller.abort();
    }
  };
  await expect(loop()).rejects.toMatchObject({ name: "AbortError" });
  expect(seen).toHaveLength(1);
});

test.each([
  ["*", false],
  ["*.{js,ts}", false],
  ["*{.env,\\!x,}", false],
  ["*env", false],
  ["*(a).js", true],
  ["*.{js,t?}", true],
  ["*.{j..t}s", true],
])("%s finds what fnmatch does; it is compiled: %s", (pattern, compiled) => {
  const names = [".env", "!x", "a.js", "b.ts"];
  for (const period of [true, false]) {
    const options = { period, braces: true, extended: true };
    vi.mocked(parseGlobs).mockClear();
    const found = globSync(pattern, { cwd, ...options });
    expect(vi.mocked(parseGlobs).mock.calls.some(([patterns]) => patterns.length > 0)).toBe(compiled);
    expect(found.sort()).toEqual(names.filter((name) => fnmatch(pattern, name, options)).sort());
  }
});
