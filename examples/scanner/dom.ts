// Log text reaches the page only as text nodes, through `element`, and so is never read as HTML.
import type { Piece } from "./messages.ts";

const GROUP_COLOURS = 4;

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  made.append(...children);
  return made;
}

export function marked({ text, group }: Piece): Node | string {
  if (group < 0) return text;
  return element("mark", group === 0 ? "" : `group-${((group - 1) % GROUP_COLOURS) + 1}`, text);
}

export function showNote(note: HTMLElement, message: string, isError = false): void {
  note.textContent = message;
  note.classList.toggle("error", isError);
}
