// When the server runs: from the first Chinese text on, and anew whenever what it was given changes.

import {
  commands,
  type ExtensionContext,
  extensions,
  l10n,
  languages,
  type LogOutputChannel,
  type TextDocument,
  window,
  workspace,
} from "vscode";
import { findCommand } from "./command";
import { asText, Server } from "./server";
import { choose, documentSelector, NAME } from "./settings";

let log: LogOutputChannel;
let server: Server | undefined;
let hasSeenChinese = false;
let lastRestart = Promise.resolve();

export function activate(context: ExtensionContext): void {
  log = window.createOutputChannel(NAME, { log: true });
  const { properties } = context.extension.packageJSON.contributes.configuration;
  context.subscriptions.push(
    log,
    commands.registerCommand(`${NAME}.restart`, start),
    commands.registerCommand(`${NAME}.chooseMode`, () =>
      choose("mode", properties[`${NAME}.mode`]),
    ),
    commands.registerCommand(`${NAME}.chooseThorough`, () =>
      choose("thorough", properties[`${NAME}.thorough`]),
    ),
    workspace.onDidOpenTextDocument((document) => startIfChinese(document)),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      contentChanges.forEach(({ text }) => startIfChinese(document, text));
    }),
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(NAME) && refresh()),
    workspace.onDidChangeWorkspaceFolders(refresh),
    workspace.onDidGrantWorkspaceTrust(refresh),
    // The Python extension may be enabled only after that.
    extensions.onDidChange(refresh),
  );
  refresh();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

/** A window with no Chinese gets neither a process nor advice to install one. */
function startIfChinese(document: TextDocument, typed?: string): void {
  if (hasSeenChinese || !languages.match(documentSelector(), document)) return;
  if (/\p{Script=Han}/u.test(typed ?? document.getText())) start();
}

function refresh(): void {
  if (hasSeenChinese) start();
  else workspace.textDocuments.forEach((document) => startIfChinese(document));
}

function start(): void {
  hasSeenChinese = true;
  lastRestart = lastRestart
    .then(async () => {
      await server?.stop();
      server = new Server(await findCommand(refresh), log, report);
    })
    .catch((error: Error) => void report(error.message));
}

async function report(problem: string): Promise<void> {
  log.error(problem);
  const actions = [
    { title: l10n.t("Try Again"), run: start },
    {
      title: l10n.t("Open Settings"),
      run: () => commands.executeCommand("workbench.action.openSettings", `${NAME}.`),
    },
    { title: l10n.t("Show Log"), run: () => log.show() },
  ];
  (await window.showErrorMessage(asText(problem), ...actions))?.run();
}
