import { readFileSync } from "node:fs";

import { expect, test } from "./app.js";

const port = JSON.parse(readFileSync("examples/port-8.json"));

test.beforeEach(({ app }) => app.visit());

test("the workbook opens again as the same scenario, with no further click", async ({ app }) => {
  const workbook = await app.exported("Workbook");
  expect(workbook.name).toBe("Coastal-port-eight-projects-five-years.xlsx");
  // Plan, Spending, Years, Front, Projects and Scenario.
  expect(workbook.buffer.includes("xl/worksheets/sheet6.xml")).toBe(true);
  await app.solve("examples/worked-example.json");
  await app.open(workbook);
  await expect(app.page).toHaveTitle(`${port.name} · Greenberth`);
  await app.settled();
  const reopened = JSON.parse((await app.exported("Scenario file")).buffer);
  expect(reopened).toEqual({ ...port, projects: reopened.projects });
  expect(reopened.projects.map((project) => ({ units: 1, separable: false, ...project }))).toEqual(port.projects);
});

test("the tables and the report hold the plan that is chosen", async ({ app }) => {
  await app.page.locator("#front").press("End");
  const greenest = (await app.result()).plans.at(-1);
  const [header, ...rows] = String((await app.exported("Chosen plan")).buffer).trim().split("\r\n");
  expect(header).toBe("id,name,year,ratio,units,spending");
  const spent = rows.reduce((sum, row) => sum + Number(row.split(",").at(-1)), 0);
  expect(spent).toBeCloseTo(greenest.cost, 2);
  expect(String((await app.exported("Project list")).buffer)).toContain("P3,Shore power berths,6,yes,5800000,980,3,250000,P2,required");
  expect(String((await app.exported("Report")).buffer)).toContain("Greenest");
});

test("each chart saves as SVG and as a PNG that is not blank", async ({ app }) => {
  for (const chart of ["Cost against CO₂", "CO₂ year by year", "Cost of a tonne", "Sure bets"]) {
    expect(String((await app.exported(`${chart} as SVG`)).buffer)).toMatch(/^<svg xmlns.*<text/s);
    const png = (await app.exported(`${chart} as PNG`)).buffer;
    expect([String(png.subarray(1, 4)), png.readUInt32BE(16)]).toEqual(["PNG", 1864]);
    expect(png.length).toBeGreaterThan(25_000);
  }
  await app.page.locator("summary", { hasText: "Export" }).click();
  await app.expectAccessible();
});

test("without a plan, the scenario can be saved and the plan cannot", async ({ app }) => {
  await app.scaleBudget(50, "infeasible");
  expect((await app.exported("Workbook")).buffer.includes("xl/worksheets/sheet3.xml")).toBe(false);
  await app.page.locator("summary", { hasText: "Export" }).click();
  await expect(app.button("Chosen plan")).toBeDisabled();
  await expect(app.button("Cost against CO₂ as PNG")).toBeDisabled();
});
