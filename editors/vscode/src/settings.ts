// The extension's settings: what they ask of the server, and the commands that switch them.

import { ConfigurationTarget, l10n, window, workspace } from "vscode";

export const NAME = "spacy-cspell";

export const settings = () => workspace.getConfiguration(NAME);

/** VS Code holds a workspace to a key's scope and trust only if it spells the key flat, not nested. */
const usersOwn = (key: string): unknown => settings().inspect(key)?.globalValue;

/** Return a setting that a workspace may give only once it is trusted. */
export const restricted = (key: string): unknown =>
  workspace.isTrusted ? settings().get(key) : usersOwn(key);

/** Only what is set becomes a flag, since a flag overrides the project's spacy-cspell.toml. */
export function flags(): string[] {
  const { mode, thorough } = settings();
  const [llm, llmUrl] = [restricted("llm"), usersOwn("llmUrl")];
  return [
    mode && `--mode=${mode}`,
    thorough === true && "--thorough",
    thorough === false && "--no-thorough",
    llm && `--llm=${llm}`,
    llmUrl && `--llm-url=${llmUrl}`,
  ].filter(Boolean);
}

/** Other schemes hold logs and old versions, which nobody can correct. */
export function documentSelector(): { scheme: string; language: string }[] {
  const languages: string[] = [settings().languages].flat();
  return ["file", "untitled", "vscode-notebook-cell"].flatMap((scheme) =>
    languages.map((language) => ({ scheme, language })),
  );
}

/** A setting as package.json declares it, in the editor's language. */
export interface Choices {
  enum: unknown[];
  enumItemLabels: string[];
  enumDescriptions: string[];
}

export async function choose(key: string, choices: Choices): Promise<void> {
  const items = choices.enum.map((value, index) => ({
    value,
    label: choices.enumItemLabels[index],
    description: value === settings().get(key) ? l10n.t("Current") : "",
    detail: choices.enumDescriptions[index],
  }));
  const chosen = await window.showQuickPick(items);
  if (!chosen) return;
  // The workspace's value would hide a new one of the user's.
  const isInWorkspace = settings().inspect(key)?.workspaceValue !== undefined;
  const { Workspace, Global } = ConfigurationTarget;
  await settings().update(key, chosen.value, isInWorkspace ? Workspace : Global);
}
