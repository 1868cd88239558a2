// Assembles the site and the one-file edition from index.html and the compiled programs.
// Usage: node site.js PROGRAMS_FOLDER SITE_FOLDER [--quick]

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";

const [programsFolder, siteFolder, option] = process.argv.slice(2);
// The programs of a quick build are ten times the size, and their size is of no interest.
const isQuick = option === "--quick";

/** @param {string} path */
const text = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");

/**
 * @param {string} source
 * @param {[string, string][]} changes Each must apply.
 */
function edited(source, changes) {
  return changes.reduce((result, [from, to]) => {
    if (!result.includes(from)) throw new Error(`Expected to find ${from}`);
    return result.replace(from, () => to);
  }, source);
}

/** @type {[string, Buffer][]} */
const programs = ["page", "worker", "sheet-worker"]
  .flatMap((program) => [`${program}.js`, `${program}_bg.wasm`])
  .concat(["split_later.wasm"].filter((name) => existsSync(join(programsFolder, name))))
  .map((name) => [name, readFileSync(join(programsFolder, name))]);
/** @type {[string, Buffer][]} */
const app = ["manifest.webmanifest", "icon.svg", "icon-512.png"].map((name) => [name, readFileSync(`web/${name}`)]);
const boot = text("web/boot.js");
/** @type {(name: string) => string} */
const stylesheet = (name) => text(`style/${name}`).replace(/@import "(.+)";/g, (_, inner) => stylesheet(inner));
const style = stylesheet("page.css");

// No source names another origin, so nothing can leave the machine.
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(boot).digest("base64")}' blob: 'wasm-unsafe-eval'`,
  "worker-src 'self' blob:",
  "style-src 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const page = edited(text("index.html").replace(/^<link data-trunk.*\n/gm, ""), [
  ['<meta charset="utf-8">', `<meta charset="utf-8">\n<meta http-equiv="Content-Security-Policy" content="${policy}">`],
  ["web/icon.svg", `data:image/svg+xml,${encodeURIComponent(text("web/icon.svg"))}`],
  ['<link rel="stylesheet" href="style/page.css">', `<style>\n${style}</style>`],
]);
const bootTag = '<script src="web/boot.js"></script>';
const inlineBoot = `<script>${boot}</script>`;

const hash = createHash("sha256").update(page + boot);
[...programs, ...app].forEach(([, bytes]) => hash.update(bytes));
const folder = `build-${hash.digest("hex").slice(0, 12)}/`;

const packed = programs.map(
  ([name, bytes]) => `<script type="text/plain" id="${name}">${gzipSync(bytes, { level: isQuick ? 1 : 9 }).toString("base64")}</script>\n`,
);
const index = edited(page, [
  ['"greenberth-folder" content=""', `"greenberth-folder" content="${folder}"`],
  ["<title>", '<link rel="manifest" href="manifest.webmanifest">\n<title>'],
  ["<title>", isQuick ? "<title>" : '<meta name="greenberth-first-worker" content="page">\n<title>'],
  [bootTag, inlineBoot],
]);

/** @type {Map<string, string | Buffer>} */
const site = new Map(app);
programs.forEach(([name, bytes]) => site.set(folder + name, bytes));
site.set("index.html", index);
site.set("greenberth.html", edited(page, [[bootTag, packed.join("") + inlineBoot]]));
const extras = app.map(([name]) => name);
const build = JSON.stringify({ folder, files: [...site.keys()].filter((name) => !extras.includes(name)), extras });
site.set("service-worker.js", edited(text("web/service-worker.js"), [['{ folder: "", files: [], extras: [] }', build]]));

rmSync(siteFolder, { recursive: true, force: true });
for (const [name, contents] of site) {
  mkdirSync(dirname(join(siteFolder, name)), { recursive: true });
  writeFileSync(join(siteFolder, name), contents);
  if (!isQuick) console.log(`${Math.ceil(gzipSync(contents).length / 1000)} KB gzipped`.padStart(18), name);
}
