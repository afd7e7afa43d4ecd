// Conveniences only: every form works without this file.

const CONTROL = "input:not([type=hidden]), select, textarea";
const controlsIn = (row) => [...row.querySelectorAll(CONTROL)];

// As in a spreadsheet. Enter goes on to the next column's top, and never sends a half-filled form.
document.addEventListener("keydown", (event) => {
  const [control, cell] = [event.target, event.target.closest("table.grid td")];
  if (!cell || event.isComposing || control.matches("textarea")) return;
  const rows = [...cell.closest("tbody").rows];
  const columns = [...rows[0].cells].map((_, index) => rows.map((row) => row.cells[index]?.querySelector(CONTROL)));
  const [downwards, across] = [columns.flat().filter(Boolean), controlsIn(cell.parentElement)];
  const isText = control.matches("input");
  const isAt = (end) => isText && control.selectionStart <= end && control.selectionEnd >= end;
  const [line, step] = {
    Enter: [downwards, event.shiftKey ? -1 : 1],
    ArrowDown: isText && [downwards, 1],
    ArrowUp: isText && [downwards, -1],
    ArrowRight: isAt(control.value.length) && !event.shiftKey && [across, 1],
    ArrowLeft: isAt(0) && !event.shiftKey && [across, -1],
  }[event.key] || [];
  if (!line) return;
  event.preventDefault();
  const next = line[line.indexOf(control) + step];
  next?.focus();
  next?.select?.();
});

// A pasted block goes in whole or not at all, so that no reading is dropped or shifted unseen.
document.addEventListener("paste", (event) => {
  const row = event.target.closest?.("table.grid tbody tr");
  const text = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "");
  if (!row || event.target.matches("textarea") || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const [table, start] = [row.closest("table"), event.target.closest("td").cellIndex];
  const pairs = text.split(/\r?\n/).flatMap((line, down) => {
    const cells = [...(row.parentElement.rows[row.sectionRowIndex + down]?.cells ?? [])].slice(start);
    const controls = cells.filter((cell) => !cell.querySelector("output")).map((cell) => cell.querySelector(CONTROL));
    return line.split("\t").map((typed, index) => [controls[index], valueFor(controls[index], typed.trim())]);
  });
  const height = text.split("\n").length;
  const fits = pairs.every(([, value]) => value !== undefined) && keepsToItsGroups(row, height);
  table.deleteCaption();
  if (!fits) return Object.assign(table.createCaption(), { textContent: table.dataset.overflow, className: "fault" });
  for (const [control, value] of pairs) if (control) control.value = value;
  event.target.dispatchEvent(new Event("input", { bubbles: true }));
});

// Two collectors too many must not run on into the next material. A block of whole groups may.
function keepsToItsGroups(first, height) {
  const groups = [...first.parentElement.rows].map((row) =>
    [...row.querySelectorAll("th")].slice(0, -1).map((heading) => heading.textContent).join(),
  );
  const [top, bottom] = [first.sectionRowIndex, first.sectionRowIndex + height - 1];
  return groups[top] === groups[bottom] || (groups[top - 1] !== groups[top] && groups[bottom + 1] !== groups[bottom]);
}

function valueFor(control, typed) {
  if (!control) return typed ? undefined : "";
  if (!control.options) return typed;
  return [...control.options].find((each) => [each.value, each.text].includes(typed))?.value;
}

// Live outcomes make a grid look saved, so leaving it unsaved is questioned.
const sheet = document.querySelector("form[data-guarded]");
let unsaved = sheet?.dataset.guarded === "unsaved";
sheet?.addEventListener("input", () => (unsaved = true));
sheet?.addEventListener("submit", () => (unsaved = false));
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());

// The server computes every figure, so what shows while typing is what saving would give.
const previewed = document.querySelector("form[data-preview]");
let waiting;
let asked = 0;
previewed?.addEventListener("input", (event) => {
  if (!event.target.name.includes(".")) return;
  clearTimeout(waiting);
  waiting = setTimeout(preview, 250);
});

async function preview() {
  const mine = ++asked;
  const body = new URLSearchParams([...new FormData(previewed)].filter(([, value]) => typeof value === "string"));
  const found = await fetch(previewed.dataset.preview, { method: "POST", body, headers: { Accept: "application/json" } })
    .then((answer) => answer.json())
    .catch(() => null);
  if (mine !== asked) return;
  // With no answer, an outcome for other values must not stay on show.
  for (const id of ["outcomes", "results"]) document.getElementById(id).innerHTML = found?.parts[id] ?? "";
  if (!found) return;
  for (const output of previewed.querySelectorAll("output")) output.value = found.outputs[output.id] ?? output.value;
  for (const control of previewed.querySelectorAll(CONTROL)) {
    if (!control.name.includes(".")) continue;
    const [cause, id] = [found.faults[control.name], `${control.id}-fault`];
    document.getElementById(id)?.remove();
    control.ariaInvalid = cause ? "true" : null;
    control.removeAttribute("aria-describedby");
    if (!cause) continue;
    control.setAttribute("aria-describedby", id);
    control.after(Object.assign(document.createElement("span"), { id, className: "fault", textContent: cause }));
  }
}

for (const button of document.querySelectorAll("[data-add-row]")) {
  button.hidden = false;
  button.addEventListener("click", () => {
    const body = button.closest("fieldset").querySelector("tbody");
    const row = body.appendChild(body.lastElementChild.cloneNode(true));
    row.cells[0].textContent = body.rows.length;
    for (const input of row.querySelectorAll("input")) {
      input.value = "";
      input.ariaLabel = input.ariaLabel.replace(/\d+$/, body.rows.length);
    }
    row.querySelector("input").focus();
  });
}

// What was kept for use with no signal is not for whoever signs in next.
if (!document.getElementById("unsent")) globalThis.caches?.delete("runs");
