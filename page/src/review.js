// The findings on the current text, and what the writer does about them.

import { EditorView } from "@codemirror/view";
import { Card } from "./card.js";
import { byId } from "./dom.js";
import { isTouchScreen } from "./editor.js";
import { Filter } from "./filter.js";
import { chosenField, ignoredField, openFindings, reportedField, setAllowed, setChosen, setIgnored, setReported } from "./findings.js";
import { say } from "./language.js";
import { likeness, List } from "./list.js";
import { showProblem, toast } from "./notices.js";
import { tryFindings } from "./saving.js";
import { inOrder, overlaps } from "./spans.js";

const changeOf = ({ start, end, suggestions }, insert = suggestions[0]) => ({ from: start, to: end, insert });

export class Review {
  shown = []; // The findings that the filter lets into the list.
  filter = new Filter(() => this.draw());
  #list = new List({
    show: (finding) => this.#goTo(this.#current([finding])[0]),
    accept: (findings) => this.#acceptFirst(this.#current(findings)),
    ignore: (findings) => this.#ignore(this.#current(findings)),
    redraw: () => this.draw(),
  });
  #card = new Card({
    accept: (suggestion) => this.#decide((finding) => this.editor.perform({ changes: changeOf(finding, suggestion) })),
    ignore: () => this.#decide((finding) => this.#ignore([finding])),
    acceptAlike: () => this.#decide((finding) => this.#acceptFirst(this.#alike(finding)), this.#alike(this.#chosen)),
    ignoreAlike: () => this.#decide((finding) => this.#ignore([finding, ...this.#alike(finding)])),
    allow: (word) => this.#decide(() => this.#allow(word)),
    whyNotAllow: (word) => this.settings.allowed.whyNot([word]) || (this.#liesIn(this.#chosen, word) ? "" : say("notTheWord")),
    step: (direction) => this.step(direction, { isFromCard: true }),
    close: () => this.close(),
  });

  constructor({ editor, settings, checking, onChange }) {
    Object.assign(this, { editor, settings, checking, onChange });
    const { contentDOM } = editor.view;
    const markOf = ({ target }) => this.findings.find(({ id }) => String(id) === target.closest("mark")?.dataset.id);
    let pressed;
    // On a touch screen the keyboard would cover the card, so only a second tap puts the caret there.
    const press = (event) => {
      pressed = markOf(event);
      if (!pressed || !isTouchScreen()) return;
      if (this.#chosen && overlaps(this.#chosen, pressed)) pressed = null;
      else {
        event.preventDefault();
        contentDOM.blur();
      }
    };
    contentDOM.addEventListener("mousedown", press, { capture: true });
    contentDOM.addEventListener("click", () => {
      const isSelecting = !editor.state.selection.main.empty && editor.view.hasFocus;
      this.#choose(pressed && !isSelecting ? this.#current([pressed])[0] : null);
    });
    document.addEventListener("pointerdown", ({ target }) => {
      if (!target.closest("#card, #editor, #findings, #language")) this.#choose(null);
    });
  }

  get findings() {
    return openFindings(this.editor.state);
  }

  get #chosen() {
    return this.editor.state.field(chosenField)[0];
  }

  /** Follow an update of the editor. */
  update({ transactions, state, startState }) {
    for (const { value } of transactions.flatMap(({ effects }) => effects.filter((effect) => effect.is(setAllowed)))) {
      if (value.isAllowed) this.settings.allowed.add([value.word]);
      else this.settings.allowed.remove(value.word);
    }
    const chosen = this.#chosen;
    const isTyped = transactions.some((each) => each.isUserEvent("input") || each.isUserEvent("delete"));
    if (chosen && (isTyped || !this.findings.some((finding) => overlaps(finding, chosen)))) this.#choose(null);
    else if (transactions.length && [reportedField, ignoredField, chosenField].some((field) => state.field(field) !== startState.field(field))) this.draw();
    else this.#place();
  }

  draw() {
    const [chosen, { variety }] = [this.#chosen, this.checking];
    this.shown = this.filter.apply(this.findings);
    this.onChange(); // This enables Undo, where the focus goes from an emptied list.
    this.#list.draw(this.editor, this.shown, variety);
    this.#list.choose(chosen && this.shown.find((finding) => overlaps(finding, chosen)));
    byId("more").textContent = this.#list.unlisted ? say("more", this.#list.unlisted) : "";
    if (chosen) this.#card.offerAlike(chosen, this.#alike(chosen).length);
    else this.#card.hide();
    this.#place();
  }

  translate() {
    this.draw();
    this.#choose(this.#chosen);
  }

  /** Open the next or previous finding, from the open one or else from the caret. */
  step(direction, { isFromCard = this.#card.hasFocus } = {}) {
    const [findings, chosen] = [this.shown, this.#chosen];
    const caret = chosen?.start ?? this.editor.state.selection.main.from;
    let index = chosen ? findings.findIndex((finding) => overlaps(finding, chosen)) : -1;
    if (index < 0 && direction > 0) index = Math.max(0, findings.findIndex(({ end }) => end >= caret));
    else if (index < 0) index = findings.findLastIndex(({ start }) => start <= caret);
    else if (isFromCard || direction < 0) index += direction;
    if (findings.length) this.#goTo(findings.at(index % findings.length));
  }

  close() {
    if (this.#card.hasFocus) {
      this.editor.view.dispatch({ selection: { anchor: this.#chosen.end } });
      this.editor.resume();
    }
    this.#choose(null);
  }

  /** Accept every first suggestion in the list as one step of the history. */
  async acceptAll() {
    const count = await this.#acceptFirst(this.shown);
    if (count) toast(say("accepted", count));
  }

  /** Those of these findings that are still open, where they now lie. */
  #current(findings) {
    const ids = new Set(findings.map(({ id }) => id));
    return this.findings.filter(({ id }) => ids.has(id));
  }

  /** Of several in a file, leave those that `fix` would leave. Return how many were accepted. */
  async #acceptFirst(findings) {
    const { editor, editor: { file } } = this;
    let wanted = findings.filter(({ suggestions }) => suggestions.length);
    if (file?.writable && (wanted.length > 1 || findings === this.shown)) {
      try {
        const left = new Set((await tryFindings(editor, wanted)).left);
        if (editor.file !== file) return 0;
        wanted = this.#current(wanted.filter((_, number) => !left.has(number)));
        if (left.size) showProblem("left", say("left", left.size));
      } catch ({ message }) {
        showProblem("left", say("acceptFailed") + message);
        return 0;
      }
    }
    editor.perform({ changes: wanted.map((finding) => changeOf(finding)) });
    return wanted.length;
  }

  #alike(finding) {
    const key = likeness(finding);
    return this.findings.filter((other) => likeness(other) === key);
  }

  #ignore(findings) {
    this.editor.perform({ effects: setIgnored.of([...this.editor.state.field(ignoredField), ...findings].sort(inOrder)) });
  }

  #allow(word) {
    const effects = [setReported.of(this.editor.state.field(reportedField).filter((finding) => !this.#liesIn(finding, word)))];
    if (!this.settings.allowed.words.includes(word)) effects.push(setAllowed.of({ word, isAllowed: true }));
    this.editor.perform({ effects });
    toast(say("nowAllowed", word));
  }

  /** Whether the text has this word at the finding, so that allowing it would silence the finding. */
  #liesIn({ start, end }, word) {
    const unwrapped = (from, to) => this.editor.text.slice(Math.max(0, from), to).replaceAll("\n", "");
    const [before, own] = [unwrapped(start - word.length, start), unwrapped(start, end)];
    const at = (before + own + unwrapped(end, end + word.length)).indexOf(word, before.length - word.length + 1);
    return at >= 0 && at < before.length + own.length;
  }

  /** Act on the open finding, then move on to the one after it. */
  #decide(act, decided = []) {
    const finding = this.#chosen;
    const later = this.shown.filter((other) => inOrder(other, finding) > 0 && !decided.includes(other));
    this.editor.view.dispatch({ selection: { anchor: finding.end }, effects: setChosen.of([]) });
    act(finding);
    const [next] = this.#current(later);
    if (next) this.#goTo(next);
    else this.editor.resume();
  }

  #goTo(finding) {
    this.#choose(finding);
    if (finding) this.#card.focus();
  }

  #choose(finding) {
    if (!finding && !this.#chosen) return;
    if (finding) this.#card.show(finding, this.checking.variety);
    const effects = finding ? [setChosen.of([finding]), EditorView.scrollIntoView(finding.start)] : setChosen.of([]);
    this.editor.view.dispatch({ effects });
  }

  #place() {
    if (!this.#chosen) return;
    const read = (view) => this.#chosen && view.coordsAtPos(this.#chosen.start);
    this.editor.view.requestMeasure({ key: this, read, write: (box) => box && this.#card.place(box) });
  }
}
