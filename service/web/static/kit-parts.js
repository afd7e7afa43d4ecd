// What the kit's screens share: the case's last known state, the day's defaults, and the controls.

import { enqueue, fill, memory, now, queue } from "./queue.js";

export const root = document.getElementById("kit");
export const words = JSON.parse(root.dataset.words);
export const stateIn = (page) => JSON.parse(page.getElementById("kit-state").textContent);
export const kit = stateIn(document);
const TAIPEI_MS = 8 * 3600 * 1000;

// Creates an element. Children are appended as nodes or as text, never as markup.
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element[name] = value;
    else if (value || value === 0) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

export const notice = (text, kind = "warning") => h("p", { class: `notice ${kind}` }, text);
export const badge = (text, kind = "") => h("span", { class: `badge ${kind}` }, text);
export const step = (href, title, ...marks) => h("li", {}, h("a", { href }, h("span", {}, title), h("span", {}, marks)));
export const steps = (items) => h("ul", { class: "steps" }, items);
export const back = (href = "#", text = words.day) => h("a", { class: "back", href }, `‹ ${text}`);
export const heading = (title, ...under) => h("h1", { tabindex: "-1" }, title, under.length > 0 && h("small", {}, under));
export const address = (...parts) => `#${parts.map(encodeURIComponent).join("/")}`;
export const inTaipei = (time) => new Date(time + TAIPEI_MS).toISOString().slice(0, 19);
export const today = () => inTaipei(now()).slice(0, 10);

// Shows a screen, with an optional message about what was just done.
export function go(hash, said) {
  root.dataset.said = said ?? "";
  if (hash === (location.hash || "#")) dispatchEvent(new Event("hashchange"));
  else location.hash = hash;
}

// This case's queued entries that the last known state does not include yet, oldest first.
export const pending = (kind) =>
  queue.entries.filter(
    (entry) => entry.case === kit.case && entry.kind === kind && (!entry.receipt || entry.receipt.version > kit.version),
  );

export function entryOf(kind, label, payload, more = {}) {
  const at = new Date(now()).toISOString();
  const sent = more.url ? payload : { version: kit.version, entered_at: at, ...payload };
  const url = `/cases/${kit.case}/kit/${kind}`;
  const needs = [kit.case];
  return { url, kind, label, at, needs, case: kit.case, about: kit.number, fields: { entry: JSON.stringify(sent) }, ...more };
}

export const payloadOf = (entry) => JSON.parse(entry.fields.entry);
// Extra fields for an entry: the page on which to correct it, and the queue position of a refused one it replaces.
export const mending = (refused) => ({ page: location.pathname + location.hash, ...(refused && { order: refused.order }) });

export function marksOf(entries) {
  if (entries.some((entry) => entry.refused)) return badge(words.wasRefused, "fail");
  return entries.some((entry) => !entry.receipt) && badge(words.waits, "waits");
}

export const contextName = (sheet) => `context/${kit.day.id}/${sheet ?? ""}`;

// The date, place, weather and instruments: the booking's, overridden by the day's and then by the sheet's.
export function contextOf(sheet) {
  const { last, place, instruments } = kit.day;
  const booked = { observed_on: today() < last ? today() : last, place, conditions: "", instruments };
  return { ...booked, ...memory.get(contextName()), ...(sheet && memory.get(contextName(sheet))) };
}

export function contextLine(sheet) {
  const { observed_on: day, place, conditions, instruments } = contextOf(sheet);
  const [year, month, date] = day.split("-");
  const spoken = document.documentElement.lang === "en" ? day : `${year - 1911}/${month}/${date}`;
  const said = [spoken, place, conditions, instruments.join(" ")].filter(Boolean).join(" · ");
  return h(
    "p",
    { class: "context" },
    h("span", {}, said, day !== today() && h("strong", {}, words.notToday)),
    h("a", { href: address("context", sheet ?? "", location.hash), "aria-label": `${words.change}: ${words.defaults}` }, words.change),
  );
}

export const draftName = (...parts) => `draft/${kit.case}/${address(...parts)}`;

// A form that cannot be submitted twice. `save` returns the entries to queue, or nothing after a fault.
export function form({ draft, save, done }, ...children) {
  let saving = false;
  const onsubmit = async (event) => {
    event.preventDefault();
    if (saving) return;
    saving = true;
    try {
      for (const fault of element.querySelectorAll(".fault")) fault.remove();
      for (const control of element.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
      const entries = await save(element, event.submitter);
      const faulty = element.querySelector("[aria-invalid]");
      if (faulty) return (faulty.querySelector("input") ?? faulty).focus();
      if (!entries || (entries.length && !(await enqueue(...entries)))) return;
      if (draft) memory.drop(draft);
      done(entries);
    } finally {
      saving = false;
    }
  };
  const element = h("form", { novalidate: true, onsubmit }, children);
  return element;
}

// A form that keeps what is typed across a reload.
export function keptForm(options, start, draw) {
  const element = form(options, draw({ ...start, ...memory.get(options.draft) }));
  element.addEventListener("input", () => {
    const typed = [...new FormData(element)].filter(([, value]) => typeof value === "string");
    memory.set(options.draft, Object.fromEntries(typed));
  });
  return element;
}

export function fault(id, cause) {
  const control = document.getElementById(id);
  if (!cause || control.hasAttribute("aria-invalid")) return;
  control.setAttribute("aria-invalid", "true");
  control.setAttribute("aria-describedby", `${id}-fault`);
  control.closest(".field").append(h("span", { class: "fault", id: `${id}-fault`, role: "alert" }, cause));
}

const isNumeric = (column) => ["number", "integer"].includes(column.type);
export const valueIn = (element, id, column = {}) => {
  const typed = String(new FormData(element).get(id) ?? "").trim();
  if (!isNumeric(column)) return typed;
  const plain = typed.normalize("NFKC").replace("−", "-");
  // The column's own unit may follow the number, as in 502 km.
  const [, number, unit] = plain.match(/^(-?[\d.]+)\s*(.+)$/) ?? [];
  return column.units?.includes(unit?.toLowerCase()) ? number : plain;
};

// Checks a number on the device, to catch a typo while still on site. The server validates it again.
export function slipIn(column, value) {
  if (!value || !isNumeric(column)) return "";
  if (!/^-?(\d+\.?\d*|\.\d+)$/.test(value)) return words.notNumber;
  if (column.type === "integer" && !Number.isInteger(Number(value))) return words.notWhole;
  const number = Number(value);
  const broken = { atLeast: number < column.atLeast, above: number <= column.above, atMost: number > column.atMost };
  const bound = Object.keys(broken).find((name) => broken[name]);
  return bound ? fill(words[bound], { limit: column[bound] }) : "";
}

function setValue(input, value) {
  input.value = value;
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

// A stopwatch button. It stores its start time, so it keeps running through a reload or a locked screen.
function stopwatchFor(input, column) {
  const name = `watch/${kit.case}/${location.hash}/${input.id}`;
  const elapsed = () => ((Date.now() - memory.get(name)) / 1000 / column.seconds).toFixed(2);
  const show = () => {
    const isGoing = memory.get(name) !== null;
    button.classList.toggle("going", isGoing);
    button.textContent = isGoing ? `${words.stopWatch} ${elapsed()}` : words.startWatch;
    if (isGoing) setTimeout(() => button.isConnected && show(), 100);
  };
  const onclick = () => {
    if (memory.get(name) !== null) {
      setValue(input, elapsed());
      memory.drop(name);
    } else if (!input.value || confirm(fill(words.replaceTime, { value: input.value }))) memory.set(name, Date.now());
    show();
  };
  const button = h("button", { type: "button", class: "watch", onclick, "aria-describedby": `${input.id}-label` });
  show();
  return button;
}

const radio = (name, value, checked) => Object.assign(h("input", { type: "radio", name, checked }), { value });

export function field(id, column, value = "", label = column.label) {
  const hint = column.hint && h("small", {}, column.hint);
  if (column.options?.length) {
    // A choice that has been recorded can be cleared again.
    const options = [...column.options, ...(value && !column.isKey ? [["", words.none]] : [])].map(([choice, text]) =>
      h("label", {}, radio(id, choice, choice === value), h("span", {}, text)),
    );
    return h("fieldset", { class: "field" }, h("legend", {}, label), hint, h("div", { class: "options", id }, options));
  }
  const kind = { time: "datetime-local", date: "date" }[column.type];
  const input = h(column.type === "text" ? "textarea" : "input", {
    id,
    name: id,
    type: kind,
    step: column.type === "time" && 1,
    inputmode: { number: "decimal", integer: "numeric" }[column.type],
    autocomplete: "off",
  });
  input.value = value;
  // A phone's decimal keypad has no minus sign.
  const mayBeNegative = isNumeric(column) && !(Number(column.atLeast ?? column.above ?? -1) >= 0);
  const flip = () => setValue(input, input.value.startsWith("-") ? input.value.slice(1) : `-${input.value}`);
  const beside = [
    mayBeNegative && h("button", { type: "button", "aria-label": words.sign, onclick: flip }, "±"),
    column.type === "time" && h("button", { type: "button", onclick: () => setValue(input, inTaipei(now())) }, words.now),
  ];
  return h(
    "div",
    { class: "field" },
    h("label", { for: id, id: `${id}-label` }, label),
    hint,
    h("div", { class: "beside" }, input, beside),
    column.seconds && stopwatchFor(input, column),
  );
}

export const submit = (text) => h("button", { class: "primary whole" }, text);
