// Bundles src into the integration. With --check, it only tells whether the bundle is up to date.

import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";

const folder = "../custom_components/lcd2mqtt/frontend/bundle";
const { outputFiles } = await build({
  entryPoints: ["src/lcd2mqtt-card.ts", "src/panel.ts"],
  outdir: folder,
  chunkNames: "[name]",
  banner: { js: "// Built from the folder frontend. ../LICENSE.bundle names what it includes." },
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
  legalComments: "none",
  write: false,
});

if (process.argv.includes("--check")) {
  const same =
    readdirSync(folder).length === outputFiles.length &&
    outputFiles.every((file) => readFileSync(file.path, "utf8") === file.text);
  if (!same) {
    console.error("The bundle does not match its source. Run `npm run build` in frontend.");
    process.exit(1);
  }
} else {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const file of outputFiles) writeFileSync(join(folder, basename(file.path)), file.text);
}
