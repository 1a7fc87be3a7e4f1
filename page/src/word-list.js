// A list of the writer's own words in the settings: the allowed words, or the glossary.

import { button, byId, element } from "./dom.js";
import { say } from "./language.js";

// As in a file of words: a space parts two only if no Latin letter or digit is beside it.
const SEPARATOR = /[\t，;；、]|(?<!\d),|,(?!\d{3}\b)|(?<=[^\s!-\u024f])\s+(?=[^\s!-\u024f])/;

export class WordList {
  words = [];
  limits = { words: Infinity, characters: Infinity }; // Until the server's are known.
  #name;
  #save;

  /** `name` starts the ids of its elements, and `save(words)` keeps a change. */
  constructor(name, save) {
    this.#name = name;
    this.#save = save;
    const input = byId(name);
    input.oninput = () => input.setCustomValidity("");
    input.onpaste = (event) => {
      event.preventDefault(); // It would run the lines together.
      const pasted = event.clipboardData.getData("text").trim().replace(/[\r\n]+/g, "，");
      input.setRangeText(pasted, input.selectionStart, input.selectionEnd, "end");
      input.setCustomValidity("");
    };
    input.form.onsubmit = (event) => {
      event.preventDefault();
      const words = input.value.split(SEPARATOR).map((word) => word.trim()).filter(Boolean);
      input.setCustomValidity(this.whyNot(words));
      if (!input.reportValidity()) return;
      this.add(words);
      input.value = "";
    };
  }

  /** The words that the server takes. Another server on this address may have taken more. */
  get usable() {
    return this.words.filter((word) => this.#fits(word)).slice(0, this.limits.words);
  }

  /** Why these words cannot be added, or "". */
  whyNot(words) {
    if (!words.every((word) => this.#fits(word))) return say("wordTooLong", this.limits.characters);
    return new Set([...this.words, ...words]).size > this.limits.words ? say("listFull", this.limits.words) : "";
  }

  add(words) {
    this.#save([...new Set([...this.words, ...words])]);
  }

  remove(word) {
    this.#save(this.words.filter((other) => other !== word));
  }

  draw() {
    const list = byId(`${this.#name}s`);
    const hadFocus = list.contains(document.activeElement);
    const chip = (word) => button({ class: "decides", "aria-label": say("remove", word) }, () => this.remove(word), word, " ×");
    list.replaceChildren(...this.words.map((word) => element("li", {}, chip(word))));
    if (hadFocus) byId(this.#name).focus();
  }

  #fits(word) {
    return word.trim() !== "" && [...word].length <= this.limits.characters && !/\p{Cs}/u.test(word);
  }
}
