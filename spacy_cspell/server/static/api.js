// Calls to the server. A failure is an Error whose message is fit to show.

import { say } from "./language.js";

export async function call(route, body) {
  const headers = { "Content-Type": body instanceof Blob ? "application/octet-stream" : "application/json" };
  let response;
  try {
    response = await fetch(`api/${route}`, body === undefined ? {} : { method: "POST", headers, body });
  } catch {
    throw new Error(say("unreachable"));
  }
  if (response.ok) return response;
  const { error } = await response.json().catch(() => ({}));
  throw new Error(error ?? `HTTP ${response.status}`);
}

export async function callForJson(route, body) {
  return (await call(route, body)).json();
}
