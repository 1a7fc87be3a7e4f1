// What the slow reader, BERT or an LLM, has yet to read, so that an edit costs one part and no more.

import { stretch, union, without } from "./spans.js";

// Each request carries the whole text as evidence, so a longer text is read in longer parts.
const USUAL_PART = 2000;
const PARTS_WANTED = 16;
// The writer's care is judged from the part alone, so it must not be much shorter.
const SHORTEST_PART = 1000;
// An edit can change the findings this far from it.
const REACH = 40;
// Someone who is typing will soon edit again within this distance.
const TYPING_REACH = 200;

export class Unread {
  #spans = [];
  #length = 0; // Of the text.
  /** The part that is being read, where it now lies. */
  asked = null;

  get isEmpty() {
    return !this.#spans.length && !this.asked;
  }

  get share() {
    const spans = union(this.asked ? [...this.#spans, this.asked] : this.#spans);
    return spans.reduce((sum, { start, end }) => sum + end - start, 0) / (this.#length || 1);
  }

  add(spans) {
    const around = spans.map(({ start, end }) => ({ start: Math.max(0, start - REACH), end: Math.min(this.#length, end + REACH) }));
    this.#spans = union([...this.#spans, ...around]);
  }

  addAll() {
    this.add([{ start: 0, end: this.#length }]);
  }

  follow(changes) {
    const changed = [];
    changes.iterChangedRanges((_, __, start, end) => changed.push({ start, end }));
    this.#length = changes.newLength;
    this.#spans = this.#spans.map((span) => stretch(span, changes));
    this.asked &&= stretch(this.asked, changes);
    this.add(changed);
  }

  /** Choose the next part, if any, away from where the writer is typing. A short text is always one part. */
  ask(limit, typingAt) {
    const isTyping = typingAt !== null;
    const [first] = isTyping ? without(this.#spans, { start: typingAt - TYPING_REACH, end: typingAt + TYPING_REACH }) : this.#spans;
    const longest = Math.min(limit, Math.max(USUAL_PART, Math.ceil(this.#length / PARTS_WANTED)));
    const isShort = this.#length <= longest;
    if (!first || (isShort && isTyping)) return null;
    const start = isShort ? 0 : Math.max(0, Math.min(first.start, this.#length - SHORTEST_PART));
    const wanted = isShort ? this.#length : Math.max(start + SHORTEST_PART, this.#spans.findLast((span) => span.start < start + longest).end);
    this.asked = { start, end: Math.min(wanted, start + longest, this.#length) };
    this.#spans = without(this.#spans, this.asked);
    return this.asked;
  }

  finish({ isRead }) {
    if (!isRead) this.#spans = union([...this.#spans, this.asked]);
    this.asked = null;
  }
}
