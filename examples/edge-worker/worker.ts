// Masks the secrets in a response as it streams, and answers a posted log, plain or gzipped, with the lines that match.
//
//   npx wrangler dev --config examples/edge-worker/wrangler.json
//   curl http://localhost:8787/mask --data-binary @examples/sample.log
//   curl 'http://localhost:8787/?q=Failed' --data-binary @examples/sample.log

import { LimitError, Regex, RegexError, replaceStream, scan, UNTRUSTED_LIMITS } from "leftmost";

const ADDRESS = new Regex("([0-9]{1,3}\\.[0-9]{1,3})(\\.[0-9]{1,3}){2}");
const SECRET = Regex.from(
  /-----BEGIN [A-Z ]*PRIVATE KEY-----[\s\S]*?(?:-----END [A-Z ]*PRIVATE KEY-----|$)|\bBearer +[\w.~+/-]+=*|\b\d{1,3}(?:\.\d{1,3}){3}\b/,
  { limits: UNTRUSTED_LIMITS },
);
const MOST_LINES = 1000;
/** Of the answer, which is held in memory too. */
const MOST_CHARACTERS = 2_000_000;

/** Each part of the body goes on as soon as it is known to be no secret, wherever the chunks end. */
function masked(response: Response): Response {
  const result = new Response(response.body?.pipeThrough(replaceStream(SECRET, "[masked]")), response);
  result.headers.delete("content-length");
  return result;
}

export default {
  async fetch(request: Request): Promise<Response> {
    if (request.body === null) return new Response("POST a log, with ?q=PATTERN\n", { status: 400 });
    // The posted body stands in for an origin's answer. In front of a real one, return `masked(await fetch(request))`.
    if (new URL(request.url).pathname === "/mask") return masked(new Response(request.body));
    try {
      const regex = new Regex(new URL(request.url).searchParams.get("q") ?? "", { limits: UNTRUSTED_LIMITS });
      const found: { number: number; text: string }[] = [];
      let characters = 0;
      for await (const { number, text } of scan(regex, request.body)) {
        found.push({ number, text: ADDRESS.replaceAll(text, "$1.x.x") });
        characters += text.length;
        if (found.length === MOST_LINES || characters > MOST_CHARACTERS) break;
      }
      return Response.json(found);
    } catch (error) {
      if (!(error instanceof RegexError || error instanceof LimitError)) throw error;
      return new Response(`${error.message}\n`, { status: 400 });
    }
  },
};
