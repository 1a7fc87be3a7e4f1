// One press makes one decision. After a decision, the next finding's button lies under the finger
// and has the focus, where a double click, a held key or the writer's typing would press it.

const DOUBLE_CLICK_MS = 500;
const DOUBLE_CLICK_PIXELS = 30;

const isAmong = (event, selector) => event.composedPath().some((node) => node.matches?.(selector));

function swallow(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** A button that makes a decision or saves a file has the class `decides`. */
export function guardPresses(editor) {
  let decision = null; // The latest click, if it made one.
  let isSecondPress = false;
  let decidingKey = null;
  const listen = (type, listener) => addEventListener(type, listener, { capture: true });
  const isNear = ({ screenX, screenY }) =>
    decision !== null && Math.hypot(screenX - decision.screenX, screenY - decision.screenY) < DOUBLE_CLICK_PIXELS;
  // A click that a key made has no `detail`. The system may allow a double click longer than we do.
  const isEcho = (event) => event.detail > 0 && (isSecondPress || (event.detail === 2 && isNear(event)));

  listen("pointerdown", (event) => {
    isSecondPress = isNear(event) && event.timeStamp - decision.timeStamp < DOUBLE_CLICK_MS;
    if (isSecondPress) swallow(event);
  });
  listen("mousedown", (event) => isEcho(event) && swallow(event));
  listen("click", (event) => {
    if (isEcho(event)) swallow(event);
    else decision = event.detail && isAmong(event, ".decides") ? event : null;
  });
  listen("keydown", (event) => {
    decision = null;
    const canDecide = (event.key === "Enter" || event.key.length === 1) && isAmong(event, "#card button, .decides");
    if (!event.repeat) decidingKey = canDecide ? event.code : null;
    else if (event.code === decidingKey) swallow(event);
  });
  // Keys act on a button only if keys led to it.
  addEventListener("click", (event) => {
    if (event.detail && isAmong(event, "main") && document.activeElement.matches("button, summary, body")) {
      if (isAmong(event, "button, summary")) editor.resume();
    }
  });
}
