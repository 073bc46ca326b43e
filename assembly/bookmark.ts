import { Address } from "./abi/boundary";

/** What a search needs to go on in a later call. The host reads and writes it by `BookmarkField`. */
@unmanaged
export class Bookmark {
  position: i32;
  previous: i32;
  deadEnds: i32;
  debt: i32;
  lookSteps: i32;
  hasLookTables: i32;

  @inline static shared(): Bookmark {
    return changetype<Bookmark>(Address.Bookmark);
  }
}
