// One run of `spacy-cspell lsp`, and the client that talks to it.

import { type ChildProcess, spawn } from "node:child_process";
import { homedir } from "node:os";
import { l10n, type LogOutputChannel, window } from "vscode";
import {
  CloseAction,
  ErrorAction,
  LanguageClient,
  MessageType,
  ShowMessageNotification,
} from "vscode-languageclient/node";
import { trustedFolders } from "./command";
import { documentSelector, flags, NAME } from "./settings";

const LAST_WORDS = 400;

/** A notification makes a link of `[text](command:...)`, and messages quote the workspace's files. */
export const asText = (message: string) => message.replaceAll("](", "] (");

/** The library's own notifications speak of streams and connections, so they go only to the log. */
class QuietClient extends LanguageClient {
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

export class Server {
  private readonly process: ChildProcess;
  private readonly client: LanguageClient;
  private isWanted = true;

  /** `onFailure` is told why, if the server does not start or ends by itself. */
  constructor(command: string, log: LogOutputChannel, onFailure: (message: string) => void) {
    log.info(`Running ${command}`);
    // Launchers such as pyenv's read their working folder to choose what to run.
    const cwd = trustedFolders()[0]?.uri.fsPath ?? homedir();
    const env = { ...process.env, PYTHONIOENCODING: "utf-8" };
    this.process = spawn(command, ["lsp", ...flags()], { cwd, env, windowsHide: true });

    let said = "";
    this.process.on("error", (error) => (said = error.message));
    this.process.stderr?.setEncoding("utf8").on("data", (text: string) => {
      // The command draws a box around an error in its flags.
      said = (said + text).replace(/[\s\u2500-\u257f]+/g, " ").slice(-LAST_WORDS);
    });
    this.process.on("close", (code, signal) => {
      if (this.isWanted)
        onFailure(
          l10n.t("spacy-cspell has stopped: {0}", signal ?? (said.trim() || `exit code ${code}`)),
        );
    });

    this.client = new QuietClient(NAME, NAME, async () => this.process, {
      documentSelector: documentSelector(),
      outputChannel: log,
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue }),
        closed: () => ({ action: CloseAction.DoNotRestart }),
      },
    });
    this.client.onNotification(ShowMessageNotification.type, ({ type, message }) => {
      void (type === MessageType.Error ? window.showErrorMessage : window.showWarningMessage)(
        asText(message),
      );
    });
    this.client.start().catch(() => this.process.stdin?.end());
  }

  async stop(): Promise<void> {
    this.isWanted = false;
    // This fails for a server that is still starting or has ended.
    await this.client.dispose().catch(() => {});
    this.process.kill();
  }
}
