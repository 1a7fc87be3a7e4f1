// Downloads: the file with the writer's changes, and the open findings as a table or a report.

import { call, callForJson } from "./api.js";
import { describe, percentOf } from "./card.js";
import { toCsv } from "./csv.js";
import { byId, element } from "./dom.js";
import { surroundings, toCodePoints } from "./edits.js";
import { say } from "./language.js";
import { clearProblem, showProblem, toast } from "./notices.js";
import { lineStarts } from "./passages.js";
import { placesIn } from "./places.js";

const PAUSE_MS = 500;
const COLUMNS = ["place", "kind", "text", "suggestions", "message", "confidence", "context"];

export class Downloads {
  #timer;
  #isTrying = false;
  #skipped = ""; // The locked lines that the writer has been told of.

  constructor({ editor, files, review, checking }) {
    Object.assign(this, { editor, files, review, checking });
    const withFindings = (act) => async () => {
      if (checking.state === "waiting") toast(say("downloadLater"), { stays: true });
      const isChecked = await checking.settled();
      toast("");
      if (isChecked) act();
    };
    byId("download").onclick = () => (files.opened?.writable ? this.#saveFile("proofread") : this.#saveText());
    byId("download-tracked").onclick = withFindings(() => this.#saveTracked());
    byId("export-csv").onclick = withFindings(() => this.#saveTable());
    byId("export-report").onclick = withFindings(() => this.#saveReport());
  }

  /** After a pause, find out whether the text still fits its file, so as to say so at once. */
  watch() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#trySaving(), PAUSE_MS);
  }

  async #trySaving() {
    if (this.#isTrying || this.editor.composing) return this.watch();
    const { text } = this.editor;
    const { opened } = this.files;
    const isUntouched = !opened?.writable || text === opened.text;
    this.#isTrying = true;
    const outcome = isUntouched ? { skipped: [] } : await this.#save({ dry_run: true }).catch((error) => error);
    this.#isTrying = false;
    if (text !== this.editor.text || opened !== this.files.opened) return undefined;
    if (outcome instanceof Error) return outcome.line && this.#showUnsaved(outcome);
    clearProblem("save");
    return outcome.skipped.join() !== this.#skipped && this.#showSkipped(outcome.skipped);
  }

  /** Return what /api/download says, or null if the file cannot be saved. */
  async #saveFile(name, fields = {}) {
    const { text } = this.editor;
    const { opened } = this.files;
    try {
      const saved = await this.#save(fields);
      this.#offer(name, opened.name.match(/.(\.[^.]*)$/)?.[1] ?? "", fromBase64(saved.file), opened);
      if (!saved.skipped.length) this.files.safeText = text;
      clearProblem("save");
      this.#showSkipped(saved.skipped);
      return saved;
    } catch (error) {
      this.#showUnsaved(error);
      return null;
    }
  }

  async #save(fields) {
    const { text } = this.editor;
    const { opened, passages } = this.files;
    const misfit = opened.type === "text" ? -1 : passages.firstMisfit;
    if (misfit >= 0) throw Object.assign(new Error(say("error.lines")), { line: misfit + 1 });
    opened.base64 ??= toBase64(opened.bytes);
    return callForJson("download", JSON.stringify({ name: opened.name, file: await opened.base64, text, ...fields }));
  }

  async #saveTracked() {
    const findings = toCodePoints(this.editor.text, this.review.findings);
    if (!findings.length && this.editor.text === this.files.opened.text) return toast(say("nothingToTrack"));
    const saved = await this.#saveFile("tracked", { track_changes: true, findings });
    if (!saved || !findings.length) return undefined;
    const unmarked = findings.length - saved.marked;
    if (unmarked) showProblem("download", say("unmarked", unmarked));
    return toast(say("marked", saved.marked));
  }

  #saveText() {
    const { text } = this.editor;
    this.#offer("proofread", ".txt", new Blob([text], { type: "text/plain;charset=utf-8" }));
    this.files.safeText = text;
  }

  #saveTable() {
    const { text } = this.editor;
    const placeAt = placesIn(this.files);
    const rows = this.review.findings.map(inWords).map((finding) => {
      const [before, after] = surroundings(text, finding, 20);
      const { kind, suggestions, message, confidence } = finding;
      const context = `${before}【${finding.text}】${after}`;
      return [placeAt(finding.start), kind, finding.text, suggestions.join(", "), message, confidence, context];
    });
    this.#offer("findings", ".csv", toCsv([COLUMNS.map((name) => say(`column.${name}`)), ...rows]));
  }

  async #saveReport() {
    const { text } = this.editor;
    const { opened } = this.files;
    const { findings } = this.review;
    const request = {
      text,
      title: say("reportTitle"),
      name: opened?.name ?? "",
      summary: say(["clean", "oneFinding"][findings.length] ?? "findings", findings.length),
      findings: toCodePoints(text, findings.map(inWords)),
      places: findings.map(({ start }) => start).map(placesIn(this.files)),
    };
    try {
      this.#offer("report", ".html", await call("report", JSON.stringify(request)), opened);
    } catch (error) {
      showProblem("download", say("exportFailed") + error.message);
    }
  }

  #showUnsaved({ message, line }) {
    const remedies = { [say("saveAsText")]: () => this.#saveText() };
    if (!line) return showProblem("save", say("saveFailed") + message, remedies);
    return showProblem("save", say("saveFailedAt", this.#name(line)) + message, { ...this.#offerToShow(line), ...remedies });
  }

  #showSkipped(lines) {
    this.#skipped = lines.join();
    if (!lines.length) return clearProblem("skipped");
    const where = this.#name(lines[0]) + (lines.length > 1 ? say("andOthers", lines.length - 1) : "");
    return showProblem("skipped", say("skipped", where), this.#offerToShow(lines[0]));
  }

  /** Name a line of the text, counted from 1, by its place in the file and its first words. */
  #name(line) {
    const { text } = this.editor;
    const letters = [...(text.split("\n")[line - 1] ?? "")];
    const opening = letters.slice(0, 12).join("") + (letters.length > 12 ? "…" : "");
    const place = placesIn(this.files)(lineStarts(text)[line - 1] ?? text.length);
    return opening.trim() ? say("placeAndWords", place, opening) : place;
  }

  #offerToShow(line) {
    return { [say("showPlace")]: () => this.review.showLine(line - 1) };
  }

  /** A download never has the name of the file that it came from, so it cannot replace it. */
  #offer(name, suffix, blob, opened = this.files.opened) {
    const stem = opened ? `${opened.name.replace(/(.)\.[^.]*$/, "$1")}-` : "";
    const url = URL.createObjectURL(blob);
    element("a", { href: url, download: stem + say(`name.${name}`) + suffix }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
    clearProblem("download");
  }
}

/** A finding as its card puts it. */
function inWords(finding) {
  const suggestions = finding.suggestions.map((suggestion) => describe(finding, suggestion));
  return { ...finding, kind: say(`kind.${finding.kind}`), suggestions, confidence: percentOf(finding) / 100 };
}

function fromBase64(source) {
  const bytes = atob(source);
  return new Blob([new Uint8Array(bytes.length).map((_, index) => bytes.charCodeAt(index))], { type: "application/octet-stream" });
}

function toBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}
