import { zoneNamed } from "../zone.ts";
import { byId, element } from "./dom.ts";

const UNKNOWN = "Type a city from the list, such as Los Angeles, or an offset, such as -08:00.";

/** Makes a text field choose a time zone. Emptied, it chooses none. */
export function zoneField(field: HTMLInputElement, onChoose: (zone: string | undefined) => void): HTMLInputElement {
  field.setAttribute("list", "zones");
  field.addEventListener("focus", listZones);
  field.addEventListener("input", () => {
    const zone = zoneNamed(field.value);
    field.ariaInvalid = "false";
    field.setCustomValidity("");
    if (zone !== undefined || field.value.trim() === "") onChoose(zone);
  });
  field.addEventListener("change", () => {
    if (field.value.trim() === "" || zoneNamed(field.value) !== undefined) return;
    field.ariaInvalid = "true";
    field.setCustomValidity(UNKNOWN);
    field.reportValidity();
  });
  return Object.assign(field, { type: "text", className: "zone", autocomplete: "off", spellcheck: false });
}

function listZones(): void {
  if (byId("zones").children.length > 0) return;
  const names = new Set(["UTC", ...Intl.supportedValuesOf("timeZone")]);
  byId("zones").append(...Array.from(names, (name) => element("option", "", name.replaceAll("_", " "))));
}
