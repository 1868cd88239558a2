import { readdirSync, readFileSync } from "node:fs";

import { expect, test } from "./app.js";

const port = JSON.parse(readFileSync("examples/port-8.json"));
const file = (name, text) => ({ name, buffer: Buffer.from(text) });
const dialog = (app) => app.page.getByRole("dialog");
const inFull = (projects) => projects.map((project) => ({ units: 1, separable: false, ...project }));

/** Gives the budget, presses Enter, and returns the scenario that the page then has open. */
async function imported(app, title) {
  await dialog(app).getByLabel("Budget each year").fill("58M");
  await app.page.keyboard.press("Enter");
  await expect(dialog(app)).toBeHidden();
  await expect(app.page).toHaveTitle(title);
  return JSON.parse((await app.exported("Scenario file")).buffer);
}

test.beforeEach(({ app }) => app.visit());

test("every sample reads as the port's projects", async ({ app }) => {
  for (const name of readdirSync("tests/sheets").filter((name) => name.startsWith("port-8"))) {
    await app.open(`tests/sheets/${name}`);
    const scenario = await imported(app, /^(port-8|Green projects)/);
    expect(inFull(scenario.projects), name).toEqual(port.projects);
    expect(scenario.annual_budget).toEqual(port.annual_budget);
  }
  await app.settled();
});

test("doubts are asked, columns can be changed, and rows mended or skipped", async ({ app }) => {
  const list = "Name\tCost\tCO2\tTerm\n<b>Solar</b>\t1,200\t50\t10\nWind\ttbc\t80\t20\nTide\t\t5\t5\n";
  await app.open(file("ideas.tsv", list));
  await expect(app.button("Import 1 project, skip 2 rows")).toBeVisible();
  await expect(dialog(app)).toContainText('"tbc" is not an amount');
  await app.expectAccessible();

  await dialog(app).getByLabel("1.2 (if the decimal mark is a comma)").check();
  await dialog(app).getByLabel("Scale of column B").selectOption("in thousands");
  await dialog(app).getByLabel("Column D is read as").selectOption("Working life");
  await dialog(app).getByLabel("cut over the project's lifetime").check();
  await dialog(app).getByLabel("Cell B3").fill("3,5");
  await app.page.keyboard.press("Enter");
  await expect(app.button("Import 2 projects, skip 1 row")).toBeVisible();
  expect((await imported(app, /^ideas/)).projects).toEqual([
    { id: "P1", name: "<b>Solar</b>", unit_cost: 1200, unit_co2: 5, life_years: 10 },
    { id: "P2", name: "Wind", unit_cost: 3500, unit_co2: 4, life_years: 20 },
  ]);
});

test("a budget in the wrong scale is warned of, CO₂ counts for 20 years, and the plan is shown", async ({ app }) => {
  await app.show("Compare");
  await app.open(file("town.csv", "Name,Cost (£k),CO2 (t/yr)\nLamps,25,10\n"));
  await dialog(app).getByLabel("Budget each year").fill("1500");
  await expect(dialog(app)).toContainText("That pays for no project: the cheapest costs 25,000 GBP");
  await dialog(app).getByLabel("First year").fill("2030");
  expect((await imported(app, /^town/)).horizon_years).toBe(20);
  await expect(app.headline).toContainText("cut 190 t of CO₂ by 2049");
});

test("a table can be pasted or dropped anywhere, and Escape leaves all as it was", async ({ app }) => {
  const text = readFileSync("tests/sheets/port-8-pasted.tsv", "utf8");
  await app.page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "dropped.tsv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, text);
  await app.button("Import 8 projects").click();
  await expect(dialog(app).getByRole("status")).toHaveText("Give the budget to go on.");
  await app.page.keyboard.press("Escape");
  await expect(app.page).toHaveTitle(`${port.name} · Greenberth`);
  await app.expectState("solved");

  await app.page.context().grantPermissions(["clipboard-write"]);
  await app.page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await app.page.keyboard.press("ControlOrMeta+v");
  expect(inFull((await imported(app, /^Pasted list/)).projects)).toEqual(port.projects);
});

test("the spreadsheet code is not run until a spreadsheet is opened", async ({ browser, site }) => {
  // The offline cache fetches everything in the background, so it is kept out of the count.
  const page = await (await browser.newContext({ serviceWorkers: "block" })).newPage();
  const fetched = [];
  page.on("request", (request) => request.url().includes("sheet-worker") && fetched.push(request.url()));
  await page.goto(site.url);
  await expect(page.locator("#status")).toHaveAttribute("data-state", "solved");
  expect(fetched).toEqual([]);
  await page.setInputFiles("input#open", "tests/sheets/port-8-clean.csv");
  await expect(page.getByRole("dialog")).toBeVisible();
  expect(fetched).not.toEqual([]);
  await page.context().close();
});

test("the page survives files that are past a limit or broken, and names the cause", async ({ app }) => {
  const rows = (count) => "name,cost,co2\n" + "Solar,1,1\n".repeat(count);
  const workbook = readFileSync("tests/sheets/port-8-board-paper.xlsx");
  const swollen = Buffer.from(workbook);
  swollen.writeUInt32LE(300e6, swollen.indexOf("PK\x01\x02") + 24);
  const refusals = [
    [file("many.csv", rows(50_000)), "5,000"],
    [file("long.json", JSON.stringify({ ...port, annual_budget: Array(100_000).fill(1) })), "limit of 50"],
    [file("deep.json", "[".repeat(1e6)), "nested past the limit"],
    [file("large.csv", rows(3e6)), "limit of 20 MB"],
    [file("empty.csv", ""), "it is empty"],
    [file("half.xlsx", workbook.subarray(0, 3000)), "damaged or truncated"],
    [file("swollen.xlsx", swollen), "unpacks past the limit"],
    ["tests/sheets/stray-cell.xlsx", "XFD1048576 is past the limit"],
  ];
  for (const [refused, cause] of refusals) {
    await app.open(refused);
    await expect(app.status).toContainText(cause);
    await app.settled("error");
  }
  await app.solve("examples/worked-example.json");
});

test("a list of energy saved gets its factor, a target and the proposed way of counting", async ({ app }) => {
  const list = "Name,Sector,Cost (£k),Electricity saved (kWh/yr),Life,Owner\nLamps,Streets,25,40000,12,Estates\n";
  await app.open(file("energy.csv", list));
  await expect(dialog(app)).toContainText("25 → 25,000 GBP");
  await expect(dialog(app).getByRole("status")).toHaveText("Give the CO₂ from electricity to go on.");
  await dialog(app).getByLabel("Electricity").fill("0.25");
  await dialog(app).getByLabel("Column F is read as").selectOption("Notes");
  await dialog(app).getByLabel("First year").fill("2030");
  await dialog(app).getByLabel("Emissions now").fill("20");
  await dialog(app).getByLabel("Cut by").fill("50");
  await dialog(app).getByLabel("By year").fill("2035");
  await dialog(app).getByLabel("Budget each year").fill("1M");
  await expect(dialog(app)).toContainText("count until 2049");
  await expect(dialog(app)).not.toContainText("The budget ends");

  // A later target is counted up to, and the budget can be run up to it.
  await dialog(app).getByLabel("By year").fill("2050");
  await expect(dialog(app)).toContainText("The budget ends in 2034");
  await app.button("Run the budget to 2049").click();
  await expect(dialog(app)).toContainText("from 2030 to 2049");
  expect(await imported(app, /^energy/)).toMatchObject({
    horizon_years: 21,
    renew: true,
    residual_value: true,
    min_share: 0.15,
    carriers: [{ id: "grid", co2: 0.25 }],
    baseline: { co2: 20 },
    targets: [{ year: 2050, cut: 0.5 }],
    projects: [{ category: "Streets", notes: "Owner: Estates", unit_energy_saved: { grid: 40 } }],
  });
});
