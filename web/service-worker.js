// Serves one build of the site from a cache, whole or not at all. The programs of each build are
// in a folder of their own, so a page can only ever meet the workers that it was built with.
"use strict";

/** @type {{ folder: string, files: string[], extras: string[] }} Filled in by `scripts/build`. */
const build = { folder: "", files: [], extras: [] };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Other copies of the site may share the origin.
const prefix = `greenberth ${worker.registration.scope} `;
const cacheName = prefix + build.folder;

/**
 * Some hosts redirect `index.html` to `./`, and `greenberth.html` to `greenberth`. A browser refuses
 * to open a page from a response that was redirected, so a copy without that mark is cached.
 * @param {Cache} cache
 * @param {string} file
 */
async function keep(cache, file) {
  const response = await fetch(file, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${file} could not be loaded (${response.status})`);
  const headers = { "content-type": response.headers.get("content-type") ?? "" };
  await cache.put(file, new Response(await response.blob(), { headers }));
}

async function install() {
  const cache = await caches.open(cacheName);
  try {
    await Promise.all(build.files.map((file) => keep(cache, file)));
    const page = await (await cache.match("index.html"))?.text();
    if (!page?.includes(build.folder)) throw new Error("The host is between two builds.");
  } catch (error) {
    await caches.delete(cacheName);
    throw error;
  }
  // The page works without these, and IIS serves no `.webmanifest` until it is set up to.
  await Promise.allSettled(build.extras.map((file) => keep(cache, file)));
}

// The build before this one stays, for tabs that are still open on it.
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function respond(request) {
  const address = request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  return (await caches.match(address, { cacheName })) ?? (await caches.match(address)) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", () => worker.skipWaiting());
worker.addEventListener("fetch", (event) => event.respondWith(respond(event.request)));
