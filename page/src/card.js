// The card that explains one finding and offers what can be done about it.

import { button, byId, element, kindAttributes } from "./dom.js";
import { evidenceOf } from "./evidence.js";
import { say } from "./language.js";

const card = byId("card");

export class Card {
  #actions;
  #word = "";

  /**
   * `actions` has accept(suggestion), ignore(), acceptAlike(), ignoreAlike(), allow(word), whyNotAllow(word),
   * step(direction) and close().
   */
  constructor(actions) {
    this.#actions = actions;
    byId("ignore").onclick = actions.ignore;
    byId("accept-alike").onclick = actions.acceptAlike;
    byId("ignore-alike").onclick = actions.ignoreAlike;
    byId("allow").onclick = () => (actions.whyNotAllow(this.#word) ? this.#editWord() : actions.allow(this.#word));
    byId("edit-word").onclick = () => this.#editWord();
    byId("own-word").oninput = () => this.#judgeWord();
    byId("allow-own").onsubmit = (event) => {
      event.preventDefault();
      actions.allow(byId("own-word").value.trim());
    };
    byId("previous").onclick = () => actions.step(-1);
    byId("next").onclick = () => actions.step(1);
    byId("close").onclick = actions.close;
    // Safari lays the keyboard over the page, where others make the page shorter.
    const lift = () => card.style.setProperty("--keyboard", `${Math.max(0, innerHeight - visualViewport.height - visualViewport.offsetTop)}px`);
    for (const type of ["resize", "scroll"]) visualViewport.addEventListener(type, lift);
    card.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || event.target.form) return;
      // With an input method on, `key` is "Process", and only `code` says which key it was.
      const key = (event.key === "Process" ? event.code.at(-1) : event.key).toLowerCase();
      const suggestion = byId("card-suggestions").querySelectorAll("button")[Number(key) - 1];
      const target = suggestion ?? { i: byId("ignore"), a: byId("allow") }[key];
      if (!target || target.hidden) return;
      event.preventDefault();
      target.click();
    });
  }

  get hasFocus() {
    return card.contains(document.activeElement);
  }

  focus() {
    (byId("card-suggestions").querySelector("button") ?? byId("ignore")).focus({ preventScroll: true });
  }

  hide() {
    card.hidden = true;
  }

  show(finding, variety) {
    for (const [name, value] of Object.entries(kindAttributes(finding.kind))) card.setAttribute(name, value);
    byId("card-kind").textContent = say(`kind.${finding.kind}`);
    byId("card-confidence").textContent = say("confidence", percentOf(finding));
    byId("card-message").textContent = finding.message;
    byId("card-message").lang = variety;
    byId("card-about").textContent = say(`about.${finding.kind}`);
    this.#word = finding.word ?? "";
    byId("allow").textContent = say("allow", this.#word);
    byId("allow").hidden = byId("edit-word").hidden = !this.#word;
    byId("allow-own").hidden = true;

    const offers = finding.suggestions.map((suggestion) => {
      const label = describe(finding, suggestion);
      const attributes = { class: "decides", "aria-label": say("accept", label), ...(label === suggestion && { lang: variety }) };
      return button(attributes, () => this.#actions.accept(suggestion), label);
    });
    if (!offers.length) offers.push(element("span", { class: "faint" }, say("noSuggestion")));
    byId("card-suggestions").replaceChildren(...offers);

    const facts = evidenceOf(finding).flatMap(([label, value]) => [element("dt", {}, label), element("dd", {}, value)]);
    byId("card-evidence").replaceChildren(...facts);
    card.hidden = false;
  }

  /** Offer to decide at once on the `count` findings that are the same as this one. */
  offerAlike(finding, count) {
    byId("alike").hidden = count < 2;
    byId("alike-count").textContent = say("alike", count);
    byId("accept-alike").hidden = !finding.suggestions.length;
    byId("accept-alike").textContent = say("acceptAlike", count);
    byId("ignore-alike").textContent = say("ignoreAlike", count);
  }

  /** Put the card under a box of the window. On a phone the style sheet docks it at the bottom instead. */
  place(box) {
    const frame = card.parentElement.getBoundingClientRect();
    const rightmost = byId("sheet").offsetWidth - card.offsetWidth - 8;
    card.style.setProperty("--top", `${box.bottom - frame.top + 10}px`);
    card.style.setProperty("--left", `${Math.max(8, Math.min(box.left - frame.left - 24, rightmost))}px`);
  }

  #editWord() {
    const input = byId("own-word");
    byId("allow").hidden = byId("edit-word").hidden = true;
    byId("allow-own").hidden = false;
    input.value = this.#word;
    input.focus();
    this.#judgeWord();
    input.reportValidity();
  }

  #judgeWord() {
    byId("own-word").setCustomValidity(this.#actions.whyNotAllow(byId("own-word").value.trim()));
  }
}

/** No check is certain, so 99.6% is not rounded up. */
export const percentOf = ({ confidence }) => (confidence < 1 ? Math.min(99, Math.round(100 * confidence)) : 100);

/** What a suggestion does, in words where the suggestion itself would be blank or unclear. */
export function describe(finding, suggestion) {
  if (!suggestion) return say("delete", finding.text);
  return finding.text ? suggestion : say("insert", suggestion);
}
