// Good news passes by itself; a problem stays until it is dismissed or its cause has gone.

import { button, byId, element } from "./dom.js";

let timer;

/** One that `stays` is there until the next. */
export function toast(message, { stays = false } = {}) {
  byId("toast").textContent = message;
  clearTimeout(timer);
  if (!stays) timer = setTimeout(() => (byId("toast").textContent = ""), 3000);
}

// Each topic has one problem at most, and the latest is shown.
const problems = new Map();

/** `remedies` maps each button's words to what it does. */
export function showProblem(topic, message, remedies = {}) {
  if ([...problems.values()].at(-1)?.message === message) return;
  problems.delete(topic);
  problems.set(topic, { message, remedies });
  drawProblem();
}

export function clearProblem(...topics) {
  if (topics.filter((topic) => problems.delete(topic)).length) drawProblem();
}

byId("dismiss").onclick = () => clearProblem([...problems.keys()].at(-1));

function drawProblem() {
  const { message = "", remedies = {} } = [...problems.values()].at(-1) ?? {};
  byId("problem").hidden = !message;
  const pieces = message.split(/`([^`]+)`/).map((piece, index) => (index % 2 ? element("code", {}, piece) : piece));
  byId("problem-text").replaceChildren(...pieces);
  byId("remedies").replaceChildren(...Object.entries(remedies).map(([words, act]) => button({ class: "decides" }, act, words)));
}
