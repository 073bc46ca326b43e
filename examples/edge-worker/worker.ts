// Answers a posted log, plain or gzipped, with the lines that match, their addresses masked.
//
//   npx wrangler dev --config examples/edge-worker/wrangler.json
//   curl 'http://localhost:8787/?q=Failed' --data-binary @examples/sample.log

import { LimitError, Regex, RegexError, scan, UNTRUSTED_LIMITS } from "leftmost";

const ADDRESS = new Regex("([0-9]{1,3}\\.[0-9]{1,3})(\\.[0-9]{1,3}){2}");
const MOST_LINES = 1000;
/** Of the answer, which is held in memory too. */
const MOST_CHARACTERS = 2_000_000;

export default {
  async fetch(request: Request): Promise<Response> {
    if (request.body === null) return new Response("POST a log, with ?q=PATTERN\n", { status: 400 });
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
