// Requests to /api/save. The server keeps nothing, so each carries the file: none is made unless the writer asks.

import { call } from "./api.js";
import { toCodePoints } from "./spans.js";

/** Return the file with the writer's edits, and with `findings` marked if it tracks changes. */
export async function save({ text, layout, file }, { findings = [], ...fields } = {}) {
  const edits = { passages: layout.edited(text), layout: layout.describe(text), findings: toCodePoints(text, findings) };
  file.base64 ??= toBase64(file.bytes);
  return call("save", JSON.stringify({ name: file.name, file: await file.base64, ...edits, ...fields }));
}

/** Return the numbers of the findings that `fix` has `left`, and of those that a tracked file leaves `unmarked`. */
export async function tryFindings(editor, findings) {
  const answer = await save(editor, { findings, dry_run: true, track_changes: editor.file.type === "docx" });
  return JSON.parse(await answer.text());
}

function toBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}
