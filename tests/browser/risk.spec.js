import { writeFileSync } from "node:fs";

import { commandLine, expect, test } from "./app.js";

// Four projects of 30 that may each cost up to 45. Two in one year overrun its budget more often than not.
const projects = ["Lamps", "Pumps", "Cranes", "Tugs"].map((id) => ({ id, unit_cost: 30, unit_co2: 10, max_years: 1 }));
const exact = { format: 2, first_year: 2030, annual_budget: [65, 65], horizon_years: 5, projects };
const uncertain = { ...exact, cost_range: [-0.1, 0.5], effect_range: [-0.2, 0.1] };

test.beforeEach(({ app }) => app.start());

test("one choice adds ranges, and the chances are the command line's", async ({ app, page }, info) => {
  await app.solveScenario(exact);
  await app.unfold("add-ranges");
  await expect(page.locator("#how-sure, #risk, #confidence")).toHaveCount(0);
  await page.locator("#add-ranges").getByRole("button", { name: "Study" }).click();
  await app.settled();
  await expect(page.locator("#how-sure")).toContainText("a reserve of");

  const file = info.outputPath("scenario.json");
  writeFileSync(file, (await app.exported("Scenario file")).buffer);
  const printed = commandLine("risk", file).toString().replaceAll(/\s+/g, " ");
  for (const advice of await page.locator("#risk-advice li:not(:has(button))").allTextContents()) expect(printed).toContain(advice);
  await expect(page.locator("#risk")).toContainText("delays are not modelled");

  await expect(await app.unfold("no-regret")).toContainText("Solved again in 48 futures");
  const groups = await page.locator("#no-regret :is(h3, li)").allTextContents();
  const report = String((await app.exported("Report")).buffer);
  for (const text of groups) expect(report).toContain(text);
  await app.expectAccessible();
});

test("safer plans are shown, saved, shared and compared", async ({ app, page, browser }) => {
  await app.solveScenario(uncertain);
  await page.getByLabel("Plans must hold").selectOption("In 80% of futures");
  await app.settled();
  await expect(page.locator("#price-of-safety")).toContainText("at least 80% of futures");
  const result = await app.result();
  expect(result.plans.map(({ cost, all_kept }) => [cost, all_kept])).toEqual([[0, 1], [30, 1], [60, 1]]);
  expect(result.optimal).toBeUndefined();

  const guest = await app.inNewProfile(browser);
  await guest.visit(await app.link());
  await expect(guest.page.locator("#price-of-safety")).toBeVisible();
  await guest.show("Compare");
  await expect(guest.page.locator(".side-chances").last()).toContainText("every future tried");
});

test("where no plan is safe enough, it offers a confidence that can be reached", async ({ app, page }) => {
  await app.solveScenario({ ...uncertain, total_co2_goal: 90 });
  await app.button("Find safer plans").click();
  await app.settled("none_found");
  await expect(page.locator("#no-safe-plan")).toContainText("short of the 80%");
  await app.button("Ask for").click();
  await app.settled();
});

/** Has a part's Stop pressed as soon as its progress is past `share`. This runs in the page, so it is never late. */
function stopPast(part, share) {
  return part.evaluate((element, least) => {
    new MutationObserver((_, observer) => {
      if (element.querySelector("progress").value <= least) return;
      observer.disconnect();
      element.querySelector("button.small").click();
    }).observe(element, { subtree: true, attributeFilter: ["value"] });
  }, share);
}

test("the searches for no-regret projects and for safer plans can be stopped", async ({ app, page }) => {
  await app.solveScenario(uncertain);
  await stopPast(page.locator("#no-regret"), 0.7);
  const noRegret = await app.unfold("no-regret");
  await expect(noRegret).toContainText(/Stopped early.*Solved again in (?!48)/);
  await app.button("Start again").click();
  await expect(noRegret).toContainText("Solved again in 48 futures");

  // By then the ordinary solve, which comes first, is over.
  await stopPast(page.locator(".status-line"), 0.5);
  await page.getByLabel("Plans must hold").selectOption("In 80% of futures");
  await app.settled();
  await expect(app.status).toContainText("Stopped early");
  await expect(page.locator("#price-of-safety")).toContainText("at least 80% of futures");
  await app.table.getByRole("button", { name: "Lamps" }).click();
  await expect(page.getByText("These answers take the estimates as exact")).toBeVisible();
});
