// Why, steering, and what to do when there is no plan.

import { readFileSync } from "node:fs";

import { expect, test } from "./app.js";

/** The money buys Solar, which cuts 10 t, or the lamps, which cut 8 t and cost more for each. */
function eitherOr(lamps = "Lamps") {
  const projects = [
    { id: "S", name: "Solar", unit_cost: 100, unit_co2: 10 },
    { id: "L", name: lamps, unit_cost: 90, unit_co2: 8 },
  ];
  return { format: 1, name: "Either or", first_year: 2030, annual_budget: [100], horizon_years: 2, projects };
}

async function open(app, scenario, state = "solved") {
  await app.open({ name: "case.json", buffer: Buffer.from(JSON.stringify(scenario)) });
  await expect(app.page).toHaveTitle(`${scenario.name} · Greenberth`);
  await app.settled(state);
}

const row = (app, name) => app.table.getByRole("row", { name });
const steer = (app, name) => app.page.locator("#project-panel").getByRole("button", { name, exact: true });

test.beforeEach(({ app }) => app.visit());

test("a project that is left out is told the cause and what it would displace, and forcing it in does that", async ({ app, page }) => {
  await open(app, eitherOr());
  await row(app, "Lamps").getByRole("button").click();
  const panel = page.locator("#project-panel");
  await expect(panel.locator(".cause")).toContainText("There is no money for it in time");
  await expect(panel).toContainText("cuts 2 t less and costs 10 less. proved");
  await expect(panel).toContainText("drops Solar");
  await app.expectAccessible();

  await steer(app, "Build").click();
  await expect(page.locator("#steer-cost")).toContainText("2 t less, for 10 less; drops Solar");
  await expect(row(app, "Solar")).toContainText("Left out");
  await steer(app, "Optional").click();
  await expect(row(app, "Lamps")).toContainText("Left out");
  await expect(app.page.locator("#plan-title")).toContainText("Recommended");
});

test("forcing in a project that costs more than the whole plan keeps the rest", async ({ app }) => {
  const projects = [{ id: "Lamps", unit_cost: 10, unit_co2: 50 }, { id: "Pump", unit_cost: 80, unit_co2: 20 }];
  await app.open({ name: "dear.json", buffer: Buffer.from(JSON.stringify({ format: 1, annual_budget: [100], horizon_years: 2, projects })) });
  await expect(app.headline).toContainText(/Invest 10 .*to cut 50 t/);
  await row(app, "Pump").getByRole("button").click();
  await steer(app, "Build").click();
  await expect(app.headline).toContainText(/Invest 90 .*to cut 70 t/);
});

test("the plan that an explanation promises is the plan that its button gives", async ({ app, page }) => {
  await app.solve("examples/port-30.json");
  const [{ id, name }] = JSON.parse(readFileSync("examples/port-30.json")).projects.filter(({ status }) => status !== "required");
  await row(app, name).getByRole("button").first().click();
  const finding = page.locator("#project-panel .findings li").filter({ has: app.button("Show that plan") }).first();
  const promise = await finding.locator(".cause + p").innerText({ timeout: 20_000 });
  await finding.getByRole("button").click();
  await app.settled();
  await expect(page.locator("#project-panel")).toBeFocused();
  const figures = (text) => text.split(/[.;](?:\s|$)/)[0].match(/\d[\d,.]*.*?(?:more|less|higher|lower)/g);
  expect(figures(promise), id).not.toBeNull();
  await expect.poll(async () => figures(await page.locator("#steer-cost").innerText())).toEqual(expect.arrayContaining(figures(promise)));
});

test("a target out of reach shows the closest pathway, and a repair moves the target's control", async ({ app, page }) => {
  // Of 100 t, the berths would cut 30 t and 25 t. The grid has room for both only from 2033.
  const berth = (id, unit_co2) => ({ id, unit_cost: 10, unit_co2, uses: { Grid: 4 } });
  await open(app, {
    format: 2, name: "Berths", first_year: 2030, annual_budget: [100, 100, 100], horizon_years: 6,
    baseline: { co2: 100 }, targets: [{ year: 2031, cut: 0.5 }], projects: [berth("North", 30), berth("South", 25)],
    capacities: [{ id: "Grid", unit: "MW", while: "working", amount: { 2032: 7, 2033: 8 } }],
  }, "infeasible");
  await expect(page.locator("#shortfall")).toContainText("The shortfall is 20 t a year");
  await expect(page.locator("#no-plan svg")).toContainText("Target: 50% by 2031");
  await expect(page.locator("#no-plan .findings button")).toHaveText([/Raise .*Grid.* by 1 MW/, /Lower the target/, /Move the target from 2031 to 2033/]);
  await app.expectAccessible();
  await app.button("Lower the target for 2031 to 30%").click();
  await app.settled();
  await expect(app.headline).toContainText("to cut emissions 30% by 2031");
  await expect(page.locator("#target-cut")).toHaveValue("30");
});

test("a start year is fixed by keyboard alone, and Escape gives the focus back", async ({ app, page }) => {
  const name = row(app, "Conveyors").getByRole("button");
  await name.press("Enter");
  await expect(page.locator("#project-panel")).toBeFocused();
  // Past Close, the three statuses, 2027 and 2028.
  for (let stop = 0; stop < 7; stop++) await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  await expect(page.locator("#steer-cost")).toContainText("Conveyors in place of ore trucks slips to 2029");
  await expect(steer(app, "2029")).toHaveAttribute("aria-pressed", "true");
  await expect(steer(app, "2029")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(page.locator("#project-panel")).toHaveCount(0);
  await expect(name).toBeFocused();
});

test("a steer that leaves no plan names the rule, and a second press takes it off", async ({ app, page }) => {
  await row(app, "Shore power").getByRole("button").click();
  await steer(app, "2027").click();
  await app.settled("infeasible");
  await expect(page.locator("#no-plan")).toContainText("waits for Substation and cable upgrade until 2028");
  await steer(app, "2027").click();
  await app.settled();
});

test("each year says whether it is short of money, and the money on offer buys what it promised", async ({ app, page }) => {
  const lamps = { id: "L", units: 11, separable: true, unit_cost: 10, unit_co2: 3, status: "required" };
  await open(app, { format: 1, name: "Lamps", first_year: 2030, annual_budget: [100, 100], horizon_years: 3, projects: [lamps] });
  await expect(app.headline).toContainText("63 t");
  await page.locator("#years summary").click();
  await expect(page.locator("#years li")).toHaveText([/2030 is short of money.*3 t more/, /2031 has enough/]);
  await app.expectAccessible();
  await app.button("Add 10 to the budget of 2030").click();
  await expect(app.headline).toContainText("66 t");
});

for (const [name, figures, repair] of [
  ["budget", "at least 350, and the budgets total 300: 50 short", "Add 50 to the budget of year 1"],
  ["chain", "A, B, C and D, which takes 4 years, and the plan has 3", "Add 1 year"],
  ["goal", "500 t, and at most 60 t", "Lower the CO₂ goal to 60 t"],
]) {
  test(`no-plan-${name} has no plan, with its figures, and its repair gives a plan`, async ({ app, page }) => {
    await open(app, { ...JSON.parse(readFileSync(`tests/cases/edge/no-plan-${name}.json`)), name }, "infeasible");
    await expect(page.locator("#no-plan")).toContainText(figures);
    await app.button(repair).click();
    await app.settled();
  });
}

test("with 15% less the port has no plan, and is offered what to give up", async ({ app, page }) => {
  await app.scaleBudget(85, "infeasible");
  await expect(page.locator("#no-plan")).toContainText("19.76 M CNY short");
  await expect(page.locator("#no-plan .findings button").first()).toContainText("Add");
  await app.expectAccessible();
  await app.button("Leave out Electric terminal tractors").press("Enter");
  await app.settled();
  await expect(app.table).toHaveAttribute("data-budget-scale", "85");
  await expect(row(app, "tractors")).toContainText("Excluded");
  await expect(page.locator(".answer")).toBeFocused();
});

test("a project's name stays text in the answers", async ({ app, page }) => {
  const name = "<img src=x onerror=alert(1)>";
  await open(app, eitherOr(name));
  await row(app, "Solar").getByRole("button").click();
  await expect(page.locator("#project-panel")).toContainText(`adds ${name}`);
  await expect(page.locator("#project-panel img")).toHaveCount(0);
});
