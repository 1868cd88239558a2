// Serves a folder to this machine alone, as a static host would.
// Usage: node serve.js FOLDER PORT

import { once } from "node:events";
import { realpathSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @type {Record<string, string>} */
const types = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

/**
 * @param {string} folder
 * @param {{ port?: number, path?: string, cleanUrls?: boolean }} options Without a port, any that is
 *   free. With `cleanUrls`, it redirects addresses that end in ".html", as Cloudflare Pages does.
 */
export async function serve(folder, { port = 0, path = "/", cleanUrls = false } = {}) {
  const server = createServer(async (request, response) => {
    try {
      // Parsing resolves every "..", and nothing is decoded after it.
      const { pathname } = new URL(request.url ?? "", "http://localhost");
      if (!pathname.startsWith(path)) throw new Error("outside the site");
      if (cleanUrls && pathname.endsWith(".html")) {
        return void response.writeHead(308, { location: pathname.replace(/(index)?\.html$/, "") }).end();
      }
      const asked = pathname.slice(path.length) || "index.html";
      const name = cleanUrls && !extname(asked) ? `${asked}.html` : asked;
      const contents = await readFile(join(folder, name));
      response.writeHead(200, { "content-type": types[extname(name)] ?? "application/octet-stream" }).end(contents);
    } catch {
      response.writeHead(404).end("Not found");
    }
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${address.port}${path}`,
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const [folder, port] = process.argv.slice(2);
  const { url } = await serve(folder, { port: Number(port) }).catch(() => {
    console.log(`Port ${port} cannot be used, so another is. The browser keeps saved work apart for each port.`);
    return serve(folder);
  });
  console.log(`\nGreenberth is at ${url} (Ctrl+C stops it)`);
}
