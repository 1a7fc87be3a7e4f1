// What the browser keeps between visits: choices and allowed words, never the text.

const PREFIX = "spacy-cspell.";

export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key));
  } catch {
    return null; // Storage is switched off, or holds something else.
  }
}

export function remember(key, value) {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
  } catch {
    // The choice still holds until the page closes.
  }
}

/** Hear of changes made in another tab, which this tab would otherwise overwrite. */
export function onRememberedElsewhere(listener) {
  addEventListener("storage", listener);
}
