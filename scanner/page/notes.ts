// What there is to say about the files. An archive may give hundreds of them the same note.

import type { Note } from "../messages.ts";
import { byId, element } from "./dom.ts";

const MOST_ALIKE = 2;

/** By message: the files that it has been said of, and where the names of the later ones go. */
const said = new Map<string, { names: Set<string | undefined>; others?: HTMLElement }>();

export function clearNotes(): void {
  said.clear();
  byId("notes").replaceChildren();
}

export function addNote({ name, message, isError }: Note): void {
  const alike = said.get(message) ?? { names: new Set() };
  if (alike.names.has(name)) return;
  said.set(message, alike);
  const { size } = alike.names.add(name);
  const className = isError ? "error" : "";
  if (size <= MOST_ALIKE) {
    byId("notes").append(element("p", className, name === undefined ? message : `${name}: ${message}.`));
    return;
  }
  alike.others ??= byId("notes").appendChild(element("details", className, element("summary", "")));
  const more = size - MOST_ALIKE;
  alike.others.children[0].textContent = `${more} more ${more === 1 ? "file" : "files, each"}: ${message}.`;
  alike.others.append(`${name}\n`);
}
