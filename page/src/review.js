// The findings on the current text, and what the writer does about them.

import { Card } from "./card.js";
import { byId } from "./dom.js";
import { follow } from "./edits.js";
import { Filter } from "./filter.js";
import { say } from "./language.js";
import { likeness, List } from "./list.js";
import { Marks } from "./marks.js";
import { toast } from "./notices.js";

const identity = ({ start, end, kind, suggestions }) => `${start} ${end} ${kind} ${suggestions[0]}`;
const copies = (findings) => findings.map((finding) => ({ ...finding }));
const editOf = ({ start, text, suggestions }, index = 0) => ({ start, removed: text, inserted: suggestions[index] });

export class Review {
  findings = [];
  shown = []; // Those that the filter lets into the list.
  filter = new Filter(() => this.draw());
  variety = "zh-CN";
  reported = []; // The findings and the ignored ones too, which an undo brings back.
  #ignored = [];
  #chosen = null;
  #marks = new Marks(byId("marks"));
  #list = new List({
    show: (finding) => this.#goTo(finding),
    accept: (findings) => this.#acceptFirst(findings),
    ignore: (findings) => this.#ignore(findings),
    redraw: () => this.draw(),
  });
  #card = new Card({
    accept: (index) => this.#decide((finding) => this.editor.correct([editOf(finding, index)])),
    ignore: () => this.#decide((finding) => this.#ignore([finding])),
    acceptAlike: () => this.#decide((finding) => this.#acceptFirst(this.#alike(finding))),
    ignoreAlike: () => this.#decide((finding) => this.#ignore(this.#alike(finding))),
    allow: (word) => this.#decide(() => this.#allow(word)),
    whyNotAllow: (word) => this.settings.allowed.whyNot([word]) || (this.#liesIn(this.#chosen, word) ? "" : say("notTheWord")),
    step: (direction) => this.step(direction),
    close: () => this.close(),
  });

  constructor(editor, history, settings, onChange) {
    Object.assign(this, { editor, history, settings, onChange });
    history.keep(() => {
      const ignored = copies(this.#ignored);
      return () => this.#setIgnored(copies(ignored));
    });
    const area = byId("text");
    area.addEventListener("click", ({ clientX, clientY }) => {
      const isSelecting = area.selectionStart !== area.selectionEnd;
      this.#choose(isSelecting ? null : this.#marks.at(clientX, clientY, area.selectionStart));
      if (this.#chosen) this.#reveal();
    });
    area.addEventListener("input", () => this.#choose(null));
    document.addEventListener("pointerdown", ({ target }) => {
      if (!target.closest("#card, #editor, #findings, #language")) this.#choose(null);
    });
    new ResizeObserver(() => this.#place()).observe(byId("marks"));
  }

  /** Take the server's findings, which are on the current text. */
  report(findings, variety) {
    this.reported = findings;
    byId("editor").lang = this.variety = variety;
    this.draw();
  }

  /** Keep the underlines on their words until the next report. */
  follow(edits) {
    this.reported = follow(this.reported, edits);
    this.#ignored = follow(this.#ignored, edits);
    this.draw();
  }

  draw() {
    const ignored = new Set(this.#ignored.map(identity));
    const chosen = this.#chosen && identity(this.#chosen);
    this.findings = this.reported.filter((finding) => !ignored.has(identity(finding)));
    this.#marks.draw(this.editor.text, this.findings);
    this.shown = this.filter.apply(this.findings);
    this.onChange(); // This enables Undo, where the focus goes from an emptied list.
    this.#list.draw(this.editor.text, this.shown, this.variety);
    byId("more").textContent = this.#list.unlisted ? say("more", this.#list.unlisted) : "";
    // A report that repeats the open finding must not redraw the card under the user's hands.
    this.#chosen = this.findings.find((finding) => identity(finding) === chosen) ?? null;
    this.#highlight();
  }

  translate() {
    this.draw();
    this.#choose(this.#chosen);
  }

  /** Open the next or previous finding, from the open one or else from the caret. */
  step(direction) {
    const findings = this.shown;
    const caret = byId("text").selectionStart;
    let index = findings.indexOf(this.#chosen);
    if (index < 0 && direction > 0) index = Math.max(0, findings.findIndex(({ end }) => end >= caret));
    else if (index < 0) index = findings.findLastIndex(({ start }) => start <= caret);
    else if (this.#card.hasFocus || direction < 0) index += direction;
    if (findings.length) this.#goTo(findings.at(index % findings.length));
  }

  /** Select a line, counted from 0, and scroll to it. */
  showLine(index) {
    const lines = this.editor.text.split("\n");
    const start = lines.slice(0, index).reduce((sum, line) => sum + line.length + 1, 0);
    this.editor.focusAt(start, start + (lines[index]?.length ?? 0));
    byId("marks").children[index]?.scrollIntoView({ block: "center" });
  }

  close() {
    if (this.#card.hasFocus) {
      this.editor.moveCaret(this.#chosen.end);
      this.editor.resume();
    }
    this.#choose(null);
  }

  /** Accept every first suggestion in the list as one step of the history, and return how many there were. */
  acceptAll() {
    return this.#acceptFirst(this.shown);
  }

  #acceptFirst(findings) {
    const edits = findings.filter(({ suggestions }) => suggestions.length).map((finding) => editOf(finding));
    if (edits.length) this.editor.correct(edits);
    return edits.length;
  }

  #alike(finding) {
    return this.findings.filter((other) => other.text === finding.text && likeness(other) === likeness(finding));
  }

  #ignore(findings) {
    this.#setIgnored([...this.#ignored, ...copies(findings)].sort((a, b) => a.start - b.start || a.end - b.end));
    this.history.record();
  }

  #setIgnored(ignored) {
    this.#ignored = ignored;
    this.draw();
  }

  #allow(word) {
    const { allowed } = this.settings;
    this.reported = this.reported.filter((finding) => !this.#liesIn(finding, word));
    this.draw();
    if (!allowed.words.includes(word)) this.history.perform({ redo: () => allowed.add([word]), undo: () => allowed.remove(word) });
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
  #decide(act) {
    const finding = this.#chosen;
    const later = this.findings.slice(this.findings.indexOf(finding) + 1);
    this.#choose(null);
    this.editor.moveCaret(finding.end);
    act(finding);
    const remaining = new Set(this.shown);
    const next = later.find((other) => remaining.has(other));
    if (next) this.#goTo(next);
    else this.editor.resume();
  }

  #goTo(finding) {
    this.#choose(finding);
    this.#reveal();
    this.#card.focus();
  }

  #reveal() {
    this.#marks.nodeOf(this.#chosen).scrollIntoView({ block: "nearest" });
  }

  #choose(finding) {
    this.#chosen = finding ?? null;
    if (finding) this.#card.show(finding, this.variety);
    this.#highlight();
  }

  #highlight() {
    this.#marks.choose(this.#chosen);
    this.#list.choose(this.#chosen);
    if (this.#chosen) this.#card.offerAlike(this.#chosen, this.#alike(this.#chosen).length);
    else this.#card.hide();
    this.#place();
  }

  #place() {
    if (this.#chosen) this.#card.place(this.#marks.nodeOf(this.#chosen));
  }
}
