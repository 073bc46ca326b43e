import { complain, printText } from "./output.ts";

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer.exe" };

/** Prints the path of the log scanner page, which lies beside build/cli.js, and has the system open it. */
export async function openScanner(): Promise<number> {
  const [{ spawn }, { fileURLToPath }] = await Promise.all([import("node:child_process"), import("node:url")]);
  const path = fileURLToPath(new URL("scanner.html", import.meta.url));
  printText(`${path}\n`);
  const opener = OPENERS[process.platform] ?? "xdg-open";
  // The opener may last as long as the browser does.
  spawn(opener, [path], { detached: true, stdio: "ignore" })
    .on("error", () => complain(`${opener} could not be started; open that file in a browser`))
    .unref();
  return 0;
}
