// Keyboard moves, pasting and live previews in grids. Every form also works without this file.

const CONTROL = "input:not([type=hidden]), select, textarea";

// Whether an input method is handling the key. Safari clears isComposing first, so check keyCode 229 too.
const isComposing = (event) => event.isComposing || event.keyCode === 229;

// An Enter that confirms an input method's candidate must not submit the form.
document.addEventListener("keydown", (event) => {
  if (isComposing(event) && event.key === "Enter") event.preventDefault();
});

// Moves between cells as in a spreadsheet. Enter wraps to the top of the next column, and never submits.
document.addEventListener("keydown", (event) => {
  const [control, cell] = [event.target, event.target.closest("table.grid td")];
  if (!cell || isComposing(event) || control.matches("textarea")) return;
  const isText = control.matches("input");
  const isAt = (end) => isText && control.selectionStart <= end && control.selectionEnd >= end;
  const [walk, step] = {
    Enter: [cellsDown, event.shiftKey ? -1 : 1],
    ArrowDown: isText && [cellsDown, 1],
    ArrowUp: isText && [cellsDown, -1],
    ArrowRight: isAt(control.value.length) && !event.shiftKey && [cellsAcross, 1],
    ArrowLeft: isAt(0) && !event.shiftKey && [cellsAcross, -1],
  }[event.key] || [];
  if (!walk) return;
  event.preventDefault();
  for (const each of walk(cell, step)) {
    const next = each?.querySelector(CONTROL);
    if (!next) continue;
    next.focus();
    return next.select?.();
  }
});

// On a page of several sheets, Enter goes on from a lone field or a grid's last cell, and ends at the button.
document.addEventListener("keydown", (event) => {
  const [control, form] = [event.target, event.target.closest("form[data-walked]")];
  if (!form || event.key !== "Enter" || isComposing(event) || !control.matches("input, select")) return;
  event.preventDefault();
  if (event.shiftKey || document.activeElement !== control) return;
  const stops = [...form.querySelectorAll(`${CONTROL}, button.primary`)].filter((each) => !each.closest("details"));
  const grid = control.closest("table.grid");
  const next = stops.slice(stops.indexOf(control) + 1).find((each) => !grid?.contains(each));
  next?.focus();
  next?.select?.();
});

const beside = (element, step) => (step > 0 ? element.nextElementSibling : element.previousElementSibling);

function* cellsAcross(cell, step) {
  while ((cell = beside(cell, step))) yield cell;
}

function* cellsDown(cell, step) {
  const [body, width] = [cell.closest("tbody"), cell.parentElement.cells.length];
  let row = beside(cell.parentElement, step);
  for (let index = cell.cellIndex; index >= 0 && index < width; index += step) {
    for (; row; row = beside(row, step)) yield row.cells[index];
    row = step > 0 ? body.firstElementChild : body.lastElementChild;
  }
}

// Normalises text as the server does: ignores width, case, invisible characters and repeated spaces.
const folded = (text) => text.replace(/\p{Cf}/gu, "").normalize("NFKC").toLowerCase().replace(/\s+/g, " ").trim();
const DITTOS = ["〃", "同上", "″", '"'].map(folded);
const NO_ANSWER = /^([\p{Pd}−─ー]+|n\/a)$/u;
const isDitto = (typed) => DITTOS.includes(folded(typed));

// Pastes a block of cells whole or not at all, so that no reading is silently dropped or shifted.
document.addEventListener("paste", (event) => {
  // A select has no caret, so its paste event may target another element.
  const control = event.target.matches?.(CONTROL) ? event.target : document.activeElement;
  const text = event.clipboardData.getData("text/plain");
  if (!text || !control.matches(CONTROL) || !control.closest("table.grid, [data-accepted]")) return;
  const [block, table] = [blockOf(text), control.closest("table.grid")];
  const only = block.length === 1 && block[0].length === 1 ? block[0][0] : null;
  if (only === null && (!table || control.matches("textarea"))) return;
  // A single cell is inserted at the caret. A quote is a ditto only if it replaces a whole cell: 12" is inches.
  const isWhole = text.endsWith("\n") || isAllSelected(control);
  const isInserted = only !== null && !control.options && !(table && isWhole && isDitto(only));
  if (isInserted && only === text.replace(/\r?\n$/, "")) return;
  event.preventDefault();
  if (isInserted) control.setRangeText(valueFor(control, only), control.selectionStart, control.selectionEnd, "end");
  else if (table) pasteBlock(table, control.closest("td"), block);
  else control.value = valueFor(control, only, acceptedAt(control)) ?? control.value;
  control.dispatchEvent(new Event("input", { bubbles: true }));
});

const isAllSelected = (control) => control.selectionEnd - control.selectionStart === control.value.length;
const acceptedAt = (element) => JSON.parse(element.closest("[data-accepted]")?.dataset.accepted ?? "null");

// Parses pasted cells. Spreadsheets quote a cell that holds a tab or a line break, and double its quotes.
function blockOf(text) {
  const quoted = /"([^"]*(?:""[^"]*)*)"(\t|\r\n?|\n|$)/y;
  const bare = /([^\t\r\n]*)(\t|\r\n?|\n|$)/y;
  // A quote alone in its cell is a ditto, and does not pair up with a quote further on.
  const followsDitto = (inside) => /^[\t\r]/.test(inside) || (inside[0] === "\n" && /\t|\n$/.test(inside));
  const block = [[]];
  for (let at = 0; ; ) {
    quoted.lastIndex = bare.lastIndex = at;
    const found = quoted.exec(text);
    const isQuoted = found && !followsDitto(found[1]);
    const [whole, cell, end] = isQuoted ? found : bare.exec(text);
    block.at(-1).push(isQuoted ? cell.replaceAll('""', '"') : cell);
    at += whole.length;
    if (end === "\t") continue;
    if (at === text.length) return block;
    block.push([]);
  }
}

function pasteBlock(table, first, block) {
  const [rows, accepted, values] = [[...first.closest("tbody").rows], acceptedAt(table), new Map()];
  const [top, left] = [first.parentElement.sectionRowIndex, first.cellIndex];
  const placeLine = (line, down) => {
    const cells = [...(rows[top + down]?.cells ?? [])].map((cell, index) => [cell, index]).slice(left);
    const open = cells.filter(([cell]) => !cell.querySelector("output"));
    return line.every((typed, across) => {
      const [cell, index] = open[across] ?? [];
      const control = cell?.querySelector(CONTROL);
      if (!control) return !typed.trim();
      if (isDitto(typed)) {
        const above = rows[top + down - 1]?.cells[index]?.querySelector("input, select, textarea");
        if (!above) return false;
        typed = values.get(above) ?? above.value;
      }
      return values.set(control, valueFor(control, typed, accepted)).get(control) !== undefined;
    });
  };
  const fits = block.every(placeLine) && keepsToItsGroups(first.parentElement, block.length);
  table.deleteCaption();
  if (fits) for (const [control, value] of values) control.value = value;
  else Object.assign(table.createCaption(), { textContent: table.dataset.overflow, className: "fault" });
}

// A block must stay within one group of rows, or fill whole groups, so extra rows cannot spill into the next.
function keepsToItsGroups(first, height) {
  const groups = [...first.parentElement.rows].map((row) =>
    [...row.querySelectorAll("th")].slice(0, -1).map((heading) => heading.textContent).join(),
  );
  const [top, bottom] = [first.sectionRowIndex, first.sectionRowIndex + height - 1];
  return groups[top] === groups[bottom] || (groups[top - 1] !== groups[top] && groups[bottom + 1] !== groups[bottom]);
}

// Converts pasted text to a control's value. Returns undefined if it matches none of a select's options.
function valueFor(control, typed, accepted) {
  const text = typed.trim();
  if (control.matches("textarea")) return text;
  // An input drops line breaks, which would join a 1 and a 2 into 12.
  if (!control.options) return text.replace(/[\t\r\n]+/g, " ");
  const options = [...control.options].map((option) => option.value);
  if (options.includes(text)) return text;
  const choices = accepted.choices[control.dataset.choices];
  const word = choices ? folded(text).replace(/[ _-]/g, "") : folded(text);
  const named = options.find((value) => value && (choices ?? accepted.answers)[value].includes(word));
  return named ?? (!word || NO_ANSWER.test(folded(text)) ? "" : undefined);
}

// Live outcomes make a grid look saved, so warn before leaving it unsaved.
const sheet = document.querySelector("form[data-guarded]");
let unsaved = sheet?.dataset.guarded === "unsaved";
sheet?.addEventListener("input", () => (unsaved = true));
sheet?.addEventListener("submit", () => (unsaved = false));
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());

// Asks the server for the figures while typing, so the preview always matches what saving would give.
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
  // If the request failed, clear the outcomes: they belong to earlier values.
  for (const id of ["outcomes", "results"]) document.getElementById(id).innerHTML = found?.parts[id] ?? "";
  if (!found) return;
  for (const output of previewed.querySelectorAll("output")) {
    const figure = found.outputs[output.id] ?? output.value;
    if (figure !== output.value) output.value = figure;
  }
  const marked = [...previewed.querySelectorAll("[aria-invalid]")].map((control) => control.id);
  for (const id of new Set([...marked, ...Object.keys(found.faults)])) {
    const control = document.getElementById(id);
    if (id.includes(".") && control?.matches(CONTROL)) showFault(control, found.faults[id]);
  }
}

function showFault(control, cause) {
  const id = `${control.id}-fault`;
  const shown = document.getElementById(id);
  if (shown?.textContent === cause) return;
  shown?.remove();
  control.ariaInvalid = cause ? "true" : null;
  if (!cause) return control.removeAttribute("aria-describedby");
  control.setAttribute("aria-describedby", id);
  control.after(Object.assign(document.createElement("span"), { id, className: "fault", textContent: cause }));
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
