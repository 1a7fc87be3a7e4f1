// Calls to the server. A failure is an Error whose message is fit to show, in the page's language.

import { knows, language, say } from "./language.js";

const PATIENCE_MS = 2000;
const SILENCE_MS = 3000;
// What a busy server says, and a proxy in front of one that is down.
const PASSING_STATUSES = [408, 502, 503, 504];

/** An error has the `line` that it is about, if any, and `isPassing` if trying again may help. */
export async function call(route, body, signal) {
  const headers = { "Content-Type": body instanceof Blob ? "application/octet-stream" : "application/json" };
  let response, content;
  try {
    response = await fetch(`api/${route}`, body === undefined ? { signal } : { method: "POST", headers, body, signal });
    content = await response.blob();
  } catch {
    signal?.throwIfAborted();
    throw Object.assign(new Error(say("unreachable")), { isPassing: true });
  }
  if (response.ok) return content;
  const { error, code, line } = await content.text().then(JSON.parse).catch(() => ({}));
  // The server's own words are English, and advise programs and the command line.
  const key = [`error.${code}`, `error.${response.status}`].find(knows);
  const message = !key && language === "en" && error ? error : say(key ?? "error.other", response.status);
  throw Object.assign(new Error(message), { line, isPassing: PASSING_STATUSES.includes(response.status) });
}

export async function callForJson(route, body, signal) {
  return JSON.parse(await (await call(route, body, signal)).text());
}

/**
 * While an answer is awaited, tell `onSilence` whether the server has stopped answering at all: a
 * long check is no sign of that. Return a function that ends the watch.
 */
export function watchServer(onSilence) {
  let timer;
  const probe = async () => {
    const isSilent = await call("health", undefined, AbortSignal.timeout(SILENCE_MS)).then(() => false, () => true);
    if (timer === null) return;
    onSilence(isSilent);
    timer = setTimeout(probe, PATIENCE_MS);
  };
  timer = setTimeout(probe, PATIENCE_MS);
  return () => {
    clearTimeout(timer);
    timer = null;
  };
}
