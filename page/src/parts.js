// Which parts of the text the thorough check has read, so that an edit costs one part and no more.

import { follow } from "./edits.js";

// Each request carries the whole text as evidence, so a longer text is read in longer parts.
const SHORTEST_PART = 2000;
const PARTS_WANTED = 16;
// An edit can change the findings this far from it.
const REACH = 40;
// Someone who is typing will soon edit again within this distance.
const TYPING_REACH = 200;

const lengthOf = ({ start, end }) => end - start;
const partLength = (text) => Math.max(SHORTEST_PART, Math.ceil(text.length / PARTS_WANTED));

export class Parts {
  #read = [];
  #asked = [];
  #typedAt = null;

  /** Whether the part that was last asked for is still wanted. */
  get isAsking() {
    return this.#asked.length > 0;
  }

  follow(edits, isTyped) {
    this.#read = follow(this.#read, edits);
    this.#asked = follow(this.#asked, edits);
    if (edits.length) this.#typedAt = isTyped ? edits[0].start : null;
  }

  forget() {
    this.#read = [];
    this.#asked = [];
  }

  /** Forget the parts that have any of these words. */
  forgetWords(text, words) {
    const lacksThem = ({ start, end }) => {
      const part = text.slice(Math.max(0, start - REACH), end + REACH);
      return !words.some((word) => part.includes(word));
    };
    this.#read = this.#read.filter(lacksThem);
    this.#asked = this.#asked.filter(lacksThem);
  }

  /** How many UTF-16 units are still to be read. */
  unread(text) {
    return this.#read.reduce((left, part) => left - lengthOf(part), text.length);
  }

  /** Whether a new edit might have to wait for other parts. */
  isFarBehind(text) {
    return this.unread(text) > 2 * partLength(text);
  }

  hasRead(finding, text) {
    return this.#read.some((part) => holds(part, finding, text));
  }

  /** Choose a part that is not read, if any. Where the writer types comes last, and only in a pause. */
  ask(text, limit, isTyping) {
    const at = this.#typedAt;
    const around = at === null ? [] : [{ start: at - TYPING_REACH, end: at + TYPING_REACH }];
    const isShort = text.length <= SHORTEST_PART; // It is always one part.
    const elsewhere = isShort ? null : firstGap(text, [...this.#read, ...around]);
    const gap = elsewhere ?? (isTyping || !this.unread(text) ? null : firstGap(text, isShort ? [] : this.#read));
    if (!gap) return null;
    const start = Math.max(0, gap.start - REACH);
    const end = Math.min(gap.end + REACH, text.length, start + Math.min(partLength(text), limit));
    this.#asked = [{ start, end }];
    return { start, end };
  }

  /** Count the part that was asked for as read, and return where it now is, unless it was edited. */
  finish() {
    const part = this.#asked.pop();
    if (!part) return null;
    const before = this.#read.map(({ start, end }) => ({ start, end: Math.min(end, part.start) }));
    const after = this.#read.map(({ start, end }) => ({ start: Math.max(start, part.end), end }));
    this.#read = [...before, part, ...after].filter((each) => lengthOf(each) > 0);
    return part;
  }
}

function firstGap(text, ranges) {
  const gap = { start: 0, end: text.length };
  for (const { start, end } of [...ranges].sort((a, b) => a.start - b.start)) {
    if (start > gap.start) gap.end = Math.min(gap.end, start);
    else gap.start = Math.max(gap.start, end);
  }
  return gap.start < gap.end ? gap : null;
}

/** As the server has it: a finding is in the part where it starts, and the last part has the end. */
export function holds(part, { start }, text) {
  return part.start <= start && (start < part.end || part.end === text.length);
}

/** Findings from two checks, in order, less any that overlaps the one before it. */
export function combine(some, others) {
  const kept = [];
  for (const finding of [...some, ...others].sort((a, b) => a.start - b.start || a.end - b.end)) {
    const last = kept.at(-1);
    if (!last || (finding.start >= last.end && finding.end > last.start)) kept.push(finding);
  }
  return kept;
}
