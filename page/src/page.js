// Joins the parts of the page.

import { redoDepth, undoDepth } from "@codemirror/commands";
import { Checking } from "./checking.js";
import { byId } from "./dom.js";
import { Downloads } from "./downloads.js";
import { Editor, isTouchScreen } from "./editor.js";
import { Files } from "./files.js";
import { language, say, setLanguage, translatePage } from "./language.js";
import { setLayout } from "./layout.js";
import { guardPresses } from "./presses.js";
import { Review } from "./review.js";
import { Settings } from "./settings.js";

// Less than this is typing, after which the check waits for a pause.
const PASTED_LENGTH = 30;

const editor = new Editor({ onUpdate, onComposed: () => checking.resume() });
window.editor = editor; // Only what is in view is drawn, so a script needs this to read the text.
const settings = new Settings(() => checking.settingsChanged());
const checking = new Checking({ editor, settings, onChange: drawStatus });
const review = new Review({ editor, settings, checking, onChange: drawStatus });
const files = new Files(editor, settings);
new Downloads({ editor, files, checking });

function onUpdate(update) {
  const { changes, transactions } = update;
  const isReplaced = transactions.some(({ effects }) => effects.some((effect) => effect.is(setLayout)));
  if (update.docChanged) checking.edited(changes, changes.newLength - changes.length < PASTED_LENGTH);
  if (isReplaced) checking.startOver();
  files.update(update, isReplaced);
  review.update(update);
}

function drawStatus() {
  const { findings, shown, filter } = review;
  const { text, file, state } = editor;
  const count = text.replace(/[\s\udc00-\udfff]+/g, "").length;
  const [status, note] = count ? verdict(findings.length) : [say("ready"), say(settings.usesLlm ? "readyNoteLlm" : "readyNote")];
  announce("status", status);
  announce("trouble", checking.trouble ? say(checking.trouble) : "");
  announce("findings-note", note);
  byId("findings").setAttribute("aria-busy", checking.state === "waiting");
  drawProgress();
  byId("accept-all").disabled = !shown.some(({ suggestions }) => suggestions.length);
  announce("accept-all", say(filter.kind ? "acceptShown" : "acceptAll"));
  byId("exports").hidden = !findings.length;
  byId("undo").disabled = !undoDepth(state);
  byId("redo").disabled = !redoDepth(state);
  byId("clear").disabled = !text && !file;
  for (const id of ["copy", "download", "download-tracked"]) byId(id).disabled = !count;
  byId("download-tracked").hidden = file?.type !== "docx";
  announce("download", say(file?.writable === false ? "downloadText" : "download"));
  byId("example").hidden = !byId("clear").disabled;
  if (byId("editor").lang !== checking.variety) byId("editor").lang = checking.variety;
  announce("facts", [file?.name, say("characters", count), count && say(`variety.${checking.variety}`)].filter(Boolean).join(" · "));
}

function drawProgress() {
  const { state, progress } = checking;
  byId("progress").hidden = !checking.readsSlowly;
  byId("progress").dataset.state = state;
  const isCounting = state === "waiting" && progress > 0;
  announce("progress-text", say(`thorough.${isCounting ? "counting" : state}`, Math.floor(100 * progress)));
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
  editor.translate();
  settings.draw();
  review.translate();
}

byId("language").onchange = ({ target }) => {
  setLanguage(target.value);
  translate();
};
byId("undo").onclick = () => editor.undo();
byId("redo").onclick = () => editor.redo();
byId("accept-all").onclick = async () => {
  await review.acceptAll();
  // This button has just been disabled.
  if (document.activeElement.matches("body, :disabled")) byId("undo").focus({ preventScroll: true });
};
byId("example").onclick = () => {
  files.replace(say("exampleText"));
  editor.select(0);
};

document.addEventListener("keydown", (event) => {
  if (event.isComposing || byId("settings").open) return;
  const key = event.key.toLowerCase();
  const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey && !event.target.matches("input[type=text], .cm-textfield");
  // In a layout that is not Latin, only the code tells the key.
  const letter = /^[a-z]$/.test(key) ? key : event.code.replace("Key", "").toLowerCase();
  if (key === "f8") review.step(event.shiftKey ? -1 : 1);
  else if (key === "escape") review.close();
  else if (isCommand && letter === "z") editor[event.shiftKey ? "redo" : "undo"]();
  else if (isCommand && letter === "y" && event.ctrlKey) editor.redo();
  else return;
  event.preventDefault();
});

guardPresses(editor);
translate();
checking.startOver();
if (!isTouchScreen()) editor.view.focus();
