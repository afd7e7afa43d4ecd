// Conveniences only: every form works without this file.

// In a grid, Enter goes down a column as in a spreadsheet, rather than sending a half-filled form.
document.addEventListener("keydown", (event) => {
  const cell = event.target.closest("table.grid td");
  if (event.key !== "Enter" || event.isComposing || !cell || event.target.matches("textarea")) return;
  event.preventDefault();
  const row = cell.parentElement;
  const next = event.shiftKey ? row.previousElementSibling : row.nextElementSibling;
  next?.cells[cell.cellIndex].querySelector("input:not([type=hidden]), select")?.focus();
});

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
