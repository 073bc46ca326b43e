// Log text reaches the page only as text nodes, through `element`, and so is never read as HTML.
import { FILTERED, type Piece, UNMARKED } from "../messages.ts";

const GROUP_COLOURS = 4;

type Child = Node | string;

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element(tag: string, className: string, ...children: Child[]): HTMLElement {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  made.append(...children);
  return made;
}

/** `label` says what the button does, to a screen reader and as a tip. */
export function button(className: string, label: string, onClick: () => void, ...children: Child[]): HTMLElement {
  const made = element("button", className, ...children);
  made.addEventListener("click", onClick);
  return Object.assign(made, { type: "button", title: label, ariaLabel: label });
}

/** Something in force, such as a file or a period, with a button that takes it away. */
export function chip(label: string, onRemove: () => void, ...children: Child[]): HTMLElement {
  const remove = (): void => {
    onRemove();
    // The button has gone, and the keyboard must not be left nowhere.
    if (document.activeElement === document.body) byId("lines").focus({ preventScroll: true });
  };
  return element("li", "chip", element("span", "", ...children), button("plain", label, remove, "×"));
}

export function marked({ text, group }: Piece): Child {
  if (group === UNMARKED) return text;
  if (group === FILTERED) return element("u", "", text);
  return element("mark", group === 0 ? "" : `group-${((group - 1) % GROUP_COLOURS) + 1}`, text);
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}
