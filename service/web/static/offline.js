// The service worker. It serves cached copies of a run's page and the field kit when there is no signal.
// A page adds itself to the cache (see queue.js). This file only serves and refreshes the copies.

const PAGES = "pages";
const KEPT = /^\/(static\/|kit\/$|(runs|kit)\/[0-9a-f-]{36}$)/;
// With no signal, these pages redirect to the list of cached test days.
const DOORS = /^\/(|login|calendar|(cases|bookings)\/[0-9a-f-]{36})$/;
const PATIENCE_MS = 4000;
const REST_MS = 20000;
// A weak signal is slow rather than failing. After one timeout, serve copies at once until this time.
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
    // Return the response even if the disk is too full to cache it.
    if (isKept) await (await caches.open(PAGES)).put(path, answer.clone()).catch(() => {});
    return answer;
  });
  event.waitUntil(fresh.catch(() => {}));
  // A script's own fetch has no destination. It gets no copy, so it can tell that there is no signal.
  const copy = event.request.destination && (await copyOf(path));
  if (!copy) return fresh;
  if (Date.now() < slowUntil) return copy;
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, "late"));
  const answer = await Promise.race([fresh.catch(() => null), late]);
  if (answer === "late") slowUntil = Date.now() + REST_MS;
  // On a redirect to sign in, serve the copy, which asks for the sign-in itself and still works offline.
  return answer?.ok || (answer?.status >= 400 && answer.status < 500) ? answer : copy;
}

async function door(request) {
  try {
    return await fetch(request);
  } catch {
    return (await copyOf("/kit/")) ? Response.redirect("/kit/") : Response.error();
  }
}
