// A sheet as the tester knows it: what the server last told, with this device's later entries laid over it.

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
      // They were computed from other values.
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

// A line's rows for its form. A matrix's line has room for every number across, and for those asked for since.
export function withRoom(sheet, down, rows = []) {
  if (sheet.across < 0) return rows.length ? rows : [newRow(sheet, down)];
  const numbers = new Set(rowsOf(sheet).map((row) => row.key[sheet.across]));
  for (let number = Math.max(0, ...numbers) + 1; number <= (memory.get(widthName(sheet)) ?? 1); number++) numbers.add(String(number));
  return [...numbers]
    .sort((a, b) => a - b)
    .map((across) => rows.find((row) => row.key[sheet.across] === across) ?? newRow(sheet, keyOf(sheet, down, across)));
}

// The name to offer for a new line: that of the last, with its number raised by one.
export function nextKey(sheet, lines) {
  const at = downOf(sheet, sheet.keys).findLastIndex((column) => column.type === "integer");
  if (at < 0 || !lines.length) return [];
  return JSON.parse(lines.at(-1).id).map((value, index) => (index === at ? String(Number(value) + 1) : value));
}

// A line is what one screen takes: a row, or in a matrix all the rows that lie across one line of the page.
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

// A live run writes its sheets when it is closed.
export const isWrittenByARun = (sheet) =>
  Boolean(kit.run?.sheets.includes(sheet.id) && pending("close").some((entry) => !entry.refused));

// Rows that are owed under a name which the tester gives, such as a time.
export const rowsOwed = (sheet) => Math.max(0, sheet.unnamed - (rowsOf(sheet).length - sheet.rows.length));

export function blanksOn(sheet) {
  if (isWrittenByARun(sheet)) return 0;
  return linesOf(sheet).flatMap((line) => line.blanks).length + rowsOwed(sheet) * sheet.columns.length;
}
