// A finding's evidence, in the page's words.

import { knows, language, say } from "./language.js";

const YES_OR_NO = ["is_word", "well_known", "sure", "agreed", "grammar"];

/** Return [label, value] for each fact. One that the page has no words for is shown only in English. */
export function evidenceOf({ evidence, sources, kind }) {
  const facts = Object.entries(evidence).filter(([name]) => language === "en" || knows(`evidence.${name}`));
  // A rule has no name in Chinese, so there its kind stands for it.
  const nameOf = (source) => (knows(`source.${source}`) ? say(`source.${source}`) : language === "en" ? source : say(`kind.${kind}`));
  return [
    ...facts.map(([name, value]) => [say(`evidence.${name}`).replaceAll("_", " "), inWords(name, value)]),
    [say("evidence.sources"), [...new Set(sources.map(nameOf))].join(say("comma"))],
  ];
}

function inWords(name, value) {
  if (YES_OR_NO.includes(name)) return say(value ? "yes" : "no");
  return typeof value === "number" ? Number(value.toFixed(2)) : value;
}
