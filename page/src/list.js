// The list of findings in the margin. Findings that are alike share a row, which opens into their places.

import { describe } from "./card.js";
import { button, byId, element, kindAttributes } from "./dom.js";
import { language, say } from "./language.js";
import { surroundings } from "./spans.js";

const LONGEST_LIST = 200;
const list = byId("findings");

/** What is the same in findings that can be decided at once: the characters that change, however each is worded. */
export function likeness({ kind, text, suggestions: [suggestion], message }) {
  if (suggestion === undefined) return [kind, text, message].join("\0");
  const [old, now] = [[...text], [...suggestion]];
  while (old.length && old[0] === now[0]) old.shift(), now.shift();
  while (old.length && old.at(-1) === now.at(-1)) old.pop(), now.pop();
  return `${old.join("")}\0${now.join("")}`;
}

export class List {
  unlisted = 0; // How many findings the list has no room for.
  #actions;
  #rows = []; // Each is {findings, isPlace}.
  #opened = new Set(); // The likenesses whose places are listed.
  #drawn = { findings: [] };

  /** `actions` has show(finding), accept(findings), ignore(findings) and redraw(). */
  constructor(actions) {
    this.#actions = actions;
  }

  draw({ text }, findings, variety) {
    const drawn = this.#drawn;
    const isSame = findings.length === drawn.findings.length && findings.every((f, i) => f.id === drawn.findings[i].id);
    if (isSame && language === drawn.language) return; // As after most keystrokes.
    this.#drawn = { findings, language };
    this.#rows = this.#rowsOf(findings);

    const focused = document.activeElement;
    const row = list.contains(focused) ? [...list.children].indexOf(focused.parentElement) : -1;
    list.replaceChildren(...this.#rows.map((each) => this.#drawRow(text, each, variety)));
    if (row < 0) return;
    // The keyboard stays where it was, so that Enter, Enter, Enter works down the list.
    const successor = list.children[Math.min(row, list.children.length - 1)];
    const target = successor?.getElementsByClassName(focused.className)[0] ?? successor?.firstChild;
    (target ?? byId("undo")).focus({ preventScroll: true });
  }

  choose(finding) {
    list.querySelector(".chosen")?.classList.remove("chosen");
    const row = finding && list.children[this.#rows.findLastIndex(({ findings }) => findings.some(({ id }) => id === finding.id))];
    if (!row) return;
    row.classList.add("chosen");
    // Scrolls the list alone: scrollIntoView would move the page too.
    const [box, frame] = [row, list].map((node) => node.getBoundingClientRect());
    list.scrollTop += Math.min(0, box.top - frame.top) + Math.max(0, box.bottom - frame.bottom);
  }

  #rowsOf(findings) {
    const groups = new Map();
    for (const finding of findings) {
      const key = likeness(finding);
      (groups.get(key) ?? groups.set(key, []).get(key)).push(finding);
    }
    this.unlisted = [...groups.values()].slice(LONGEST_LIST).flat().length;
    return [...groups].slice(0, LONGEST_LIST).flatMap(([key, alike]) => {
      const places = alike.length > 1 && this.#opened.has(key) ? alike.slice(0, LONGEST_LIST) : [];
      return [{ findings: alike }, ...places.map((finding) => ({ findings: [finding], isPlace: true }))];
    });
  }

  #drawRow(text, { findings, isPlace }, variety) {
    const [[finding], count] = [findings, findings.length];
    const [before, after] = surroundings(text, finding, count > 1 ? 2 : 4);
    const [suggestion] = finding.suggestions;
    const wrong = element(suggestion === undefined ? "u" : "del", {}, finding.text);
    const right = element("ins", {}, suggestion ?? "");
    const show = button(
      { class: "show quiet" },
      () => this.#actions.show(finding),
      isPlace ? "" : element("span", { class: "kind" }, say(`kind.${finding.kind}`)),
      element("span", { class: "change", lang: variety }, before, wrong, right, after),
    );
    const row = element("li", { ...kindAttributes(finding.kind), class: isPlace ? "place" : "" }, show);
    const add = (name, label, act, sign) => row.append(button({ class: name, "aria-label": label, title: label }, act, sign));
    if (count > 1) {
      add("count", say("alike", count), () => this.#toggle(likeness(finding)), `×${count}`);
      row.lastChild.setAttribute("aria-expanded", this.#opened.has(likeness(finding)));
    }
    if (count > 1 || isPlace) {
      const label = isPlace ? say("ignoreHere") : say("ignoreEverywhere", count);
      add("ignore quiet decides", label, () => this.#actions.ignore(findings), "✕");
    }
    if (suggestion !== undefined) {
      const label = say(count > 1 ? "acceptEverywhere" : "accept", describe(finding, suggestion), count);
      add("accept quiet decides", label, () => this.#actions.accept(findings), "✓");
    }
    return row;
  }

  #toggle(key) {
    if (!this.#opened.delete(key)) this.#opened.add(key);
    this.#drawn = { findings: [] };
    this.#actions.redraw();
  }
}
