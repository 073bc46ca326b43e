// Names the browser or robot behind each user agent on standard input, by the first rule that matches it.
//
//   echo 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0' | node examples/user-agents.js

import { createInterface } from "node:readline";
import { RegexSet } from "leftmost";

// The order matters: Edge also claims to be Chrome, and Chrome to be Safari. A rule with no name captures one.
const RULES = [
  { pattern: /\b(?<name>[\w-]*?(?:bot|crawler|spider))(?:\/(?<version>[\d.]+))?\b/i },
  { name: "Edge", pattern: /\bEdg(?:A|iOS)?\/(?<version>\d+)/ },
  { name: "Opera", pattern: /\bOPR\/(?<version>\d+)/ },
  { name: "Firefox", pattern: /\b(?:Firefox|FxiOS)\/(?<version>\d+)/ },
  { name: "Android WebView", pattern: /; wv\).*?\bChrome\/(?<version>\d+)/ },
  { name: "Chrome", pattern: /\b(?:Chrome|CriOS)\/(?<version>\d+)/ },
  { name: "Safari", pattern: /\bVersion\/(?<version>[\d.]+)(?=.*\bSafari\/)/ },
  { pattern: /^(?!Mozilla\/)(?<name>[\w-]+)\/(?<version>[\d.]+)/ },
];
const rules = new RegexSet(RULES.map(({ pattern }) => pattern));

/** @param {string} userAgent */
function describe(userAgent) {
  const match = rules.exec(userAgent);
  if (match === null) return "unknown";
  const { name = RULES[match.pattern].name, version } = match.groups ?? {};
  return version === undefined ? name : `${name} ${version}`;
}

for await (const line of createInterface({ input: process.stdin })) console.log(describe(line));
