// Text in and out: opening or dropping a file, and copying.

import { callForJson } from "./api.js";
import { byId } from "./dom.js";
import { refused } from "./fitting.js";
import { say } from "./language.js";
import { clearProblem, showProblem, toast } from "./notices.js";

export class Files {
  safeText = ""; // The last text known to exist outside this page.
  #latestOpening = 0;

  constructor(editor, settings) {
    Object.assign(this, { editor, settings });
    byId("open").onclick = () => byId("file").click();
    byId("file").onchange = ({ target }) => {
      if (target.files.length) this.#open(target.files[0]);
      target.value = "";
    };
    byId("clear").onclick = () => {
      this.replace("");
      editor.select(0);
    };
    byId("copy").onclick = () => this.#copy();
    this.#watchDrops();
    addEventListener("beforeunload", (event) => {
      if (editor.text.trim() && editor.text !== this.safeText) event.preventDefault();
    });
  }

  /** Follow an update of the editor. */
  update({ transactions, docChanged }, isReplaced) {
    if (isReplaced) clearProblem("file", "save", "download", "left");
    if (docChanged) clearProblem("paste");
    const { cause, text } = transactions.flatMap(({ effects }) => effects).find((effect) => effect.is(refused))?.value ?? {};
    if (cause === "fixed") toast(say("fixed"));
    if (cause === "unaligned") showProblem("paste", say("unaligned"), { [say("pasteAsNew")]: () => this.editor.replace(text) });
  }

  /** Replace the whole text, as a step that can be undone. */
  replace(text, file = null) {
    this.editor.replace(text, file);
    this.safeText = text;
  }

  async #open(file) {
    const opening = ++this.#latestOpening;
    try {
      const limit = this.settings.isLoaded ? this.settings.limits.file_bytes : Infinity;
      if (file.size > limit) throw new Error(say("tooBig", limit / 2 ** 20));
      toast(say("opening", file.name), { stays: true });
      // A copy, since the file may have changed on disk by the time that it is saved.
      const bytes = new Blob([await file.arrayBuffer().catch(() => Promise.reject(new Error(say("unreadable"))))]);
      const opened = await callForJson(`open?${new URLSearchParams({ name: file.name })}`, bytes);
      if (opening !== this.#latestOpening) return;
      if (opened.empty) throw new Error(say(opened.pictures ? "error.scanned" : "emptyFile"));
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
      const { files, items } = event.dataTransfer;
      const isFolder = [...items].some((item) => item.webkitGetAsEntry()?.isDirectory);
      if (isFolder) showProblem("file", say("folder"));
      else if (files.length === 1) this.#open(files[0]);
      else showProblem("file", say("oneFile"));
    });
  }

  async #copy() {
    const { text } = this.editor;
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // There is no clipboard API on plain HTTP from another machine.
      this.editor.select(0, text.length);
      if (!document.execCommand("copy")) return showProblem("file", say("copyFailed"));
    }
    this.safeText = text;
    return toast(say("copied"));
  }
}
