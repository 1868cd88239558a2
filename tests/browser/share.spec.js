import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { commandLine, expect, test } from "./app.js";
import { Editor } from "./editor.js";

async function newProfile(app, browser, url, options) {
  const reader = await app.inNewProfile(browser, options);
  await reader.visit(url);
  return reader;
}

/** Moves away from the defaults, and gives the plan that is then on show. */
async function explore(app) {
  await app.start();
  await app.solve("bench/cases/choice-12.json");
  await app.scaleBudget(85);
  await app.page.locator("#front").press("PageUp");
  await expect(app.planTitle).toContainText(/Plan \d+ of/);
  return shown(app);
}

const shown = async (app) => [await app.headline.textContent(), await app.table.textContent(), await app.budget.inputValue()];

test("a link is copied, and opens on the same plan in a new profile", async ({ app, page, context, browser }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const plan = await explore(app);
  const url = await app.link();
  await expect(page.getByRole("dialog")).toContainText("The link is copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(url);
  await app.expectAccessible();

  const reader = await newProfile(app, browser, url);
  expect(await shown(reader)).toEqual(plan);
  await expect(reader.page.locator("#change")).toContainText(/Budget at 85%\. .* t /);
  await reader.scaleBudget(90);
  expect(reader.page.url()).toBe(app.url);
  await reader.page.context().close();
});

test("the frozen link of format 1 opens on its plan, beside the reader's own work", async ({ app, page }) => {
  await app.start();
  await app.solve("bench/cases/choice-12.json");
  await page.goto(`${app.url}#${readFileSync("tests/cases/format-1/link.txt", "utf8").trim()}`);
  await expect(app.table).toContainText("71,014");
  await app.settled();
  await expect(app.table).toContainText("71,014");
  await expect(app.headline).toContainText(/Invest 268 M CNY .*cut 71,000 t/);
  await page.locator(".scenarios summary").click();
  await expect(page.locator(".scenarios")).toContainText("choice, 12 projects");
});

test("the frozen link of format 2 opens on its plan, with its controls", async ({ app, page }) => {
  await app.visit(`${app.url}#${readFileSync("tests/cases/format-2/link.txt", "utf8").trim()}`);
  await expect(app.headline).toHaveText("Invest £300 by 2030 to cut emissions 60% by 2034");
  await expect(page.locator("#energy-prices")).toHaveValue("150");
});

test("a cut-off link says so", async ({ app, page }) => {
  await page.goto(`${app.url}#${readFileSync("tests/cases/format-1/link.txt", "utf8").slice(0, 400)}`);
  await app.settled("error");
  await expect(app.status).toContainText("cut off");
  await expect(app.table).toBeVisible();
});

test("a link that Excel would cut comes with a warning, and a shorter one without", async ({ app, page }) => {
  await app.visit();
  expect((await app.link()).length).toBeLessThan(2000);
  await expect(page.getByRole("dialog")).not.toContainText("Excel");
  await app.visitExample("port-30");
  const { length } = await app.link();
  await expect(page.getByRole("dialog")).toContainText(`${length.toLocaleString("en")} characters. Excel`);
  await expect(app.button("Download the file")).toBeVisible();
});

test("a scenario too long for a link is offered as a file", async ({ app, page }) => {
  await app.start();
  await app.open("bench/cases/choice-1000.json");
  await expect(page).toHaveTitle(/1000 projects/);
  await app.button("Share").click();
  await app.button("Stop, and share the plan so far").click();
  await expect(page.getByRole("dialog")).toContainText("too long for a link");
  await expect(app.button("Download the file")).toBeVisible();
});

test("the downloaded file opens from disk on the same plan, can be passed on, and keeps an edit over a reload", async ({ app, browser }, info) => {
  const plan = await explore(app);
  let sender = app;
  for (const name of ["first.html", "second.html"]) {
    await sender.button("Share").click();
    const { buffer } = await sender.saved(() => sender.button("Download the file").click());
    writeFileSync(info.outputPath(name), buffer);
    if (sender !== app) await sender.page.context().close();
    sender = await newProfile(app, browser, pathToFileURL(info.outputPath(name)).href, { offline: true });
    expect(await shown(sender)).toEqual(plan);
  }

  await sender.show("Projects");
  const editor = new Editor(sender);
  await editor.enter(0, "name", "Mine");
  await sender.page.reload();
  await expect(editor.cell(0, "name")).toHaveText("Mine");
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
