// The command's output and status against those of the machine's GNU grep.

import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeEach, describe, expect, test } from "vitest";
import { CLI, folderOf, grep, grepIsUnfit, leftmost, type Setting, shell } from "../support/command.ts";
import { Random } from "../support/random.ts";

const unfit = grepIsUnfit();
beforeEach(({ skip }) => skip(unfit !== "", unfit));

const sample = readFileSync(new URL("../../examples/sample.log", import.meta.url), "utf8");
const words = "foo\nfoo bar\n\nFoo_bar baz\nbarfoo foo-\nabab a+b a.b\nÉté été\n-v\none\ntwo\nthree\nfoo\nlast foo";
const cwd = folderOf({
  sample,
  big: sample.repeat(90),
  "late-nul": `${sample.repeat(2)}${"filler\n".repeat(30_000)}\0${sample}`,
  "sparse-binary": ["\0needle\0needles", "\0foo\0bar", "\0foo bar\0", "needle"]
    .map((part) => part.padStart(786_435, "xy\0"))
    .join(""),
  "ended-records": "bar\n\0bar\0$\0",
  words,
  empty: "",
  crlf: "foo\r\nbar\r\n\r\nfoo bar\r\n",
  binary: "foo\0bar\nfoo\n",
  stray: Buffer.from("foo\nfoo caf\xe9\nbar\nfoo again\n", "latin1"),
  records: "foo\nbar\0baz\0a\0b\0bar\nfoo",
  patterns: "foo\n^t\n",
  globs: "*.log  \n\nnone\n",
  "bad-patterns": "a\n[[:foo:]]\nb\nc[d\n",
  "with-empty": "foo\n\n",
  "stray-pattern": Buffer.from("\xe9\n", "latin1"),
  "tree/a.log": "foo 1\n",
  "tree/b.txt": "foo 2\nbar\n",
  "tree/.hidden.log": "foo 3\n",
  "tree/old/c.log": "foo 4\n",
  "tree/old/none.log": "bar\n",
  "tree/new/é.log": "foo 5\n",
  "links/real": "foo 6\n",
});
if (unfit === "") {
  symlinkSync("../tree/old", join(cwd, "links/folder"));
  symlinkSync("real", join(cwd, "links/file"));
  symlinkSync(".", join(cwd, "links/loop"));
  symlinkSync("nowhere", join(cwd, "links/broken"));
}

function compare(args: string[], setting: Setting = {}) {
  const [ours, theirs] = [leftmost, grep].map((run) => {
    const { status, bytes, stderr } = run(args, { cwd, input: words, ...setting });
    const messages = stderr.replace(/^(grep|leftmost): /gm, "").replace(/(?<=binary file matches) \(.*/g, "");
    return { status, stdout: bytes.toString("latin1"), messages };
  });
  expect(ours, args.join(" ")).toEqual(theirs);
}

/** One case to a line. Words part at spaces, except between single quotes. */
function cases(table: string) {
  const lines = table.trim().split(/\n\s*/);
  return lines.map(
    (line) => [line, line.match(/'[^']*'|\S+/g)?.map((word) => word.replaceAll("'", "")) ?? []] as const,
  );
}

test.each(
  cases(String.raw`
    foo
    foo - words
    -H --label=piped foo
    nothing words
    '' words empty
    -G 'a+b' words
    '\(ab\)\1\|^t[a-z]\{2\}$' words
    -E '(ab){2}|ba[rz]$' words
    -F -e a.b -e a+b -o words
    -i 'éTÉ\|FOO_' words
    -o '\<\w*o\b' words
    -ob '[[:upper:]][[:alpha:]]*' words
    -oE 'foo|foo bar|x*' words
    -o -e fo -e 'foo b' -e ar words
    -w foo words
    -wo 'foo-\?' words
    -wc '' words
    -x -e foo -e '' -n words
    -xF foo words
    -e -v words
    -- -v words
    words -ne foo
    -f patterns -e last words
    -f with-empty -c words
    -f - -c words
    -f empty -c words
    -f empty -vc words
    -f empty -L words
    -vc '' words
    -c foo words empty sample
    -l foo words empty crlf
    -L foo words empty
    -L foo words
    -clZ foo words crlf
    -lL foo words empty
    -Z -n foo words crlf
    -Hh foo words crlf
    -m0 foo words
    -m2 -c foo words
    -m-1 -c foo words
    -m1 -A3 -n foo words
    -m2 -v -B1 -n foo words
    -A0 foo words words
    -A1 -C3 -n one words
    -12 -n bounced sample
    -ov -A1 -n foo words
    -q foo missing words
    -q nothing missing words
    -s foo missing words
    foo missing words tree
    -c foo tree words
    --color=always -nbH -C1 'o\|é' words
    --color=always -v -A1 foo words
    --colour=always -oc foo words crlf
    --color=always -l foo words
    --color=always bar crlf
    --color foo words
    --extended-regexp --ignore-case --line-number --max-count 2 --regexp=FOO|BAR --with-filename --line-buffered words
    -nb foo crlf
    -U 'foo$\|^.$' crlf
    -n -B40 -A70 bounced big
    -vb -m9000 ERROR big
    -c -m500 'ERROR\|Failed' big
    -noE '[0-9]{1,3}(\.[0-9]{1,3}){3}' big
    foo binary words
    nothing binary
    ERROR late-nul
    -I ERROR late-nul
    -c ERROR late-nul
    -c o binary
    -c '' binary
    -a -n bar binary
    -I foo binary words
    -IL foo binary
    --binary-files=text foo binary stray
    -n foo stray
    -o foo stray
    -I foo stray
    -z -nb '^bar' records
    -z -A1 -v 'a.*[rz]\|oo$' records
    -zo 'o.b' records
    -zc a records
    -r foo tree
    -r foo tree// words
    -r foo words
    -rh foo tree
    -rc --include=*.log foo tree words
    -rl --exclude=*.log --include=a* foo tree
    -rl --include=*.log --exclude=[ac]* foo tree
    -rl --exclude-dir=old/ --exclude-dir=n?w foo tree
    -rl --exclude-dir=tree foo tree words
    -l --exclude=old/c.* --exclude=b.txt foo tree/old/c.log tree/b.txt tree/a.log
    -r foo links
    -r foo links/folder
    -R foo links
    -R --exclude=broken foo links
    -d skip foo tree words
    -d rec foo tree
    -r -d read foo tree words
    --directories=skip -r foo tree
    -D skip -c foo /dev/null words -
    -D read -c foo /dev/null words
    -T foo words
    -Tnb -A1 'foo$' words empty
    -THo foo words
    -Tn foo
    -y FOO words
    -i --no-ignore-case FOO words
    --no-ignore-case -i FOO words
    -rl --exclude-from=globs foo tree
    -rl --include=a* --exclude-from=globs --include=c* foo tree
    --exclude-from=missing foo words
    -A1 --group-separator=== foo words
    -A1 --group-separator= --color=always foo words
    -A1 --no-group-separator foo words
    --no-group-separator --group-separator=x -C0 foo words
    --ext --ignore --line-n --max 2 --reg=FOO|BAR --with --col=yes words
    -1n2 one words
    -E '*foo' words
    -Ec '(+a|?b)r|{2}one' words
    -c 'fo***' words
    -c '\{1\}a\|o**' words
    -v 'caf\|^bar' stray big words
    -hv bar stray words
    -hv bar stray crlf words
    -oE '[^ ]+ms|ERROR.*db' big
    -ob -e '[0-9]*' -e 'INFO..' big
    --color=always '\<[a-z]\{3\}\>' big
    -o '^2\|s$' big
    -c 'foo.*r' sparse-binary
    -c '^needle$' sparse-binary
    -cw needle sparse-binary
    -cv needle sparse-binary
    -m2 -c o words
  `),
)("%s", (_, args) => compare([...args]));

test.each(
  cases(String.raw`
    -ob '[é]' words
    -i été words
    -x '.\{11\}' words
    -n foo stray
    -f stray-pattern stray
    '[b-a]' words
    'a\)' words
    -E 'a(' words
    -f bad-patterns words
  `),
)("under LC_ALL=C, %s", (_, args) => compare([...args], { locale: "C" }));

test.each(["sl=1:cx=2:mt=4:fn=:ln=33:bn=34:se=7", "rv:sl=1:cx=2:mc=5:ne", "ms=:sl=1", "fn=1:ln=x:se=2", "zz=1::mc=3"])(
  "GREP_COLORS=%s",
  (GREP_COLORS) => {
    for (const flags of ["-nbHC1", "-vC1", "-oH"]) {
      compare(["--color=always", flags, "foo", "words", "crlf"], { env: { GREP_COLORS } });
    }
  },
);

test.for(["-m1 foo", "-m2 -A2 -n foo", "-cm3 foo", "-vm2 foo", "-m99 foo", "-m700 ERROR"])(
  "%s leaves the rest of standard input to the next reader",
  (flags, { skip }) => {
    skip(process.platform !== "linux", "only Linux tells where a descriptor stands");
    const script = `{ read first; "$@" ${flags}; echo "status $?"; cat; } < ${flags.endsWith("ERROR") ? "big" : "words"}`;
    const [ours, theirs] = [[process.execPath, CLI], ["grep"]].map((command) => shell(script, command, { cwd }).stdout);
    expect(ours === theirs).toBe(true);
  },
);

test("a pattern and a file name that are not UTF-8, as arguments", ({ skip }) => {
  skip(process.platform !== "linux", "only Linux keeps their bytes");
  const script = `e=$(printf '\\351'); cp stray "f$e"; "$@" -H "[$e]" "f$e"`;
  const { bytes } = shell(script, [process.execPath, CLI], { cwd, locale: "C" });
  expect(bytes.toString("latin1")).toBe("f\xe9:foo caf\xe9\n");
});

test.for(
  cases(String.raw`
    -oP 'status=\K\w+' sample
    -nboP '(?<=status=)5\d\d(?!\d)' big
    -oP 'o|oo|foo.*?a' words
    -oP '\d+?[.:]|x*' big
    --color=always -P '\b(\w)\w*?\1\b' words
    -Pi '(?-i:F)OO' words
    -Pw 'foo-?' words
    -Px 'foo|one' words
    -Pvc '^\S++$' words
    -Pzc 'r$|[$]|\$' ended-records
    -Pzc '(?m)r$' ended-records
    -Pzxc bar ended-records
    -Pzo '(?s)o\n.*' records
  `),
)("%s", ([, args], { skip }) => {
  skip(grep(["-P", "a"], { input: "a" }).status !== 0, "this grep has no -P");
  compare([...args]);
});

test("patterns on several lines of one argument", () => compare(["-n", "one\nbaz", "words"]));

test("-r without a file", () => compare(["-r", "foo"], { cwd: join(cwd, "tree") }));

test("a file name that is not UTF-8", ({ skip }) => {
  skip(process.platform !== "linux", "only Linux allows such names");
  writeFileSync(Buffer.concat([Buffer.from(join(cwd, "tree/new/caf")), Buffer.of(0xe9)]), "foo 7\n");
  compare(["-r", "foo", "tree/new"]);
});

test("seeded mixtures of flags", () => {
  const random = new Random(5);
  const flags = "-i -v -w -x -c -l -L -o -b -n -H -h -Z -m1 -m3 -A1 -B2 -C1 --color=always".split(" ");
  const patterns = ["foo", "o*", "^$", "[a-z]*", "ba.", "é", "t.*o", "ERROR", "[0-9]\\+ms", "\\(.\\)\\1"];
  for (let round = 0; round < 20; round++) {
    compare([
      ...random.list(1, 4, () => random.pick(flags)),
      ...random.list(1, 2, () => `-e${random.pick(patterns)}`),
      ...random.list(1, 2, () => random.pick(["words", "words", "sample", "empty"])),
    ]);
  }
});

describe("on the logs in ../shared/bench/data", () => {
  const data = fileURLToPath(new URL("../../../shared/bench/data", import.meta.url));
  const logs = existsSync(data) ? readdirSync(data).filter((name) => name.endsWith(".log")) : [];
  // GNU grep would take each CR for part of its line.
  const withoutCr = folderOf(
    Object.fromEntries(logs.map((name) => [name, readFileSync(join(data, name), "utf8").replaceAll("\r\n", "\n")])),
  );

  test.for(
    cases(String.raw`
      -iE 'error|fail|fatal|exception'
      -E 'Failed password for (invalid user )?[a-z]+ from'
      -E '^[0-9-]+ [0-9:,]+ (- )?(WARN|ERROR)'
      -E '[0-9]{1,3}(\.[0-9]{1,3}){3}$'
      -v '[a-z.]$'
      -wF -e root -e user
      '\<\([a-z]\{3,\}\) \1\>'
    `),
  )("counts %s", ([, args], { skip }) => {
    skip(logs.length === 0, "../shared/bench/data is missing");
    const { stdout } = leftmost(["-c", ...args, ...logs], { cwd: data });
    expect(stdout).toBe(grep(["-c", ...args, ...logs], { cwd: withoutCr }).stdout);
    expect(stdout).toMatch(/:[1-9]/);
  });
});
