// Joins the parts of the page.

import { Checking } from "./checking.js";
import { byId } from "./dom.js";
import { Downloads } from "./downloads.js";
import { Editor } from "./editor.js";
import { Files } from "./files.js";
import { History } from "./history.js";
import { language, say, setLanguage, translatePage } from "./language.js";
import { toast } from "./notices.js";
import { guardPresses } from "./presses.js";
import { Review } from "./review.js";
import { Settings } from "./settings.js";

const history = new History(drawStatus);
const editor = new Editor(byId("text"), history, (edits) => {
  files.follow(edits);
  checking.edited(edits);
  review.follow(edits);
  downloads.watch();
});
const settings = new Settings(() => checking.settingsChanged());
const review = new Review(editor, history, settings, drawStatus);
const files = new Files(editor, history, settings);
const checking = new Checking({ editor, settings, review, files, onChange: drawStatus });
const downloads = new Downloads({ editor, files, review, checking });

function drawStatus() {
  const { findings, shown, filter } = review;
  const isEmpty = !editor.text;
  const [status, note] = isEmpty ? [say("ready"), say("readyNote")] : verdict(findings.length);
  announce("status", status);
  announce("trouble", checking.trouble ? say(checking.trouble) : "");
  byId("findings-note").textContent = note;
  byId("findings").setAttribute("aria-busy", checking.state === "waiting");
  drawProgress();
  byId("accept-all").disabled = !shown.some(({ suggestions }) => suggestions.length);
  byId("accept-all").textContent = say(filter.kind ? "acceptShown" : "acceptAll");
  byId("exports").hidden = !findings.length;
  byId("undo").disabled = !history.canUndo;
  byId("redo").disabled = !history.canRedo;
  for (const id of ["clear", "copy", "download", "download-tracked"]) byId(id).disabled = isEmpty;
  byId("download-tracked").hidden = files.opened?.type !== "docx";
  byId("download").textContent = say(files.opened?.writable === false ? "downloadText" : "download");
  byId("example").hidden = !isEmpty;
  const count = editor.text.replace(/[\s\udc00-\udfff]/g, "").length;
  const facts = [files.opened?.name, say("characters", count), !isEmpty && say(`variety.${review.variety}`)];
  byId("facts").textContent = facts.filter(Boolean).join(" · ");
}

function drawProgress() {
  const { state, progress } = checking;
  byId("progress").hidden = !settings.isThorough || !editor.text.trim();
  byId("progress").dataset.state = state;
  const isCounting = state === "waiting" && progress > 0;
  byId("progress-text").textContent = say(`thorough.${isCounting ? "counting" : state}`, Math.floor(100 * progress));
  // With no value, the bar shows only that work is going on.
  if (state === "waiting" && !isCounting) byId("progress-bar").removeAttribute("value");
  else byId("progress-bar").value = progress;
}

/** Writing the same words again would make a screen reader repeat them. */
function announce(id, words) {
  if (byId(id).textContent !== words) byId(id).textContent = words;
}

function verdict(count) {
  if (count) return [say(count === 1 ? "oneFinding" : "findings", count), ""];
  if (settings.hasNoKinds) return [say("failed"), say("noKinds")];
  if (checking.trouble) return [say("failed"), ""];
  return checking.state === "done" ? [say("clean"), say("cleanNote")] : [say(checking.state), ""];
}

function translate() {
  translatePage();
  byId("language").value = language;
  settings.draw();
  review.translate();
  downloads.watch();
}

byId("language").onchange = ({ target }) => {
  setLanguage(target.value);
  translate();
};
byId("undo").onclick = () => history.undo();
byId("redo").onclick = () => history.redo();
byId("accept-all").onclick = () => {
  toast(say("accepted", review.acceptAll()));
  byId("undo").focus({ preventScroll: true }); // This button has just been disabled.
};
byId("example").onclick = () => {
  files.replace(say("exampleText"));
  editor.focusAt(0);
};

document.addEventListener("keydown", (event) => {
  if (event.isComposing || editor.composing || byId("settings").open) return;
  if (event.target.form && event.key !== "Escape") return; // The card's field has its own undo.
  const key = event.key.toLowerCase();
  const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
  if (key === "f8") review.step(event.shiftKey ? -1 : 1);
  else if (key === "escape") review.close();
  else if (isCommand && key === "z") history[event.shiftKey ? "redo" : "undo"]();
  else if (isCommand && key === "y" && event.ctrlKey) history.redo();
  else return;
  event.preventDefault();
});

guardPresses(editor);
translate();
checking.start();
