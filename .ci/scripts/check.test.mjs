// Shows that the check finds a new script and refuses a faulty one, even while the project has none.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import test from "node:test";
import { fileURLToPath } from "node:url";

const CHECK = fileURLToPath(new URL("check.mjs", import.meta.url));
const UNTYPED = "export const twice = (number) => number * 2;\n";
const SOUND = `import { twice } from "./queue.js";

/** @param {number} count */
export function show(count) {
  for (const cell of document.querySelectorAll("td")) cell.textContent = String(twice(count));
}
`;

// Checks a project that has an exempt script without types, and one more script.
function checked(path, text) {
  const root = mkdtempSync(join(tmpdir(), "scripts-"));
  for (const [name, content] of Object.entries({ "web/static/queue.js": UNTYPED, [path]: text })) {
    mkdirSync(dirname(join(root, "service", name)), { recursive: true });
    writeFileSync(join(root, "service", name), content);
  }
  const { status, stdout, stderr } = spawnSync(process.execPath, [CHECK, root], { encoding: "utf8" });
  rmSync(root, { recursive: true });
  return { status, output: stdout + stderr };
}

test("a sound script passes, though it imports an exempt one", () => {
  const { status, output } = checked("web/static/new.js", SOUND);
  assert.match(output, /Scripts checked: 1\. Refused: 0\./);
  assert.equal(status, 0);
});

for (const [fault, path, text, told] of [
  ["a lint fault", "web/static/new.js", `${SOUND}debugger;\n`, /noDebugger/],
  ["a wrong type", "web/static/new.js", `${SOUND}show("two");\n`, /TS2345/],
  ["its types turned off", "web/static/new.js", `// @ts-nocheck\n${SOUND}`, /@ts-nocheck/],
  ["no types, under an exempt name in another folder", "reports/queue.js", UNTYPED, /TS7006/],
]) {
  test(`a script with ${fault} is refused`, () => {
    const { status, output } = checked(path, text);
    assert.match(output, told);
    assert.equal(status, 1);
  });
}
