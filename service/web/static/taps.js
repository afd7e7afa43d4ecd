// A tap is stored on the phone with its time before it is sent, and removed only once the server has it.
// Its key makes a second sending harmless. Without this file the same buttons post as a plain form.

const unsent = document.getElementById("unsent");
const prefix = `tap/${unsent.dataset.account}/`;
const PATIENCE_MS = 15000;
const DOUBLE_TAP_MS = 1000;
let sending = false;
// Sent, but not yet in the figures on this page.
let accepted = [];

const now = () => Date.now() + Number(localStorage.getItem("clock-offset"));
const store = (tap) => localStorage.setItem(prefix + tap.fields.request_key, JSON.stringify(tap));
const forget = (tap) => localStorage.removeItem(prefix + tap.fields.request_key);
const stored = () =>
  Object.keys(localStorage)
    .filter((key) => key.startsWith(prefix))
    .map((key) => JSON.parse(localStorage.getItem(key)))
    .sort((a, b) => a.order - b.order);

function stopwatch(seconds) {
  const whole = Math.max(Math.floor(seconds), 0);
  const two = (number) => String(Math.floor(number) % 60).padStart(2, "0");
  return `${Math.floor(whole / 3600)}:${two(whole / 60)}:${two(whole)}`;
}

// The server's figures, carried forward through the taps that it has not seen.
function showRun() {
  const run = document.getElementById("run")?.dataset;
  if (!run) return;
  let [status, cause, since] = [run.status, run.cause, Date.parse(run.now)];
  let [working, repairs] = [Number(run.working), Number(run.repairs)];
  const advance = (until) => {
    if (status === "running") working += (until - since) / 1000;
    if (status === "paused" && cause === "fault") repairs += (until - since) / 1000;
    since = until;
  };
  for (const tap of [...accepted, ...stored()]) {
    if (!tap.url.startsWith(run.url) || !tap.becomes || tap.refused) continue;
    advance(Date.parse(tap.fields.at));
    [status, cause] = [tap.becomes, tap.fields.cause];
  }
  advance(Math.max(now(), since));
  document.getElementById("working").textContent = stopwatch(working);
  document.getElementById("share").textContent = `${((100 * repairs) / (working + repairs || 1)).toFixed(1)}%`;
  if (run.required) document.getElementById("left").textContent = stopwatch(Math.ceil(run.required - working));
  for (const part of document.querySelectorAll("[data-while]")) {
    part.hidden = !part.dataset.while.split(" ").includes(status) || (status === "paused" && part.value === cause);
  }
}

function showUnsent() {
  const taps = stored();
  const lines = taps.map((tap) => {
    const line = document.createElement("li");
    const time = new Date(tap.fields.at).toLocaleTimeString("en-GB", { timeZone: "Asia/Taipei" });
    line.append([tap.about, time, tap.label, tap.fields.meter, tap.refused].filter(Boolean).join(" · "), " ");
    if (tap.refused) {
      const discard = Object.assign(document.createElement("button"), { textContent: unsent.dataset.discard });
      discard.addEventListener("click", () => (forget(tap), showUnsent()));
      line.append(discard);
    }
    return line;
  });
  unsent.querySelector("ul").replaceChildren(...lines);
  unsent.hidden = !taps.some((tap) => tap.waited || tap.refused);
}

async function refresh() {
  if (!document.getElementById("live")) return;
  const [asked, known] = [Date.now(), accepted.length];
  const answer = await fetch(location.pathname, { redirect: "error", signal: AbortSignal.timeout(PATIENCE_MS) });
  if (!answer.ok) return;
  const page = new DOMParser().parseFromString(await answer.text(), "text/html");
  for (const id of ["live", "record"]) document.getElementById(id)?.replaceWith(page.getElementById(id) ?? "");
  document.querySelector("[name=csrf_token]").value = page.querySelector("[name=csrf_token]").value;
  accepted = accepted.slice(known);
  // The laboratory's clock counts, not the phone's; a slow answer says little about it.
  if (Date.now() - asked < 3000) {
    localStorage.setItem("clock-offset", Date.parse(page.getElementById("unsent").dataset.now) - Date.now());
  }
}

async function send(tap) {
  const answer = await fetch(tap.url, {
    method: "POST",
    body: new URLSearchParams({ ...tap.fields, csrf_token: document.querySelector("[name=csrf_token]").value }),
    headers: { Accept: "application/json" },
    redirect: "error",
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  // Only our own JSON settles a tap: a hotspot's sign-in page answers 200 too.
  const { saved, detail, faulty } = await answer.json();
  if (saved) {
    accepted.push(tap);
    forget(tap);
  } else if (tap.becomes && faulty?.includes("meter")) {
    // A slip in the reading must not cost the pause its time. What was typed goes along as a remark.
    const { fields } = tap;
    store({ ...tap, refused: `${unsent.dataset.withoutMeter} ${detail}` });
    store({ ...tap, fields: { ...fields, request_key: `${fields.request_key}-`, meter: "", note: fields.meter } });
  } else if (answer.status < 500) store({ ...tap, refused: detail });
  else throw new Error(detail);
}

async function flush() {
  if (sending) return;
  sending = true;
  const next = () => stored().find((tap) => !tap.refused);
  try {
    while (next()) await send(next());
  } catch {
    for (const tap of stored()) store({ ...tap, waited: true });
  }
  await refresh().catch(() => {});
  sending = false;
  showUnsent();
  showRun();
  if (next() && !next().waited) flush();
}

document.getElementById("taps")?.addEventListener("submit", (event) => {
  event.preventDefault();
  const [button, meter, at] = [event.submitter, event.target.elements.meter, new Date(now()).toISOString()];
  if (button.dataset.confirm && !confirm(button.dataset.confirm)) return;
  if (!button.dataset.becomes && !meter.value.trim()) return meter.focus();
  const key = [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(36)).join("-");
  store({
    url: button.getAttribute("formaction") ?? event.target.getAttribute("action"),
    fields: { request_key: key, at, meter: meter?.value ?? "", ...(button.value && { cause: button.value }) },
    label: button.dataset.label ?? button.textContent,
    about: event.target.dataset.about,
    becomes: button.dataset.becomes,
    order: Math.max(0, ...stored().map((tap) => tap.order)) + 1,
  });
  if (meter) meter.value = "";
  // Another button comes up under the finger, and a double tap would press that too.
  const buttons = event.target.querySelectorAll("button");
  for (const each of buttons) each.disabled = true;
  setTimeout(() => buttons.forEach((each) => (each.disabled = false)), DOUBLE_TAP_MS);
  showRun();
  flush();
});

if (document.getElementById("taps")) navigator.serviceWorker?.register("/runs/offline.js");
addEventListener("online", flush);
document.addEventListener("visibilitychange", () => document.hidden || flush());
setInterval(flush, 10000);
setInterval(showRun, 500);
flush();
