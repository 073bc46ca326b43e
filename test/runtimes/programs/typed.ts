import { Glob, Regex, scan } from "leftmost";
import { expand } from "leftmost/node";

const regex = new Regex("a(b)", { dialect: "gnu" });
export const text: string | undefined = regex.exec("ab")?.[1];
export const bytes: Uint8Array = regex.replaceAll(new Uint8Array(2), "$1");
export const matched: boolean = new Glob("*").test("a");
export const names: Promise<string[]> = expand("*");
export const lines: AsyncIterable<{ number: number; text: string }> = scan(regex, new Blob([]));

// @ts-expect-error: were the types lost, anything would pass.
new Regex("a", { dialect: "awk" });
