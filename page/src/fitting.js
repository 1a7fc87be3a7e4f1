// Fits every edit to the file: bounds and fillers stay, and new text joins a run of its own passage.

import { EditorState, StateEffect, Transaction } from "@codemirror/state";
import { align, differences } from "./align.js";
import { layoutField, resize } from "./layout.js";
import { countCodePoints } from "./spans.js";

/** An edit was not made. Its value is {cause, text}: "fixed" or "unaligned", and what was to go in. */
export const refused = StateEffect.define();

class Unfit extends Error {}

export const fitting = EditorState.transactionFilter.of((transaction) => {
  const { startState, changes, selection, effects, scrollIntoView, newDoc } = transaction;
  const layout = startState.field(layoutField);
  const isPaste = transaction.isUserEvent("input.paste");
  if (changes.empty || !(layout || isPaste)) return transaction;
  const edits = [];
  changes.iterChanges((from, to, _, __, inserted) => edits.push({ from, to, insert: inserted.toString() }), true);
  let steps;
  try {
    steps = edits.flatMap((edit) => (layout ? fit(layout, startState, edit, isPaste) : least(startState, edit)));
  } catch (error) {
    if (!(error instanceof Unfit)) throw error;
    return { effects: refused.of({ cause: error.message, text: edits[0].insert }) };
  }
  const growths = layout ? [resize.of(steps.map(({ run, from, to, insert }) => [run, insert.length - (to - from)]))] : [];
  // An input method's own transaction is left as it is.
  const isAsMade = ({ from, to, insert }, at) => from === edits[at].from && to === edits[at].to && insert === edits[at].insert;
  if (steps.length === edits.length && steps.every(isAsMade)) return [transaction, { effects: growths }];

  const fitted = startState.changes(steps);
  const isSame = fitted.apply(startState.doc).eq(newDoc);
  if (fitted.empty) return { selection: isSame ? selection : undefined, effects: isSame ? [] : refused.of({ cause: "fixed" }) };
  const last = edits.at(-1);
  const typed = isPaste && last.insert.includes("\n") ? last : steps.findLast(({ insert }) => insert);
  const caret = typed ? fitted.mapPos(typed.to, typed.from === typed.to || typed === last ? 1 : -1) : fitted.mapPos(last.from, -1);
  return {
    changes: fitted,
    selection: isSame ? selection : { anchor: caret },
    effects: [...effects, ...growths],
    userEvent: transaction.annotation(Transaction.userEvent),
    scrollIntoView,
  };
});

/** What an edit really changes, so that the rest keeps its formatting, its findings and its decisions. */
function least(state, { from, to, insert }) {
  const changes = differences(state.sliceDoc(from, to), insert);
  return changes.map(({ fromA, toA, fromB, toB }) => ({ from: from + fromA, to: from + toA, insert: insert.slice(fromB, toB) }));
}

/** Cut an edit into steps that each lie in one `run`. */
function fit(layout, state, edit, isPaste) {
  const { from, to, insert } = edit;
  const runs = layout.runsAt(from, to).filter(({ start, end }) => start < to && from < end);
  const [first, last] = [layout.passageAt(from), layout.passageAt(to)];
  const hasLines = insert.includes("\n") && (isPaste || insert !== "\n");
  if (first === last ? runs.length < 2 && !isPaste : !hasLines) return spread(layout, state, edit);

  const spans = Array.from({ length: last - first + 1 }, (_, at) => layout.spanOf(first + at));
  const olds = spans.map(({ start, end }) => ({ from: Math.max(start, from), to: Math.min(end, to) }));
  const texts = first === last ? [insert] : align(olds.map((old) => state.sliceDoc(old.from, old.to)), insert);
  if (!texts) throw new Unfit("unaligned");
  return olds.flatMap((old, at) => {
    const steps = least(state, { ...old, insert: texts[at] });
    // A filler that was moved would stay where it is, and come again as plain text.
    const lost = steps.flatMap((step) => piecesIn(layout, step).filter(({ isFixed }) => isFixed));
    if (lost.some((piece) => steps.some((step) => step.insert.includes(state.sliceDoc(piece.from, piece.to))))) throw new Unfit("fixed");
    return steps.flatMap((step) => spread(layout, state, step));
  });
}

function piecesIn(layout, { from, to }) {
  const pieces = layout.runsAt(from, to).map((run) => ({ ...run, from: Math.max(run.start, from), to: Math.min(run.end, to) }));
  return pieces.filter((piece) => piece.from < piece.to);
}

/** Replace characters one for one, within the first passage that has any, so that each keeps its formatting. */
function spread(layout, state, edit) {
  const pieces = piecesIn(layout, edit).filter(({ isFixed }) => !isFixed);
  const texts = pieces.filter(({ isText }) => isText);
  const end = texts.length && layout.spanOf(layout.passageAt(texts[0].from)).end;
  const lastTaker = texts.findLast(({ to }) => to <= end);
  const letters = [...edit.insert];
  const steps = pieces.map((piece) => {
    const count = piece === lastTaker ? Infinity : piece.isText ? countCodePoints(state.sliceDoc(piece.from, piece.to)) : 0;
    return { run: piece.index, from: piece.from, to: piece.to, insert: letters.splice(0, count).join("") };
  });
  return letters.length ? [insertion(layout, edit.from, edit.insert), ...steps] : steps;
}

/** Between two runs, typing goes on in the one that was just edited, or fills one that was emptied. */
function insertion(layout, at, insert) {
  const runs = layout.runsAt(at).filter(({ isText }) => isText);
  const run = runs.find(({ index }) => index === layout.lastEdited) ?? runs.find(({ start, end }) => start === end) ?? runs[0];
  if (!run) throw new Unfit("fixed");
  return { run: run.index, from: at, to: at, insert };
}
