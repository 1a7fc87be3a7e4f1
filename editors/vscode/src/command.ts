// Finding the command. Until the workspace is trusted, nothing of its own may be run.

import { homedir } from "node:os";
import { delimiter, isAbsolute, join, sep } from "node:path";
import type { PythonExtension } from "@vscode/python-extension";
import { extensions, l10n, workspace, type WorkspaceFolder } from "vscode";
import which from "which";
import { NAME, restricted } from "./settings";

const SCRIPTS = process.platform === "win32" ? "Scripts" : "bin";
// The package is not on PyPI, so its name must not be advised.
const INSTALL = 'pip install ".[lsp]"';

export function trustedFolders(): readonly WorkspaceFolder[] {
  return (workspace.isTrusted && workspace.workspaceFolders) || [];
}

/** Return the command's full path, or throw an error that says what to do. */
export async function findCommand(onNewEnvironment: () => void): Promise<string> {
  // Windows' "Copy as path" adds quotes.
  const named = String(restricted("command") ?? "")
    .trim()
    .replace(/^"(.*)"$/, "$1");
  const paths = named
    ? placesOf(named)
    : [...(await inEnvironments(onNewEnvironment)), ...onPath(NAME)];
  // A relative path would be looked for in the working folder, which can be the workspace.
  for (const path of paths.filter(isAbsolute)) {
    const found = await which(path, { nothrow: true, pathExt: ".EXE" });
    if (found) return found;
  }
  const problem = named
    ? l10n.t("The setting spacy-cspell.command names {0}, which is not a program.", named)
    : l10n.t(
        "spacy-cspell was not found. In a clone of it, run {0}. If it is installed already, give its path in the settings.",
        INSTALL,
      );
  const hint = l10n.t(
    "The workspace's own environment and settings are used only once you trust it.",
  );
  throw new Error(workspace.isTrusted ? problem : `${problem} ${hint}`);
}

function placesOf(named: string): string[] {
  const path = named.replace(/^(~|\$\{userHome\})(?=[/\\])/, homedir);
  if (isAbsolute(path)) return [path];
  if (!path.includes("/") && !path.includes(sep)) return onPath(path);
  return trustedFolders().map(({ uri }) =>
    join(uri.fsPath, path.replace("${workspaceFolder}", "")),
  );
}

function onPath(name: string): string[] {
  return (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));
}

async function inEnvironments(onChange: () => void): Promise<string[]> {
  if (!workspace.isTrusted) return [];
  // A fault of another extension is no reason to go without this one.
  const selected = await selectedEnvironments(onChange).catch(() => []);
  const usual = trustedFolders().flatMap(({ uri }) =>
    [".venv", "venv"].map((name) => join(uri.fsPath, name)),
  );
  return [...selected, ...usual].map((environment) => join(environment, SCRIPTS, NAME));
}

let listener: unknown;

/** Return the environments that are selected in the Python extension, if it is installed. */
async function selectedEnvironments(onChange: () => void): Promise<string[]> {
  const python = await extensions.getExtension<PythonExtension>("ms-python.python")?.activate();
  if (!python) return [];
  const { environments } = python;
  listener ??= environments.onDidChangeActiveEnvironmentPath(onChange);
  const paths = (workspace.workspaceFolders ?? [undefined]).map((folder) =>
    environments.getActiveEnvironmentPath(folder),
  );
  const resolved = await Promise.all(paths.map((path) => environments.resolveEnvironment(path)));
  return resolved.flatMap((environment) => environment?.executable.sysPrefix ?? []);
}
