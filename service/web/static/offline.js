// Keeps the last copy of a run's page, so that it still opens where there is no signal.

const PAGES = "runs";

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim().then(keepOpenPages)));

async function keepOpenPages() {
  const pages = (await clients.matchAll()).map((client) => client.url);
  const files = ["site.css", "grid.js", "taps.js", "icon.svg"].map((name) => `/static/${name}`);
  await (await caches.open(PAGES)).addAll([...new Set(pages), ...files]);
}

addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !/^\/(static\/|runs\/[0-9a-f-]+$)/.test(new URL(request.url).pathname)) return;
  event.respondWith(
    fetch(request).then(
      async (answer) => {
        if (answer.ok && !answer.redirected) await (await caches.open(PAGES)).put(request.url, answer.clone());
        return answer;
      },
      // A script that asks for fresh figures must learn that there are none.
      async () => (request.destination && (await caches.match(request.url, { ignoreVary: true }))) || Response.error(),
    ),
  );
});
