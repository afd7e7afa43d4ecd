// The field kit: one page whose screens are drawn here, so that all of them work with no signal.
// It computes no figure. The address after # names the screen, so a reload and the Back button work.

import { drawScreen, drawnUnit } from "./kit-draw.js";
import {
  address, back, badge, contextLine, contextName, contextOf, fault, field, form, go, h, heading, kit, marksOf,
  notice, pending, root, stateIn, step, steps, submit, today, valueIn, words,
} from "./kit-parts.js";
import { blanksOn, isWrittenByARun, linesOf, rowsOwed } from "./kit-rows.js";
import { closeOf, closeScreen, currentRun, runEntries, runScreen } from "./kit-run.js";
import { remarkScreen, rowScreen, sheetScreen } from "./kit-sheets.js";
import { carried, fill, flush, freshPage, keepPage, memory, queue, queueWords, ready, unsentEntries } from "./queue.js";

const REFRESH_MS = 60000;
const sheetNamed = (id) => kit.sheets.find((sheet) => sheet.id === id);
const isBooked = (sheet) => (kit.day.sheets.length ? kit.day.sheets.includes(sheet.id) : sheet.isMeasured);
const drafts = () => memory.names(`draft/${kit.case}/`).map((name) => name.slice(name.indexOf("#")));
const waiting = () => unsentEntries().filter((entry) => entry.case === kit.case || runEntries().includes(entry));
const list = (items) => h("ul", {}, items.map((item) => h("li", {}, item)));
let isKept;
let refreshedAt = 0;

function sheetStep(sheet) {
  const blanks = blanksOn(sheet);
  const entries = [...pending("readings"), ...pending("remark")].filter((entry) => entry.sheet === sheet.id);
  const hasDraft = drafts().some((hash) => hash.split("/")[1] === sheet.id);
  const state = blanks ? badge(fill(words.blank, { count: blanks }), "incomplete") : !sheet.hasLog && badge(words.filled, "pass");
  return step(address("sheet", sheet.id), sheet.label, hasDraft && badge(words.unsaved, "fail"), marksOf(entries), state);
}

const contests = () =>
  kit.contests.map((contest) =>
    h(
      "div",
      { class: "notice warning" },
      h("strong", {}, words.contest),
      ` ${contest.sheet} · ${contest.by}`,
      list(contest.cells.map((cell) => fill(words.contested, cell))),
      contest.isOpen && h("a", { class: "button", href: `${contest.url}?day=${kit.day.id}` }, words.choose),
    ),
  );

function dayScreen() {
  const run = currentRun();
  const status = run && !closeOf(run) && carried(run).status;
  const others = kit.sheets.filter((sheet) => !isBooked(sheet));
  return [
    heading(words.day, kit.day.title),
    isKept !== undefined && notice(isKept ? words.ready : words.notReady, isKept ? "done" : "error"),
    [...kit.day.warnings, ...(kit.isOpen ? [] : [words.closed])].map((text) => notice(text)),
    contests(),
    contextLine(),
    steps([
      step("#draw", words.draw, marksOf(pending("lot")), drawnUnit() ? badge(drawnUnit(), "pass") : badge(words.toDo, "incomplete")),
      kit.run && step("#run", words.liveRun, marksOf(runEntries()), status && badge(words[status], `run-${status}`)),
    ]),
    h("h2", {}, kit.day.sheets.length ? words.booked : words.sheets),
    steps(kit.sheets.filter(isBooked).map(sheetStep)),
    others.length > 0 && [h("h2", {}, words.others), steps(others.map(sheetStep))],
    h("a", { class: "button primary whole", href: "#leave" }, words.leave),
  ];
}

function contextScreen(sheetId, from) {
  const [sheet, shown] = [sheetNamed(sheetId), contextOf(sheetId)];
  const onward = from?.startsWith("#") ? from : "#";
  const save = (element) => {
    const typed = Object.fromEntries(["observed_on", "place", "conditions"].map((name) => [name, valueIn(element, name)]));
    typed.instruments = new FormData(element).getAll("instruments");
    fault("observed_on", typed.observed_on ? typed.observed_on > today() && words.future : words.required);
    fault("place", !typed.place && words.required);
    if (element.querySelector("[aria-invalid]")) return null;
    // Store only what differs, so that other values still follow the day's, and the day's date the calendar.
    memory.drop(contextName(sheetId));
    const beneath = contextOf();
    memory.set(contextName(sheetId), Object.fromEntries(Object.entries(typed).filter(([name, value]) => String(value) !== String(beneath[name]))));
    return [];
  };
  const tick = ([code, title]) =>
    h("label", {}, h("input", { type: "checkbox", name: "instruments", value: code, checked: shown.instruments.includes(code) }), h("span", {}, title));
  const useDefaults = () => (memory.drop(contextName(sheetId)), go(onward));
  return [
    back(onward, sheet?.label),
    heading(words.defaults, sheet ? words.forTheSheet : words.forTheDay),
    form(
      { save, done: () => go(onward) },
      field("observed_on", { label: words.observed_on, type: "date" }, shown.observed_on),
      ["place", "conditions"].map((name) => field(name, { label: words[name] }, shown[name])),
      kit.instruments.length > 0 &&
        h("fieldset", { class: "field" }, h("legend", {}, words.instruments), h("div", { class: "options" }, kit.instruments.map(tick))),
      submit(words.save),
      sheet && h("button", { type: "button", class: "link", onclick: useDefaults }, words.useDefaults),
    ),
  ];
}

function blankSteps(sheet) {
  if (isWrittenByARun(sheet)) return [];
  const title = (line) => [[sheet.label, line.name].filter(Boolean).join(" · "), h("small", {}, line.blanks.join(" · "))];
  return [
    ...linesOf(sheet).filter((line) => line.blanks.length).map((line) => step(address("row", sheet.id, line.id), title(line))),
    ...(rowsOwed(sheet) ? [step(address("row", sheet.id, "new"), `${sheet.label} · ${words.anotherRow}`)] : []),
  ];
}

function leaveScreen() {
  const [booked, others] = [true, false].map((wanted) => kit.sheets.filter((sheet) => isBooked(sheet) === wanted).flatMap(blankSteps));
  const [run, count] = [currentRun(), waiting().length];
  const isCurrent = queue.hasSignal && refreshedAt > 0 && !count && !isBehind();
  const draftTitle = (hash) => sheetNamed(hash.split("/")[1])?.label ?? words[hash.slice(1)];
  return [
    back(),
    heading(words.leave),
    count ? notice(fill(queueWords.waiting, { count })) : notice(words.allSent, "done"),
    !drawnUnit() && notice(words.noDraw),
    run && !closeOf(run) && notice(words.runOpen),
    contests(),
    steps(drafts().map((hash) => step(hash, draftTitle(hash), badge(words.unsaved, "fail")))),
    h("h2", {}, words.stillBlank),
    booked.length ? steps(booked) : h("p", {}, others.length ? words.noneBooked : words.noneBlank),
    h("h2", {}, words.offConditions),
    !isCurrent && notice(fill(words.needsSignal, { time: kit.judgedAt })),
    kit.offConditions.length ? list(kit.offConditions) : isCurrent && h("p", {}, words.noneOff),
    kit.failing.length > 0 && [h("h2", {}, words.failing), list(kit.failing)],
    isCurrent && kit.missing.length > 0 && [h("h2", {}, words.missing), list(kit.missing)],
    others.length > 0 && [h("h2", {}, `${words.others} · ${words.stillBlank}`), steps(others)],
  ];
}

function screen() {
  const [name, ...parts] = location.hash.slice(1).split("/").map(decodeURIComponent);
  const ofSheet = { sheet: sheetScreen, row: rowScreen, remark: remarkScreen }[name];
  if (ofSheet && sheetNamed(parts[0])) return ofSheet(sheetNamed(parts[0]), parts[1]);
  const others = { draw: drawScreen, run: runScreen, close: closeScreen, leave: leaveScreen, context: contextScreen };
  return (others[name] ?? dayScreen)(...parts);
}

const said = h("p", { class: "notice done", role: "status" });
const stage = h("div");
const drawn = () => h("div", {}, screen());

function show(event) {
  said.textContent = root.dataset.said ?? "";
  root.dataset.said = "";
  stage.replaceChildren(drawn());
  if (!event) return;
  scrollTo(0, 0);
  stage.querySelector("h1").focus({ preventScroll: true });
  if (location.hash !== "#leave") return;
  refreshedAt = 0;
  flush();
}

// Redraws after a change, but keeps a form that is being filled in, and the keyboard focus in a list.
function follow() {
  const fresh = drawn();
  const isRun = location.hash === "#run" && !stage.querySelector("#meter")?.value && document.activeElement?.id !== "meter";
  const shape = (element) => [...element.querySelectorAll(":not(.gauges *)")].map((each) => (each.children.length ? "" : each.textContent)).join();
  if ((stage.querySelector("form") && !isRun) || shape(fresh) === shape(stage.firstChild)) return;
  const focused = stage.contains(document.activeElement) && document.activeElement;
  stage.replaceChildren(fresh);
  const link = focused && [...fresh.querySelectorAll("a")].find((each) => each.href === focused.href);
  if (focused) (link || fresh.querySelector("h1")).focus({ preventScroll: true });
}

const isBehind = () => queue.entries.some((entry) => entry.case === kit.case && entry.receipt?.version > kit.version);

async function refresh() {
  if (!isBehind() && Date.now() - refreshedAt < REFRESH_MS) return;
  const page = await freshPage();
  const state = page?.getElementById("kit-state") && stateIn(page);
  if (!state || state.version < kit.version) return;
  Object.assign(kit, state);
  refreshedAt = Date.now();
  follow();
}

async function keep() {
  isKept = await keepPage(JSON.parse(root.dataset.files));
  memory.set(`kept/${kit.day.id}`, kit.day.title);
  follow();
}

await ready;
root.append(said, stage);
show();
addEventListener("hashchange", (event) => location.hash === "#main" || show(event));
queue.addEventListener("change", follow);
queue.addEventListener("signal", () => (refresh(), isKept === false && keep()));
if (!localStorage.getItem("signing-out")) keep();
flush();
