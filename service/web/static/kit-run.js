// The field kit's screens for a live run: its start, its taps and its close. All go through the queue.

import {
  back, badge, contextLine, contextOf, draftName, entryOf, fault, field, form, go, h, heading, keptForm, kit,
  marksOf, mending, notice, payloadOf, pending, slipIn, submit, valueIn, words,
} from "./kit-parts.js";
import { carried, fill, newId, now, onTheGrain, queue, queueWords, shortOf, stopwatch, tapsBeyond } from "./queue.js";

const DOUBLE_TAP_MS = 1000;
const ENDS_A_CHARGE = ["flat_battery", "battery_swap"];
const METER = { type: "number", atLeast: "0" };
const urlOf = (id, name) => `/cases/${kit.case}/kit/runs/${id}/${name}`;
let tappedAt = -Infinity;

// The open run: the one that this device has started, or else the server's.
export function currentRun() {
  const start = pending("start").findLast((entry) => !entry.refused && !kit.run?.known.includes(entry.run));
  if (!kit.run || !start) return kit.run?.live;
  const { at, meter } = payloadOf(start);
  const began = new Date(onTheGrain(Date.parse(at))).toISOString();
  return { id: start.run, now: began, status: "running", working: 0, repairs: 0, entries: 1, meterAtStart: meter, meter };
}

export const closeOf = (run) => pending("close").findLast((entry) => entry.run === run?.id);
export const runEntries = () => queue.entries.filter((entry) => entry.run && (entry.case === kit.case || entry.run === kit.run?.live?.id));

// The meter's last reading, and whether it was taken after work last stopped.
function meterOf(run) {
  let [last, isFinal, standing] = [run.meter, run.isMetered, run.status !== "running"];
  for (const tap of tapsBeyond(run)) {
    if (tap.becomes) standing = tap.becomes !== "running";
    if (tap.fields.meter) last = tap.fields.meter;
    isFinal = standing && (isFinal || Boolean(tap.fields.meter));
  }
  return { last, isFinal };
}

function shortfall(run, meter) {
  const { required, requiredMeter } = kit.run;
  const done = Number((meter - (run.meterAtStart || 0)).toFixed(6));
  const isShort = meter && done < Number(requiredMeter);
  return shortOf(carried(run).working, required) || (isShort ? fill(queueWords.short, { done, required: requiredMeter }) : "");
}

function meterIn(element, last) {
  const meter = valueIn(element, "meter", { ...kit.run.meter, ...METER });
  const isBack = meter && Number(meter) < Number(last);
  if (meter) fault("meter", slipIn(METER, meter) || (isBack && fill(words.meterBack, { high: last, low: meter })));
  return meter;
}

const meterField = (label, value) => field("meter", METER, value, `${label} · ${kit.run.meter.label}`);

function tapped(name) {
  tappedAt = performance.now();
  go("#run", fill(words.saved, { name }));
}

function startScreen() {
  const refused = pending("start").findLast((entry) => entry.refused);
  const save = (element) => {
    const [run, at] = [newId(), new Date(now()).toISOString()];
    return [entryOf("start", words.startRun, { at, meter: meterIn(element, 0) }, { url: urlOf(run, "start"), run, opens: run })];
  };
  const done = () => tapped(words.startRun);
  return [
    back(),
    heading(words.run),
    refused && notice(refused.refused, "error lines"),
    form({ save, done }, kit.run.meter && meterField(words.meter), submit(words.startRun)),
  ];
}

function gauges(run) {
  const [working, left, share] = [h("p", { class: "stopwatch", role: "timer" }), h("dd"), h("dd")];
  const { last } = meterOf(run);
  const tick = () => {
    const figures = carried({ ...(currentRun() ?? run), shareLimit: kit.run?.shareLimit });
    working.textContent = stopwatch(figures.working);
    left.textContent = stopwatch(Math.ceil(kit.run?.required - figures.working));
    share.textContent = figures.share;
    setTimeout(() => working.isConnected && tick(), 500);
  };
  tick();
  const rows = [
    kit.run.required && [h("dt", {}, words.timeLeft), left],
    last && [h("dt", {}, words.meter), h("dd", {}, last)],
    [h("dt", {}, words.repairs), share],
  ];
  return h("section", { class: "card gauges", "aria-label": words.working }, h("span", {}, words.working), working, h("dl", {}, rows));
}

export function runScreen() {
  const run = currentRun();
  if (!kit.run || (closeOf(run) && !closeOf(run).refused)) return [back(), heading(words.run), notice(kit.run ? words.runClosed : words.noRun, "done")];
  if (!run) return startScreen();
  const { status, cause } = carried(run);
  const button = (name, becomes, label, more = {}) => h("button", { "data-name": name, "data-becomes": becomes, ...more }, label);
  const save = (element, { dataset: { name, becomes }, value, textContent }) => {
    // Ignore a double tap: the first tap puts another button under the finger.
    if (performance.now() - tappedAt < DOUBLE_TAP_MS) return null;
    const [at, reading] = [new Date(now()).toISOString(), meterIn(element, meterOf(run).last)];
    if (!becomes && !reading) fault("meter", words.required);
    if (element.querySelector("[aria-invalid]")) return null;
    if (becomes === "stopped" && !confirm(`${shortfall(run, reading)} ${queueWords.stopping}`.trim())) return null;
    const fields = { at, meter: reading, ...(value && { cause: value }) };
    const needs = [kit.case, run.id];
    return [{ url: `/runs/${run.id}/${name}`, fields, at, becomes, needs, run: run.id, case: kit.case, about: kit.number, label: textContent }];
  };
  const done = ([tap]) => tapped(tap.label);
  const pauses = kit.run.causes
    .filter(([each]) => status === "running" || (status === "paused" && each === "fault" && cause !== each))
    .map(([value, name]) => button("pause", "paused", [h("small", {}, words.pause), " ", name], { value }));
  const meter = kit.run.meter && meterField(words.meter);
  meter?.querySelector(".beside").append(button("note", "", words.noteIt));
  const lacksMeter = kit.run.metersCharges && status === "paused" && ENDS_A_CHARGE.includes(cause) && !meterOf(run).isFinal;
  return [
    h("div", { class: "heading" }, back(), heading(words.run), badge(words[status], `run-${status}`)),
    gauges(run),
    lacksMeter && notice(words.meterAtSwap),
    form(
      { save, done },
      meter,
      h(
        "div",
        { class: "taps" },
        status === "paused" && button("resume", "running", words.resume, { class: "primary whole" }),
        pauses,
        status !== "stopped" && button("stop", "stopped", words.stop, { class: "stop" }),
        status === "stopped" && h("a", { class: "button primary whole", href: "#close" }, words.close),
      ),
    ),
    h("p", {}, h("a", { class: "back", href: `/runs/${run.id}` }, words.runPage)),
  ];
}

export function closeScreen() {
  const run = currentRun();
  const refused = closeOf(run)?.refused && closeOf(run);
  if (!run || carried(run).status !== "stopped" || (closeOf(run) && !refused)) return runScreen();
  const { last, isFinal } = meterOf(run);
  const asksMeter = kit.run.meter && !isFinal;
  const save = (element) => {
    const meter = meterIn(element, last);
    if (asksMeter && !meter && kit.run.meter.isRequired) fault("meter", words.required);
    const findings = {};
    for (const column of kit.run.findings) {
      const value = (findings[column.id] = valueIn(element, `cell-${column.id}`, column));
      fault(`cell-${column.id}`, value ? slipIn(column, value) : column.isRequired && words.required);
    }
    if (element.querySelector("[aria-invalid]")) return null;
    const short = shortfall(run, meter || last);
    if (short && !confirm(`${short} ${words.closeAnyway}`)) return null;
    // Leave out the date, since a run takes its date from its start.
    const { observed_on, ...context } = contextOf("run");
    const payload = { ...context, meter, findings, note: valueIn(element, "note"), reason: valueIn(element, "reason") };
    const more = { url: urlOf(run.id, "close"), run: run.id, closes: true, needs: [kit.case, run.id], ...mending(refused) };
    return [entryOf("close", words.close, payload, more)];
  };
  const before = refused ? payloadOf(refused) : { findings: {} };
  const start = { ...before, ...Object.fromEntries(Object.entries(before.findings).map(([name, value]) => [`cell-${name}`, value])) };
  const done = () => go("#", fill(words.saved, { name: words.close }));
  const short = shortfall(run, isFinal ? last : "");
  return [
    back("#run", words.run),
    heading(words.close, `${words.working} ${stopwatch(carried(run).working)} `, marksOf(runEntries())),
    contextLine("run"),
    short && notice(short),
    refused && notice(refused.refused, "error lines"),
    keptForm({ draft: draftName("close"), save, done }, start, (typed) => [
      asksMeter && meterField(words.lastMeter, typed.meter),
      kit.run.findings.map((column) => field(`cell-${column.id}`, column, typed[`cell-${column.id}`])),
      field("note", { label: words.note, type: "text" }, typed.note),
      // A reason is needed only if the close overwrites typed values, which we learn when the server refuses it.
      refused && field("reason", { label: words.reason }, typed.reason),
      submit(words.close),
    ]),
  ];
}
