// The opened file, and where its passages and its runs of formatting now lie in the editor's text.
// That text is the passages with a line end, a bound, between each two.

import { invertedEffects } from "@codemirror/commands";
import { StateEffect, StateField } from "@codemirror/state";
import { toCodePoints, toUtf16 } from "./spans.js";

// Bits of a run's mark. A filler stands for something that is not text, such as code or a tab.
const FILLER = 1;
const BOUND = 2;

/** The first index below `count` of which `isPast` holds, as it does of all that follow. */
function search(count, isPast) {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >> 1;
    if (isPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export class Layout {
  /** `file` is the answer of /api/open, with the file's `name` and `bytes`. */
  static of(file) {
    let end = 0;
    const spans = toUtf16(file.text, file.layout.map(([length]) => ({ start: end, end: (end += length) })));
    const runs = file.layout.map(([, mark], index) => {
      const isLineEnd = /^\n+$/.test(file.text.slice(spans[index].start, spans[index].end));
      return { index, mark, isText: !(mark & FILLER), isFixed: Boolean(mark & BOUND || (mark & FILLER && !isLineEnd)) };
    });
    const bounds = runs.filter(({ mark }) => mark & BOUND);
    bounds.forEach((run) => Object.assign(run, { isText: false, isBound: true }));
    return new Layout({ file, runs, bounds, ends: Int32Array.from(spans, (span) => span.end) });
  }

  constructor({ file, runs, bounds, ends, lastEdited = -1 }) {
    Object.assign(this, { file, runs, bounds, ends, lastEdited });
  }

  /** `growths` has [index of a run, how much longer it gets]. */
  resized(growths) {
    const ends = new Int32Array(this.ends.length);
    for (const [index, growth] of growths) ends[index] += growth;
    for (let index = 0, grown = 0; index < ends.length; index++) ends[index] = this.ends[index] + (grown += ends[index]);
    return new Layout({ ...this, ends, lastEdited: growths[0]?.[0] });
  }

  /** The runs that lie in a span or touch it, each with its own span. */
  runsAt(from, to = from) {
    const { runs, ends } = this;
    const [first, last] = [search(ends.length, (at) => ends[at] >= from), search(ends.length, (at) => ends[at] > to)];
    return runs.slice(first, last + 1).map((run) => ({ ...run, start: ends[run.index - 1] ?? 0, end: ends[run.index] }));
  }

  passageAt(offset) {
    return search(this.bounds.length, (id) => this.ends[this.bounds[id].index] > offset);
  }

  spanOf(id) {
    const [before, after] = [id - 1, id].map((at) => this.ends[this.bounds[at]?.index]);
    return { start: before ?? 0, end: after === undefined ? this.ends.at(-1) : after - 1 };
  }

  /** The `layout` of a request. */
  describe(text) {
    const spans = toCodePoints(text, this.runsAt(0, text.length));
    return spans.map(({ start, end, mark }) => [end - start, mark]);
  }

  /** The passages that differ from the file's. */
  edited(text) {
    return this.file.passages.flatMap(({ id, text: opened }) => {
      const { start, end } = this.spanOf(id);
      return text.slice(start, end) === opened ? [] : { id, text: text.slice(start, end) };
    });
  }

  /** The transaction that gives these passages their text and formatting back. */
  restoring(ids) {
    const [wanted, opened] = [new Set(ids), Layout.of(this.file)];
    const lengthIn = ({ ends }, index) => ends[index] - (ends[index - 1] ?? 0);
    const runs = opened.runsAt(0, this.file.text.length).filter(({ start }) => wanted.has(opened.passageAt(start)));
    return {
      changes: ids.map((id) => ({ from: this.spanOf(id).start, to: this.spanOf(id).end, insert: this.file.passages[id].text })),
      effects: resize.of(runs.map(({ index }) => [index, lengthIn(opened, index) - lengthIn(this, index)])),
      filter: false,
    };
  }
}

export const setLayout = StateEffect.define();
export const resize = StateEffect.define();

/** Null for a text that came from no file. Undo takes back its changes with those of the text. */
export const layoutField = StateField.define({
  create: () => null,
  update(layout, { effects }) {
    const set = effects.findLast((effect) => effect.is(setLayout));
    const growths = effects.flatMap((effect) => (effect.is(resize) ? effect.value : []));
    return set ? set.value : growths.length ? layout.resized(growths) : layout;
  },
  provide: (field) =>
    invertedEffects.of(({ effects, startState }) =>
      effects.flatMap((effect) => {
        if (effect.is(setLayout)) return setLayout.of(startState.field(field));
        return effect.is(resize) ? resize.of(effect.value.map(([index, growth]) => [index, -growth])) : [];
      }),
    ),
});
