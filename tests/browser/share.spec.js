import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { App, commandLine, expect, test } from "./app.js";

async function newProfile(browser, url, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ...options });
  const app = new App(await context.newPage(), url);
  await app.visit();
  return app;
}

/** Moves away from the defaults, and gives the plan that is then on show. */
async function explore(app) {
  await app.visit();
  await app.solve("examples/campus.json");
  await app.scaleBudget(85);
  await app.page.locator("#front").press("PageUp");
  await expect(app.headline).toContainText("Plan ");
  return shown(app);
}

const shown = async (app) => [await app.headline.textContent(), await app.table.textContent(), await app.budget.inputValue()];

async function link(app) {
  await app.button("Share").click();
  return app.page.locator("#share-link").inputValue();
}

test("a link is copied, and opens on the same plan in a new profile", async ({ app, page, context, browser }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const plan = await explore(app);
  const url = await link(app);
  await expect(page.getByRole("dialog")).toContainText("The link is copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(url);
  await app.expectAccessible();

  const reader = await newProfile(browser, url);
  expect(await shown(reader)).toEqual(plan);
  await expect(reader.page.locator("#change")).toContainText(/Budget at 85%\. .* t /);
  await reader.scaleBudget(90);
  expect(reader.page.url()).toBe(app.url);
  await reader.page.context().close();
});

test("the frozen link of format 1 opens on its plan, beside the reader's own work", async ({ app, page }) => {
  await app.visit();
  await app.solve("bench/cases/choice-12.json");
  await page.goto(`${app.url}#${readFileSync("tests/cases/format-1/link.txt", "utf8").trim()}`);
  await expect(app.headline).toContainText("cuts 71,014 t");
  await app.settled();
  await expect(app.headline).toContainText("267.62 M CNY, cuts 71,014 t");
  await page.locator(".scenarios summary").click();
  await expect(page.locator(".scenarios")).toContainText("choice, 12 projects");
});

test("a cut-off link says so", async ({ app, page }) => {
  await page.goto(`${app.url}#${readFileSync("tests/cases/format-1/link.txt", "utf8").slice(0, 400)}`);
  await app.settled("error");
  await expect(app.status).toContainText("cut off");
  await expect(app.table).toBeVisible();
});

test("a scenario too long for a link is offered as a file", async ({ app, page }) => {
  await app.visit();
  await app.open("bench/cases/choice-1000.json");
  await expect(page).toHaveTitle(/1000 projects/);
  await app.button("Share").click();
  await app.button("Stop, and share the plan so far").click();
  await expect(page.getByRole("dialog")).toContainText("too long for a link");
  await expect(app.button("Download the file")).toBeVisible();
});

test("the downloaded file opens from disk on the same plan, and can be passed on", async ({ app, browser }, info) => {
  const plan = await explore(app);
  let sender = app;
  for (const name of ["first.html", "second.html"]) {
    await sender.button("Share").click();
    const { buffer } = await sender.saved(() => sender.button("Download the file").click());
    writeFileSync(info.outputPath(name), buffer);
    if (sender !== app) await sender.page.context().close();
    sender = await newProfile(browser, pathToFileURL(info.outputPath(name)).href, { offline: true });
    expect(await shown(sender)).toEqual(plan);
  }
  await sender.page.context().close();
});

test("the one file solves from disk, workbooks included, and asks for nothing else", async ({ app, page }) => {
  const url = pathToFileURL(resolve("dist/greenberth.html")).href;
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await app.visit(url);
  expect(await app.result()).toEqual(JSON.parse(commandLine("solve", "--json", "examples/port-8.json")));
  await app.open({ name: "campus.xlsx", buffer: commandLine("convert", "examples/campus.json", "--to", "xlsx") });
  await expect(page).toHaveTitle(/campus/);
  await app.settled();
  expect(requests.filter((request) => !/^(blob|data):/.test(request))).toEqual([url]);
});
