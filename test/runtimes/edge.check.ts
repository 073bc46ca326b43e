// Wrangler bundles each worker as it would for a deployment, and workerd runs it.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, inject, test, vi } from "vitest";
import { PROBED, SAMPLE, sampleLines } from "./support/expected.ts";
import { ROOT, run, tool, withServer } from "./support/tools.ts";

const project = inject("project");
/** Before 2025-06-01, workerd refuses to compile bytes even while a worker starts. */
const DATE = "2024-09-01";
const PROBE = ["edge.js", "--name", "probe", "--compatibility-date", DATE];

function withWorker(name, wranglerArguments, use) {
  const cwd = join(project, name);
  run(project, tool("wrangler"), "deploy", "--dry-run", "--outdir", cwd, ...wranglerArguments);
  const files = readdirSync(cwd);
  const modules = [
    ...files.filter((file) => file.endsWith(".js")).map((file) => `(name = "${file}", esModule = embed "${file}")`),
    ...files.filter((file) => file.includes(".wasm")).map((file) => `(name = "${file}", wasm = embed "${file}")`),
  ];
  writeFileSync(
    join(cwd, "config.capnp"),
    `using Workerd = import "/workerd/workerd.capnp";
     const config :Workerd.Config = (
       services = [(name = "main", worker = (modules = [${modules}], compatibilityDate = "${DATE}"))],
       sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
     );`,
  );
  const args = ["serve", "config.capnp", "--control-fd=1"];
  return withServer({ cwd, command: tool("workerd"), args, portPattern: /"port":(\d+)\D/ }, use);
}

test.each([
  [undefined, "workerd.js", PROBED],
  ["edge-light", "edge-light.js", PROBED],
  ["browser", "index.js", expect.stringContaining('bundle with the "workerd" or "edge-light" export condition')],
])("a worker bundled with the conditions %s gets %s", (conditions, entry, expected) => {
  vi.stubEnv("WRANGLER_BUILD_CONDITIONS", conditions);
  return withWorker(`with-${entry}`, PROBE, async (origin) => {
    expect(readFileSync(join(project, `with-${entry}`, "edge.js"), "utf8")).toContain(`leftmost/build/${entry}`);
    expect(await (await fetch(origin)).json()).toEqual(expected);
  });
});

/** Each part is sent only once the answer to the last has come, so a worker that buffered would never finish. */
async function checkMasking(origin) {
  const sending = request(`${origin}/mask`, { method: "POST" });
  let answer = "";
  let hasEnded = false;
  sending.on("response", (response) => {
    response.setEncoding("utf8").on("data", (text) => (answer += text));
    response.on("end", () => (hasEnded = true));
  });
  let expected = "";
  for (const [sent, passed] of [
    ["é from 192.0.", "é from "],
    ["2.1 with Bea", "[masked] with "],
    ["rer abc.def\n-----BEGIN PRIVATE KEY-----\nAAAA\n", "[masked]\n"],
    ["BBBB\n-----END PRIVATE KEY----- and 10.0.0.1", "[masked] and "],
  ]) {
    sending.write(sent);
    expected += passed;
    await vi.waitFor(() => expect(answer).toBe(expected), 20_000);
  }
  sending.end();
  await vi.waitFor(() => expect([answer, hasEnded]).toEqual([`${expected}[masked]`, true]), 20_000);
}

test.each([
  ["project", project],
  ["checkout", ROOT],
])("the example, in a %s", (name, folder) =>
  withWorker(name, ["--config", join(folder, "examples", "edge-worker", "wrangler.json")], async (origin) => {
    const post = (q, body) => fetch(`${origin}/?${new URLSearchParams({ q })}`, { method: "POST", body });
    const masked = ({ number, text }) => ({ number, text: text.replace(/(\d+\.\d+)\.\d+\.\d+/g, "$1.x.x") });
    expect(await (await post("Failed", gzipSync(SAMPLE))).json()).toEqual(sampleLines(/Failed/).map(masked));
    expect((await post("a(b", "text")).status).toBe(400);
    await checkMasking(origin);
  }),
);
