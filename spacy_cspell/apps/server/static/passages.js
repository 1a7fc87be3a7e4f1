// Each line of an opened file is a passage: a cue's line, a cell, a paragraph. Its start is carried
// through every edit, so it keeps its place in the file whatever happens to the lines around it.

export function lineStarts(text) {
  return [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
}

export class Passages {
  #text;
  #starts;

  constructor(text, starts = lineStarts(text)) {
    this.#text = text;
    this.#starts = Int32Array.from(starts);
  }

  /** The index of the passage at an offset of the text. */
  at(offset) {
    let [low, high] = [0, this.#starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.#starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low;
  }

  /** The first line, from 0, that is not one whole passage, or -1. */
  get firstMisfit() {
    const [starts, lines] = [this.#starts, lineStarts(this.#text)];
    const index = lines.findIndex((start, line) => start !== starts[line]);
    if (index >= 0) return index - 1;
    // The last line end is the format's, so it does no harm to lose it.
    const lacksOnlyThat = starts.length === lines.length + 1 && starts.at(-1) === this.#text.length;
    return starts.length === lines.length || lacksOnlyThat ? -1 : lines.length - 1;
  }

  /** The passages of `text`, which these edits made. */
  follow(edits, text) {
    let [next, growth, landing] = [0, 0, null];
    const starts = this.#starts.map((start, index) => {
      // What is typed at the start of a line joins its passage, and elsewhere the one before.
      const isPassed = (edit) => edit.start + edit.removed.length < start || (edit.start === start && !edit.removed && !this.#startsLine(index));
      for (; next < edits.length && isPassed(edits[next]); next++) {
        growth += edits[next].inserted.length - edits[next].removed.length;
        landing = null;
      }
      const edit = edits[next];
      if (!edit || edit.start >= start) return start + growth;
      landing ??= landingOf(edit, this.#text);
      return edit.start + growth + landing(start - edit.start);
    });
    const passages = new Passages(text, starts);
    if (edits.length === 1 && !edits[0].removed && edits[0].inserted.includes("\n")) passages.#partAgain(edits[0]);
    return passages;
  }

  #startsLine(index) {
    const start = this.#starts[index];
    return index === 0 || (start > this.#starts[index - 1] && this.#text[start - 1] === "\n");
  }

  /** Passages that were joined and are now broken into as many lines take one each. */
  #partAgain({ start, inserted }) {
    const [starts, text] = [this.#starts, this.#text];
    let first = this.at(start);
    let end = first + 1;
    while (!this.#startsLine(first)) first--;
    while (end < starts.length && !this.#startsLine(end)) end++;
    const limit = end < starts.length ? starts[end] - 1 : text.length;
    const lines = lineStarts(text.slice(starts[first], limit)).map((offset) => starts[first] + offset);
    // Each must keep some of its own text. One that was deleted takes only what is put where it was.
    const keepsItsOwn = (from, index, all) => {
      const to = all[index + 1] ?? limit;
      if (from === to) return from === start + inserted.length;
      return Math.max(from, lines[index]) < Math.min(to, (lines[index + 1] ?? limit + 1) - 1);
    };
    if (lines.length === end - first && starts.subarray(first, end).every(keepsItsOwn)) starts.set(lines, first);
  }
}

/** Return a function from a passage's offset in what an edit removed to its offset in what it inserted. */
function landingOf({ start, removed, inserted }, text) {
  const [restOfLine] = text.slice(start + removed.length).match(/^[^\n]*/);
  const linesOf = (part) => (part + restOfLine).split("\n");
  const [oldStarts, newStarts] = [removed, inserted].map(lineStarts);
  const landings = new Map();
  let [old, fresh] = [0, 0];
  for (const [oldMatch, newMatch] of sameLines(linesOf(removed), linesOf(inserted))) {
    while (++old < oldMatch) landings.set(oldStarts[old], newStarts[Math.min(++fresh, newMatch)]);
    landings.set(oldStarts[old], newStarts[(fresh = newMatch)]);
  }
  let latest = 0; // The passages come in order.
  return (offset) => (latest = landings.get(offset) ?? (landings.size ? latest : inserted.length));
}

/** Pairs of indices, in order: of the lines that each list has once, and then of the last lines. */
function sameLines(before, after) {
  if (before.length < 2 || after.length < 2) return [];
  const indices = (lines) => lines.slice(1).reduce((map, line, index) => map.set(line, map.has(line) ? 0 : index + 1), new Map());
  const [pairs, newIndices] = [[], indices(after)];
  for (const [line, old] of indices(before)) {
    if (line && old && newIndices.get(line) > (pairs.at(-1)?.[1] ?? 0)) pairs.push([old, newIndices.get(line)]);
  }
  return pairs.at(-1)?.[0] === before.length - 1 ? pairs : [...pairs, [before.length - 1, after.length - 1]];
}
