import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, inject, test, vi } from "vitest";
import { PROBED, sampleLines } from "./support/expected.ts";
import { createProject } from "./support/install.ts";
import { ROOT, run, tool } from "./support/tools.ts";

const project = inject("project");
const tarball = inject("tarball");

test("the tarball holds the product and nothing else", () => {
  const list = (folder) => readdirSync(join(project, "node_modules", "leftmost", folder)).sort();
  expect(list("").filter((name) => name !== "README.md")).toEqual(["LICENSE", "NOTICE", "build", "package.json"]);
  expect(list("build").join(" ")).toBe(
    "cli.js edge-light.js engine.wasm index.cjs index.d.cts index.js node.cjs node.d.cts node.js types workerd.js",
  );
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
  vi.stubEnv("BUILT", join(project, "node_modules", "leftmost", "build"));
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

test("the command is installed", () => {
  const output = run(project, join(project, "node_modules", ".bin", "leftmost"), "-c", "WARN", "examples/sample.log");
  expect(Number(output)).toBe(sampleLines(/WARN/).length);
});

test("the last commit installs from a git URL", () => {
  const fromGit = createProject(join(inject("scratch"), "from-git"), `git+${pathToFileURL(ROOT)}`);
  expect(JSON.parse(run(fromGit, "node", "import.js"))).toEqual(PROBED);
  expect(readdirSync(join(fromGit, "node_modules", "leftmost", "build"))).toContain("types");
});

test("a bundle that imports only Regex is at most 76 kB, minified and gzipped", async () => {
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
  expect(size).toBeLessThanOrEqual(76_000);
  expect(outputFiles[0].text).not.toContain("invalid block type"); // from the gzip decoder
});
