// Good news passes by itself; a problem stays until it is dismissed or its cause has gone.

import { byId } from "./dom.js";

let timer;

export function toast(message) {
  byId("toast").textContent = message;
  clearTimeout(timer);
  timer = setTimeout(() => (byId("toast").textContent = ""), 3000);
}

export function showProblem(message, remedy = "", onRemedy = null) {
  byId("problem").hidden = false;
  byId("problem-text").textContent = message;
  byId("remedy").hidden = !remedy;
  byId("remedy").textContent = remedy;
  byId("remedy").onclick = onRemedy;
}

byId("dismiss").onclick = clearProblem;

export function clearProblem() {
  byId("problem").hidden = true;
}
