import type { Contents, DateOrder, LogChoice, LogChoices, LogInfo } from "../messages.ts";
import { byId, element } from "./dom.ts";
import { size, whole } from "./format.ts";
import { zoneField } from "./zone-field.ts";

/** The filter reaches the others. */
const MOST_LISTED = 200;
const ORDER_NAMES = { dmy: "day first", mdy: "month first", ymd: "year first" };
const NO_CONTENTS: Contents = { logs: [], omissions: [], zone: "UTC" };

/** The files that are searched, in a list where each can be hidden, or told its zone and how its dates run. */
export class Logs {
  contents = NO_CONTENTS;
  readonly #choices = new Map<string, LogChoice>();
  readonly #filter = byId<HTMLInputElement>("logs-filter");
  readonly #allZones = byId<HTMLInputElement>("logs-zone");
  readonly #allOrders = byId<HTMLSelectElement>("logs-order");
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    const chooseForAll = (choice: LogChoice): void => {
      this.#choose(this.#filtered(), choice);
      this.#drawList();
    };
    this.#filter.addEventListener("input", () => this.#drawList());
    byId("logs").addEventListener("toggle", () => this.#drawList());
    byId("logs-show").addEventListener("click", () => chooseForAll({ isHidden: false }));
    byId("logs-hide").addEventListener("click", () => chooseForAll({ isHidden: true }));
    zoneField(this.#allZones, (zone) => chooseForAll({ zone }));
    this.#allOrders.append(...orderOptions(["dmy", "mdy", "ymd"]));
    this.#allOrders.addEventListener("input", () => {
      chooseForAll({ order: this.#allOrders.value as DateOrder });
      this.#allOrders.selectedIndex = 0;
    });
  }

  get choices(): LogChoices {
    return this.#choices;
  }

  get shown(): LogInfo[] {
    return this.contents.logs.filter((log) => !this.#choiceOf(log).isHidden);
  }

  show(contents = NO_CONTENTS): void {
    this.contents = contents;
    this.#drawList();
  }

  forgetChoices(): void {
    this.#choices.clear();
    this.#filter.value = "";
    this.#allZones.value = "";
  }

  /** Says what has been guessed. A file's zone matters only beside another zone: a file's, or the one to show. */
  drawSummary(isZoneChosen: boolean): void {
    const { shown, contents } = this;
    const { length } = contents.logs;
    const part = shown.length < length ? `${whole(shown.length)} of ` : "";
    byId("logs-button").textContent = `${part}${whole(length)} ${length === 1 ? "file" : "files"}`;
    byId("logs-button").hidden = length === 0;

    const guessed = shown.filter((log) => log.orders.length > 1 && this.#chosenOrder(log) === undefined);
    const guesses = Object.entries(ORDER_NAMES).flatMap(([order, words]) => {
      const logs = guessed.filter(({ orders }) => orders[0] === order);
      return logs.length > 0 ? `Dates in ${named(logs)} are ambiguous, and were read ${words}.` : [];
    });
    const zoneless = shown.filter((log) => log.namesZone === false && !this.#choiceOf(log).zone);
    if (zoneless.length > 0 && (isZoneChosen || shown.some((log) => log.namesZone || this.#choiceOf(log).zone))) {
      guesses.push(`Times in ${named(zoneless)} name no zone, and were taken as ${contents.zone}.`);
    }
    byId("guesses").hidden = guesses.length === 0;
    byId("guesses-note").textContent = guesses.join(" ");
  }

  #choiceOf({ key }: LogInfo): LogChoice {
    return this.#choices.get(key) ?? {};
  }

  #chosenOrder(log: LogInfo): DateOrder | undefined {
    return log.orders.find((order) => order === this.#choiceOf(log).order);
  }

  #choose(logs: LogInfo[], choice: LogChoice): void {
    for (const log of logs) {
      const isPossible = choice.order === undefined || log.orders.includes(choice.order);
      if (isPossible) this.#choices.set(log.key, { ...this.#choiceOf(log), ...choice });
    }
    this.#onChange();
  }

  #filtered(): LogInfo[] {
    const wanted = this.#filter.value.toLowerCase();
    return this.contents.logs.filter(({ name }) => name.toLowerCase().includes(wanted));
  }

  #drawList(): void {
    if (!byId("logs").matches(":popover-open")) return;
    const logs = this.#filtered().sort((a, b) => byName(a.name, b.name));
    byId("logs-list").replaceChildren(...logs.slice(0, MOST_LISTED).map((log) => this.#drawLog(log)));
    const rest = logs.length - MOST_LISTED;
    byId("logs-rest").textContent = rest > 0 ? `And ${whole(rest)} more. Type part of a name to reach them.` : "";
    byId("logs-all").hidden = this.contents.logs.length < 2;
    this.#allZones.hidden = !logs.some(({ namesZone }) => namesZone === false);
    this.#allOrders.hidden = !logs.some(({ orders }) => orders.length > 1);
  }

  #drawLog(log: LogInfo): HTMLElement {
    const { isHidden, zone = "" } = this.#choiceOf(log);
    const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: !isHidden });
    box.addEventListener("input", () => this.#choose([log], { isHidden: !box.checked }));
    const row = element("li", "", element("label", "", box, element("bdi", "", log.name)));
    row.append(element("span", "", size(log.size)));
    if (log.orders.length > 1) {
      const menu = Object.assign(document.createElement("select"), { ariaLabel: `Dates in ${log.name}` });
      menu.append(...orderOptions(log.orders));
      menu.value = this.#chosenOrder(log) ?? log.orders[0];
      menu.addEventListener("input", () => this.#choose([log], { order: menu.value as DateOrder }));
      row.append(menu);
    }
    if (log.namesZone === false) {
      const field = zoneField(document.createElement("input"), (chosen) => this.#choose([log], { zone: chosen }));
      row.append(
        Object.assign(field, { value: zone, placeholder: this.contents.zone, ariaLabel: `Zone of ${log.name}` }),
      );
    } else {
      row.append(element("span", "zone", log.namesZone ? "names its zone" : "no timestamps"));
    }
    return row;
  }
}

const byName = new Intl.Collator("en", { numeric: true }).compare;

function orderOptions(orders: DateOrder[]): HTMLOptionElement[] {
  return orders.map((order) => new Option(ORDER_NAMES[order], order));
}

function named([{ name }, ...others]: LogInfo[]): string {
  return others.length === 0
    ? name
    : `${name} and ${others.length === 1 ? others[0].name : `${whole(others.length)} more`}`;
}
