// Text in and out: opening or dropping a file, copying, and downloading.

import { call, callForJson } from "./api.js";
import { byId, element } from "./dom.js";
import { say } from "./language.js";
import { clearProblem, showProblem, toast } from "./notices.js";

export class Files {
  /** The file that the text came from, {name, type, bytes}, or null. */
  opened = null;
  #safeText = ""; // The last text known to exist outside this page.
  #latestOpening = 0;

  constructor(editor, history, settings) {
    Object.assign(this, { editor, history, settings });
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
    byId("download").onclick = () => this.#download(false);
    byId("download-tracked").onclick = () => this.#download(true);
    this.#watchDrops();
    addEventListener("beforeunload", (event) => {
      if (editor.text.trim() && editor.text !== this.#safeText) event.preventDefault();
    });
  }

  /** Replace the whole text, as a step that can be undone. */
  replace(text, file = null) {
    this.editor.commit();
    const previous = this.opened;
    const change = this.editor.action([{ start: 0, removed: this.editor.text, inserted: text }]);
    const withFile = (opened, write) => () => {
      this.opened = opened;
      write();
    };
    this.history.perform({ redo: withFile(file, change.redo), undo: withFile(previous, change.undo) });
    this.#safeText = text;
    byId("text").setSelectionRange(0, 0);
    scrollTo(0, 0);
  }

  async #open(file) {
    const opening = ++this.#latestOpening;
    try {
      const limit = this.settings.isLoaded ? this.settings.limits.file_bytes : Infinity;
      if (file.size > limit) throw new Error(say("tooBig", limit / 2 ** 20));
      toast(say("opening", file.name));
      // A copy, since the file may have changed on disk by the time that it is saved.
      const bytes = new Blob([await file.arrayBuffer()]);
      const { text, type } = await callForJson(`open?${new URLSearchParams({ name: file.name })}`, bytes);
      if (opening !== this.#latestOpening) return;
      clearProblem();
      toast("");
      this.replace(text, { name: file.name, type, bytes });
    } catch (error) {
      toast("");
      showProblem(say("openFailed") + error.message);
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
      else showProblem(say("oneFile"));
    });
  }

  async #copy() {
    const { text } = this.editor;
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // There is no clipboard API on plain HTTP from another machine.
      byId("text").select();
      if (!document.execCommand("copy")) return showProblem(say("copyFailed"));
    }
    this.#safeText = text;
    return toast(say("copied"));
  }

  async #download(trackChanges) {
    const { text } = this.editor;
    if (!this.opened) return this.#downloadText();
    const { name, bytes } = this.opened;
    try {
      const request = { name, file: await toBase64(bytes), text, track_changes: trackChanges };
      return this.#offer(name, await (await call("save", JSON.stringify(request))).blob(), text);
    } catch (error) {
      return showProblem(say("saveFailed") + error.message, say("saveAsText"), () => this.#downloadText());
    }
  }

  #downloadText() {
    const { text } = this.editor;
    const stem = this.opened?.name.replace(/\.[^.]*$/, "") || say("untitled");
    this.#offer(`${stem}.txt`, new Blob([text], { type: "text/plain;charset=utf-8" }), text);
  }

  #offer(name, blob, text) {
    const url = URL.createObjectURL(blob);
    element("a", { href: url, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
    this.#safeText = text;
    clearProblem();
  }
}

function toBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}
