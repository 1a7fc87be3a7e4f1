// The list of findings in the margin.

import { describe } from "./card.js";
import { button, byId, element } from "./dom.js";
import { surroundings } from "./edits.js";
import { language, say } from "./language.js";

export const LONGEST_LIST = 200;
const list = byId("findings");

export class List {
  #actions;
  #findings = [];
  #language;

  /** `actions` has show(finding) and accept(finding). */
  constructor(actions) {
    this.#actions = actions;
  }

  draw(text, findings, variety) {
    const shown = findings.slice(0, LONGEST_LIST);
    const isSame = shown.length === this.#findings.length && shown.every((f, i) => f === this.#findings[i]);
    if (isSame && language === this.#language) return; // As after most keystrokes.
    this.#findings = shown;
    this.#language = language;

    const focused = document.activeElement;
    const row = list.contains(focused) ? [...list.children].indexOf(focused.parentElement) : -1;
    list.replaceChildren(...this.#findings.map((finding) => this.#row(text, finding, variety)));
    if (row < 0) return;
    // The keyboard stays where it was, so that Enter, Enter, Enter works down the list.
    const successor = list.children[Math.min(row, list.children.length - 1)];
    const target = successor?.getElementsByClassName(focused.className)[0] ?? successor?.firstChild;
    (target ?? byId("undo")).focus({ preventScroll: true });
  }

  choose(finding) {
    list.querySelector(".chosen")?.classList.remove("chosen");
    const row = list.children[this.#findings.indexOf(finding)];
    if (!row) return;
    row.classList.add("chosen");
    // Scrolls the list alone: scrollIntoView would move the page too.
    const [box, frame] = [row, list].map((node) => node.getBoundingClientRect());
    list.scrollTop += Math.min(0, box.top - frame.top) + Math.max(0, box.bottom - frame.bottom);
  }

  #row(text, finding, variety) {
    const [before, after] = surroundings(text, finding, 4);
    const [suggestion] = finding.suggestions;
    const wrong = element(suggestion === undefined ? "u" : "del", {}, finding.text);
    const right = element("ins", {}, suggestion ?? "");
    const show = button(
      { class: "show quiet" },
      () => this.#actions.show(finding),
      element("span", { class: "kind" }, say(`kind.${finding.kind}`)),
      element("span", { class: "change", lang: variety }, before, wrong, right, after),
    );
    const row = element("li", { "data-kind": finding.kind }, show);
    if (suggestion !== undefined) {
      const label = say("accept", describe(finding, suggestion));
      const attributes = { class: "accept quiet", "aria-label": label, title: label };
      row.append(button(attributes, () => this.#actions.accept(finding), "✓"));
    }
    return row;
  }
}
