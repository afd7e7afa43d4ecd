// The device's queue of entries to send: a run's taps and the field kit's entries.
// An entry is stored with its time before it is sent. Its request key makes sending it twice harmless.
//
// An entry has a `url`, its `fields` and perhaps a `photo`. It is `refused`, has a `receipt`, or waits.
// While an entry that `opens` a case or a run is refused, the entries that name that in `needs` are held back.

const unsent = document.getElementById("unsent");
export const account = unsent.dataset.account;
export const queueWords = JSON.parse(unsent.dataset.words);
const PAGES = "pages";
const PATIENCE_MS = 15000;
// Extra timeout for each byte of a photo, which allows for 10 kB a second.
const PATIENCE_MS_A_BYTE = 0.1;
// Sent entries are kept this long, because a cached page may be too old to include them.
const KEPT_MS = 30 * 24 * 3600 * 1000;
// The server rounds a run's times down to a multiple of this.
const GRAIN_MS = 6000;

// Fires "change" when the entries change, and "signal" when the server has been reached.
export const queue = Object.assign(new EventTarget(), { entries: [], needsSignIn: false });
const tell = (type) => queue.dispatchEvent(new Event(type));
const otherTabs = new BroadcastChannel("queue");
otherTabs.onmessage = () => reload();

export const now = () => Date.now() + Number(localStorage.getItem("clock-offset"));
export const fill = (words, values) => words.replace(/\{(\w+)\}/g, (_, name) => values[name]);
export const unsentEntries = () => queue.entries.filter((entry) => !entry.receipt);
export const newId = () =>
  "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, () => (crypto.getRandomValues(new Uint8Array(1))[0] % 16).toString(16));

// Per-account local storage, for the day's defaults and for what is typed but not yet saved.
export const memory = {
  prefix: `kit/${account}/`,
  get: (name) => JSON.parse(localStorage.getItem(memory.prefix + name)),
  set: (name, value) => localStorage.setItem(memory.prefix + name, JSON.stringify(value)),
  drop: (name) => localStorage.removeItem(memory.prefix + name),
  names: (start) =>
    Object.keys(localStorage)
      .filter((key) => key.startsWith(memory.prefix + start))
      .map((key) => key.slice(memory.prefix.length)),
};

let connection;

function database() {
  return (connection ??= new Promise((resolve, reject) => {
    const opening = indexedDB.open("agricert");
    opening.onupgradeneeded = () =>
      opening.result.createObjectStore("entries", { keyPath: "order", autoIncrement: true }).createIndex("account", "account");
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  }));
}

// Resolves only once the change is on disk, so that a flat battery cannot lose an entry shown as saved.
async function transact(mode, use) {
  try {
    const transaction = (await database()).transaction("entries", mode, { durability: "strict" });
    const request = use(transaction.objectStore("entries"));
    return await new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request?.result);
      transaction.onabort = () => reject(transaction.error);
    });
  } catch (error) {
    // A phone may close the connection of a page that has been in the background.
    connection = undefined;
    throw error;
  }
}

async function reload() {
  queue.entries = await transact("readonly", (store) => store.index("account").getAll(account));
  tell("change");
}

async function write(use) {
  await transact("readwrite", use);
  otherTabs.postMessage("change");
  await reload();
}

// Updates an entry, unless it has meanwhile been discarded or replaced.
const update = (entry, changes) =>
  write((store) => {
    store.get(entry.order).onsuccess = ({ target: { result: stored } }) => {
      if (stored?.fields.request_key === entry.fields.request_key) store.put({ ...stored, ...changes });
    };
  });

export const discard = (entry) => write((store) => store.delete(entry.order));
export const retry = (entry) => update(entry, { refused: null }).then(flush);

// Stores all the entries or none, and returns whether it did. One with a refused entry's `order` replaces it.
export async function enqueue(...entries) {
  const keyed = entries.map((entry) => ({ ...entry, account, fields: { ...entry.fields, request_key: newId() } }));
  try {
    await transact("readwrite", (store) => keyed.forEach((entry) => store.put(entry)));
  } catch {
    alert(queueWords.notKept);
    return false;
  }
  otherTabs.postMessage("change");
  await reload().catch(() => {});
  flush();
  return true;
}

export function isHeld(entry) {
  // A run's close waits for all of its taps, since a missing one could be a repair.
  const blocks = (other) => (other.refused && entry.needs?.includes(other.opens)) || (entry.closes && other.run === entry.run);
  return unsentEntries().some((other) => other !== entry && blocks(other));
}

async function post(entry, token) {
  const body = new FormData();
  for (const [name, value] of Object.entries({ ...entry.fields, csrf_token: token })) body.append(name, value);
  if (entry.photo) body.append("photos", entry.photo.content, entry.photo.name);
  const signal = AbortSignal.timeout(PATIENCE_MS + Math.round((entry.photo?.content.size ?? 0) * PATIENCE_MS_A_BYTE));
  return fetch(entry.url, { method: "POST", body, headers: { Accept: "application/json" }, redirect: "error", signal });
}

// Sends one entry. Returns false if the server answered but the entry must be sent again later.
async function send(entry, token) {
  const answer = await post(entry, token);
  // Trust only our own JSON, not the status: a hotspot's sign-in page also answers 200.
  const { saved, detail, faulty, early, ...receipt } = await answer.json().catch(() => ({}));
  if (saved) {
    await update(entry, { receipt: { ...receipt, at: Date.now() }, photo: null, early: false });
  } else if (early) {
    await update(entry, { early });
    return false;
  } else if (entry.becomes && faulty?.includes("meter")) {
    // The meter reading was refused. Resend the tap with the reading as a note, so that its time is not lost.
    const { order, fields, ...rest } = entry;
    const withoutMeter = { ...fields, request_key: `${fields.request_key}-`, meter: "", note: fields.meter };
    await write((store) => {
      store.put({ ...entry, fields: withoutMeter });
      store.put({ ...rest, fields, becomes: null, isNotice: true, refused: `${queueWords.withoutMeter} ${detail}` });
    });
  } else if ((detail && answer.status < 500) || [403, 404, 413, 500].includes(answer.status)) {
    await update(entry, { refused: detail ?? fill(queueWords.notTaken, { status: answer.status }) });
  } else return false;
  return true;
}

// Asks who is signed in now: the page may be days old, and the device may have changed hands.
async function session() {
  const asked = Date.now();
  const answer = await fetch("/kit/session", { redirect: "manual", signal: AbortSignal.timeout(PATIENCE_MS) });
  queue.needsSignIn = answer.type === "opaqueredirect";
  const found = await answer.json();
  if (found.account !== account) {
    await forgetPages();
    location.replace("/");
    throw new Error("someone else is signed in");
  }
  // Use the server's clock, not the phone's. A slow response is too imprecise to set the offset from.
  if (Date.now() - asked < 3000) localStorage.setItem("clock-offset", Date.parse(found.now) - Date.now());
  for (const field of document.querySelectorAll("[name=csrf_token]")) field.value = found.csrf_token;
  return found.csrf_token;
}

async function sendAll() {
  await reload();
  const token = await session();
  // An entry that must wait blocks the later entries of its own case or run only.
  const stuck = new Set();
  const lane = (entry) => (entry.photo ? entry.order : (entry.case ?? entry.run));
  // Send the draw first, since readings need it, and photos last, since they are slow.
  const rank = (entry) => (entry.kind === "lot" ? 0 : entry.photo ? 2 : 1);
  const mayGo = (entry) => !entry.refused && !isHeld(entry) && !stuck.has(lane(entry));
  const next = () => unsentEntries().filter(mayGo).sort((a, b) => rank(a) - rank(b))[0];
  for (let entry = next(); entry; entry = next()) {
    if (!(await send(entry, token))) stuck.add(lane(entry));
  }
}

let flushing = false;
let again = false;

export async function flush() {
  if (flushing) return void (again = true);
  [flushing, again] = [true, false];
  try {
    await ready;
    if (localStorage.getItem("signing-out")) return;
    if (!unsentEntries().length && !document.querySelector("#live, #kit")) return;
    // Lock across tabs: two tabs sending at once could send a run's taps out of order.
    await (navigator.locks?.request("queue", sendAll) ?? sendAll());
    queue.hasSignal = true;
    tell("signal");
  } catch {
    queue.hasSignal = false;
  } finally {
    flushing = false;
    tell("change");
    if (again) flush();
  }
}

export const forgetPages = async () => globalThis.caches?.delete(PAGES);

// Caches this page and its files. Returns whether it will open with no signal.
export async function keepPage(files) {
  try {
    await ready;
    navigator.storage?.persist?.();
    for (const each of await navigator.serviceWorker.getRegistrations()) {
      if (each.scope.endsWith("/runs/")) await each.unregister();
    }
    await navigator.serviceWorker.register("/runs/offline.js", { scope: "/" }).catch(() => {});
    const [cache, paths] = [await caches.open(PAGES), [location.pathname, ...files]];
    const keep = async (path) => {
      if (await cache.match(path, { ignoreVary: true })) return;
      const answer = await fetch(path, { redirect: "error" });
      if (!answer.ok) throw new Error(path);
      await cache.put(path, answer);
    };
    await Promise.all(paths.map(keep));
    return Boolean((await navigator.serviceWorker.getRegistration("/")) && (await navigator.serviceWorker.ready));
  } catch {
    return false;
  }
}

// Fetches this page again. Returns null if that fails or another account is signed in.
export async function freshPage() {
  const answer = await fetch(location.pathname, { redirect: "error", signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => null);
  const text = answer?.ok && (await answer.text().catch(() => null));
  const page = text && new DOMParser().parseFromString(text, "text/html");
  return page && page.getElementById("unsent")?.dataset.account === account ? page : null;
}

export function stopwatch(seconds) {
  const whole = Math.max(Math.floor(seconds), 0);
  const two = (number) => String(Math.floor(number) % 60).padStart(2, "0");
  return `${Math.floor(whole / 3600)}:${two(whole / 60)}:${two(whole)}`;
}

export const onTheGrain = (time) => Math.floor(time / GRAIN_MS) * GRAIN_MS;
export const tapsBeyond = (run) =>
  queue.entries.filter(
    (tap) => tap.run === run.id && !tap.kind && !tap.refused && (!tap.receipt || tap.receipt.entries > Number(run.entries)),
  );

// The server's figures for a run, brought up to date with the queued taps and the time since.
export function carried(run) {
  let [status, cause, since] = [run.status, run.cause, Date.parse(run.now)];
  let [working, repairs] = [Number(run.working), Number(run.repairs)];
  const advance = (until) => {
    if (status === "running") working += (until - since) / 1000;
    if (status === "paused" && cause === "fault") repairs += (until - since) / 1000;
    since = until;
  };
  for (const tap of tapsBeyond(run).filter((each) => each.becomes)) {
    advance(onTheGrain(Date.parse(tap.fields.at)));
    [status, cause] = [tap.becomes, tap.fields.cause];
  }
  advance(Math.max(now(), since));
  return { status, cause, working, share: percent((100 * repairs) / (working + repairs || 1), Number(run.shareLimit)) };
}

// Adds places until the figure is on its own side of the limit.
function percent(share, limit) {
  let places = 1;
  while (limit && places < 8 && Math.sign(Number(share.toFixed(places)) - limit) !== Math.sign(share - limit)) places++;
  return `${share.toFixed(places)}%`;
}

export const shortOf = (working, required) =>
  working < required ? fill(queueWords.short, { done: stopwatch(working), required: stopwatch(required) }) : "";

// An earlier release kept its taps in localStorage.
async function adoptOldTaps() {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(`tap/${account}/`));
  const taps = keys.map((key) => JSON.parse(localStorage.getItem(key))).sort((a, b) => a.order - b.order);
  for (const { order, ...tap } of taps) {
    await transact("readwrite", (store) => store.put({ ...tap, account, at: tap.fields.at, run: tap.url.split("/")[2] }));
    localStorage.removeItem(`tap/${account}/${tap.fields.request_key}`);
  }
}

export const ready = (async () => {
  // Clear the cached pages when another person signs in.
  if (localStorage.getItem("account") !== account) await forgetPages();
  localStorage.setItem("account", account);
  await adoptOldTaps();
  await reload();
  for (const entry of queue.entries) if (entry.receipt?.at < Date.now() - KEPT_MS) await discard(entry);
})().catch(() => {});
