// Whatever state the page is in, every export holds the plan that is on the screen.

import { inflateRawSync } from "node:zlib";

import { expect, test } from "./app.js";

/** The text of one file inside a zip archive, such as a workbook. */
function unzipped(zip, name) {
  const entry = zip.lastIndexOf(name) - 46;
  const header = zip.readUInt32LE(entry + 42);
  const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
  return String(inflateRawSync(zip.subarray(start, start + zip.readUInt32LE(entry + 20))));
}

/** The plan's headline and cut, and the project and year of each filled cell of its schedule. */
async function onScreen(app) {
  const cut = await app.table.locator("tfoot td").last().innerText();
  const builds = await app.table.locator("td.built").evaluateAll((cells) =>
    cells.map((cell) => `${cell.parentElement.querySelector("button").firstChild.textContent} ${cell.dataset.year}`),
  );
  return { headline: await app.headline.textContent(), cut: cut.trim(), builds: builds.sort() };
}

async function expectExportsToMatch(app, plan) {
  const { headline, cut, builds } = plan;
  expect(await onScreen(app)).toEqual(plan);

  const rows = String((await app.exported("Chosen plan")).buffer).trim().split("\r\n").slice(1);
  const nameAndYear = (row) => row.match(/^[^,]*,"?(.*?)"?,(\d+),/).slice(1).join(" ");
  expect(rows.map(nameAndYear).sort()).toEqual(builds);

  const report = String((await app.exported("Report")).buffer);
  expect(report.slice(report.indexOf("<main"), report.indexOf("<svg")).replace(/<[^>]+>/g, "")).toContain(headline);
  expect(report.match(/<td class="built/g)).toHaveLength(builds.length);

  const sheet = unzipped((await app.exported("Workbook")).buffer, "xl/worksheets/sheet1.xml");
  const figures = [...sheet.matchAll(/<v>([^<]+)/g)].map(([, figure]) => Math.round(figure).toLocaleString("en"));
  expect(figures).toContain(cut);
}

/** Has NSGA-II begin a search that would take hours. */
async function beginEndlessSearch(app) {
  await app.start();
  await app.solve("bench/cases/choice-30.json");
  await app.method.selectOption("nsga2");
  await app.page.getByText("Advanced").click();
  await app.page.getByLabel("Generations").fill("1000000");
  await app.page.getByLabel("Generations").blur();
  await expect(app.page.locator(".old")).toHaveCount(0);
}

test("after Stop, and from a link while its search runs and once that is stopped", async ({ app, browser }) => {
  await beginEndlessSearch(app);
  await app.button("Stop").click();
  await app.settled();
  await app.button(/^Greenest/).click();
  const plan = await onScreen(app);
  await expectExportsToMatch(app, plan);

  const reader = await app.inNewProfile(browser);
  await reader.page.goto(await app.link());
  await expect(reader.table).toBeVisible();
  await expectExportsToMatch(reader, plan);
  await reader.expectState("solving");
  await reader.button("Stop").click();
  await reader.settled();
  await expectExportsToMatch(reader, plan);
  await reader.page.context().close();
});

test("from a link to the end of a longer search, which the result file holds too", async ({ app, browser }) => {
  await app.start();
  await app.solve("bench/cases/full-30.json");
  const before = await app.result();
  await app.button("Search longer").click();
  await app.settled();
  await app.button(/^Greenest/).click();
  const [plan, after] = [await onScreen(app), await app.result()];
  const greenest = after.plans.at(-1);
  expect(after.evaluations).toBeGreaterThan(before.evaluations);
  expect(greenest.co2).toBeGreaterThanOrEqual(before.plans.at(-1).co2);

  const reader = await app.inNewProfile(browser);
  await reader.visit(await app.link());
  await expectExportsToMatch(reader, plan);
  expect((await reader.result()).plans.at(-1).projects).toEqual(greenest.projects);
  await reader.page.context().close();
});

test("from a link whose plan the reader's search does not find, and after a reload", async ({ app, page }) => {
  // Late as it is, this plan is not on the front, whose greenest cuts 200 t.
  const scenario = { format: 1, annual_budget: [100, 100, 100], projects: [{ id: "Crane", unit_cost: 100, unit_co2: 100 }] };
  await app.visit(app.linkTo(scenario, [[0, 1, [1]]]));
  const plan = { headline: "Invest 100 by year 2 to cut 100 t of CO₂ by year 3", cut: "100", builds: ["Crane 2"] };
  await expect(page.locator("main")).toContainText("Shared plan");
  await expectExportsToMatch(app, plan);
  await page.reload();
  await app.settled();
  expect(await onScreen(app)).toEqual(plan);
});

test("under a what-if, whose exports say that they are one", async ({ app }) => {
  await app.visit();
  await app.scaleBudget(120);
  await expectExportsToMatch(app, await onScreen(app));
  expect((await app.exported("Result file")).name).toContain("what-if");
  const workbook = await app.exported("Workbook");
  expect(workbook.name).toContain("what-if");
  expect(unzipped(workbook.buffer, "xl/sharedStrings.xml")).toContain("Budget at 120%");
  expect(String((await app.exported("Report")).buffer)).toContain("Budget at 120%");
});
