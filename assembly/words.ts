/** `memory.fill` and `memory.copy` leave the module, which costs more than these loops do on a few words. */
export class Words {
  /** Writes whole vectors, so up to three words too many. */
  @inline static fill(start: usize, value: i32, count: i32): void {
    const vector = i32x4.splat(value);
    for (let i = 0; i < count; i += 4) v128.store(start + ((<usize>i) << 2), vector);
  }

  @inline static copy(to: usize, from: usize, count: i32): void {
    let i = 0;
    for (; i + 4 <= count; i += 4) v128.store(to + ((<usize>i) << 2), v128.load(from + ((<usize>i) << 2)));
    for (; i < count; i++) Words.set(to, i, Words.get(from, i));
  }

  @inline static equal(left: usize, right: usize, count: i32): bool {
    let i = 0;
    while (i < count && Words.get(left, i) == Words.get(right, i)) i++;
    return i == count;
  }

  @inline static hash(start: usize, count: i32, seed: u32): u32 {
    let hash = seed * 0x9e3779b1;
    for (let i = 0; i < count; i++) hash = (rotl<u32>(hash, 5) ^ <u32>Words.get(start, i)) * 0x9e3779b1;
    return hash ^ (hash >> 15);
  }

  @inline static get(start: usize, index: i32): i32 {
    return load<i32>(start + ((<usize>index) << 2));
  }

  @inline static set(start: usize, index: i32, value: i32): void {
    store<i32>(start + ((<usize>index) << 2), value);
  }
}

/** Shell sort: the lists are mostly short or nearly in order. */
export function sort(list: usize, count: i32): void {
  let gap = 1;
  while (gap < count >> 3) gap = gap * 3 + 1;
  for (; gap > 0; gap /= 3) {
    for (let i = gap; i < count; i++) {
      const value = Words.get(list, i);
      let j = i;
      for (; j >= gap && Words.get(list, j - gap) > value; j -= gap) Words.set(list, j, Words.get(list, j - gap));
      Words.set(list, j, value);
    }
  }
}
