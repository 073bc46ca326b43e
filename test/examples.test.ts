import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

test("the example that parses user agents", () => {
  const webKit = "AppleWebKit/537.36 (KHTML, like Gecko)";
  const agents = {
    "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0": "Firefox 140",
    [`Mozilla/5.0 (Windows NT 10.0) ${webKit} Chrome/139.0.0.0 Safari/537.36`]: "Chrome 139",
    [`Mozilla/5.0 (Windows NT 10.0) ${webKit} Chrome/139.0.0.0 Safari/537.36 Edg/138.0.1`]: "Edge 138",
    [`Mozilla/5.0 (Linux; Android 15; wv) ${webKit} Version/4.0 Chrome/137.0 Safari/537.36`]: "Android WebView 137",
    [`Mozilla/5.0 (Macintosh) ${webKit} Version/18.5 Safari/605.1.15`]: "Safari 18.5",
    [`Mozilla/5.0 ${webKit} Chrome/139.0 (compatible; ExampleBot/2.1)`]: "ExampleBot 2.1",
    "feed-crawler": "feed-crawler",
    "curl/8.14.1": "curl 8.14.1",
    "Mozilla/5.0 Version/3": "unknown",
    [`${"a-".repeat(200_000)}!`]: "unknown",
  };
  const input = Object.keys(agents).join("\n");
  const output = execFileSync(process.execPath, ["examples/user-agents.js"], { input, encoding: "utf8" });
  expect(output.trimEnd().split("\n")).toEqual(Object.values(agents));
});
