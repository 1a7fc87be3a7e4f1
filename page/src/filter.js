// The counts by kind. Each is a button that narrows the list to its kind.

import { button, byId, element, kindAttributes } from "./dom.js";
import { KINDS } from "./kinds.js";
import { language, say } from "./language.js";

const row = byId("filter");
const rankOf = (kind) => Object.keys(KINDS).indexOf(kind);

export class Filter {
  kind = null;
  #drawn = "";

  constructor(onChange) {
    this.onChange = onChange;
  }

  /** Draw the counts, and return the findings that the list is to show. */
  apply(findings) {
    const counts = new Map();
    for (const { kind } of findings) counts.set(kind, (counts.get(kind) ?? 0) + 1);
    if (!counts.has(this.kind)) this.kind = null;
    this.#draw([...counts].sort(([a], [b]) => rankOf(a) - rankOf(b)));
    return this.kind ? findings.filter(({ kind }) => kind === this.kind) : findings;
  }

  #draw(counts) {
    const state = [counts, this.kind, language].join();
    if (state === this.#drawn) return;
    this.#drawn = state;
    const focused = row.contains(document.activeElement) && document.activeElement.dataset.kind;
    const chips = counts.map(([kind, count]) => {
      const toggle = () => {
        this.kind = this.kind === kind ? null : kind;
        this.onChange();
      };
      const attributes = { ...kindAttributes(kind), "aria-pressed": kind === this.kind };
      return button(attributes, toggle, say(`kind.${kind}`), " ", element("strong", {}, count));
    });
    row.replaceChildren(...chips);
    chips.find((chip) => chip.dataset.kind === focused)?.focus();
  }
}
