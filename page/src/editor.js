// The editor, which is CodeMirror. Its state holds the text, the file's layout, the findings and the history.

import { deleteCharBackwardStrict, history, insertNewline, invertedEffects, isolateHistory, redo, standardKeymap, undo } from "@codemirror/commands";
import { openSearchPanel, search, searchKeymap } from "@codemirror/search";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { StyleModule } from "style-mod";
import { byId } from "./dom.js";
import { findingFields, setChosen, setIgnored, setReported } from "./findings.js";
import { fitting } from "./fitting.js";
import { say } from "./language.js";
import { Layout, layoutField, setLayout } from "./layout.js";
import { marks } from "./marks.js";
import { textOf } from "./spans.js";

const SEARCH_WORDS = ["Find", "Replace", "next", "previous", "replace", "replace all", "close"];
const ONE_STEP = isolateHistory.of("full");

// CodeMirror would add a style element, which the page's content security policy forbids.
const styles = new CSSStyleSheet();
document.adoptedStyleSheets = [styles];
StyleModule.mount = (_, modules) => styles.replaceSync(modules.map((module) => module.getRules()).join("\n"));

export const isTouchScreen = () => matchMedia("(pointer: coarse)").matches;

export class Editor {
  #wording = new Compartment();
  #cut = null; // The last step of the history, if it deleted a selection.

  /** `onUpdate` hears of every update of the view, and `onComposed` that an input method has finished. */
  constructor({ onUpdate, onComposed }) {
    const keys = [
      { key: "Enter", run: insertNewline, shift: insertNewline },
      { key: "Backspace", run: deleteCharBackwardStrict, shift: deleteCharBackwardStrict },
      { key: "Mod-f", run: openSearchPanel, scope: "editor search-panel" },
      ...searchKeymap.filter(({ key }) => ["F3", "Escape"].includes(key)),
      ...standardKeymap,
    ];
    const handlers = {
      beforeinput: (event) => this.#takeInput(event),
      // With nothing selected, CodeMirror would take the whole paragraph.
      cut: () => this.state.selection.main.empty,
      copy: () => this.state.selection.main.empty,
      drop: ({ dataTransfer }) => dataTransfer.types.includes("Files"),
      paste: ({ clipboardData }) => !clipboardData.getData("text/plain") || this.#uncut(),
      compositionend: () => void setTimeout(onComposed),
    };
    const extensions = [
      EditorView.domEventHandlers(handlers),
      history({ minDepth: 1000 }),
      EditorState.transactionExtender.of((transaction) => (isOneStep(transaction) ? { annotations: ONE_STEP } : null)),
      layoutField,
      findingFields,
      fitting,
      marks,
      search(),
      keymap.of(keys),
      EditorView.lineWrapping,
      EditorView.scrollMargins.of(scrollMargins),
      EditorView.updateListener.of((update) => {
        update.transactions.forEach((transaction) => this.#noteCut(transaction));
        onUpdate(update);
      }),
      this.#wording.of([]),
    ];
    this.view = new EditorView({ extensions, parent: byId("editor") });
    // On a phone, tapping a button does not end a composition by itself.
    document.addEventListener("pointerdown", ({ target }) => this.view.dom.contains(target) || this.commit());
  }

  get state() {
    return this.view.state;
  }

  get text() {
    return textOf(this.state);
  }

  get layout() {
    return this.state.field(layoutField);
  }

  get file() {
    return this.layout?.file;
  }

  get composing() {
    return this.view.compositionStarted;
  }

  translate() {
    // The browser's own spell check stays off, as CodeMirror has it: some browsers send the text to their maker.
    const wording = [
      EditorView.contentAttributes.of({ id: "text", "aria-label": say("text"), "aria-describedby": "hint" }),
      placeholder(say("placeholder")),
      EditorState.phrases.of(Object.fromEntries(SEARCH_WORDS.map((words) => [words, say(`search.${words}`)]))),
    ];
    this.view.dispatch({ effects: this.#wording.reconfigure(wording) });
  }

  /** Make a transaction one step of the history. */
  perform(transaction) {
    this.commit();
    this.view.dispatch({ userEvent: "decide", ...transaction });
  }

  /** Put another text, or a file, in place of everything. */
  replace(text, file = null) {
    const effects = [setLayout.of(file && Layout.of(file)), ...[setReported, setIgnored, setChosen].map((type) => type.of([]))];
    this.commit();
    this.perform({ changes: { from: 0, to: this.state.doc.length, insert: text }, selection: { anchor: 0 }, effects, filter: false });
    scrollTo(0, 0);
  }

  undo() {
    this.commit();
    undo(this.view);
  }

  redo() {
    this.commit();
    redo(this.view);
  }

  /** Keep whatever is half typed as it stands, before something else changes the text. */
  commit() {
    if (this.composing) this.view.contentDOM.blur();
  }

  /** Give the keys back to the text. On a touch screen, its focus would raise the keyboard over it. */
  resume() {
    if (isTouchScreen()) document.activeElement.blur();
    else this.view.focus();
  }

  select(anchor, head = anchor) {
    this.view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    this.view.focus();
  }

  /** Say whether the browser is to do nothing about an input. */
  #takeInput({ inputType, data, cancelable }) {
    // Its own undo comes here from a field that has nothing left to undo.
    if (inputType.startsWith("history")) return document.activeElement !== this.view.contentDOM;
    // It would join the lines of a selection, and what was replaced could then only be guessed.
    if (inputType !== "insertText" || !data || !cancelable || this.composing || this.state.selection.main.empty) return false;
    this.view.dispatch(this.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  }

  #noteCut(transaction) {
    if (transaction.docChanged || isOneStep(transaction)) this.#cut = isCut(transaction) && transaction.docChanged ? transaction : null;
  }

  /** A paste where something was just cut replaces that, so that passages, formatting and decisions come back. */
  #uncut() {
    const [cut, isBlank] = [this.#cut, this.layout && !this.text.trim()];
    if (cut && (isBlank || this.state.selection.eq(cut.newSelection))) {
      const effects = this.state.facet(invertedEffects).flatMap((invert) => invert(cut));
      this.perform({ changes: cut.changes.invert(cut.startState.doc), selection: cut.startState.selection, effects, filter: false });
    } else if (isBlank) this.perform(this.layout.restoring(this.file.passages.map(({ id }) => id)));
    if (isBlank) this.view.dispatch({ selection: { anchor: 0, head: this.state.doc.length } });
  }
}

const isCut = (transaction) => transaction.isUserEvent("delete") && !transaction.startState.selection.main.empty;
const isOneStep = (transaction) => isCut(transaction) || transaction.isUserEvent("decide") || transaction.isUserEvent("input.paste");

/** What is scrolled to must be clear of the tools above it and of the card below. */
function scrollMargins() {
  const card = byId("card");
  const isBeside = card.offsetHeight >= innerHeight - 1;
  return { top: byId("sheet-head").offsetHeight + 16, bottom: (isBeside ? 0 : card.offsetHeight) + 64 };
}
