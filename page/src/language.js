// The language of the page's own words, which need not be the script of the text.

import { recall, remember } from "./memory.js";
import { LANGUAGES, STRINGS } from "./strings.js";

function preferredByBrowser() {
  const tag = navigator.languages.find((tag) => /^(zh|yue|en)\b/i.test(tag)) ?? "en";
  if (/^en/i.test(tag)) return "en";
  return /^yue|Hant|^zh-(TW|HK|MO)/i.test(tag) ? "zh-Hant" : "zh-Hans";
}

export let language = LANGUAGES.includes(recall("language")) ? recall("language") : preferredByBrowser();

export const knows = (key) => key in STRINGS;

export function say(key, ...values) {
  const template = STRINGS[key]?.[LANGUAGES.indexOf(language)] ?? key.split(".").at(-1);
  return template.replace(/\{(\d)\}/g, (_, index) => values[index].toLocaleString(language));
}

export function setLanguage(chosen) {
  language = chosen;
  remember("language", chosen);
}

export function translatePage() {
  document.documentElement.lang = language;
  document.title = `${say("title")} · spacy-cspell`;
  const each = (name, apply) =>
    document.querySelectorAll(`[data-${name}]`).forEach((node) => apply(node, say(node.dataset[name])));
  each("say", (node, words) => (node.textContent = words));
  each("label", (node, words) => node.setAttribute("aria-label", words));
  each("tip", (node, words) => (node.title = words));
  each("placeholder", (node, words) => (node.placeholder = words));
}
