// Where a passage or an offset of the text is in its file, in the page's words.

import { knows, say } from "./language.js";

const FORMS = {
  page: /^page (\d+)$/,
  slide: /^slide (\d+)$/,
  slideNotes: /^the notes of slide (\d+)$/,
  note: /^the note on (.+)$/,
  drawing: /^a drawing on (.+)$/,
};

export function placeOf({ passages, type }, id) {
  const { place } = passages[id];
  if (/^\d+$/.test(place)) return say(type === "docx" ? "place.paragraph" : "place.line", place);
  if (knows(`story.${place}`)) return say(`story.${place}`);
  const form = Object.keys(FORMS).find((name) => FORMS[name].test(place));
  return form ? say(`place.${form}`, place.match(FORMS[form])[1]) : place;
}

/** Plain text has only its lines as they now are. */
export function placeAt({ state, layout, file }, offset) {
  if (file && file.type !== "text") return placeOf(file, layout.passageAt(offset));
  return say("place.line", String(state.doc.lineAt(offset).number));
}
