// A sheet's screens: its list of rows, one row's form, and a note or photo.

import {
  address, back, badge, contextLine, contextOf, draftName, entryOf, fault, field, form, go, h, heading, keptForm,
  kit, marksOf, mending, notice, payloadOf, pending, root, slipIn, step, steps, submit, valueIn, words,
} from "./kit-parts.js";
import {
  cellName, downOf, isWrittenByARun, keyOf, linesOf, nextKey, rowsOwed, sameKey, widthName, withRoom,
} from "./kit-rows.js";
import { enqueue, fill, memory } from "./queue.js";

const LARGEST_PHOTO_MB = 50;
const NEW = "new";
const contextFor = (sheet) => (sheet.isMeasured ? contextOf(sheet.id) : {});

function lineMarks(line) {
  const state = line.blanks.length
    ? badge(fill(words.blank, { count: line.blanks.length }), "incomplete")
    : badge(line.isBegun ? words.filled : words.unused, line.isBegun ? "pass" : "not_applicable");
  return [line.hasDraft && badge(words.unsaved, "fail"), marksOf(line.entries), state];
}

export function sheetScreen(sheet) {
  const remarks = pending("remark").filter((entry) => entry.sheet === sheet.id);
  const figures = (line) => line.rows.flatMap((row) => row.figures).slice(0, sheet.across < 0 ? undefined : 0);
  const title = (line) => [line.name || sheet.label, figures(line).map(([name, value]) => h("small", {}, `${name} ${value}`))];
  const lines = isWrittenByARun(sheet) ? [] : linesOf(sheet);
  const owed = rowsOwed(sheet) > 0 && badge(fill(words.blank, { count: rowsOwed(sheet) }), "incomplete");
  return [
    back(),
    heading(sheet.label),
    sheet.isMeasured && contextLine(sheet.id),
    sheet.isMeasured && !kit.drawn && !pending("lot").length && notice(words.drawFirst),
    kit.run?.sheets.includes(sheet.id) && notice(isWrittenByARun(sheet) ? words.runClosed : words.byTheRun, ""),
    sheet.hasLog && notice(words.hasLog, ""),
    steps([
      sheet.columns.length > 0 && lines.map((line) => step(address("row", sheet.id, line.id), title(line), lineMarks(line))),
      sheet.takesMoreRows && step(address("row", sheet.id, NEW), words.anotherRow, owed),
      step(address("remark", sheet.id), words.remark, marksOf(remarks)),
    ]),
    lines.some((line) => line.entries.length) && h("p", {}, words.figuresFollow),
    h("ul", { class: "remarks" }, [...sheet.remarks, ...remarks.map((entry) => entry.said)].map((text) => h("li", {}, text))),
    sheet.isSurvey && surveyCheck(),
    sheet.method && h("p", {}, h("strong", {}, words.method), " ", sheet.method),
    sheet.pictures.map(({ url, caption }) => h("figure", { class: "illustration" }, h("img", { src: url, alt: caption }))),
  ];
}

function surveyCheck() {
  // A later change to the survey undoes the check.
  const last = [...pending("check-survey"), ...pending("readings").filter((entry) => ["survey", "machine"].includes(entry.sheet))]
    .filter((entry) => !entry.refused)
    .sort((a, b) => a.order - b.order)
    .at(-1);
  if (last ? last.kind === "check-survey" : kit.surveyChecked) return notice(words.surveyChecked, "done");
  const onclick = (event) => {
    event.target.disabled = true;
    enqueue(entryOf("check-survey", words.checkSurvey, {}));
  };
  return h("p", {}, h("button", { class: "whole", onclick }, words.checkSurvey));
}

// A time input takes no zone, so cut it off. It is always Taipei's.
const inInput = (column, value = "") => (column.type === "time" ? value.slice(0, 19) : value);

function isSame(column, one, other) {
  if (!one || !other) return one === other;
  if (column.type === "time") return Date.parse(`${inInput(column, one)}Z`) === Date.parse(`${inInput(column, other)}Z`);
  return ["number", "integer"].includes(column.type) ? Number(one) === Number(other) : one === other;
}

export function rowScreen(sheet, id) {
  const lines = linesOf(sheet);
  const line = id === NEW ? { name: words.anotherRow, rows: [], entries: [] } : lines.find((each) => each.id === id);
  if (!line) return sheetScreen(sheet);
  const [name, index] = [draftName("row", sheet.id, id), lines.indexOf(line)];
  const refused = line.entries.findLast((entry) => entry.refused);
  const keys = id === NEW ? downOf(sheet, sheet.keys).map((column) => ({ column, id: `key-${column.id}` })) : [];
  const rows = withRoom(sheet, id === NEW ? keys.map(() => "") : JSON.parse(id), line.rows);
  const slots = rows.flatMap((row) =>
    sheet.columns
      .filter((column) => row.offered.includes(column.id))
      .map((column) => ({ row, column, id: ["cell", row.key[sheet.across], column.id].filter(Boolean).join("-"), seen: row.cells[column.id] ?? "" })),
  );
  // A draft remembers the value that each cell replaced, so the server can detect a colleague's later change.
  const draft = memory.get(name) ?? { version: kit.version, cells: {}, others: {} };
  // Saving replaces the refused entry, so the form starts with all of that entry's values.
  if (refused) {
    const { cells, version, reason } = payloadOf(refused);
    Object.assign(draft, { version, others: { reason, ...draft.others } });
    for (const cell of cells) {
      const slot = slots.find(({ row, column }) => column.id === cell.column && sameKey(row.key, cell.key));
      if (slot) draft.cells[slot.id] ??= cell;
    }
  }
  for (const slot of slots) slot.seen = draft.cells[slot.id]?.seen ?? slot.seen;
  const changed = (element) =>
    slots
      .map((slot) => ({ ...slot, value: valueIn(element, slot.id, slot.column) }))
      .filter(({ column, value, seen }) => !isSame(column, value, seen));

  const save = (element) => {
    const cells = changed(element);
    const key = keys.map(({ id, column }) => valueIn(element, id, column));
    for (const { id, column, value } of cells) fault(id, slipIn(column, value));
    if (!cells.length) return [];
    keys.forEach(({ id, column }, at) => fault(id, key[at] ? slipIn(column, key[at]) : words.required));
    const isThere = (other) => other.isBegun && JSON.parse(other.id).every((value, at) => isSame(keys[at].column, value, key[at]));
    if (keys.length && lines.some(isThere)) fault(keys.at(-1).id, words.rowExists);
    const reason = cells.some((cell) => cell.seen) ? valueIn(element, "reason") : null;
    if (reason === "") fault("reason", words.required);
    const keyFor = (row) => (keys.length ? keyOf(sheet, key, row.key[sheet.across]) : row.key);
    const sent = cells.map(({ row, column, value, seen }) => ({ key: keyFor(row), column: column.id, value, seen }));
    const payload = { version: draft.version, sheet: sheet.id, cells: sent, reason, ...contextFor(sheet) };
    const label = [sheet.label, keys.length ? key.join(" ") : line.name].filter(Boolean).join(" · ");
    const down = JSON.stringify(downOf(sheet, sent[0].key));
    const page = location.pathname + address("row", sheet.id, down);
    return [entryOf("readings", label, payload, { sheet: sheet.id, ...mending(refused), page })];
  };
  const next = id === NEW ? NEW : lines[index + 1]?.id;
  const done = ([entry]) => {
    const goesOn = next && (entry || id !== NEW);
    go(goesOn ? address("row", sheet.id, next) : address("sheet", sheet.id), entry && fill(words.saved, { name: entry.label }));
  };
  const across = sheet.keys[sheet.across];
  const widen = () => {
    memory.set(widthName(sheet), Number(rows.at(-1).key[sheet.across]) + 1);
    go(location.hash);
    root.querySelector(`[id^="cell-${memory.get(widthName(sheet))}-"]`)?.focus();
  };
  const reason = field("reason", { label: words.reason }, draft.others.reason ?? "");
  const forget = h("button", { type: "button", class: "link", onclick: () => (memory.drop(name), go(location.hash)) }, words.forget);
  const element = form(
    { draft: name, save, done },
    keys.map(({ id, column }, at) => field(id, { ...column, seconds: null, isKey: true }, draft.others[id] ?? nextKey(sheet, lines)[at])),
    slots.map(({ id, row, column, seen }) =>
      field(id, column, inInput(column, draft.cells[id]?.value ?? seen), cellName(sheet, row, column)),
    ),
    across?.type === "integer" && h("p", {}, h("button", { type: "button", onclick: widen }, fill(words.more, { key: across.label }))),
    reason,
    submit(next ? words.saveAndNext : words.save),
    forget,
  );
  const follow = () => {
    reason.hidden = !changed(element).some((cell) => cell.seen);
    forget.hidden = memory.get(name) === null;
  };
  element.addEventListener("input", () => {
    draft.cells = Object.fromEntries(changed(element).map(({ id, value, seen }) => [id, { value, seen }]));
    draft.others = Object.fromEntries([...keys, { id: "reason" }].map(({ id }) => [id, valueIn(element, id)]));
    if (Object.keys(draft.cells).length) memory.set(name, draft);
    else memory.drop(name);
    follow();
  });
  // The keypad's Enter goes to the next cell, and saves only from the last.
  element.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !event.target.matches("input")) return;
    const fields = [...element.querySelectorAll(".field:not([hidden])")];
    const following = fields[fields.indexOf(event.target.closest(".field")) + 1];
    if (!following) return;
    event.preventDefault();
    (following.querySelector(":checked") ?? following.querySelector("input, textarea")).focus();
  });
  follow();
  const place = lines.length > 1 && index >= 0 && ` · ${fill(words.rowOf, { number: index + 1, count: lines.length })}`;
  return [
    back(address("sheet", sheet.id), sheet.label),
    line.name ? heading(line.name, sheet.label, place) : heading(sheet.label),
    sheet.isMeasured && contextLine(sheet.id),
    refused && notice(refused.refused, "error lines"),
    element,
  ];
}

export function remarkScreen(sheet) {
  const refused = pending("remark").findLast((entry) => entry.sheet === sheet.id && entry.refused && !entry.photo);
  const label = (said) => `${sheet.label} · ${said}`;
  const entry = (said, payload, more) =>
    entryOf("remark", label(said), { sheet: sheet.id, ...contextFor(sheet), ...payload }, { sheet: sheet.id, said, ...more });
  // A photo is queued as soon as it is taken: a phone may reload the page, and the camera keeps no copy.
  const onchange = async ({ target }) => {
    const files = [...target.files];
    const large = files.find((file) => file.size > LARGEST_PHOTO_MB * 2 ** 20);
    if (large) return fault("photos", fill(words.tooLarge, { name: large.name, limit: LARGEST_PHOTO_MB }));
    const entries = [];
    for (const file of files) {
      // Copy the bytes, since the phone may delete the original file.
      entries.push(entry(file.name, {}, { photo: { name: file.name, content: new Blob([await file.arrayBuffer()]) } }));
    }
    if (entries.length && (await enqueue(...entries))) {
      go(location.hash, fill(words.saved, { name: files.map((file) => file.name).join(", ") }));
    }
  };
  const save = (element) => {
    const note = valueIn(element, "note");
    return note ? [entry(note, { note }, mending(refused))] : [];
  };
  const done = ([kept]) => go(address("sheet", sheet.id), kept && fill(words.saved, { name: kept.label }));
  const accept = "image/jpeg,image/heic,image/heif,.heic,.heif,image/png,image/webp";
  return [
    back(address("sheet", sheet.id), sheet.label),
    heading(words.remark, sheet.label),
    sheet.isMeasured && contextLine(sheet.id),
    refused && notice(refused.refused, "error lines"),
    h("div", { class: "field" }, h("label", { for: "photos" }, words.photos), h("input", { id: "photos", type: "file", multiple: true, accept, onchange })),
    keptForm({ draft: draftName("remark", sheet.id), save, done }, { note: refused?.said }, (typed) => [
      field("note", { label: words.note, type: "text" }, typed.note),
      submit(words.save),
    ]),
  ];
}
