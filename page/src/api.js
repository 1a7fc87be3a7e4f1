// Calls to the server. A failure is an Error whose message is fit to show, in the page's language.

import { knows, language, say } from "./language.js";

const PATIENCE_MS = 2000;
const SILENCE_MS = 3000;
// What a server says that is busy or being stopped, and a proxy in front of one that is down.
const PASSING_STATUSES = [408, 500, 502, 503, 504];

/** A refusal, or a passage that was refused, in the page's words. The server's own are English, and advise programs. */
export function inWords({ code, status, error, character, limit }) {
  const value = character ?? limit;
  const key = [value !== undefined && `error.${code}.named`, `error.${code}`, `error.${status}`].find(knows);
  return !key && language === "en" && error ? error : say(key ?? "error.other", value ?? status);
}

/** An error has the answer's `status` and `refused` passages, if any, and `isPassing` if trying again may help. */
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
  const { status } = response;
  const refusal = { ...(await content.text().then(JSON.parse).catch(() => ({}))), status };
  throw Object.assign(new Error(inWords(refusal)), { status, refused: refusal.refused, isPassing: PASSING_STATUSES.includes(status) });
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
