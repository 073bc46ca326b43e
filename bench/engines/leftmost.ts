import type { Workload } from "../lib/workload.ts";
import { groupsLength, only, sumOver, type Task, type Way } from "./way.ts";

type Text = string | Uint8Array;

export function stringEngine({ workload, text, items }: Task): Promise<Way[]> {
  return ways(workload, text, items);
}

export function bytesEngine({ workload, text, items }: Task): Promise<Way[]> {
  const encoder = new TextEncoder();
  const encode = (string: string): Uint8Array => encoder.encode(string);
  return ways(workload, encode(text), items.map(encode));
}

/** Expected lengths are in UTF-16 units, so results in bytes are decoded for the check, outside the timing. */
function decoded(text: Text | undefined): string {
  return text instanceof Uint8Array ? Buffer.from(text).toString() : (text ?? "");
}

function decodedGroupsLength(match: ArrayLike<Text | undefined> | null): number {
  return groupsLength(match && Array.from(match, decoded));
}

async function ways(workload: Workload, text: Text, items: Text[]): Promise<Way[]> {
  const { Regex, RegexSet } = await import("leftmost");
  const { model, pattern, dialect, ignoreCase, replacement = "" } = workload;
  if (model === "set-each" || Array.isArray(pattern)) {
    const set = new RegexSet([pattern].flat(), { dialect, ignoreCase });
    return only(() => sumOver(items, (item) => set.matches(item).length));
  }
  const regex = new Regex(pattern, { dialect, ignoreCase });
  const allGroupsLength = (subject: Text): number => {
    let total = 0;
    for (const match of regex.matchAll(subject)) total += groupsLength(match);
    return total;
  };
  const decodedAllGroupsLength = (subject: Text): number => sumOver([...regex.matchAll(subject)], decodedGroupsLength);

  switch (model) {
    case "count":
      return only(() => regex.count(text));
    case "spans":
      return only(
        () => {
          let total = 0;
          for (const match of regex.findAll(text)) total += match.end - match.start;
          return total;
        },
        () => sumOver([...regex.findAll(text)], (match) => decoded(match.text).length),
      );
    case "groups":
      return only(
        () => allGroupsLength(text),
        () => decodedAllGroupsLength(text),
      );
    case "replace":
      return only(
        () => regex.replaceAll(text, replacement).length,
        () => decoded(regex.replaceAll(text, replacement)).length,
      );
    case "lines":
      return only(() => regex.countLines(text));
    case "test-each":
      return only(() => sumOver(items, (item) => (regex.test(item) ? 1 : 0)));
    case "count-each":
      return only(() => sumOver(items, (item) => regex.count(item)));
    case "groups-each":
      return only(
        () => sumOver(items, allGroupsLength),
        () => sumOver(items, decodedAllGroupsLength),
      );
    case "exec-each":
      return only(
        () => sumOver(items, (item) => groupsLength(regex.exec(item))),
        () => sumOver(items, (item) => decodedGroupsLength(regex.exec(item))),
      );
  }
}
