// What the command does for logs that grep does not: packed files, holes, entries, escapes and long lines.

import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, brotliDecompressSync, constants, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { CLI, folderOf, leftmost, shell } from "../support/command.ts";

const BIG = readFileSync(new URL("../../examples/sample.log", import.meta.url), "utf8").repeat(150);
const packed = gzipSync(BIG);
const cwd = folderOf({
  big: BIG,
  "big.gz": packed,
  "padded.gz": Buffer.concat([packed, Buffer.alloc(10)]),
  "appended.gz": Buffer.concat([packed, Buffer.from("more\n")]),
  "checksum.gz": Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8, 1)]),
  "a.zip": "PK\x03\x04\0",
  holed: `${"\0".repeat(1_000_000)}ERROR a\nINFO b${"\0".repeat(100_000)}ERROR c\n`,
  mixed: Buffer.from("\xff\xfea\0\n\0ERROR b\n", "latin1"),
  trace: "1 ok\r\n2 ERROR\r\n  at Disk\r\n3 ok\r\n  fine\r\n4 ok\r\n5 ERROR\r\n  at Net",
  env: "--env-file=.env\n",
});
const run = (...args: string[]) => leftmost(args, { cwd });
const expected = run("-n", "ERROR", "big").stdout;

describe.each(["xz", "bzip2", "zstd"])("%s", (tool) => {
  const { stdout: input, error } = spawnSync(tool, ["-1c"], { input: BIG });
  const name = `$(big) -.${tool}`;
  if (!error) writeFileSync(join(cwd, name), input);

  test.skipIf(error)("is read from a file or a pipe, and left early", () => {
    expect(run("-n", "ERROR", name)).toMatchObject({ stdout: expected, stderr: "" });
    expect(leftmost(["-n", "ERROR"], { input })).toMatchObject({ stdout: expected, stderr: "" });
    expect(run("-l", "ERROR", name, "big")).toMatchObject({ status: 0, stdout: `${name}\nbig\n`, stderr: "" });
  });

  test.skipIf(error)("that is cut short, or has more after it, is an error", () => {
    const appended = Buffer.concat([input, Buffer.from("more text than a header\n")]);
    for (const [bytes, fault] of [
      [input.subarray(0, -9), "truncated"],
      [appended, "damaged"],
    ]) {
      writeFileSync(join(cwd, "bad"), bytes);
      expect(run("-c", "ERROR", "bad")).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(`the ${tool} data is ${fault}`),
      });
    }
  });

  test.skipIf(error)("is sound whatever flags the environment has for its tool", () => {
    const env = { ZSTD_NBTHREADS: "4", XZ_OPT: "-v --single-stream", XZ_DEFAULTS: "-v", BZIP2: "-v", BZIP: "-v" };
    writeFileSync(join(cwd, "twice"), Buffer.concat([input, input]));
    const stdout = `${2 * Number(run("-c", "ERROR", "big").stdout)}\n`;
    expect(leftmost(["-c", "ERROR", "twice"], { cwd, env })).toMatchObject({ status: 0, stdout, stderr: "" });
  });

  test.skipIf(error).each(['"$@" padded', '"$@" < padded', 'cat padded | "$@"'])("may be padded: %s", (script) => {
    // Empty bzip2 data ends in zeros of its own.
    const empty = spawnSync(tool, ["-c"], { input: "" }).stdout;
    for (const rest of [[Buffer.alloc(1_000_001)], [empty, Buffer.alloc(3)]]) {
      writeFileSync(join(cwd, "padded"), Buffer.concat([input, ...rest]));
      const result = shell(script, [process.execPath, CLI, "-n", "ERROR"], { cwd });
      expect(result).toMatchObject({ status: 0, stdout: expected, stderr: "" });
    }
  });

  test.skipIf(error)(`without its tool ${tool === "zstd" ? "is read all the same" : "draws a warning"}`, () => {
    expect(leftmost(["-n", "ERROR", name], { cwd, env: { PATH: cwd } })).toMatchObject(
      tool === "zstd" ? { stdout: expected } : { stderr: expect.stringContaining(`${tool} is not installed`) },
    );
  });
});

test.skipIf(spawnSync("zstd", ["--version"]).error)("zstd --long=28 is read from a file as from a pipe", () => {
  const input = spawnSync("zstd", ["-1c", "--long=28"], { input: BIG }).stdout;
  writeFileSync(join(cwd, "long"), input);
  expect(run("-n", "ERROR", "long")).toMatchObject({ status: 0, stdout: expected, stderr: "" });
  expect(leftmost(["-n", "ERROR"], { input })).toMatchObject({ status: 0, stdout: expected, stderr: "" });
});

describe("a file named as Brotli", () => {
  const brotli = brotliCompressSync(BIG, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
  const search = (bytes, ...args) => {
    writeFileSync(join(cwd, "log.br"), bytes);
    return run(...args, "log.br");
  };

  test.each([
    ["Brotli", brotli],
    ["padded Brotli", Buffer.concat([brotli, Buffer.alloc(1_000_000)])],
    ["text", BIG],
    ["UTF-16", Buffer.from(`\ufeff${BIG}`, "utf16le")],
    ["gzip", packed],
  ])("may hold %s", (_, bytes) => {
    expect(search(bytes, "-n", "ERROR")).toMatchObject({ status: 0, stdout: expected, stderr: "" });
  });

  test("may be short or empty, be left early, or be named by --label", () => {
    expect(search(brotliCompressSync("hi\n"), "h")).toMatchObject({ stdout: "hi\n", stderr: "" });
    for (const bytes of ["", brotliCompressSync("")]) {
      expect(search(bytes, "-c", "")).toMatchObject({ stdout: "0\n", stderr: "" });
    }
    expect(search(brotli, "-l", "ERROR", "log.br")).toMatchObject({ stdout: "log.br\nlog.br\n", stderr: "" });
    expect(leftmost(["-n", "--label=a.br", "ERROR"], { input: brotli }).stdout).toBe(expected);
  });

  test("may begin with a long line that is stored as it is", () => {
    // A header for 300 bytes, the bytes, and an empty last block.
    const stored = Buffer.from(`\x8b\x95\x80${"x".repeat(299)}\n\x03`, "latin1");
    expect(search(stored, "-cxE", "x{299}")).toMatchObject({ stdout: "1\n", stderr: "" });
  });

  test("gives its lines up to a fault, and names it", () => {
    const cut = search(brotli.subarray(0, -1), "-n", "ERROR");
    expect(cut).toMatchObject({ status: 2, stderr: expect.stringContaining("the brotli data is truncated") });
    const before = String(
      brotliDecompressSync(brotli.subarray(0, -1), { finishFlush: constants.BROTLI_OPERATION_FLUSH }),
    );
    const input = before.slice(0, before.lastIndexOf("\n") + 1);
    expect(cut.stdout).toBe(leftmost(["-n", "ERROR"], { input }).stdout);
    expect(cut.stdout).not.toBe("");
    expect(search(Buffer.concat([brotli, Buffer.from("more")]), "-n", "ERROR")).toMatchObject({
      status: 2,
      stdout: expected,
      stderr: expect.stringContaining("other data follows"),
    });
  });

  test("that is neither Brotli nor text is searched as it is, with a warning", () => {
    expect(search(Buffer.from("\x11\x01 ERROR\n"), "-c", "ERROR")).toMatchObject({
      stdout: "1\n",
      stderr: expect.stringContaining("not Brotli"),
    });
  });
});

test.each([
  ["big.gz", /^$/],
  ["padded.gz", /^$/],
  ["appended.gz", /other data follows/],
  ["checksum.gz", /incorrect data check/],
])("%s gives each of its lines once", (name, message) => {
  expect(run("-n", "ERROR", name)).toMatchObject({ stdout: expected, stderr: expect.stringMatching(message) });
});

test("warns of a format that it cannot read", () => {
  const { status, stderr } = run("ERROR", "a.zip");
  expect(status).toBe(1);
  expect(stderr).toMatch(/a.zip: warning: .* packed with zip/);
  expect(run("-I", "ERROR", "a.zip").stderr).toBe("");
});

test("-a drops holes, and offsets still count them", () => {
  expect(run("-anb", "^ERROR", "holed").stdout).toBe("1:1000000:ERROR a\n");
  expect(run("-aob", "ERROR", "holed").stdout).toBe("1000000:ERROR\n1100014:ERROR\n");
});

test("warns of mixed encodings", () => {
  expect(run("-c", "ERROR", "mixed").stderr).toContain("begins as UTF-16 but also holds 8-bit text");
  const input = Buffer.concat([Buffer.from("a\n"), Buffer.from("ERROR b\n", "utf16le")]);
  expect(leftmost(["ERROR"], { input }).stderr).toContain("also holds UTF-16");
});

test("CR alone ends lines, but not under -U", () => {
  const input = "INFO a\rERROR b\r";
  expect(leftmost(["-n", "^ERROR"], { input }).stdout).toBe("2:ERROR b\n");
  expect(leftmost(["-Uc", "^ERROR"], { input }).stdout).toBe("0\n");
});

test("says why a file is binary", () => {
  expect(leftmost(["notes"], { input: "a\0b\0c\0d\0notes\0" }).stderr).toMatch(/binary file matches .*NUL.*-a/);
  expect(leftmost(["a"], { input: Buffer.of(0x61, 0xe9) }).stderr).toMatch(
    /binary file matches .*not UTF-8.*--encoding/,
  );
});

test.each([
  ["-nb Disk", "2:6:2 ERROR\n  at Disk\n"],
  ["-c ERROR", "2\n"],
  ["-cv ERROR", "3\n"],
  ["-m1 -A1 -n ERROR", "2:2 ERROR\n  at Disk\n4-3 ok\n  fine\n"],
  ["-B1 -n ERROR.*at", "1-1 ok\n2:2 ERROR\n  at Disk\n--\n6-4 ok\n7:5 ERROR\n  at Net\n"],
  ["-io at.[a-z]*", "at Disk\nat Net\n"],
  ["-l Net", "trace\n"],
  ["--max-columns=4 Disk", "2 ER [3 bytes omitted]\n[5 bytes omitted] Disk\n"],
])("--entry-start with %s", (flags, stdout) => {
  expect(run("--entry-start=^[0-9]", ...flags.split(" "), "trace")).toMatchObject({ stdout, stderr: "" });
});

test("--strip-ansi drops colours before matching", () => {
  const input = "\x1b[31mERROR\x1b[0m a\n";
  expect(leftmost(["-w", "ERROR"], { input }).status).toBe(1);
  expect(leftmost(["-w", "--strip-ansi", "ERROR"], { input }).stdout).toBe("ERROR a\n");
});

test.each([
  [["hit"], "éééé hit", "éééé hit"],
  [["hit"], "ééééééééé hit ààààààààà", "[16 bytes omitted] é hit àà [14 bytes omitted]"],
  [["hit"], "0123456789hit", "[5 bytes omitted] 56789hit"],
  [["-v", "hit"], "0123456789", "01234567 [2 bytes omitted]"],
  [["-o", "[0-9]*"], "a0123456789", "01234567 [2 bytes omitted]"],
])("--max-columns=8 with %j on %s", (args, input, shown) => {
  expect(leftmost(["--max-columns=8", ...args], { input }).stdout).toBe(`${shown}\n`);
});

test("run as a program, it keeps --env-file from Node", ({ skip }) => {
  skip(shell("env -S true", []).status !== 0, "env has no -S");
  chmodSync(CLI, 0o755);
  expect(shell('"$@" -e --env-file=.env env', [CLI], { cwd })).toMatchObject({
    stdout: "--env-file=.env\n",
    stderr: "",
  });
});
