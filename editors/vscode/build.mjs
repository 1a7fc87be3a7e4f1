// Writes spacy-cspell.vsix, with the Python package's version and licence.

import { copyFileSync, readFileSync } from "node:fs";
import { createVSIX } from "@vscode/vsce";

const [, version] = readFileSync("../../spacy_cspell/version.py", "utf8").match(
  /__version__ = "(.+)"/,
);
copyFileSync("../../LICENSE", "LICENSE");
await createVSIX({
  version,
  updatePackageJson: false,
  allowMissingRepository: true,
  packagePath: "spacy-cspell.vsix",
});
