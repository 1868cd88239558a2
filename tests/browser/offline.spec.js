import { cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { test as bare } from "@playwright/test";

import { serve } from "../../scripts/lib/serve.js";
import { App, commandLine, expect, test } from "./app.js";

test.use({ serviceWorkers: "allow" });

const untilKept = (page) => expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");

test("with the server stopped, a reload solves a newly opened workbook", async ({ app, page, site }) => {
  await app.visit();
  await untilKept(page);
  site.stop();
  await page.reload();
  await app.settled();
  await app.open({ name: "campus.xlsx", buffer: commandLine("convert", "examples/campus.json", "--to", "xlsx") });
  await expect(page).toHaveTitle(/campus/);
  await app.settled();
  await app.button("Share").click();
  const { buffer } = await app.saved(() => app.button("Download the file").click());
  expect(buffer.toString()).toMatch(/name="greenberth-link" content="\d\./);
});

test("on a host that redirects index.html and serves no manifest, later visits work, offline too", async ({ page }, info) => {
  const folder = info.outputPath("site");
  cpSync("dist", folder, { recursive: true });
  rmSync(join(folder, "manifest.webmanifest"));
  const site = await serve(folder, { cleanUrls: true });
  const app = new App(page, site.url);
  await app.visit(`${site.url}?example=port-8`);
  await untilKept(page);
  await app.visit();
  site.stop();
  await app.visit(`${site.url}?example=worked-example`);
  await expect(page).toHaveTitle(/worked decoding example/);
});

test("the site can be installed as an app", async ({ app, page, context }) => {
  await app.visit();
  await untilKept(page);
  const { installabilityErrors } = await (await context.newCDPSession(page)).send("Page.getInstallabilityErrors");
  // A test's profile is a private one, which is all that may stand in the way.
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
});

test("a new build is offered, not forced, and keeps saved work", async ({ page }, info) => {
  const folder = info.outputPath("site");
  cpSync("dist", folder, { recursive: true });
  const site = await serve(folder);
  const app = new App(page, site.url);
  const build = () => page.locator('meta[name="greenberth-folder"]').getAttribute("content");
  await app.visit(`${site.url}?example=port-8`);
  await untilKept(page);
  await app.solve("bench/cases/choice-12.json");

  // The next build differs in the name of its folder, and the host no longer has the old one.
  const old = readdirSync(folder).find((name) => name.startsWith("build-"));
  renameSync(join(folder, old), join(folder, "build-next"));
  for (const path of ["index.html", "service-worker.js"].map((name) => join(folder, name))) {
    writeFileSync(path, readFileSync(path, "utf8").replaceAll(old, "build-next"));
  }
  await page.reload();
  await expect(page.locator("#notices")).toContainText("A new version");
  expect(await build()).toBe(`${old}/`);
  await app.scaleBudget(90);

  await Promise.all([page.waitForEvent("load"), app.button("Reload now").click()]);
  expect(await build()).toBe("build-next/");
  await expect(page).toHaveTitle(/choice, 12 projects/);
  await app.settled();
  site.stop();
});

bare("the page may ask no other origin for anything", async ({ page }) => {
  const [site, other] = [await serve("dist"), await serve("dist")];
  await new App(page, site.url).start();
  const outcome = await page.evaluate(async (url) => {
    const blocked = new Promise((resolve) => document.addEventListener("securitypolicyviolation", (event) => resolve(event.violatedDirective)));
    return fetch(url, { mode: "no-cors" }).then(() => "fetched", () => blocked);
  }, other.url);
  expect(outcome).toBe("connect-src");
  [site, other].forEach((server) => server.stop());
});
