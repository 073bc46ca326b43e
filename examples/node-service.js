// A service that searches a log with its callers' patterns, none of which can make it hang or run out of memory.
//
//   node examples/node-service.js examples/sample.log
//   curl -G http://127.0.0.1:8080/ --data-urlencode 'q=status=5[0-9]{2}'

import { createReadStream } from "node:fs";
import { createServer } from "node:http";
import { pipeline } from "node:stream/promises";
import { Regex, scan, UNTRUSTED_LIMITS } from "leftmost";

const [log, port = "8080"] = process.argv.slice(2);
if (log === undefined) throw new Error("Usage: node node-service.js LOG [PORT]");

/** @param {Regex} regex @param {AbortSignal} signal */
async function* numberedLines(regex, signal) {
  for await (const { number, text } of scan(regex, createReadStream(log), { signal })) yield `${number}:${text}\n`;
}

const server = createServer(({ url = "" }, response) => {
  response.setHeader("Content-Type", "text/plain; charset=utf-8");
  /** @type {Regex} */
  let regex;
  try {
    regex = new Regex(new URLSearchParams(url.slice(url.indexOf("?"))).get("q") ?? "", { limits: UNTRUSTED_LIMITS });
  } catch (error) {
    response.writeHead(400).end(`${error}\n`);
    return;
  }
  const hangUp = new AbortController();
  response.on("close", () => hangUp.abort());
  pipeline(numberedLines(regex, hangUp.signal), response).catch((error) => console.error(`${url}: ${error}`));
});

server.listen(Number(port), "127.0.0.1", () => {
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`Searching ${log} at http://127.0.0.1:${address.port}/?q=ERROR`);
});
