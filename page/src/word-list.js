// A list of the writer's own words in the settings: the allowed words, or the glossary.

import { button, byId, element } from "./dom.js";
import { say } from "./language.js";

// As in a file of words: a space parts two only if no Latin letter or digit is beside it. A comma
// between digits or locants belongs to its word: 1,25-二羟维生素D3 and N,N-二甲基甲酰胺.
const SEPARATOR = /[\t;；、]|(?<!\d['′]?)[,，](?<!\b[A-Z]['′]?.(?=[A-Z]['′]?[,，-]))|(?<=\d['′]?)[,，](?!\d)|(?<=[^\s!-\u024f])\s+(?=[^\s!-\u024f])/;

export class WordList {
  words = [];
  limits = { words: Infinity, characters: Infinity }; // Until the server's are known.
  #name;
  #save;
  #cleared = [];

  /** `name` starts the ids of its elements, and `save(words)` keeps a change. */
  constructor(name, save) {
    this.#name = name;
    this.#save = save;
    const input = byId(name);
    input.oninput = () => input.setCustomValidity("");
    input.onpaste = (event) => {
      event.preventDefault(); // It would run the lines together.
      const pasted = event.clipboardData.getData("text").trim().replace(/[\r\n]+/g, "；");
      document.execCommand("insertText", false, pasted); // Unlike setting the value, this can be undone.
    };
    input.form.onsubmit = (event) => {
      event.preventDefault();
      this.addTyped();
    };
    byId(`clear-${name}s`).onclick = () => {
      const words = this.words.length ? [] : this.#cleared;
      this.#cleared = this.words;
      this.#save(words);
    };
  }

  /** Add what is in the field, and say whether that could be done. */
  addTyped() {
    const input = byId(this.#name);
    const words = input.value.split(SEPARATOR).map((word) => word.trim()).filter(Boolean);
    if (!words.length) return true;
    input.setCustomValidity(this.whyNot(words));
    if (!input.reportValidity()) return false;
    this.add(words);
    input.value = "";
    return true;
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
    const clear = byId(`clear-${this.#name}s`);
    clear.hidden = !this.words.length && !this.#cleared.length;
    clear.textContent = say(this.words.length ? "removeAll" : "putBack");
    if (hadFocus) byId(this.#name).focus();
  }

  #fits(word) {
    return word.trim() !== "" && [...word].length <= this.limits.characters && !/\p{Cs}/u.test(word);
  }
}
