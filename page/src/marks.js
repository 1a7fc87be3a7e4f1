// What is drawn in the part of the text that is in view: underlines, fillers, and each passage's place.

import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { element, kindAttributes } from "./dom.js";
import { chosenField, openFindings } from "./findings.js";
import { layoutField } from "./layout.js";
import { placeOf } from "./places.js";
import { overlaps } from "./spans.js";

const FILLER = Decoration.mark({ class: "filler" });

/** A proofreader's caret, where something is missing. */
class Caret extends WidgetType {
  constructor(attributes) {
    super();
    this.attributes = attributes;
  }

  eq(other) {
    return JSON.stringify(other.attributes) === JSON.stringify(this.attributes);
  }

  toDOM() {
    return element("mark", this.attributes);
  }

  ignoreEvent() {
    return false;
  }
}

function underlines({ state, viewport: { from, to } }) {
  const [chosen] = state.field(chosenField);
  const inView = openFindings(state).filter(({ start, end }) => start <= to && from <= end);
  const marks = inView.map((finding) => {
    const { id, kind, start, end } = finding;
    const classes = [start === end && "insertion", chosen && overlaps(chosen, finding) && "chosen"];
    const attributes = { ...kindAttributes(kind), "data-id": String(id), class: classes.filter(Boolean).join(" ") };
    if (start === end) return Decoration.widget({ widget: new Caret(attributes) }).range(start);
    return Decoration.mark({ tagName: "mark", attributes }).range(start, end);
  });
  return Decoration.set(marks, true);
}

function passages({ state, viewport: { from, to } }) {
  const layout = state.field(layoutField);
  if (!layout || layout.file.type === "text") return Decoration.none;
  const fillers = layout.runsAt(from, to).filter(({ isFixed, isBound, start, end }) => isFixed && !isBound && start < end);
  const marks = fillers.map(({ start, end }) => FILLER.range(start, end));
  for (let id = layout.passageAt(from); id <= layout.passageAt(to); id++) {
    const attributes = { class: "passage", "data-place": placeOf(layout.file, id) };
    marks.push(Decoration.line({ attributes }).range(layout.spanOf(id).start));
  }
  return Decoration.set(marks, true);
}

export const marks = [passages, underlines].map((draw) => EditorView.decorations.of(draw));
