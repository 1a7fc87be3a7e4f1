// The textarea. It is written to only when the user asks for a change, never while they type, so
// an input method is left alone.

import { applyEdits, difference, followCaret, invert } from "./edits.js";

export class Editor {
  text = "";
  #area;
  #history;
  #onEdit;
  #beforeComposition = null;

  /** `onEdit(edits)` hears of every change, and of the end of a composition. */
  constructor(area, history, onEdit) {
    this.#area = area;
    this.#history = history;
    this.#onEdit = onEdit;
    this.text = area.value;
    area.addEventListener("input", (event) => this.#read(event));
    area.addEventListener("compositionstart", () => (this.#beforeComposition ??= this.text));
    area.addEventListener("compositionend", (event) => this.#endComposition(event));
    area.addEventListener("beforeinput", (event) => {
      const command = { historyUndo: "undo", historyRedo: "redo" }[event.inputType];
      if (!command || this.composing) return;
      event.preventDefault();
      history[command]();
    });
    // On a phone, tapping a button does not end a composition by itself.
    document.addEventListener("pointerdown", ({ target }) => target !== area && this.commit());
    // The page scrolls, not the textarea, which would slide the text off its underlines.
    area.addEventListener("scroll", () => area.scrollTo(0, 0));
  }

  get composing() {
    return this.#beforeComposition !== null;
  }

  /** The undoable action that makes these edits. */
  action(edits) {
    return { redo: () => this.#write(edits), undo: () => this.#write(invert(edits)) };
  }

  /** Make edits as one step of the history. The caret stays with the words that it is among. */
  correct(edits) {
    const caret = followCaret(this.#area.selectionEnd, edits);
    this.#history.perform(this.action(edits));
    this.moveCaret(caret);
  }

  /** Keep whatever is half typed as it stands, before something else changes the text. */
  commit() {
    if (!this.composing) return;
    this.#area.blur();
    if (this.composing) this.#endComposition({});
  }

  moveCaret(offset) {
    this.#area.setSelectionRange(offset, offset);
  }

  /** Give the keys back to the text. On a touch screen, its focus would raise the keyboard over it. */
  resume() {
    if (matchMedia("(pointer: coarse)").matches) document.activeElement.blur();
    else this.#area.focus({ preventScroll: true });
  }

  focusAt(start, end = start) {
    this.#area.setSelectionRange(start, end);
    this.#area.focus({ preventScroll: true });
  }

  #write(edits) {
    this.#area.value = this.text = applyEdits(this.text, edits);
    const [first] = edits;
    this.moveCaret(first.start + first.inserted.length);
    this.#onEdit(edits);
  }

  #read(event) {
    if (this.#area.value === this.text) return;
    const edit = difference(this.text, this.#area.value, this.#area.selectionEnd);
    this.text = this.#area.value;
    this.#onEdit([edit]);
    if (!this.composing) this.#record(edit, !/Paste|Drop|Cut|Drag/.test(event.inputType));
  }

  #endComposition(event) {
    this.#read(event);
    const before = this.#beforeComposition ?? this.text;
    this.#beforeComposition = null;
    if (before !== this.text) this.#record(difference(before, this.text, this.#area.selectionEnd), true);
    this.#onEdit([]);
  }

  #record(edit, typed) {
    // A slice keeps its whole parent string alive; a clone does not.
    this.#history.record(this.action([structuredClone(edit)]), { typed });
  }
}
