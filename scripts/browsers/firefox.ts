// Firefox, through WebDriver BiDi. Playwright drives only its own builds. Node 20 needs --experimental-websocket.

import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { keyActions, mouseActions } from "./actions.ts";
import { type Browser, callExpression, findProgram, type Programs, printed } from "./browser.ts";

/** With the preferences that Firefox sets itself under automation, these keep it off the network. */
const PREFERENCES = {
  "app.normandy.enabled": false,
  "browser.region.network.url": "",
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
};

type Send = <T>(method: string, params: object) => Promise<T>;

interface Evaluated {
  result: { value: string; sharedId: string };
  exceptionDetails?: { text: string };
}

async function connect(url: string): Promise<Send> {
  const socket = new WebSocket(url);
  const waiting = new Map<number, (reply: { result?: unknown; message?: string }) => void>();
  let lastId = 0;
  socket.onmessage = ({ data }) => {
    const reply = JSON.parse(data);
    waiting.get(reply.id)?.(reply);
    waiting.delete(reply.id);
  };
  socket.onclose = () => {
    for (const settle of waiting.values()) settle({ message: "Firefox has gone" });
  };
  await once(socket, "open");
  return <T>(method: string, params: object) =>
    new Promise<T>((resolve, reject) => {
      waiting.set(++lastId, ({ result, message }) =>
        result === undefined ? reject(new Error(`${method}: ${message}`)) : resolve(result as T),
      );
      socket.send(JSON.stringify({ id: lastId, method, params }));
    });
}

export async function driveFirefox(programs: Programs): Promise<Browser> {
  const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`);
  writeFileSync(join(programs.home, "user.js"), lines.join("\n"));
  const args = ["--headless", "--no-remote", "--profile", programs.home, "--remote-debugging-port", "0"];
  const firefox = programs.start(findProgram("FIREFOX", ["firefox-esr", "firefox"]), args);
  const send = await connect(`${await printed(firefox, "stderr", /(ws:\/\/\S+)\s/)}/session`);
  const { capabilities } = await send<{ capabilities: { browserVersion: string } }>("session.new", {
    capabilities: {},
  });
  const { context } = await send<{ context: string }>("browsingContext.create", { type: "tab" });

  async function evaluate(expression: string): Promise<Evaluated["result"]> {
    const reply = await send<Evaluated>("script.evaluate", { expression, target: { context }, awaitPromise: true });
    if (reply.exceptionDetails) throw new Error(reply.exceptionDetails.text);
    return reply.result;
  }

  return {
    version: capabilities.browserVersion,
    goto: (url) => send("browsingContext.navigate", { context, url, wait: "complete" }),
    evaluate: async (run, argument) => JSON.parse((await evaluate(callExpression(run, argument))).value)[0],
    async chooseFiles(selector, files) {
      const { sharedId } = await evaluate(`document.querySelector(${JSON.stringify(selector)})`);
      await send("input.setFiles", { context, element: { sharedId }, files });
    },
    press: (...keys) => send("input.performActions", { context, actions: keyActions(keys) }),
    drag: (...points) => send("input.performActions", { context, actions: mouseActions(points) }),
    resize: (width, height) => send("browsingContext.setViewport", { context, viewport: { width, height } }),
    close: () => programs.stop(),
  };
}
