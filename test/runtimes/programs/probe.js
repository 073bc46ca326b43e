// Real searches, in terms that every runtime has. The caller supplies the package, however it came by it.

const HALVES = ["ok\r\nERROR диск 7\r\no", "k\r\nERROR disk 9\r\n"];
const LOG = HALVES.join("");

function gzip(text) {
  return new Response(new Response(text).body.pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
}

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

export async function probe({ Glob, Regex, RegexError, RegexSet, scan }) {
  async function scanned(source) {
    const lines = [];
    try {
      for await (const { number, text } of scan(new Regex("^ERROR [[:alpha:]]+ [0-9]$"), source)) {
        lines.push(`${number}:${text}`);
      }
    } catch {
      lines.push("failed");
    }
    return lines;
  }

  const timeout = new Regex("time(d )?out [0-9]+", { ignoreCase: true });
  const filler = "time to go".repeat(20_000);
  const members = new Blob(await Promise.all(HALVES.map(gzip)));
  const error = thrownBy(() => new Regex("a[b"));
  return {
    longest: [...new Regex("(a|ab)(c|bcd)(d*)").exec("abcd")],
    ascii: timeout.find(`${filler}timeout 31`),
    wide: timeout.find(`${filler}яTIMEOUT 32`),
    scripts: new Regex("😀 世界 слово").count("naïve 😀 世界 слово ".repeat(5000)),
    bytes: new Regex("ERROR").count(new TextEncoder().encode(LOG)),
    set: new RegexSet(["dis[ck]", "net", "[0-9]$"]).matches("disk 9"),
    glob: ["app.log", "app.txt"].map((name) => new Glob("*.lo[gk]").test(name)),
    error: error instanceof RegexError && [error.code, error.offset],
    blob: await scanned(new Blob(HALVES)),
    emptyBlob: await scanned(new Blob([])),
    largeBlob: await scanned(new Blob([LOG, "fine\n".repeat(500_000), "ERROR last 1"])),
    response: await scanned(new Response(LOG)),
    gzipMembers: await scanned(members),
    utf16: await scanned(new Blob([Uint16Array.from(`\ufeff${LOG}`, (char) => char.charCodeAt(0))])),
    truncated: await scanned(members.slice(0, members.size - 4)),
  };
}
