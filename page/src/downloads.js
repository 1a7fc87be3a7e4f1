// Downloads: the file with the writer's changes, and the open findings as a table or a report.

import { call, inWords } from "./api.js";
import { describe, percentOf } from "./card.js";
import { toCsv } from "./csv.js";
import { byId, element } from "./dom.js";
import { openFindings } from "./findings.js";
import { say } from "./language.js";
import { clearProblem, showProblem, toast } from "./notices.js";
import { placeAt } from "./places.js";
import { save, tryFindings } from "./saving.js";
import { surroundings, toCodePoints } from "./spans.js";

const COLUMNS = ["place", "kind", "text", "suggestions", "message", "confidence", "context"];

export class Downloads {
  constructor({ editor, files, checking }) {
    Object.assign(this, { editor, files });
    // The writer may go on while a download is made, so it is made of the editor as it was.
    const snapshot = ({ state, text, layout, file }) => ({ state, text, layout, file, findings: openFindings(state) });
    const offer = (id, act, { needsFindings = true } = {}) => {
      let isBusy = false;
      byId(id).onclick = async () => {
        if (isBusy) return;
        isBusy = true;
        const { file } = editor;
        if (needsFindings && checking.state === "waiting") toast(say("downloadLater"), { stays: true });
        const isReady = !needsFindings || (await checking.settled());
        toast("");
        if (isReady && editor.file === file) await act(snapshot(editor));
        isBusy = false;
      };
    };
    offer("download", (now) => (now.file?.writable ? this.#saveFile(now, "proofread") : this.#saveText(now)), { needsFindings: false });
    offer("download-tracked", (now) => this.#saveTracked(now));
    offer("export-csv", (now) => this.#saveTable(now));
    offer("export-report", (now) => this.#saveReport(now));
  }

  /** Return whether the file could be saved. It holds every edit, or is not saved at all. */
  async #saveFile(now, name, fields) {
    try {
      this.#offer(now, name, now.file.name.match(/.(\.[^.]*)$/)?.[1] ?? "", await save(now, fields));
      this.files.safeText = now.text;
      clearProblem("save");
      return true;
    } catch (error) {
      if (now.file === this.editor.file) this.#showUnsaved(error);
      return false;
    }
  }

  async #saveTracked(now) {
    const { findings } = now;
    if (!findings.length && now.text === now.file.text) return toast(say("nothingToTrack"));
    if (!(await this.#saveFile(now, "tracked", { track_changes: true, findings })) || !findings.length) return undefined;
    const { unmarked } = await tryFindings(now, findings).catch(() => ({}));
    if (unmarked?.length) showProblem("download", say("unmarked", unmarked.length));
    return unmarked && toast(say("marked", findings.length - unmarked.length));
  }

  #saveText(now) {
    this.#offer(now, "proofread", ".txt", new Blob([now.text], { type: "text/plain;charset=utf-8" }));
    this.files.safeText = now.text;
  }

  #saveTable(now) {
    const rows = now.findings.map(asOnCard).map((finding) => {
      const [before, after] = surroundings(now.text, finding, 20);
      const { start, kind, text, suggestions, message, confidence } = finding;
      return [placeAt(now, start), kind, text, suggestions.join(", "), message, confidence, `${before}【${text}】${after}`];
    });
    this.#offer(now, "findings", ".csv", toCsv([COLUMNS.map((name) => say(`column.${name}`)), ...rows]));
  }

  async #saveReport(now) {
    const { text, file, findings } = now;
    const request = {
      text,
      title: say("reportTitle"),
      name: file?.name ?? "",
      summary: say(["clean", "oneFinding"][findings.length] ?? "findings", findings.length),
      findings: toCodePoints(text, findings.map(asOnCard)),
      places: findings.map(({ start }) => placeAt(now, start)),
    };
    try {
      this.#offer(now, "report", ".html", await call("report", JSON.stringify(request)));
    } catch (error) {
      showProblem("download", say("exportFailed") + error.message);
    }
  }

  #showUnsaved({ message, refused }) {
    const { editor } = this;
    const asText = { [say("saveAsText")]: () => this.#saveText(editor) };
    if (!refused) return showProblem("save", say("saveFailed") + message, asText);
    const [first] = refused;
    const spanOf = () => {
      const { start, end } = editor.layout.spanOf(first.id);
      const at = first.character ? editor.text.slice(start, end).indexOf(first.character) : -1;
      return at < 0 ? [start, end] : [start + at, start + at + first.character.length];
    };
    const where = placeAt(editor, spanOf()[0]) + (refused.length > 1 ? say("andOthers", refused.length - 1) : "");
    const restore = () => {
      editor.perform(editor.layout.restoring(refused.map(({ id }) => id)));
      clearProblem("save");
    };
    const remedies = { [say("showPlace")]: () => editor.select(...spanOf()) };
    // Plain text is one passage, so this would take back every edit.
    if (editor.file.passages.length > 1) remedies[say("restore")] = restore;
    return showProblem("save", say("saveFailedAt", where) + inWords(first), { ...remedies, ...asText });
  }

  /** A download never has the name of the file that it came from, so it cannot replace it. */
  #offer({ file }, name, suffix, blob) {
    const stem = file ? `${file.name.replace(/(.)\.[^.]*$/, "$1")}-` : "";
    const url = URL.createObjectURL(blob);
    element("a", { href: url, download: stem + say(`name.${name}`) + suffix }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
    clearProblem("download");
  }
}

function asOnCard(finding) {
  const suggestions = finding.suggestions.map((suggestion) => describe(finding, suggestion));
  return { ...finding, kind: say(`kind.${finding.kind}`), suggestions, confidence: percentOf(finding) / 100 };
}
