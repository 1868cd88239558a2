// Starts the page, and is its host: it finds the WebAssembly programs, on the site or inside the
// one-file edition, and starts workers from them. `src/worker/host.rs` is the other side.
"use strict";

(() => {
  /** @typedef {{ bindings: string, module: WebAssembly.Module }} Program */

  /** @param {string} name */
  const setting = (name) =>
    document.querySelector(`meta[name="greenberth-${name}"]`)?.getAttribute("content") ?? "";
  const isOneFile = document.getElementById("page.js") !== null;
  const isBuiltSite = setting("folder") !== "";
  // The published page holds a slower build of the solver, which spares a first visit a download.
  const firstWorker = (!navigator.serviceWorker?.controller && setting("first-worker")) || "worker";
  const ownText = isOneFile ? `<!doctype html>\n${document.documentElement.outerHTML}` : "";

  /** @param {string} url */
  async function download(url) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`${url} could not be loaded (${response.status})`);
    return response;
  }

  /**
   * The one-file edition holds each file gzipped, in base64.
   * @param {string} name
   */
  async function file(name) {
    const inside = document.getElementById(name)?.textContent;
    if (!inside) return download(setting("folder") + name);
    const text = atob(inside);
    const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
  }

  /** @type {Map<string, Promise<Program>>} */
  const programs = new Map();

  /**
   * Fetches and compiles a program once, however many workers run it.
   * @param {string} name
   * @returns {Promise<Program>}
   */
  function load(name) {
    if (name === "first-worker") return load(firstWorker);
    const known = programs.get(name);
    if (known) return known;
    // A Blob is the only script that a page opened from disk may give to a worker. A worker never
    // reaches the page's second part, so its loader for that does nothing.
    const start = `if (!self.document) {
      self.require = () => ({ __wasm_split_load_later() {} });
      onmessage = ({ data }) => wasm_bindgen.initSync({ module: data });
    }`;
    const program = Promise.all([
      file(`${name}.js`).then((response) => response.text()),
      file(`${name}_bg.wasm`).then(async (response) => WebAssembly.compile(await response.arrayBuffer())),
    ]).then(([text, module]) => ({
      bindings: URL.createObjectURL(new Blob([start, "\n", text], { type: "text/javascript" })),
      module,
    }));
    program.catch(() => programs.delete(name));
    programs.set(name, program);
    return program;
  }

  /**
   * Starts a worker. Messages wait, in order, until it is there.
   * @param {string} name
   * @param {(message: unknown) => void} onMessage
   * @param {(cause: string) => void} onError
   */
  function spawn(name, onMessage, onError) {
    let isWanted = true;
    const started = load(name).then(({ bindings, module }) => {
      if (!isWanted) return undefined;
      const worker = new Worker(bindings, { name });
      worker.onmessage = ({ data }) => isWanted && onMessage(data);
      worker.onerror = (event) => {
        event.preventDefault();
        if (isWanted) onError(event.message || "the browser refused to run it");
      };
      worker.postMessage(module);
      return worker;
    });
    const worker = started.catch((error) => void (isWanted && onError(error.message)));
    return {
      /** @type {(message: unknown, ports: MessagePort[]) => void} */
      post: (message, ports) => void worker.then((running) => running?.postMessage(message, ports)),
      terminate() {
        isWanted = false;
        worker.then((running) => running?.terminate());
      },
    };
  }

  /**
   * Keeps the site for use with no network. A new version waits until `switchTo` is called.
   * @param {(switchTo: () => void) => void} offer
   */
  async function keepOffline(offer) {
    if (!isBuiltSite || !("serviceWorker" in navigator)) return;
    const registration = await navigator.serviceWorker.register("service-worker.js").catch(() => undefined);
    if (!registration) return;
    const offerIfWaiting = () => {
      const next = registration.waiting;
      if (!next || !registration.active) return;
      offer(() => {
        if (next.state !== "installed") return location.reload();
        navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
        next.postMessage("take over");
      });
    };
    const watch = () => registration.installing?.addEventListener("statechange", offerIfWaiting);
    registration.addEventListener("updatefound", watch);
    watch();
    offerIfWaiting();
    document.addEventListener("visibilitychange", () => registration.update().catch(() => {}));
  }

  /** @type {Promise<boolean> | undefined} */
  let storageRequest;

  /**
   * Whether the browser has agreed never to clear the site's storage by itself. Firefox puts the
   * question to the user, so it is asked once a visit, and only when there is something to keep.
   * @param {boolean} mayAsk
   */
  async function keepStorage(mayAsk) {
    try {
      return await (mayAsk ? (storageRequest ??= navigator.storage.persist()) : navigator.storage.persisted());
    } catch {
      return false;
    }
  }

  /**
   * The one-file edition, made to open on a link's contents.
   * @param {string} link Made of letters, digits, ".", "-" and "_".
   */
  async function oneFile(link) {
    if (!isOneFile && !isBuiltSite) throw new Error("only scripts/build makes it");
    const text = ownText || (await (await download("greenberth.html")).text());
    return text.replace(/(name="greenberth-link" content=")[^"]*/, (_, opening) => opening + link);
  }

  /** @param {string} text */
  function giveUp(text) {
    const status = document.getElementById("status");
    if (!status) return;
    status.dataset.state = "error";
    status.textContent = `${text} Your saved scenarios are untouched.`;
  }

  /**
   * What the page imports where `scripts/build` has cut it in two: a function that adds the second
   * part to the first, and then calls back through the page's table.
   * @param {() => Promise<WebAssembly.Exports>} page
   */
  const splitLoader = (page) => ({
    /** @type {(callback: number, data: number) => Promise<void>} */
    async __wasm_split_load_later(callback, data) {
      const isLoaded = await file("split_later.wasm")
        .then(async (response) => WebAssembly.instantiate(await response.arrayBuffer(), { __wasm_split: await page() }))
        .then(() => true, () => false);
      /** @type {WebAssembly.Table} */ ((await page()).__indirect_function_table).get(callback)(data, isLoaded);
    },
  });

  async function start() {
    load("first-worker");
    const { bindings, module } = await load("page");
    const page = () => wasm_bindgen({ module_or_path: module });
    // The bindings ask `require` for the loader, and give the same instance on every call.
    Object.assign(globalThis, { require: () => splitLoader(page) });
    await new Promise((onload, onerror) => {
      document.head.append(Object.assign(document.createElement("script"), { src: bindings, onload, onerror }));
    });
    await page();
  }

  Object.assign(globalThis, { greenberth: { spawn, keepOffline, keepStorage, oneFile, builtInLink: () => setting("link") } });
  if (typeof WebAssembly === "object") {
    start().catch((error) => giveUp(`Greenberth could not start: ${error.message}. Reload the page.`));
  } else {
    giveUp("Greenberth needs WebAssembly, which this browser lacks or has turned off. Try a current Chrome or Firefox.");
  }
})();
