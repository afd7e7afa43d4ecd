// Lints each script under service/ and checks its JSDoc types. The one argument is the project's root.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const ROOT = resolve(process.argv[2]);
// The scripts of 0.2.0 were written without these checks. Never add to this list.
const EXEMPT = [
  "grid.js",
  "kit-draw.js",
  "kit-parts.js",
  "kit-rows.js",
  "kit-run.js",
  "kit-sheets.js",
  "kit.js",
  "offline.js",
  "queue.js",
  "taps.js",
  "workbench.js",
].map((name) => join(ROOT, "service/web/static", name));
const TYPE_OPTIONS = {
  allowJs: true,
  checkJs: true,
  strict: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ES2022,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: [],
};

function scriptsIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return scriptsIn(path);
    return /\.m?js$/.test(entry.name) ? [path] : [];
  });
}

function passesLint(script) {
  const options = ["lint", "--error-on-warnings", "--colors=off", `--config-path=${HERE}`];
  const biome = join(HERE, "node_modules/.bin/biome");
  return spawnSync(biome, [...options, script], { cwd: ROOT, stdio: "inherit" }).status === 0;
}

// Only the script's own faults count, so it may import one that is exempt.
function passesTypes(script) {
  const host = { ...ts.createCompilerHost(TYPE_OPTIONS), getCurrentDirectory: () => ROOT };
  const program = ts.createProgram([script], TYPE_OPTIONS, host);
  const file = program.getSourceFile(script);
  if (file.text.includes("@ts-nocheck")) {
    console.error(`${script} turns its checks off with @ts-nocheck.`);
    return false;
  }
  const faults = ts.getPreEmitDiagnostics(program, file);
  process.stderr.write(ts.formatDiagnostics(faults, host));
  return faults.length === 0;
}

const scripts = scriptsIn(join(ROOT, "service")).filter((script) => !EXEMPT.includes(script));
const refused = scripts.filter((script) => [passesLint(script), passesTypes(script)].includes(false));
console.log(`Scripts checked: ${scripts.length}. Refused: ${refused.length}.`);
process.exitCode = refused.length ? 1 : 0;
