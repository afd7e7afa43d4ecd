// Keeps the last copy of a run's page and of the field kit, so that they still open where there is no signal.
// A page puts itself in the cache (see queue.js). This only serves it, and keeps it fresh.

const PAGES = "pages";
const KEPT = /^\/(static\/|kit\/$|(runs|kit)\/[0-9a-f-]{36}$)/;
// With no signal, these lead to the list of the days that are kept.
const DOORS = /^\/(|login|calendar|(cases|bookings)\/[0-9a-f-]{36})$/;
const PATIENCE_MS = 4000;
const REST_MS = 20000;
// A weak signal answers slowly rather than failing. After one long wait, the page's other files do not wait too.
let slowUntil = 0;

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim().then(() => caches.delete("runs"))));

addEventListener("fetch", (event) => {
  const { request } = event;
  const path = new URL(request.url).pathname;
  if (request.method !== "GET") return;
  if (KEPT.test(path)) event.respondWith(keptFile(event, path));
  else if (request.mode === "navigate" && DOORS.test(path)) event.respondWith(door(request));
});

const copyOf = (path) => caches.match(path, { cacheName: PAGES, ignoreVary: true });

async function keptFile(event, path) {
  const fresh = fetch(event.request).then(async (answer) => {
    const isKept = answer.ok && !answer.redirected && (await copyOf(path));
    // A full disk must not cost the answer itself.
    if (isKept) await (await caches.open(PAGES)).put(path, answer.clone()).catch(() => {});
    return answer;
  });
  event.waitUntil(fresh.catch(() => {}));
  // A script that asks for fresh figures must learn that there are none.
  const copy = event.request.destination && (await copyOf(path));
  if (!copy) return fresh;
  if (Date.now() < slowUntil) return copy;
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, "late"));
  const answer = await Promise.race([fresh.catch(() => null), late]);
  if (answer === "late") slowUntil = Date.now() + REST_MS;
  // Sent on to sign in, a tester whose signal then drops could not go on. The copy asks for it instead.
  return answer?.ok || (answer?.status >= 400 && answer.status < 500) ? answer : copy;
}

async function door(request) {
  try {
    return await fetch(request);
  } catch {
    return (await copyOf("/kit/")) ? Response.redirect("/kit/") : Response.error();
  }
}
