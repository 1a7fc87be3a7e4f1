// Elements are made only here, and only from text nodes: the user's text is never parsed as HTML.

import { KINDS } from "./kinds.js";

export const byId = (id) => document.getElementById(id);

/** The attributes that give a kind its colour. A check of the user's own may report a kind of its own. */
export const kindAttributes = (kind) => ({ "data-kind": kind, "data-category": KINDS[kind]?.category ?? "TYPOS" });

export function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

export function button(attributes, onClick, ...children) {
  const node = element("button", attributes, ...children);
  node.addEventListener("click", onClick);
  return node;
}
