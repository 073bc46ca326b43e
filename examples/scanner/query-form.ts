import { byId, element, showNote } from "./dom.ts";
import type { Query } from "./messages.ts";

export const patternField = byId<HTMLInputElement>("pattern");
const pointer = byId("pattern-pointer");
const note = byId("pattern-note");

export function readQuery(): Query {
  const isChecked = (id: string): boolean => byId<HTMLInputElement>(id).checked;
  return {
    pattern: patternField.value,
    syntax: byId<HTMLSelectElement>("syntax").value as Query["syntax"],
    ignoreCase: isChecked("ignore-case"),
    wholeWord: isChecked("whole-word"),
    invert: isChecked("invert"),
    encoding: byId<HTMLSelectElement>("encoding").value || undefined,
  };
}

export function showAccepted(warnings: readonly string[]): void {
  patternField.ariaInvalid = "false";
  pointer.replaceChildren();
  showNote(note, warnings.join("\n"));
}

export function showRefused(reason: string, offset: number | undefined): void {
  patternField.ariaInvalid = "true";
  showNote(note, reason, true);
  pointer.replaceChildren();
  if (offset === undefined) return;
  const { value } = patternField;
  const [mistake = " ", ...rest] = value.slice(offset);
  pointer.append(value.slice(0, offset), element("span", "", mistake), `${rest.join("")}  `);
  alignPointer();
}

function alignPointer(): void {
  pointer.scrollLeft = patternField.scrollLeft;
}

patternField.addEventListener("scroll", alignPointer);
