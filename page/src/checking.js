// When to ask the server. The fast check runs after a pause, and never in mid-composition. The
// thorough check then replaces its findings part by part, and goes on elsewhere while someone types.

import { callForJson, watchServer } from "./api.js";
import { follow, toUtf16 } from "./edits.js";
import { say } from "./language.js";
import { clearProblem, showProblem } from "./notices.js";
import { combine, holds, Parts } from "./parts.js";

const PAUSE_MS = 350;
const RETRY_MS = 2000;
// Less than this is typing, for which the fast check would only flash findings that then go again.
const PASTED_LENGTH = 30;

export class Checking {
  #parts = new Parts();
  #choices = {};
  #requests = { fast: null, thorough: null }; // Those in flight.
  #isFastDue = true;
  #isFastFirst = true; // Whether the thorough check waits for it.
  #pause = null; // The timer that ends it.
  #failure = null; // {check, message, isPassing}, until that check next succeeds.
  #isHalted = false; // By a failure, until the next try.
  #isAwaited = false; // Whether the writer has acted since the failure.
  #isServerSilent = false;
  #listeners = [];

  constructor({ editor, settings, review, files, onChange }) {
    Object.assign(this, { editor, settings, review, files, onChange });
  }

  /** One of "waiting", "done" and "failed". */
  get state() {
    if (this.#failure && !this.#isAwaited) return "failed";
    return this.#pause || this.#hasWork ? "waiting" : "done";
  }

  /** The key of the words that say why the findings may not be those of the text, if so. */
  get trouble() {
    if (this.#isServerSilent || this.#failure?.isPassing) return "trouble.server";
    return this.#failure?.check === "fast" ? "trouble.refused" : null;
  }

  /** The share of the text that the thorough check has read. */
  get progress() {
    const { text } = this.editor;
    return text ? 1 - this.#parts.unread(text) / text.length : 0;
  }

  start() {
    this.#advanceAfter(0);
  }

  edited(edits) {
    const isPasted = edits.some(({ inserted }) => inserted.length > PASTED_LENGTH);
    this.#inFlight.forEach((request) => request.edits.push(edits));
    this.#parts.follow(edits, !isPasted);
    this.#isFastFirst ||= isPasted;
    this.#isFastDue ||= this.#isFastFirst || !this.#isThorough || this.#parts.isFarBehind(this.editor.text);
    this.#changed(isPasted ? 0 : PAUSE_MS);
  }

  settingsChanged() {
    const [{ allow: before = [], ...old }, { allow: after, ...now }] = [this.#choices, this.settings.request];
    this.#choices = this.settings.request;
    if (this.#isThorough && JSON.stringify(old) === JSON.stringify(now)) {
      const words = [...before, ...after].filter((word) => before.includes(word) !== after.includes(word));
      this.#parts.forgetWords(this.editor.text, words);
    } else {
      this.#parts.forget();
      this.#isFastFirst = this.#isFastDue = true;
    }
    this.#changed(0);
  }

  /** Wait until the findings are those of the text as it stands, and say whether they are. */
  async settled() {
    this.editor.commit();
    if (this.state === "failed") this.#changed(0);
    if (this.state === "waiting") await new Promise((resolve) => this.#listeners.push(resolve));
    return this.state === "done";
  }

  get #isThorough() {
    return this.settings.isThorough && this.editor.text.trim() !== "";
  }

  get #inFlight() {
    return Object.values(this.#requests).filter(Boolean);
  }

  get #hasWork() {
    return this.#isFastDue || this.#inFlight.length > 0 || (this.#isThorough && this.progress < 1);
  }

  /** The writer has done something that calls for a check. */
  #changed(pause) {
    if (!this.#parts.isAsking) this.#requests.thorough?.controller.abort();
    this.#inFlight.forEach((request) => (request.isOutdated = true));
    this.#isAwaited = true;
    this.#advanceAfter(pause);
    queueMicrotask(() => this.#advance()); // An undo has more to restore first.
    this.onChange();
  }

  #advanceAfter(pause) {
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => {
      this.#pause = null;
      this.#isHalted = false;
      this.#advance();
    }, pause);
  }

  /** Make whichever request can be made now. */
  #advance() {
    const { editor, settings } = this;
    if (!this.#isHalted && !editor.composing && !this.#requests.fast) {
      if (this.#isFastDue && !this.#pause) this.#run("fast", (request) => this.#checkFast(request));
      else if (this.#isThorough && !this.#isFastFirst && !this.#requests.thorough) {
        const part = this.#parts.ask(editor.text, settings.limits.thorough_characters, this.#pause !== null);
        if (part) this.#run("thorough", (request) => this.#checkPart(request, part));
      }
    }
    this.onChange();
    if (this.state !== "waiting") this.#listeners.splice(0).forEach((listener) => listener());
  }

  async #run(check, work) {
    const request = (this.#requests[check] = { edits: [], controller: new AbortController(), isOutdated: false });
    const endWatch = watchServer((isSilent) => {
      this.#isServerSilent = isSilent;
      this.onChange();
    });
    const error = await work(request).then(() => null, (error) => error);
    endWatch();
    this.#requests[check] = null;
    if (error?.name !== "AbortError") {
      this.#isServerSilent = false;
      if (error) this.#fail(check, error, request.isOutdated);
      else if (this.#failure?.check === check || !this.#hasWork) this.#recover();
    }
    this.#advance();
  }

  #fail(check, { message, isPassing }, isOutdated) {
    // A banner that was closed stays closed while the page tries again by itself.
    const isNews = this.#isAwaited || this.#failure?.message !== message;
    this.#failure = { check, message, isPassing };
    this.#isFastFirst = this.#isFastDue = true;
    this.#isAwaited = isOutdated;
    this.#isHalted = !isOutdated;
    if (isPassing && !isOutdated) this.#advanceAfter(RETRY_MS);
    const remedies = { [say("retry")]: () => this.#changed(0) };
    if (check === "thorough" && !isPassing) remedies[say("switchOff")] = () => this.settings.switchThoroughOff();
    if (isNews) showProblem("check", say(`failed.${check}`) + message, remedies);
  }

  #recover() {
    this.#failure = null;
    clearProblem("check");
  }

  async #checkFast(request) {
    const { editor, settings, review } = this;
    if (!settings.isLoaded) {
      settings.load(await callForJson("settings"));
      this.#choices = settings.request;
      if (editor.composing) return undefined;
    }
    const [{ text }, limit] = [editor, settings.limits.text_characters];
    this.#isFastDue = false;
    this.#isFastFirst = !text.trim();
    if (!text.trim()) return review.report([], review.variety);
    if (text.length > limit && [...text].length > limit) throw new Error(say("tooLong", limit));
    const answer = await this.#ask(request, { thorough: false });
    return this.#report(answer, (finding) => !this.#parts.hasRead(finding, editor.text));
  }

  async #checkPart(request, { start, end }) {
    const inCodePoints = [start, end].map((offset) => [...this.editor.text.slice(0, offset)].length);
    const answer = await this.#ask(request, { thorough: true, part: inCodePoints });
    const part = this.#parts.finish();
    if (part) this.#report(answer, (finding) => holds(part, finding, this.editor.text));
  }

  async #ask(request, fields) {
    const { text } = this.editor;
    const body = { text, layout: this.files.opened?.layout, words: true, ...this.settings.request, ...fields };
    request.edits = [];
    const { findings, variety } = await callForJson("check", JSON.stringify(body), request.controller.signal);
    // The writer may have gone on typing: carry the answer over to the text as it is now.
    return { findings: request.edits.reduce(follow, toUtf16(text, findings)), variety };
  }

  /** Put the new findings in place of the old, wherever `isReplaced(finding)`. */
  #report({ findings, variety }, isReplaced) {
    const { review } = this;
    const kept = review.reported.filter((finding) => !isReplaced(finding));
    // A change of variety changes the font, which must wait while an input method is at work.
    review.report(combine(kept, findings.filter(isReplaced)), this.editor.composing ? review.variety : variety);
  }
}
