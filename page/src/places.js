// Where an offset of the text is in its file, in the page's words.

import { knows, say } from "./language.js";
import { Passages } from "./passages.js";

const FORMS = {
  page: /^page (\d+)$/,
  slide: /^slide (\d+)$/,
  slideNotes: /^the notes of slide (\d+)$/,
  note: /^the note on (.+)$/,
  drawing: /^a drawing on (.+)$/,
};

/** Return a function that names the place of an offset. Plain text has only its lines as they now are. */
export function placesIn({ editor, opened, passages }) {
  if (opened && opened.type !== "text") return (offset) => inWords(opened.places[passages.at(offset)], opened.type);
  const lines = new Passages(editor.text);
  return (offset) => say("place.line", String(lines.at(offset) + 1));
}

function inWords(place, type) {
  if (/^\d+$/.test(place)) return say(type === "docx" ? "place.paragraph" : "place.line", place);
  if (knows(`story.${place}`)) return say(`story.${place}`);
  const form = Object.keys(FORMS).find((name) => FORMS[name].test(place));
  return form ? say(`place.${form}`, place.match(FORMS[form])[1]) : place;
}
