// The findings and the writer's decisions, as part of the editor's state: they move with its changes,
// and its undo takes a decision back.

import { invertedEffects } from "@codemirror/commands";
import { StateEffect, StateField } from "@codemirror/state";
import { follow, overlaps } from "./spans.js";

export const setReported = StateEffect.define();
export const setIgnored = StateEffect.define();
export const setChosen = StateEffect.define();
/** {word, isAllowed}. The settings hold the words. */
export const setAllowed = StateEffect.define();

const listSetBy = (type) =>
  StateField.define({
    create: () => [],
    update: (list, { effects, changes }) => effects.findLast((effect) => effect.is(type))?.value ?? follow(list, changes),
  });

export const reportedField = listSetBy(setReported);
export const ignoredField = listSetBy(setIgnored);
/** The finding on the card, as the card shows it, or none. A later report does not change it under the writer's hand. */
export const chosenField = listSetBy(setChosen);

const opened = new WeakMap();

/** What is ignored is a place in the text, whatever a later check makes of it. */
export function openFindings(state) {
  if (opened.has(state)) return opened.get(state);
  const ignored = state.field(ignoredField);
  let next = 0;
  const open = state.field(reportedField).filter((finding) => {
    while (ignored[next]?.end < finding.start) next++;
    for (let at = next; ignored[at]?.start <= finding.end; at++) if (overlaps(ignored[at], finding)) return false;
    return true;
  });
  return opened.set(state, open).get(state);
}

const undoable = invertedEffects.of(({ effects, docChanged, startState }) => {
  const ignored = startState.field(ignoredField);
  const changesIgnored = (docChanged && ignored.length) || effects.some((effect) => effect.is(setIgnored));
  const allowed = effects.filter((effect) => effect.is(setAllowed));
  const inverse = allowed.map(({ value }) => setAllowed.of({ ...value, isAllowed: !value.isAllowed }));
  return changesIgnored ? [...inverse, setIgnored.of(ignored)] : inverse;
});

export const findingFields = [reportedField, ignoredField, chosenField, undoable];
