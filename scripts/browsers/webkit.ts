// WebKitGTK, through classic WebDriver. It has no headless mode, so it gets a display of its own from Xvfb.

import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { keyActions, mouseActions } from "./actions.ts";
import { type Browser, callExpression, findProgram, type Programs, printed } from "./browser.ts";

const MS_TO_START = 30_000;
const MS_FOR_A_SCRIPT = 300_000;

async function post<T>(url: string, body: object): Promise<T> {
  const response = await fetch(url, { method: "POST", body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${url}: ${value.error}: ${value.message}`);
  return value;
}

/** The driver cannot choose a port itself, and prints nothing when it is ready. */
async function startDriver(programs: Programs, display: string): Promise<string> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  const driver = findProgram("WEBKIT_DRIVER", ["WebKitWebDriver"]);
  // Without a graphics card, compositing is emulated at great cost.
  programs.start(driver, [`--port=${port}`], { DISPLAY: display, WEBKIT_DISABLE_COMPOSITING_MODE: "1" });
  const origin = `http://127.0.0.1:${port}`;
  for (const deadline = Date.now() + MS_TO_START; Date.now() < deadline; await sleep(50)) {
    if (await fetch(`${origin}/status`).catch(() => false)) return origin;
  }
  throw new Error(`${driver} did not start`);
}

export async function driveWebKit(programs: Programs): Promise<Browser> {
  const screen = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1600x1200x24"];
  const display = await printed(programs.start(findProgram("XVFB", ["Xvfb"]), screen), "stdout", /(\d+)\n/);
  const origin = await startDriver(programs, `:${display}`);
  const { sessionId, capabilities } = await post<{ sessionId: string; capabilities: { browserVersion: string } }>(
    `${origin}/session`,
    { capabilities: { alwaysMatch: { timeouts: { script: MS_FOR_A_SCRIPT } } } },
  );
  const send = <T>(path: string, body: object): Promise<T> => post(`${origin}/session/${sessionId}/${path}`, body);
  const evaluate: Browser["evaluate"] = async (run, argument) =>
    JSON.parse(await send("execute/sync", { script: `return ${callExpression(run, argument)}`, args: [] }))[0];

  return {
    version: capabilities.browserVersion,
    goto: (url) => send("url", { url }),
    evaluate,
    async chooseFiles(selector, paths) {
      const [id] = Object.values(await send<object>("element", { using: "css selector", value: selector }));
      await send(`element/${id}/value`, { text: paths.join("\n") });
    },
    press: (...keys) => send("actions", { actions: keyActions(keys) }),
    drag: (...points) => send("actions", { actions: mouseActions(points) }),
    async resize(width, height) {
      const toolbar = await evaluate(() => outerHeight - innerHeight);
      await send("window/rect", { width, height: height + toolbar });
    },
    close: () => programs.stop(),
  };
}
