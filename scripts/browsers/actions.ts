// Keys and the mouse as WebDriver's actions, which its classic and BiDi protocols share.

import type { Point } from "./browser.ts";

const KEY_CODES: Record<string, string | undefined> = {
  Backspace: "\ue003",
  Tab: "\ue004",
  Enter: "\ue006",
  Shift: "\ue008",
  Control: "\ue009",
  Escape: "\ue00c",
  PageUp: "\ue00e",
  PageDown: "\ue00f",
  End: "\ue010",
  Home: "\ue011",
  ArrowLeft: "\ue012",
  ArrowUp: "\ue013",
  ArrowRight: "\ue014",
  ArrowDown: "\ue015",
};

export function keyActions(keys: string[]): object[] {
  const values = keys.map((key) => KEY_CODES[key] ?? key);
  const downs = values.map((value) => ({ type: "keyDown", value }));
  const ups = values.toReversed().map((value) => ({ type: "keyUp", value }));
  return [{ type: "key", id: "keyboard", actions: [...downs, ...ups] }];
}

export function mouseActions(points: Point[]): object[] {
  const [first, ...rest] = points.map(({ x, y }) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) }));
  const actions = [first, { type: "pointerDown", button: 0 }, ...rest, { type: "pointerUp", button: 0 }];
  return [{ type: "pointer", id: "mouse", actions }];
}
