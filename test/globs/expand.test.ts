// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the shell's variables

import { homedir, userInfo } from "node:os";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { Locale, RegexError } from "../../src/index.ts";
import { expand, expandSync } from "../../src/node/index.ts";
import { makeTree } from "./tree.ts";

// The real file system, but with a log of the directories read, and with faults on demand: root can read anything.
const disk = vi.hoisted(() => ({
  read: [] as string[],
  faults: new Map<string, string>(),
  passwd: "",
  note(path: string) {
    disk.read.push(path);
    if (disk.faults.has(path)) throw Object.assign(new Error("cannot read"), { code: disk.faults.get(path) });
    return path;
  },
}));
vi.mock("node:fs", async (original) => {
  const fs = await original();
  return {
    ...fs,
    readdirSync: (path, options) => fs.readdirSync(disk.note(path), options),
    readFileSync: (path, options) => (path === "/etc/passwd" ? disk.passwd : fs.readFileSync(path, options)),
  };
});
vi.mock("node:fs/promises", async (original) => {
  const fs = await original();
  return { ...fs, readdir: async (path, options) => fs.readdir(disk.note(path), options) };
});

const cwd = makeTree([
  ...["a.c", "b.c", "Z.c", ".hidden.c", "$NAME", "odd[1]/x.c", "st*r/y.c", "~/z.c"],
  ...["src/main.c", "src/.rc", "src/lib/util.c", "src/lib/deep/", "src/.git/hook.c"],
  ...["words/hrad", "words/chata", "words/cena", "words/idea", "words/Éva"],
  ...["links/loop -> .", "links/self -> self", "links/dangling -> missing", "links/lib -> ../src/lib"],
]);
const DEEP = { globstar: true };
const BRACES = { braces: true };
const MAKE = { rules: "make" };

beforeEach(() => {
  disk.read = [];
  disk.faults.clear();
  disk.passwd = `ann:x:7:7:Ann:${cwd}/src:/bin/sh\n`;
});

describe.each([
  ["expand", (pattern, options) => expand(pattern, { cwd, ...options })],
  ["expandSync", async (pattern, options) => expandSync(pattern, { cwd, ...options })],
])("%s", (_, run) => {
  test.each([
    ["a leading period must be explicit", "*.c", {}, ["Z.c", "a.c", "b.c"]],
    ["in every component", "src/*/*.c", {}, ["src/lib/util.c"]],
    ["and a list is not explicit", "[.]hidden.c", {}, ["[.]hidden.c"]],
    [".* leaves out . and ..", "src/.*", {}, ["src/.git", "src/.rc"]],
    ["period can be turned off", "src/*c", { period: false }, ["src/.rc", "src/main.c"]],
    ["a slash must be explicit", "src?main.c", {}, ["src?main.c"]],
    ["a slash ends a list", "src[/]main.c", {}, ["src[/]main.c"]],
    ["a quoted slash is a slash", "sr?\\/main.c", {}, ["src/main.c"]],
    ["a final slash wants directories", "links/*/", {}, ["links/lib/", "links/loop/"]],
    ["a dangling link exists", "l*/dangling", {}, ["links/dangling"]],
    [".. follows a link", "links/lib/../m*", {}, ["links/lib/../main.c"]],
    ["an absolute pattern", `${cwd}/a.*`, {}, [`${cwd}/a.c`]],
    ["quoted wildcards", "odd\\[1]/*", {}, ["odd[1]/x.c"]],
    ["a name that exists is unquoted", "st\\*r", {}, ["st*r"]],
    ["no match is left unchanged", "no\\*ne/*.c", {}, ["no\\*ne/*.c"]],
    ["so is the empty pattern", "", {}, [""]],
    ["and a NUL", "a\0b/*", {}, ["a\0b/*"]],
    ["noEscape", "\\a.*", { noEscape: true }, ["\\a.*"]],
    ["ignoreCase reaches plain names", "SRC/M*.C", { ignoreCase: true }, ["src/main.c"]],
    ["alternatives are merged", "b.*|none|[a|b].c", { alternatives: true }, ["a.c", "b.c"]],
    ["leadingDir", "src/l?b", { leadingDir: true }, ["src/lib", "src/lib/deep", "src/lib/util.c"]],
    ["code point order", "words/[cÉh]*", {}, ["words/cena", "words/chata", "words/hrad", "words/Éva"]],
    [
      "Czech order",
      "words/*",
      { locale: Locale.intl("cs") },
      "cena Éva hrad chata idea".split(" ").map((word) => `words/${word}`),
    ],

    ["** is * without globstar", "src/**/*.c", {}, ["src/lib/util.c"]],
    ["** skips hidden directories", "src/**/*.c", DEEP, ["src/lib/util.c", "src/main.c"]],
    ["unless period is off", "**/hook.c", { ...DEEP, period: false }, ["src/.git/hook.c"]],
    ["a final **", "src/lib/**", DEEP, ["src/lib/", "src/lib/deep", "src/lib/util.c"]],
    [
      "** lists links and does not loop",
      "links/**",
      DEEP,
      ["", "dangling", "lib", "loop", "self"].map((name) => `links/${name}`),
    ],
    ["a first ** looks through no link", "**/util.c", DEEP, ["src/lib/util.c"]],
    ["a later one may end on a link", "links/**/util.c", DEEP, ["links/lib/util.c"]],
    ["each path comes once", "**/*/**/**/deep", DEEP, ["links/lib/deep", "links/loop/lib/deep", "src/lib/deep"]],

    ["~", "~", { env: { HOME: cwd } }, [cwd]],
    ["~ ends in a slash in hpux", "~", { env: { HOME: cwd }, dialect: "hpux" }, [`${cwd}/`]],
    ["~ without HOME", "~", { env: {} }, [homedir()]],
    ["a home holds no wildcards", "~/*", { env: { HOME: `${cwd}/odd[1]` } }, [`${cwd}/odd[1]/x.c`]],
    ["a home at the root", "~/no-such-file", { env: { HOME: "/" } }, ["/no-such-file"]],
    ["~user", "~ann/m*", {}, [`${cwd}/src/main.c`]],
    ["~user for this user", `~${userInfo().username}`, {}, [userInfo().homedir]],
    ["an unknown user stays", "~nobody-here/*", {}, ["~nobody-here/*"]],
    ["a quoted ~ is ordinary", "\\~/*", {}, ["~/z.c"]],

    ["$name", "$DIR_1/m*", { env: { DIR_1: "src" } }, ["src/main.c"]],
    ["braces end a name", "${S}rc/m*", { env: { S: "s", Src: "no" } }, ["src/main.c"]],
    ["an unset name is empty", "a$X$constructor.c", { env: {} }, ["a.c"]],
    ["substitution happens once", "$A*", { env: { A: "$NAME", NAME: "a" } }, ["$NAME"]],
    ["a value's wildcards count", "$A", { env: { A: "[ab].c" } }, ["a.c", "b.c"]],
    ["its ~ does not", "$A/*", { env: { A: "~", HOME: "/" } }, ["~/z.c"]],
    ["a quoted $", "\\$NAM?", { env: { NAM: "a" } }, ["$NAME"]],
    ["a $ before no name", "$?AME", { env: {} }, ["$NAME"]],
    ["no match keeps the substitutions", "~/$A*", { env: { A: "new", HOME: cwd } }, [`${cwd}/new*`]],

    ["braces are ordinary by default", "{a,b}.c", {}, ["{a,b}.c"]],
    ["braces give only what exists", "{b,a,none}.c", BRACES, ["a.c", "b.c"]],
    ["or else stay as written", "{x,y}$A", { ...BRACES, env: { A: ".c" } }, ["{x,y}.c"]],
    ["braces may hold slashes", "{src/lib,st*r}/*.c", BRACES, ["src/lib/util.c", "st*r/y.c"]],
    ["and names that no listing has", "src/{.,..}/[am]*.c", BRACES, ["src/../a.c", "src/./main.c"]],
    ["braces are no wildcard before **", "src/{lib,x}/deep/**", { ...BRACES, ...DEEP }, ["src/lib/deep/"]],
    ["braces come before ~", "{~,src}/[am]*.c", { ...BRACES, env: { HOME: cwd } }, [`${cwd}/a.c`, "src/main.c"]],
    ["and before $", "$A{1,2}.c", { ...BRACES, env: { A1: "a", A2: "b" } }, ["a.c", "b.c"]],
    ["a value's braces are ordinary", "${A}.c", { ...BRACES, env: { A: "{a,b}" } }, ["{a,b}.c"]],
    ["a group's | is its own", "@(a|b).c|Z*", { extended: true, alternatives: true }, ["Z.c", "a.c", "b.c"]],
    ["ignore", "*.c", { ignore: ["a*", "./Z.c"] }, ["b.c"]],
    ["ignore takes a directory's contents along", "src/**/*.c", { ...DEEP, ignore: "src/lib" }, ["src/main.c"]],
    ["even when it is named", "./src/lib/*.c", { ignore: "src" }, ["./src/lib/*.c"]],
    ["ignore with a slash is for directories", "src/*", { ignore: "src/*/" }, ["src/main.c"]],

    ["make has braces", "{src,odd[1]}/[mx]*", { ...MAKE, ...BRACES }, ["odd[1]/x.c", "src/main.c"]],
    ["make matches a leading period", "src/*c", MAKE, ["src/.rc", "src/main.c"]],
    ["make has no wildcards before the last slash", "s*/main.c", MAKE, ["s*/main.c"]],
    ["there they match themselves", "odd[1]/*", MAKE, ["odd[1]/x.c"]],
    ["make has no ~", "~/*", MAKE, ["~/z.c"]],
    ["make has variables", "${D}/m*", { ...MAKE, env: { D: "src" } }, ["src/main.c"]],
  ])("%s: %s", async (_, pattern, options, expected) => {
    expect(await run(pattern, options)).toEqual(expected);
  });

  test("the defaults are the process's directory and environment", async () => {
    vi.stubEnv("LEFTMOST_STEM", "package");
    expect(await run("$LEFTMOST_STEM.js?n", { cwd: undefined })).toEqual(["package.json"]);
    vi.unstubAllEnvs();
  });

  test.each([
    ["src/lib/util.c", []],
    ["src/lib/*.c", ["src/lib/"]],
    ["sr?/lib/*", ["", "src/lib/"]],
    ["src/**/*.c", ["src/", "src/lib/", "src/lib/deep/"]],
  ])("%s reads only %j", async (pattern, directories) => {
    await run(pattern, DEEP);
    expect(disk.read).toEqual(directories.map((directory) => `${cwd}/${directory}`));
  });

  test("an ignored directory is not read", async () => {
    await run("src/**/*.c", { ...DEEP, ignore: "**/lib/**" });
    expect(disk.read).toEqual([`${cwd}/src/`]);
  });

  test("an unreadable directory is passed over, but a name in it is still found", async () => {
    disk.faults.set(`${cwd}/src/`, "EACCES");
    expect(await run("s*/*.c")).toEqual(["st*r/y.c"]);
    expect(await run("s*/main.c")).toEqual(["src/main.c"]);
    expect(await run("SRC/main.c", { ignoreCase: true })).toEqual(["src/main.c"]);
  });

  test("a failing disk is not", async () => {
    disk.faults.set(`${cwd}/src/`, "EIO");
    await expect(run("s*/*.c")).rejects.toMatchObject({ code: "EIO" });
  });

  test.each([
    ["src/*/[[:vowel:]]", "REG_ECTYPE", 7],
    ["src/a\\", "REG_EESCAPE", 5],
    ["src/${A:-b}", "REG_BADPAT", 4],
    ["${A", "REG_BADPAT", 0],
  ])("%s is %s", async (pattern, code, offset) => {
    await expect(run(pattern)).rejects.toBeInstanceOf(RegexError);
    await expect(run(pattern)).rejects.toMatchObject({ code, offset, pattern });
  });

  test.each([
    [5, {}, "pattern must be a string"],
    ["a", { dot: true }, 'unknown key "dot"'],
    ["a", { rules: "csh" }, "rules must be one of shell, make"],
    ["a", { globstar: "yes" }, "globstar must be true or false"],
    ["a", { pathname: false }, "pathname cannot be false"],
    ["a", { locale: "cs" }, "locale must be a Locale"],
    ["a", { env: null }, "env must be an object"],
    ["$A", { env: { A: 1 } }, "env.A must be a string"],
    ["a", { cwd: 1 }, "cwd must be a string"],
    ["a", { cwd: `${cwd}/a.c` }, "cwd must be a directory that exists"],
  ])("bad argument %#", async (pattern, options, message) => {
    await expect(run(pattern, options)).rejects.toThrow(message);
  });
});
