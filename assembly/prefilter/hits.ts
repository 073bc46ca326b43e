// The places in the window where a scanner saw the fingerprint: a mask for each block of 64 bytes that has any.

import { Address } from "../abi/boundary";

@unmanaged
export class Block {
  mask: u64;
  position: i32;
  padding: i32;

  @inline static first(): Block {
    return changetype<Block>(Address.Candidates);
  }

  @inline get following(): Block {
    return changetype<Block>(changetype<usize>(this) + offsetof<Block>());
  }

  /** Fills this block, and returns the one to fill next: this one again if it is empty. */
  @inline append(position: i32, mask: u64): Block {
    this.mask = mask;
    this.position = position;
    return changetype<Block>(changetype<usize>(this) + select<usize>(offsetof<Block>(), 0, mask != 0));
  }
}
