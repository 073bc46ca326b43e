// fzstd fills tables as it loads. In the bundles, scripts/defer-libraries.ts moves that work inside this function.

import { Decompress } from "fzstd";

export default function loadZstd(): typeof Decompress {
  return Decompress;
}
