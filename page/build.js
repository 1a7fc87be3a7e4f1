// Bundles src/ into the package. With --check it only says whether the bundle there is current.

import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const BUNDLE = "../spacy_cspell/apps/server/static/page.js";

const { outputFiles } = await build({
  entryPoints: ["src/page.js"],
  external: ["./kinds.js"], // The server writes it from the table of kinds.
  banner: { js: "// Built from page/src. Holds CodeMirror, Copyright Marijn Haverbeke and others, MIT licence: see NOTICE." },
  bundle: true,
  minify: true,
  format: "esm",
  charset: "utf8",
  target: "es2022",
  write: false,
});
const [{ text }] = outputFiles;

if (!process.argv.includes("--check")) writeFileSync(BUNDLE, text);
else if (readFileSync(BUNDLE, "utf8") !== text) {
  console.error("The page's bundle is not current. In page/, run `npm ci && npm run build`, and commit it.");
  process.exit(1);
}
