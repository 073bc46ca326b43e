import type { Contents, Filter, Query, Range, Syntax, ValueFilter } from "../messages.ts";
import { Zone } from "../zone.ts";
import { byId, chip, element, marked } from "./dom.ts";
import { period } from "./format.ts";
import { zoneField } from "./zone-field.ts";

const SWITCHES = { ignoreCase: "ignore-case", wholeWord: "whole-word", invert: "invert", entries: "entries" } as const;
const MOST_SHOWN_OF_VALUE = 200;

/** The pattern, the filters and the options, with what was chosen on the chart and among the top values. */
export class QueryForm {
  readonly pattern = byId<HTMLInputElement>("pattern");
  readonly #filters = byId("filters");
  readonly #pointer = byId("pattern-pointer");
  readonly #note = byId("pattern-note");
  readonly #merge = byId<HTMLInputElement>("merge");
  readonly #zoneField = zoneField(byId("zone"), (zone) => this.#chooseZone(zone));
  readonly #onChange: () => void;
  #zone: string | undefined;
  #usualZone = "UTC";
  #period: Range | undefined;
  #values: (ValueFilter & { name: string })[] = [];

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    byId("query").addEventListener("input", ({ target }) => {
      // The groups may now be other groups.
      if (target === this.pattern || target === byId("syntax") || target === byId("invert")) this.#values = [];
      this.#changed();
    });
    this.#merge.addEventListener("input", () => this.#changed());
    byId("add-keep").addEventListener("click", () => this.#addFilter({ pattern: "", keep: true }).focus());
    byId("add-omit").addEventListener("click", () => this.#addFilter({ pattern: "", keep: false }).focus());
    this.pattern.addEventListener("scroll", () => this.#alignPointer());
  }

  get values(): ValueFilter[] {
    return this.#values;
  }

  read(): Query {
    const isOn = (name: keyof typeof SWITCHES): boolean => byId<HTMLInputElement>(SWITCHES[name]).checked;
    return {
      pattern: this.pattern.value,
      filters: [...this.#filters.children].map((row) => {
        const { kind, field } = partsOf(row);
        return { pattern: field.value, keep: kind.value === "keep" };
      }),
      syntax: byId<HTMLSelectElement>("syntax").value as Syntax,
      ignoreCase: isOn("ignoreCase"),
      wholeWord: isOn("wholeWord"),
      invert: isOn("invert"),
      entries: isOn("entries"),
      encoding: byId<HTMLSelectElement>("encoding").value || undefined,
      period: this.#period,
      zone: this.#zone,
      order: this.#merge.checked ? undefined : "file",
    };
  }

  write(query: Query): void {
    this.pattern.value = query.pattern;
    this.#filters.replaceChildren();
    for (const filter of query.filters) this.#addFilter(filter);
    byId<HTMLSelectElement>("syntax").value = query.syntax;
    for (const [name, id] of Object.entries(SWITCHES)) {
      byId<HTMLInputElement>(id).checked = query[name as keyof typeof SWITCHES];
    }
    const encoding = byId<HTMLSelectElement>("encoding");
    encoding.value = query.encoding ?? "";
    if (encoding.selectedIndex < 0) encoding.selectedIndex = 0;
    this.#zone = query.zone;
    this.#zoneField.value = query.zone ?? "";
    this.#merge.checked = query.order !== "file";
    this.#period = query.period;
    this.#values = [];
    this.#changed();
  }

  /** Offers the choices that these logs allow. */
  suit({ logs, zone }: Contents): void {
    const hasTimes = logs.some(({ namesZone }) => namesZone !== undefined);
    byId("zone-label").hidden = !hasTimes;
    byId("merge-label").hidden = !hasTimes || logs.length < 2;
    this.#usualZone = zone;
    this.#zoneField.placeholder = zone;
  }

  choosePeriod(chosen: Range | undefined): void {
    this.#period = chosen;
    this.#changed();
  }

  chooseValue(chosen: ValueFilter, name: string): void {
    const others = this.#values.filter(({ group, value }) => group !== chosen.group || value !== chosen.value);
    this.#values = [...others, { ...chosen, name }];
    this.#changed();
  }

  /** A period and values belong to the logs in which they were chosen. */
  forgetChoices(): void {
    this.#period = undefined;
    this.#values = [];
    this.#drawChoices();
  }

  showAccepted(warnings: string[]): void {
    this.#showNote(warnings.join("\n"), undefined);
  }

  showRefused(reason: string, field: number, offset: number | undefined): void {
    this.#showNote(field === 0 ? reason : `Filter ${field}: ${reason}`, field);
    if (field > 0 || offset === undefined) return;
    const { value } = this.pattern;
    const [mistake = " ", ...rest] = value.slice(offset);
    this.#pointer.append(value.slice(0, offset), element("span", "", mistake), `${rest.join("")}  `);
    this.#alignPointer();
  }

  /** The period keeps its instants. */
  #chooseZone(zone: string | undefined): void {
    const [before, after] = [this.#zone, zone].map((name) => Zone.of(name ?? this.#usualZone));
    const moved = (wall: number): number => after.toWall(before.toInstant(wall));
    this.#period &&= { from: moved(this.#period.from), to: moved(this.#period.to) };
    this.#zone = zone;
    this.#changed();
  }

  #showNote(message: string, faultyField: number | undefined): void {
    [this.pattern, ...this.#filters.querySelectorAll("input")].forEach((field, i) => {
      field.ariaInvalid = String(i === faultyField);
    });
    this.#pointer.replaceChildren();
    this.#note.textContent = message;
    this.#note.classList.toggle("error", faultyField !== undefined);
  }

  #alignPointer(): void {
    this.#pointer.scrollLeft = this.pattern.scrollLeft;
  }

  #addFilter({ pattern, keep }: Filter): HTMLInputElement {
    const row = byId<HTMLTemplateElement>("filter").content.children[0].cloneNode(true) as Element;
    const { kind, field } = partsOf(row);
    kind.value = keep ? "keep" : "omit";
    field.value = pattern;
    row.querySelector("button")?.addEventListener("click", () => {
      row.remove();
      byId("add-keep").focus();
      this.#changed();
    });
    this.#filters.append(row);
    return field;
  }

  #changed(): void {
    this.#drawChoices();
    this.#onChange();
  }

  #drawChoices(): void {
    const chips = this.#values.map((chosen) => {
      const { name, keep, group, value } = chosen;
      const remove = (): void => {
        this.#values = this.#values.filter((other) => other !== chosen);
        this.#changed();
      };
      const text = value.slice(0, MOST_SHOWN_OF_VALUE) || "empty";
      return chip(`Drop the filter on ${name}`, remove, `${name} ${keep ? "is" : "is not"} `, marked({ text, group }));
    });
    if (this.#period) chips.unshift(chip("Show all times", () => this.choosePeriod(undefined), period(this.#period)));
    byId("choices").replaceChildren(...chips);
  }
}

function partsOf(row: Element): { kind: HTMLSelectElement; field: HTMLInputElement } {
  return { kind: row.children[0] as HTMLSelectElement, field: row.children[1] as HTMLInputElement };
}
