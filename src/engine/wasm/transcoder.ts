// workerd encodes any string as UTF-8 in under 0.5 ns a unit, where a loop of `charCodeAt` takes 6, and it never
// optimises the string copier. So there the module decodes the UTF-8 again.

/** Copies a string to `Address.Units` by way of `image`, or returns false. */
export type Transcoder = (text: string, image: Uint8Array) => boolean;

/** See assembly/text/transcode.ts. */
export interface TranscodingExports {
  transcode(length: number, first: number): number;
}

export function startTranscoder({ transcode }: TranscodingExports): Transcoder | null {
  const encoder = new TextEncoder();
  return (text, image) => {
    for (let first = 0; first < text.length; ) {
      const { read, written } = encoder.encodeInto(text.substring(first), image);
      if (!transcode(written, first)) return false;
      first += read;
    }
    return true;
  };
}
