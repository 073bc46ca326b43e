import { Address, Path } from "./abi/boundary";

export class Trace {
  /** Does nothing in the released module. */
  @inline static took(path: Path): void {
    if (ASC_NO_ASSERT) return;
    const count = <usize>(Address.Paths + (path << 2));
    store<u32>(count, load<u32>(count) + 1);
  }
}
