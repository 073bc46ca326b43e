import { type Browser, Programs } from "./browser.ts";
import { driveChromium } from "./chromium.ts";
import { driveFirefox } from "./firefox.ts";
import { driveWebKit } from "./webkit.ts";

export type { Browser };

export const BROWSER_NAMES = ["chromium", "firefox", "webkit"] as const;
export type BrowserName = (typeof BROWSER_NAMES)[number];

export async function launch(name: BrowserName): Promise<Browser> {
  if (name === "chromium") return driveChromium();
  const programs = new Programs();
  try {
    return await (name === "firefox" ? driveFirefox : driveWebKit)(programs);
  } catch (error) {
    await programs.stop();
    throw error;
  }
}
