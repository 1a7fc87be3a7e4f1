// When to ask the server. The fast check reads the whole text after every pause, and never in
// mid-composition. A slow reader then replaces its findings part by part, and goes on elsewhere while
// someone types. Wherever the fast findings change, as they do far from an edit that closes a quote,
// the slow reader reads again.

import { callForJson, watchServer } from "./api.js";
import { reportedField, setReported } from "./findings.js";
import { say } from "./language.js";
import { clearProblem, showProblem } from "./notices.js";
import { countCodePoints, follow, inOrder, toCodePoints, toUtf16 } from "./spans.js";
import { Unread } from "./unread.js";

const PAUSE_MS = 350;
const RETRY_MS = 2000;
const LONGEST_RETRY_MS = 60_000;

const identity = ({ start, end, kind, suggestions }) => `${start} ${end} ${kind} ${suggestions[0]}`;
const lacking = (some, others) => {
  const known = new Set(others.map(identity));
  return some.filter((finding) => !known.has(identity(finding)));
};

export class Checking {
  variety = "zh-CN";
  #unread = new Unread();
  #fastFindings = null; // The last, unless the settings have changed since.
  #llmNotice;
  #lastId = 0;
  #choices = {};
  #requests = { fast: null, slow: null }; // Those in flight.
  #isFastDue = true;
  #isFastFirst = true; // Whether the slow reader waits for it.
  #pause = null; // The timer that ends it.
  #failure = null; // {check, message, isPassing, delay}, until that check next succeeds.
  #isHalted = false; // By a failure, until the next try.
  #isAwaited = false; // Whether the writer has acted since the failure.
  #isServerSilent = false;
  #listeners = [];

  constructor({ editor, settings, onChange }) {
    Object.assign(this, { editor, settings, onChange });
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

  /** The share of the text that the slow reader has read. */
  get progress() {
    return 1 - this.#unread.share;
  }

  get readsSlowly() {
    return this.settings.readsSlowly && /\S/.test(this.editor.text);
  }

  edited(changes, isTyped) {
    for (const request of this.#inFlight) request.changes.push(changes);
    this.#fastFindings &&= follow(this.#fastFindings, changes);
    this.#unread.follow(changes);
    this.#isFastDue = true;
    this.#isFastFirst ||= !isTyped;
    this.#changed(isTyped ? PAUSE_MS : 0);
  }

  /** The findings are gone with their text or their file. */
  startOver() {
    this.#inFlight.forEach(({ controller }) => controller.abort());
    this.#fastFindings = null;
    this.#unread.addAll();
    this.#isFastFirst = this.#isFastDue = true;
    this.#changed(0);
  }

  settingsChanged() {
    const [{ allow: before = [], ...old }, { allow: after, ...now }] = [this.#choices, this.settings.request];
    this.#choices = this.settings.request;
    if (JSON.stringify(old) !== JSON.stringify(now)) return this.startOver();
    const words = [...before, ...after].filter((word) => before.includes(word) !== after.includes(word));
    const { text } = this.editor;
    for (const word of words) {
      let end = 0;
      const places = text.split(word).slice(0, -1).map(({ length }) => ({ start: end + length, end: (end += length + word.length) }));
      this.#unread.add(places);
    }
    this.#requests.fast?.controller.abort();
    this.#isFastDue = true;
    return this.#changed(0);
  }

  /** An input method has finished. */
  resume() {
    this.#changed(PAUSE_MS);
  }

  /** Wait until the findings are those of the text as it stands, and say whether they are. */
  async settled() {
    this.editor.commit();
    if (this.state === "failed") this.#changed(0);
    if (this.state === "waiting") await new Promise((resolve) => this.#listeners.push(resolve));
    return this.state === "done";
  }

  get #inFlight() {
    return Object.values(this.#requests).filter(Boolean);
  }

  get #hasWork() {
    return this.#isFastDue || this.#inFlight.length > 0 || (this.readsSlowly && !this.#unread.isEmpty);
  }

  /** The writer has done something that calls for a check. */
  #changed(pause) {
    this.#inFlight.forEach((request) => (request.isOutdated = true));
    this.#isAwaited = true;
    this.#advanceAfter(pause);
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
      else if (this.readsSlowly && !this.#isFastFirst && !this.#requests.slow) {
        const part = this.#unread.ask(settings.limits.thorough_characters, this.#pause && editor.state.selection.main.head);
        if (part) this.#run("slow", (request) => this.#checkPart(request));
      }
    }
    this.onChange();
    if (this.state !== "waiting") this.#listeners.splice(0).forEach((listener) => listener());
  }

  async #run(check, work) {
    const request = (this.#requests[check] = { changes: [], controller: new AbortController(), isOutdated: false });
    const endWatch = watchServer((isSilent) => {
      this.#isServerSilent = isSilent;
      this.onChange();
    });
    const error = await work(request).then(() => null, (error) => error);
    endWatch();
    this.#requests[check] = null;
    if (check === "slow") this.#unread.finish({ isRead: !error });
    if (!request.controller.signal.aborted) {
      this.#isServerSilent = false;
      if (error) this.#fail(check, error, request.isOutdated);
      else if (this.#failure?.check === check || !this.#hasWork) this.#recover();
    }
    this.#advance();
  }

  #fail(check, { message, status, isPassing }, isOutdated) {
    if (status === 501 && this.settings.doWithoutBert()) {
      this.#recover();
      return showProblem("reader", say("finalWithoutBert") + message);
    }
    // A banner that was closed stays closed while the page tries again by itself.
    const isNews = this.#isAwaited || this.#failure?.message !== message;
    // A server that is being stopped fails its last requests. One that goes on failing is asked ever less often.
    const delay = status ? Math.min(2 * (this.#failure?.delay ?? RETRY_MS / 2), LONGEST_RETRY_MS) : RETRY_MS;
    this.#failure = { check, message, isPassing, delay };
    this.#isFastDue ||= check === "fast";
    this.#isAwaited = isOutdated;
    this.#isHalted = !isOutdated;
    if (isPassing && !isOutdated) this.#advanceAfter(delay);
    const remedies = { [say("retry")]: () => this.#changed(0) };
    if (check === "slow" && status) remedies[say("switchOff")] = () => this.settings.switchSlowReaderOff();
    return isNews && showProblem("check", say(`failed.${check}`) + message, remedies);
  }

  #recover() {
    this.#failure = null;
    clearProblem("check");
  }

  async #checkFast(request) {
    const { editor, settings } = this;
    if (!settings.isLoaded) {
      settings.load(await callForJson("settings"));
      this.#choices = settings.request;
      if (editor.composing || request.controller.signal.aborted) return;
    }
    const [{ text }, limit] = [editor, settings.limits.text_characters];
    this.#isFastDue = this.#isFastFirst = false;
    if (text.length > limit && countCodePoints(text) > limit) throw new Error(say("error.text_too_long.named", limit));
    const found = /\S/.test(text) ? await this.#ask(request, settings.fastOnly) : [];
    const before = this.#fastFindings;
    this.#fastFindings = found;
    if (!before || !this.readsSlowly) return this.#report(found, () => true);
    const [gone, come] = [lacking(before, found), lacking(found, before)];
    const identities = new Set(gone.map(identity));
    this.#unread.add([...gone, ...come]);
    this.#report(come, (finding) => identities.has(identity(finding)));
  }

  async #checkPart(request) {
    const { editor, settings } = this;
    if (settings.usesLlm) {
      // The server may have been started again with another LLM, which the writer has not chosen.
      settings.load(await callForJson("settings", undefined, request.controller.signal));
      if (!settings.usesLlm) return this.settingsChanged();
    }
    const [{ start, end }] = toCodePoints(editor.text, [this.#unread.asked]);
    const found = await this.#ask(request, { part: [start, Math.min(end, start + settings.limits.thorough_characters)] });
    // As the server has it: a finding is in the part where it starts, and the last part has the end.
    const part = this.#unread.asked;
    return this.#report(found, ({ start }) => part.start <= start && (start < part.end || part.end === editor.text.length));
  }

  async #ask(request, fields) {
    const { text, layout } = this.editor;
    const body = { text, layout: layout?.describe(text), words: true, ...this.settings.request, ...fields };
    request.changes = [];
    const { findings, variety, llm_notice: notice } = await callForJson("check", JSON.stringify(body), request.controller.signal);
    request.controller.signal.throwIfAborted();
    if (notice && notice !== this.#llmNotice) showProblem("reader", say("llmDistrusted") + notice);
    this.#llmNotice = notice ?? this.#llmNotice;
    // A change of variety changes the font, which must wait while an input method is at work.
    if (!this.editor.composing) this.variety = variety;
    // The writer may have gone on typing: carry the answer over to the text as it is now.
    return request.changes.reduce(follow, toUtf16(text, findings));
  }

  /** Put new findings in place of those that are `isReplaced`. One that comes again keeps its id, and so its row. */
  #report(found, isReplaced) {
    const old = this.editor.state.field(reportedField);
    const ids = new Map(old.map((finding) => [identity(finding), finding.id]));
    const added = found.map((finding) => ({ ...finding, id: ids.get(identity(finding)) ?? ++this.#lastId }));
    const reported = [];
    for (const finding of [...added, ...old.filter((each) => !isReplaced(each))].sort(inOrder)) {
      const last = reported.at(-1);
      if (!last || (finding.start >= last.end && finding.end > last.start)) reported.push(finding);
    }
    this.editor.view.dispatch({ effects: setReported.of(reported) });
  }
}
