// Answers a posted log, plain or gzipped, with the lines that match, their addresses masked.
//
//   npx wrangler dev --config examples/edge-worker/wrangler.json
//   curl 'http://localhost:8787/?q=Failed' --data-binary @examples/sample.log

import { LimitError, Regex, RegexError, scan } from "leftmost";

const ADDRESS = new Regex("([0-9]{1,3}\\.[0-9]{1,3})(\\.[0-9]{1,3}){2}");
const MOST_LINES = 1000;

export default {
  async fetch(request: Request): Promise<Response> {
    if (request.body === null) return new Response("POST a log, with ?q=PATTERN\n", { status: 400 });
    try {
      const regex = new Regex(new URL(request.url).searchParams.get("q") ?? "");
      const found: { number: number; text: string }[] = [];
      for await (const { number, text } of scan(regex, request.body)) {
        found.push({ number, text: ADDRESS.replaceAll(text, "$1.x.x") });
        if (found.length === MOST_LINES) break;
      }
      return Response.json(found);
    } catch (error) {
      if (!(error instanceof RegexError || error instanceof LimitError)) throw error;
      return new Response(`${error.message}\n`, { status: 400 });
    }
  },
};
