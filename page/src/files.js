// Text in and out: opening or dropping a file, and copying.

import { callForJson } from "./api.js";
import { byId } from "./dom.js";
import { say } from "./language.js";
import { clearProblem, showProblem, toast } from "./notices.js";
import { Passages } from "./passages.js";

export class Files {
  /** The file that the text came from, {name, bytes} with what /api/open said of it, or null. */
  opened = null;
  passages = null; // The opened file's, as they lie in the text now.
  safeText = ""; // The last text known to exist outside this page.
  #latestOpening = 0;

  constructor(editor, history, settings) {
    Object.assign(this, { editor, history, settings });
    history.keep(() => {
      const { opened, passages } = this;
      return () => Object.assign(this, { opened, passages });
    });
    byId("open").onclick = () => byId("file").click();
    byId("file").onchange = ({ target }) => {
      if (target.files.length) this.#open(target.files[0]);
      target.value = "";
    };
    byId("clear").onclick = () => {
      this.replace("");
      editor.focusAt(0);
    };
    byId("copy").onclick = () => this.#copy();
    this.#watchDrops();
    addEventListener("beforeunload", (event) => {
      if (editor.text.trim() && editor.text !== this.safeText) event.preventDefault();
    });
  }

  follow(edits) {
    this.passages &&= this.passages.follow(edits, this.editor.text);
  }

  /** Replace the whole text, as a step that can be undone. */
  replace(text, file = null) {
    this.editor.commit();
    const change = this.editor.action([{ start: 0, removed: this.editor.text, inserted: text }]);
    this.passages = null;
    change.redo();
    Object.assign(this, { opened: file, passages: file && new Passages(text) });
    this.history.record(change);
    this.safeText = text;
    byId("text").setSelectionRange(0, 0);
    scrollTo(0, 0);
  }

  async #open(file) {
    const opening = ++this.#latestOpening;
    try {
      const limit = this.settings.isLoaded ? this.settings.limits.file_bytes : Infinity;
      if (file.size > limit) throw new Error(say("tooBig", limit / 2 ** 20));
      toast(say("opening", file.name), { stays: true });
      // A copy, since the file may have changed on disk by the time that it is saved.
      const bytes = new Blob([await file.arrayBuffer()]);
      const opened = await callForJson(`open?${new URLSearchParams({ name: file.name })}`, bytes);
      if (opening !== this.#latestOpening) return;
      if (opened.empty) throw new Error(say(file.size ? "error.scanned" : "emptyFile"));
      clearProblem("file", "download");
      toast("");
      this.replace(opened.text, { name: file.name, bytes, ...opened });
      if (opened.partial) showProblem("file", say("partial"));
    } catch (error) {
      if (opening !== this.#latestOpening) return;
      toast("");
      showProblem("file", say("openFailed", file.name) + error.message);
    }
  }

  #watchDrops() {
    const hasFiles = (event) => event.dataTransfer?.types.includes("Files");
    const highlight = (isOn) => byId("sheet").classList.toggle("dropping", isOn);
    addEventListener("dragover", (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      highlight(true);
    });
    addEventListener("dragleave", () => highlight(false));
    addEventListener("drop", (event) => {
      if (!hasFiles(event)) return;
      event.preventDefault();
      highlight(false);
      const { files } = event.dataTransfer;
      if (files.length === 1) this.#open(files[0]);
      else showProblem("file", say("oneFile"));
    });
  }

  async #copy() {
    const { text } = this.editor;
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // There is no clipboard API on plain HTTP from another machine.
      byId("text").select();
      if (!document.execCommand("copy")) return showProblem("file", say("copyFailed"));
    }
    this.safeText = text;
    return toast(say("copied"));
  }
}
