import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { describe, expect, inject, test, vi } from "vitest";
import { PROBED, sampleLines } from "./support/expected.ts";
import { createProject } from "./support/install.ts";
import { ROOT, run, tool } from "./support/tools.ts";

const project = inject("project");
const tarball = inject("tarball");

const installed = join(project, "node_modules", "leftmost");
const BUNDLES = ["cli.js", "edge-light.js", "index.cjs", "index.js", "node.cjs", "node.js", "workerd.js"];

test("the tarball holds the product, its sources and nothing else", () => {
  const list = (folder) => readdirSync(join(installed, folder)).sort();
  expect(list("").join(" ")).toBe("LICENSE NOTICE README.md assembly build package.json src");
  const maps = BUNDLES.map((file) => `${file}.map`);
  expect(list("build")).toEqual(
    [...BUNDLES, ...maps, "engine.wasm", "scanner.html", "index.d.cts", "node.d.cts", "types"].sort(),
  );
});

test.each(BUNDLES)("the source map of %s names files that are in the package", (file) => {
  expect(readFileSync(join(installed, "build", file), "utf8")).toContain(`//# sourceMappingURL=${file}.map`);
  const { sources } = JSON.parse(readFileSync(join(installed, "build", `${file}.map`), "utf8"));
  const own = sources.filter((source) => source.startsWith("../src/"));
  expect(own.length).toBeGreaterThan(10);
  expect(own.filter((source) => !existsSync(join(installed, "build", source)))).toEqual([]);
});

describe.each(["leftmost", "./node_modules/leftmost/build/index.cjs"])("a stack trace from %s", (entry) => {
  /** The frames inside the package, for an error of the parser's and one that passes through `replace`. */
  function frames(...nodeFlags) {
    const program = `const { Regex } = require("${entry}");
      Error.stackTraceLimit = 50;
      for (const fail of [() => new Regex("a("), () => new Regex("a").replace("a", () => null.length)]) {
        try { fail(); } catch (error) { console.log(error.stack); }
      }`;
    const trace = run(project, "node", ...nodeFlags, "--input-type=commonjs", "-e", program);
    const found = trace.matchAll(/^ +at (?:(.+) \()?.*node_modules\/leftmost\/(.+?):(\d+):\d+/gm);
    return Array.from(found, ([, name, file, line]) => ({ name, file, line: Number(line) }));
  }

  test("names real classes and methods", () => {
    const names = frames().map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining(["new Regex", "Regex.replace", "Parser.group", "parseRegex"]));
  });

  test("names real files and lines, with --enable-source-maps", () => {
    const mapped = frames("--enable-source-maps");
    expect(mapped.filter(({ file }) => !/^src\/.*\.ts$/.test(file))).toEqual([]);
    const { file, line } = mapped.find(({ name }) => name === "Parser.group");
    expect(readFileSync(join(installed, file), "utf8").split("\n")[line - 1]).toContain("REG_EPAREN");
  });
});

test("the CommonJS bundle is in strict mode, as the source is", () => {
  const program = `const { scan } = require("./node_modules/leftmost/build/index.cjs");
    console.log(Object.hasOwn(scan, "caller"));`;
  expect(run(project, "node", "--input-type=commonjs", "-e", program).trim()).toBe("false");
});

test("publint passes", () => {
  run(project, tool("publint"), "run", tarball, "--strict");
});

test("arethetypeswrong passes", () => {
  run(project, tool("attw"), tarball, "--profile", "esm-only");
});

test.each([
  ["Node's types", "--lib", "es2022", "--types", "node", "--typeRoots", join(ROOT, "node_modules", "@types")],
  ["the DOM's types", "--lib", "es2022,dom"],
])("a strict program compiles with only %s", (_, ...flags) => {
  const tsc = join(ROOT, "node_modules", ".bin", "tsc");
  run(project, tsc, "--noEmit", "--strict", "--module", "nodenext", ...flags, "typed.ts");
});

test("the tests of the public interface pass on the installed bundles", () => {
  vi.stubEnv("BUILT", join(installed, "build"));
  run(ROOT, join(ROOT, "node_modules", ".bin", "vitest"), "run", "--config", "test/runtimes/built.config.ts");
});

test.each(["node", "browser", "neutral"])("a bundle for the platform %s is plain ASCII, and runs", async (platform) => {
  const contents = `import { Regex } from "leftmost"; console.log(new Regex("[[:alpha:]]+").find("1ab").text);`;
  const outfile = join(inject("scratch"), `${platform}.mjs`);
  await build({ stdin: { contents, resolveDir: project }, bundle: true, format: "esm", platform, outfile });
  expect(readFileSync(outfile, "latin1")).not.toMatch(/[\x80-\xff]/);
  expect(run(project, "node", "--disallow-code-generation-from-strings", outfile).trim()).toBe("ab");
});

test.each(["index.js", "index.cjs", "node.js", "node.cjs"])("in %s each export keeps its name", (file) => {
  const program = `const all = require("./node_modules/leftmost/build/${file}");
    console.log(JSON.stringify(Object.keys(all).filter((key) => all[key].call).map((key) => [key, all[key].name])));`;
  const names = JSON.parse(run(project, "node", "--input-type=commonjs", "-e", program));
  expect(names.length).toBeGreaterThan(3);
  for (const [key, name] of names) expect(name).toBe(key);
});

test("the bundle's order of files lets nothing be read before it is set", () => {
  const code = readFileSync(join(installed, "build", "index.js"), "utf8");
  // Reading a `let` too early throws, where a `var` would be undefined.
  writeFileSync(join(project, "strict.mjs"), `${code.replace(/\bvar(?=\s)/g, "let")}\nconsole.log("loaded");`);
  expect(run(project, "node", "strict.mjs").trim()).toBe("loaded");
});

test("the command is installed", () => {
  const output = run(project, join(project, "node_modules", ".bin", "leftmost"), "-c", "WARN", "examples/sample.log");
  expect(Number(output)).toBe(sampleLines(/WARN/).length);
});

test("the last commit installs from a git URL", () => {
  const fromGit = createProject(join(inject("scratch"), "from-git"), `git+${pathToFileURL(ROOT)}`);
  expect(JSON.parse(run(fromGit, "node", "import.js"))).toEqual(PROBED);
  expect(readdirSync(join(fromGit, "node_modules", "leftmost", "build"))).toContain("types");
});

test("a bundle that imports only Regex is at most 90 kB, minified and gzipped", async () => {
  const contents = `import { Regex } from "leftmost"; console.log(new Regex("a|ab").find("cab").text);`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: project },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  console.log(`Regex alone is ${size} bytes`);
  expect(size).toBeLessThanOrEqual(90_000);
  expect(outputFiles[0].text).not.toContain("invalid block type"); // from the gzip decoder
});
