// In a page that was opened from disk, WebKit lets a Worker read no Blob at all. There the page reads them for it.

import type { BlobRequest } from "../messages.ts";

export async function relayBlobsIfNeeded(): Promise<void> {
  try {
    await new Blob(["probe"]).arrayBuffer();
  } catch {
    // Without a stream, `scan` reads by slices.
    Object.assign(Blob.prototype, { arrayBuffer: readThroughPage, stream: () => undefined });
  }
}

function readThroughPage(this: Blob): Promise<ArrayBuffer> {
  const { port1: answers, port2: reply } = new MessageChannel();
  postMessage({ kind: "read", blob: this, reply } satisfies BlobRequest, { transfer: [reply] });
  return new Promise((resolve, reject) => {
    answers.onmessage = ({ data }: MessageEvent<ArrayBuffer | undefined>) => {
      answers.close();
      if (data) resolve(data);
      else reject(new DOMException("the file could not be read", "NotReadableError"));
    };
  });
}
