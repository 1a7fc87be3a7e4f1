// The word that "always allow" offers. A finding is often one character, and allowing that alone
// would silence it in every other word.

import { surroundings } from "./edits.js";

const segmenter = Intl.Segmenter && new Intl.Segmenter("zh", { granularity: "word" });
const LETTER = /^\p{L}$/u;

export function wordAround(text, finding) {
  const [before, after] = surroundings(text, finding, 4);
  // The misspelt word is in no dictionary, so find the word's edges in the corrected text.
  const middle = finding.suggestions[0] ?? finding.text;
  let left = "";
  let right = "";
  if (segmenter && middle) {
    const words = segmenter.segment(before + middle + after);
    const end = before.length + middle.length;
    const last = words.containing(end - 1);
    left = before.slice(words.containing(before.length).index);
    right = after.slice(0, last.index + last.segment.length - end);
  }
  // One character or a bare number is too little; an insertion needs a word that it lies inside.
  const isShort = /^(.|\d+)$/u.test(left + finding.text + right);
  const neighbour = (character = "") => (!finding.text || LETTER.test(character) ? character : "");
  if (isShort || !finding.text) {
    left ||= neighbour([...before].at(-1));
    right ||= neighbour([...after][0]);
  }
  return (left + finding.text + right).trim();
}
