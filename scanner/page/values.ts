// The top values of each group. A click on one keeps its lines, and a click on its minus sign leaves them out.

import type { GroupValues, ValueFilter } from "../messages.ts";
import { button, byId, element, marked } from "./dom.ts";
import { whole } from "./format.ts";

const MOST_SHOWN = 200;
/** So that one group does not push the next out of sight. */
const VALUES_UNFOLDED = 6;

type Choose = (filter: ValueFilter, name: string) => void;

export function showValues(groups: GroupValues[], isFinal: boolean, choose: Choose): void {
  byId("values").ariaBusy = String(!isFinal);
  byId("groups").replaceChildren(...groups.map((group) => drawGroup(group, groups.length === 1, choose)));
}

function drawGroup({ group, name, distinct, top }: GroupValues, isAlone: boolean, choose: Choose): HTMLElement {
  const items = top.map(({ value, count, isExact }) => {
    const shown = value.slice(0, MOST_SHOWN) || "(empty)";
    const tally = `${isExact ? "" : "≥ "}${whole(count)}`;
    const pick = (keep: boolean) => (): void => {
      // The buttons are about to be drawn again, and the keyboard must not be left nowhere.
      byId("groups").focus({ preventScroll: true });
      choose({ group, value, keep }, name);
    };
    const parts = [element("span", "value", shown), element("span", "tally", tally)];
    const keep = button("keep", `Keep only ${shown} (${tally})`, pick(true), ...parts);
    keep.style.setProperty("--share", `${(100 * count) / top[0].count}%`);
    return element("li", "", keep, button("omit plain", `Leave out ${shown}`, pick(false), "−"));
  });
  const variety =
    distinct === undefined ? "very many values" : `${whole(distinct)} ${distinct === 1 ? "value" : "values"}`;
  const heading = element("h3", "", marked({ text: name, group }), element("span", "", variety));
  const folded = isAlone ? [] : items.splice(VALUES_UNFOLDED);
  const more = element("details", "", element("summary", "", "More"), element("ol", "", ...folded));
  return element("section", "", heading, element("ol", "", ...items), folded.length > 0 ? more : "");
}
