// A sheet's rows on this device: the server's last known state, with the queued entries applied on top.

import { draftName, kit, payloadOf, pending } from "./kit-parts.js";
import { memory } from "./queue.js";

export const sameKey = (one, other) => JSON.stringify(one) === JSON.stringify(other);

function newRow(sheet, key) {
  const ids = (columns) => columns.map((column) => column.id);
  const required = ids(sheet.columns.filter((column) => column.isRequired));
  return { key, cells: {}, offered: ids(sheet.columns), required, figures: [], entries: [] };
}

function rowsOf(sheet) {
  const rows = new Map(sheet.rows.map((row) => [JSON.stringify(row.key), { ...row, cells: { ...row.cells }, entries: [] }]));
  for (const entry of pending("readings").filter((each) => each.sheet === sheet.id)) {
    for (const { key, column, value } of payloadOf(entry).cells) {
      const name = JSON.stringify(key);
      if (!rows.has(name)) rows.set(name, newRow(sheet, key));
      const row = rows.get(name);
      if (!row.entries.includes(entry)) row.entries.push(entry);
      if (entry.refused) continue;
      row.cells[column] = value;
      // The server's figures were computed from the old values.
      row.figures = [];
    }
  }
  return [...rows.values()];
}

function keyName(column, value) {
  const option = column.options.find(([choice]) => choice === value);
  if (column.type === "time") return value.slice(0, 19).replace("T", " ");
  return option?.[1] ?? (column.type === "text" ? value : `${column.label} ${value}`);
}

export const downOf = (sheet, parts) => parts.filter((_, index) => index !== sheet.across);
export const keyOf = (sheet, down, across) =>
  sheet.across < 0 ? down : [...down.slice(0, sheet.across), across, ...down.slice(sheet.across)];
export const widthName = (sheet) => `width/${kit.case}/${sheet.id}`;

// The rows for a line's form. In a matrix, that is one for each number across, including any the tester added.
export function withRoom(sheet, down, rows = []) {
  if (sheet.across < 0) return rows.length ? rows : [newRow(sheet, down)];
  const numbers = new Set(rowsOf(sheet).map((row) => row.key[sheet.across]));
  for (let number = Math.max(0, ...numbers) + 1; number <= (memory.get(widthName(sheet)) ?? 1); number++) numbers.add(String(number));
  return [...numbers]
    .sort((a, b) => a - b)
    .map((across) => rows.find((row) => row.key[sheet.across] === across) ?? newRow(sheet, keyOf(sheet, down, across)));
}

// The suggested key for a new line: the last line's, with its number raised by one.
export function nextKey(sheet, lines) {
  const at = downOf(sheet, sheet.keys).findLastIndex((column) => column.type === "integer");
  if (at < 0 || !lines.length) return [];
  return JSON.parse(lines.at(-1).id).map((value, index) => (index === at ? String(Number(value) + 1) : value));
}

// Groups rows into lines, one for each screen. A line is one row, or in a matrix all the rows across.
export function linesOf(sheet) {
  const lines = new Map();
  for (const row of rowsOf(sheet)) {
    const key = downOf(sheet, row.key);
    const id = JSON.stringify(key);
    const name = downOf(sheet, sheet.keys).map((column, index) => keyName(column, key[index]));
    if (!lines.has(id)) lines.set(id, { id, name: name.join(" · "), rows: [] });
    lines.get(id).rows.push(row);
  }
  return [...lines.values()].map((line) => ({
    ...line,
    entries: [...new Set(line.rows.flatMap((row) => row.entries))],
    blanks: line.rows.flatMap((row) => blanksIn(sheet, row)),
    isBegun: line.rows.some(isBegun),
    hasDraft: memory.get(draftName("row", sheet.id, line.id)) !== null,
  }));
}

const isBegun = (row) => Object.values(row.cells).some(Boolean);

export function cellName(sheet, row, column) {
  if (sheet.across < 0) return column.label;
  return `${keyName(sheet.keys[sheet.across], row.key[sheet.across])} · ${column.label}`;
}

function blanksIn(sheet, row) {
  if (!row.isOwed && !isBegun(row)) return [];
  const blank = sheet.columns.filter((column) => row.required.includes(column.id) && !row.cells[column.id]);
  return blank.map((column) => cellName(sheet, row, column));
}

// Whether a queued close of the live run is going to write this sheet.
export const isWrittenByARun = (sheet) =>
  Boolean(kit.run?.sheets.includes(sheet.id) && pending("close").some((entry) => !entry.refused));

// How many required rows are still missing, on a sheet where the tester names each row, such as by a time.
export const rowsOwed = (sheet) => Math.max(0, sheet.unnamed - (rowsOf(sheet).length - sheet.rows.length));

export function blanksOn(sheet) {
  if (isWrittenByARun(sheet)) return 0;
  return linesOf(sheet).flatMap((line) => line.blanks).length + rowsOwed(sheet) * sheet.columns.length;
}
