// The writer's choices: mode, variety, the slow readers, kinds, allowed words and terms. What they
// have not chosen is left to the server. A switch that can send the text to an LLM stores where to, so
// it is off again if that changes.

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
  #lacksBert = false;
  #onChange;

  constructor(onChange) {
    this.#onChange = onChange;
    for (const key of ["mode", "variety"]) {
      byId(key).onchange = ({ target }) => this.#choose({ [key]: target.value || undefined });
    }
    byId("thorough").onchange = ({ target }) => this.#choose({ thorough: target.checked });
    byId("llm").onchange = ({ target }) => this.#choose({ llm: target.checked ? this.#destination : undefined });
    byId("final").onchange = ({ target }) => {
      this.#lacksBert = false;
      this.#choose({ final: target.checked ? this.#destination : undefined });
    };
    byId("done").onclick = (event) => [this.allowed, this.#terms].every((list) => list.addTyped()) || event.preventDefault();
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

  get usesLlm() {
    return Boolean(this.#server?.llm) && (this.#isFinal || this.#chosen.llm === this.#destination);
  }

  get readsSlowly() {
    return this.#isThorough || this.usesLlm;
  }

  get hasNoKinds() {
    return this.isLoaded && !this.#kinds.length;
  }

  get limits() {
    return this.#server.limits;
  }

  /** The fields for a check. */
  get request() {
    const { variety, switched } = this.#chosen;
    const kinds = this.#isFinal || Object.keys(switched).length ? this.#kinds : undefined;
    const readers = { thorough: this.#isThorough, use_llm: this.#server?.llm ? this.usesLlm : undefined };
    return { mode: this.#mode, variety, ...readers, kinds, allow: this.allowed.usable, terms: this.#terms.usable };
  }

  /** The fields that keep a check from the slow readers. */
  get fastOnly() {
    return { thorough: false, use_llm: this.#server.llm ? false : undefined };
  }

  get #destination() {
    return this.#server?.llm?.host ?? "this server";
  }

  get #isFinal() {
    return this.#chosen.final === this.#destination;
  }

  get #finalNeedsBert() {
    return this.#isFinal && !this.#server?.llm;
  }

  get #isThorough() {
    return this.#finalNeedsBert ? !this.#lacksBert : (this.#chosen.thorough ?? this.#server?.thorough ?? false);
  }

  get #mode() {
    return this.#isFinal ? "detection" : this.#chosen.mode;
  }

  get #kinds() {
    const isOn = (kind) => this.#chosen.switched[kind] ?? this.#server?.kinds.includes(kind);
    return Object.keys(KINDS).filter((kind) => isOn(kind) || this.#isFinalKind(kind));
  }

  #isFinalKind(kind) {
    return this.#isFinal && PUBLISHING_KINDS.includes(kind);
  }

  load(server) {
    if (JSON.stringify(server) === JSON.stringify(this.#server)) return;
    const { limits, threshold } = (this.#server = server);
    this.allowed.limits = { words: limits.allow_words, characters: limits.allow_word_characters };
    this.#terms.limits = { words: limits.terms, characters: limits.allow_word_characters };
    byId("mode").querySelector("[value='']")?.remove();
    if (threshold !== null) byId("mode").prepend(element("option", { value: "" }, `≥ ${threshold}`));
    this.draw();
  }

  draw() {
    const { variety, allow, terms } = this.#chosen;
    const { threshold = null, ...server } = this.#server ?? { mode: "balanced", variety: "auto" };
    byId("mode").value = this.#mode ?? (threshold === null ? server.mode : "");
    byId("variety").value = variety ?? server.variety;
    byId("thorough").checked = this.#isThorough;
    byId("thorough").disabled = this.#finalNeedsBert;
    byId("llm").checked = this.usesLlm;
    byId("llm-choice").hidden = byId("llm-note").hidden = !server.llm;
    if (server.llm) byId("llm-note").textContent = say(this.usesLlm ? "llmOn" : "llmOff", server.llm.model, server.llm.host);
    byId("final").checked = this.#isFinal;
    byId("final").disabled = !this.isLoaded;
    for (const id of ["mode", "llm", "publishing"]) byId(id).disabled = this.#isFinal;
    byId("publishing").checked = PUBLISHING_KINDS.every((kind) => this.#kinds.includes(kind));
    for (const [list, words] of [[this.allowed, allow], [this.#terms, terms]]) {
      list.words = words;
      list.draw();
    }
    if (this.isLoaded) this.#drawKinds();
  }

  switchSlowReaderOff() {
    this.#choose({ thorough: false, llm: undefined, final: undefined });
  }

  /** Let a final read go on with the fast check, and say whether there is one to go on. */
  doWithoutBert() {
    if (!this.#finalNeedsBert) return false;
    this.#lacksBert = true;
    this.#choose({});
    return true;
  }

  #drawKinds() {
    const [focused, on] = [document.activeElement, this.#kinds];
    const boxes = Object.keys(KINDS).map((kind) => {
      const box = element("input", { type: "checkbox", value: kind, id: `kind-${kind}` });
      Object.assign(box, { checked: on.includes(kind), disabled: this.#isFinalKind(kind) });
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
  const { mode, variety, thorough, llm, final, switched, kinds, allow, terms } = recall("settings") ?? {};
  const offered = (id, value) => [...byId(id).options].find((option) => value && option.value === value)?.value;
  const words = (list) => (Array.isArray(list) ? list.filter((word) => typeof word === "string") : []);
  const listed = Array.isArray(kinds) ? FIRST_KINDS.split(" ").map((kind) => [kind, kinds.includes(kind)]) : [];
  return {
    mode: offered("mode", mode),
    variety: offered("variety", variety),
    thorough: typeof thorough === "boolean" ? thorough : undefined,
    llm,
    final,
    switched: Object.fromEntries([...listed, ...Object.entries(switched ?? {}).filter(([, isOn]) => typeof isOn === "boolean")]),
    allow: words(allow),
    terms: words(terms),
  };
}
