// The writer's choices: mode, variety, the thorough check, kinds, allowed words and terms. What they
// have not chosen is left to the server.

import { byId, element, kindAttributes } from "./dom.js";
import { KINDS } from "./kinds.js";
import { say } from "./language.js";
import { onRememberedElsewhere, recall, remember } from "./memory.js";
import { WordList } from "./word-list.js";

const PUBLISHING_KINDS = ["style", "variant"];
// Release 0.1.0 stored a list of those that were on, which says nothing of later kinds.
const FIRST_KINDS = "typo particle idiom missing extra order script variant cantonese date bracket english custom";

export class Settings {
  allowed = new WordList("word", (allow) => this.#choose({ allow }));
  #terms = new WordList("term", (terms) => this.#choose({ terms }));
  #server = null;
  #chosen = recalled();
  #onChange;

  constructor(onChange) {
    this.#onChange = onChange;
    for (const key of ["mode", "variety"]) {
      byId(key).onchange = ({ target }) => this.#choose({ [key]: target.value || undefined });
    }
    byId("thorough").onchange = ({ target }) => this.#choose({ thorough: target.checked });
    byId("publishing").onchange = ({ target }) => this.#switch(PUBLISHING_KINDS, target.checked);
    byId("kinds").onchange = ({ target }) => this.#switch([target.value], target.checked);
    byId("show-settings").onclick = () => byId("settings").showModal();
    onRememberedElsewhere(() => {
      this.#chosen = recalled();
      this.draw();
      onChange();
    });
  }

  get isLoaded() {
    return this.#server !== null;
  }

  get isThorough() {
    return this.#chosen.thorough ?? this.#server?.thorough ?? false;
  }

  get hasNoKinds() {
    return this.isLoaded && !this.#kinds.length;
  }

  get limits() {
    return this.#server.limits;
  }

  /** The fields for a check. */
  get request() {
    const { mode, variety, thorough, switched } = this.#chosen;
    const kinds = Object.keys(switched).length ? this.#kinds : undefined;
    return { mode, variety, thorough, kinds, allow: this.allowed.usable, terms: this.#terms.usable };
  }

  get #kinds() {
    return Object.keys(KINDS).filter((kind) => this.#chosen.switched[kind] ?? this.#server?.kinds.includes(kind));
  }

  load(server) {
    const { limits, threshold } = (this.#server = server);
    this.allowed.limits = { words: limits.allow_words, characters: limits.allow_word_characters };
    this.#terms.limits = { words: limits.terms, characters: limits.allow_word_characters };
    if (threshold !== null) byId("mode").prepend(element("option", { value: "" }, `≥ ${threshold}`));
    this.draw();
  }

  draw() {
    const { mode, variety, allow, terms } = this.#chosen;
    const { threshold = null, ...server } = this.#server ?? { mode: "balanced", variety: "auto" };
    byId("mode").value = mode ?? (threshold === null ? server.mode : "");
    byId("variety").value = variety ?? server.variety;
    byId("thorough").checked = this.isThorough;
    byId("publishing").checked = PUBLISHING_KINDS.every((kind) => this.#kinds.includes(kind));
    for (const [list, words] of [[this.allowed, allow], [this.#terms, terms]]) {
      list.words = words;
      list.draw();
    }
    if (this.isLoaded) this.#drawKinds();
  }

  switchThoroughOff() {
    this.#choose({ thorough: false });
  }

  #drawKinds() {
    const [focused, on] = [document.activeElement, this.#kinds];
    const boxes = Object.keys(KINDS).map((kind) => {
      const box = element("input", { type: "checkbox", value: kind, id: `kind-${kind}` });
      box.checked = on.includes(kind);
      return element("label", { ...kindAttributes(kind), title: say(`about.${kind}`) }, box, say(`kind.${kind}`));
    });
    byId("kinds").replaceChildren(...boxes);
    if (!focused.isConnected) byId(focused.id).focus();
  }

  #switch(kinds, isOn) {
    this.#choose({ switched: { ...this.#chosen.switched, ...Object.fromEntries(kinds.map((kind) => [kind, isOn])) } });
  }

  #choose(changes) {
    this.#chosen = { ...this.#chosen, ...changes };
    remember("settings", this.#chosen);
    this.draw();
    this.#onChange();
  }
}

/** What was stored, less anything of the wrong shape. */
function recalled() {
  const { mode, variety, thorough, switched, kinds, allow, terms } = recall("settings") ?? {};
  const offered = (id, value) => [...byId(id).options].find((option) => value && option.value === value)?.value;
  const words = (list) => (Array.isArray(list) ? list.filter((word) => typeof word === "string") : []);
  const listed = Array.isArray(kinds) ? FIRST_KINDS.split(" ").map((kind) => [kind, kinds.includes(kind)]) : [];
  return {
    mode: offered("mode", mode),
    variety: offered("variety", variety),
    thorough: typeof thorough === "boolean" ? thorough : undefined,
    switched: Object.fromEntries([...listed, ...Object.entries(switched ?? {}).filter(([, isOn]) => typeof isOn === "boolean")]),
    allow: words(allow),
    terms: words(terms),
  };
}
