// Shows the queue and warns at sign-out on every page, and handles the buttons on a run's page.
// Without this file the same buttons post as a plain form.

import {
  account, carried, discard, enqueue, fill, flush, forgetPages, freshPage, isHeld, keepPage, memory, now,
  queue, queueWords as words, ready, retry, shortOf, stopwatch, unsentEntries,
} from "./queue.js";

const unsent = document.getElementById("unsent");
const taps = document.getElementById("taps");
const DOUBLE_TAP_MS = 1000;
const PATIENCE_MS = 15000;
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

function lineFor(entry) {
  const line = make("li");
  const time = new Date(entry.at).toLocaleTimeString("en-GB", { timeZone: "Asia/Taipei" });
  const state = entry.refused ?? (isHeld(entry) && unsentEntries().some((other) => other.refused) ? words.held : entry.early && words.early);
  line.append([entry.about, time, entry.label, entry.fields.meter, state].filter(Boolean).join(" · "));
  if (!entry.refused) return line;
  const tools = line.appendChild(make("p", { className: "tools" }));
  const fold = () => unsent.querySelector("details").removeAttribute("open");
  if (entry.page) tools.append(make("a", { className: "button", href: entry.page, textContent: words.mend, onclick: fold }));
  if (entry.photo) {
    const href = URL.createObjectURL(entry.photo.content);
    tools.append(make("a", { className: "button", href, download: entry.photo.name, textContent: words.saveCopy }));
  }
  if (!entry.isNotice) tools.append(make("button", { textContent: words.retry, onclick: () => retry(entry) }));
  const isSlight = !entry.kind && !entry.becomes;
  const onclick = () => (isSlight || confirm(words.discarding)) && discard(entry);
  tools.append(make("button", { textContent: words.discard, onclick }));
  return line;
}

let shown;
// Only a new refusal opens the list, since it covers much of a phone's screen.
let refusedBefore = Infinity;

function showUnsent() {
  const entries = unsentEntries();
  const refused = entries.filter((entry) => entry.refused).length;
  const counts = [[words.waiting, entries.length - refused], [words.refused, refused]].filter(([, count]) => count);
  const details = unsent.querySelector("details");
  details.hidden = !entries.length;
  document.getElementById("sign-in-again").hidden = !queue.needsSignIn;
  unsent.hidden = !entries.length && !queue.needsSignIn;
  if (refused > refusedBefore) details.open = true;
  refusedBefore = refused;
  // Redraw only on a change, since redrawing takes away the keyboard focus.
  const drawn = JSON.stringify(entries.map((entry) => [entry.fields.request_key, entry.refused, entry.early]));
  if (drawn === shown) return;
  shown = drawn;
  details.querySelector("summary strong").textContent = counts.map(([text, count]) => fill(text, { count })).join(" · ");
  const refusedFirst = [...entries].sort((a, b) => Boolean(b.refused) - Boolean(a.refused));
  details.querySelector("ul").replaceChildren(...refusedFirst.map(lineFor));
}

function showRun() {
  const run = document.getElementById("run")?.dataset;
  if (!run?.id) return;
  const { status, cause, working, share } = carried(run);
  document.getElementById("working").textContent = stopwatch(working);
  document.getElementById("share").textContent = share;
  if (run.required) document.getElementById("left").textContent = stopwatch(Math.ceil(run.required - working));
  for (const part of document.querySelectorAll("[data-while]")) {
    part.hidden = !part.dataset.while.split(" ").includes(status) || (status === "paused" && part.value === cause);
  }
}

async function refresh() {
  const page = document.getElementById("live") && (await freshPage());
  if (!page) return;
  for (const id of ["live", "record"]) document.getElementById(id)?.replaceWith(page.getElementById(id) ?? "");
  showRun();
}

taps?.addEventListener("submit", async (event) => {
  event.preventDefault();
  const [button, meter, at] = [event.submitter, taps.elements.meter, new Date(now()).toISOString()];
  const run = document.getElementById("run").dataset;
  const short = "writesRun" in run ? shortOf(carried(run).working, Number(run.required)) : "";
  if (button.dataset.becomes === "stopped" && !confirm(`${short} ${words.stopping}`.trim())) return;
  if (!button.dataset.becomes && !meter.value.trim()) return meter.focus();
  // Block a double tap: the first tap puts another button under the finger.
  const buttons = taps.querySelectorAll("button");
  for (const each of buttons) each.disabled = true;
  setTimeout(() => buttons.forEach((each) => (each.disabled = false)), DOUBLE_TAP_MS);
  const isKept = await enqueue({
    url: button.getAttribute("formaction") ?? taps.getAttribute("action"),
    fields: { at, meter: meter?.value ?? "", ...(button.value && { cause: button.value }) },
    at,
    run: run.id,
    label: button.dataset.label ?? button.textContent,
    about: taps.dataset.about,
    becomes: button.dataset.becomes,
  });
  if (isKept && meter) meter.value = "";
});

const signOutForm = document.querySelector("form[action$='/logout']");
const otherTabs = new BroadcastChannel("signing-out");
const hide = () => document.querySelector("main").replaceChildren(make("p", { className: "notice", textContent: words.left }));

// Signing out with no signal leaves the server's session open. The next page loaded with a signal ends it.
async function finishSigningOut() {
  const options = { redirect: "manual", signal: AbortSignal.timeout(PATIENCE_MS) };
  try {
    // Fetch a fresh CSRF token, since this page's may be from an earlier sign-in.
    let answer = await fetch("/kit/session", options);
    if (answer.type !== "opaqueredirect") {
      const body = new URLSearchParams({ csrf_token: (await answer.json()).csrf_token });
      answer = await fetch(signOutForm.action, { ...options, method: "POST", body });
    }
    if (answer.type !== "opaqueredirect") return hide();
  } catch {
    return hide();
  }
  localStorage.removeItem("signing-out");
  location.replace("/login");
}

signOutForm.addEventListener("submit", async (event) => {
  event.preventDefault();
  await ready;
  const count = unsentEntries().length + memory.names("draft/").length;
  if (count && !confirm(fill(words.leaving, { count }))) return;
  localStorage.setItem("signing-out", account);
  localStorage.removeItem("account");
  await forgetPages();
  otherTabs.postMessage("");
  hide();
  await finishSigningOut();
});

async function listKeptDays(list) {
  for (const name of memory.names("kept/")) {
    const href = `/kit/${name.slice("kept/".length)}`;
    if (await caches.match(href, { ignoreVary: true })) {
      list.appendChild(make("li")).append(make("a", { href, textContent: memory.get(name) }));
    }
  }
}

const turn = () => (localStorage.getItem("signing-out") === account ? finishSigningOut() : unsent.isConnected && flush());
otherTabs.onmessage = hide;
const hasJustSignedIn =
  document.referrer.startsWith(`${location.origin}/login`) && performance.getEntriesByType("navigation")[0]?.type === "navigate";
if (localStorage.getItem("signing-out") !== account || hasJustSignedIn) localStorage.removeItem("signing-out");
if (localStorage.getItem("signing-out")) hide();
queue.addEventListener("change", () => unsent.isConnected && (showUnsent(), showRun()));
queue.addEventListener("signal", refresh);
if (taps?.isConnected) keepPage(JSON.parse(taps.dataset.files));
if (document.getElementById("kept-days")) ready.then(() => listKeptDays(document.getElementById("kept-days")));
addEventListener("online", turn);
// The Back button can restore a page from memory after its user has signed out.
addEventListener("pageshow", (event) => event.persisted && localStorage.getItem("account") !== account && hide());
document.addEventListener("visibilitychange", () => document.hidden || turn());
setInterval(turn, 10000);
setInterval(showRun, 500);
turn();
