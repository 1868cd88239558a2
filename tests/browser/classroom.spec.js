import { commandLine, expect, test } from "./app.js";

const PORT = "examples/port-8.json";

test.beforeEach(async ({ app }) => {
  await app.visit();
  await app.show("How it works");
});

const story = (page) => page.locator(".story");
const order = (page) => page.locator(".order .grip");
const press = (page, name) => page.getByRole("button", { name, exact: true }).press("Enter");
const written = (amount) => Math.round(amount).toLocaleString("en");
const solved = (...flags) => JSON.parse(commandLine("solve", PORT, "--json", "--threads", "1", ...flags));

/** The shares in each project's row, year by year. */
function shares(page) {
  return page.locator(".gantt tbody:not(.totals) tr").evaluateAll((rows) =>
    rows.map((row) => [...row.querySelectorAll("td")].map((cell) => cell.firstChild?.textContent.trim() ?? "-").join(" ")),
  );
}

const useOpenScenario = (page) => page.getByRole("combobox", { name: "Scenario" }).selectOption("0");

test("it opens with the problem and a key, and every part fits a projector", async ({ app, page }) => {
  await expect(story(page)).toHaveCount(3);
  await expect(page.getByRole("row", { name: "P3" })).toContainText("Shore power berths");
  await app.expectAccessible();
  await page.setViewportSize({ width: 1024, height: 768 });
  for (const [part, text] of [
    ["The problem", "Pareto front"],
    ["Decoder", "The algorithm wins"],
    ["Genetic algorithm", "below zero"],
    ["Weights", "below zero"],
    ["The paper's experiment", "Why auto beats the decoder"],
  ]) {
    await press(page, part);
    if (part === "Decoder") await press(page, "End");
    await expect(page.locator(".part")).toContainText(text);
    const { y, height } = await page.locator(".part").boundingBox();
    expect(y + height + (await page.evaluate(() => scrollY)), part).toBeLessThanOrEqual(768);
  }
});

test("the decoder steps to the paper's Figure 3, and back", async ({ app, page }) => {
  await press(page, "Decoder");
  await press(page, "End");
  await expect.poll(() => shares(page)).toEqual([
    "100% - - - -",
    "100% - - - -",
    "50% 50% - - -",
    "- 10% 90% - -",
    "- - 10% 90% -",
    "- - - 100% -",
    "- - - 50% 50%",
    "- - - - 100%",
  ]);
  await expect(page.getByRole("row", { name: "Money left" }).locator("td")).toHaveText(["0", "0", "0", "0", "16 M"]);
  await press(page, "Back");
  await expect(story(page)).toContainText("Project 7 costs 24 M CNY");
  expect((await shares(page))[7]).toBe("- - - - -");
  await expect(page.locator(".verdict")).toContainText("Your plan cuts 15,000 t for 274 M CNY. The algorithm wins");
  await app.expectAccessible();
});

test("the order changes by keyboard and by drag, and the plan lands on the chart", async ({ page }) => {
  await press(page, "Decoder");
  await page.getByRole("button", { name: "Move Project 3 down" }).press("Enter");
  await expect(page.getByRole("button", { name: "Move Project 3 down from place 4" })).toBeFocused();
  await page.keyboard.press("End");
  await expect(order(page).last()).toHaveText("Project 3");

  await order(page).filter({ hasText: "Project 6" }).dragTo(order(page).first());
  await expect(order(page)).toHaveText([6, 1, 2, 4, 5, 7, 8, 3].map((n) => `Project ${n}`));
  // Three projects are finished in year 1, two in year 2 and two in year 3: 3 × 4 + 2 × 3 + 2 × 2.
  await expect(page.locator(".verdict")).toContainText("Your plan cuts 22,000 t");
  await expect(page.locator(".contest svg")).toContainText("Earlier tries");

  await page.getByRole("button", { name: "Show the algorithm's order" }).click();
  await expect(page.locator(".verdict")).toContainText("A draw");
});

test("the genetic algorithm shows the command line's own run", async ({ app, page }) => {
  const bestAfter = (generations) => {
    const run = ["--method", "weight-sets", "--weight-from", "0.25", "--weight-to", "0.25", "--generations", generations];
    return `The best cuts ${written(solved(...run).plans[0].co2)} t`;
  };
  await press(page, "Genetic algorithm");
  await expect(page.locator(".stepper b")).toHaveText("Generation 1 of 500");
  await press(page, "Skip 20");
  await expect(story(page)).toContainText(bestAfter("21"));
  await press(page, "Start");
  await expect(story(page)).toContainText(bestAfter("1"));

  const genes = (row) => page.getByRole("row", { name: row }).locator("td:not(.score)").allTextContents();
  const [parent, child] = [await genes("Parent A"), await genes("Mutated")];
  expect(child).not.toEqual(parent);
  expect(child.toSorted()).toEqual(["P1", "P2", "P3", "P4", "P5", "P6", "P7", "P8"]);

  const counter = page.locator(".stepper b");
  await press(page, "Play");
  await expect(counter).not.toHaveText("Generation 1 of 500");
  await press(page, "Pause");
  await expect(story(page)).toHaveAttribute("aria-live", "polite");
  const paused = await counter.textContent();
  await app.expectAccessible();
  await expect(counter).toHaveText(paused);
});

test("the line turns from the cheapest plan to the greenest, and misses the dent", async ({ app, page }) => {
  await app.open("tests/cases/edge/dent-in-the-front.json");
  await press(page, "Weights");
  await useOpenScenario(page);
  const weight = page.getByRole("slider", { name: "Weight of CO₂" });
  await expect(page.locator(".verdict")).toContainText("cuts 30 t for 50, yet no weight picks it");
  await weight.press("Home");
  await expect(story(page)).toContainText("cuts 0 t for 0.");
  await weight.press("End");
  await expect(story(page)).toContainText("cuts 200 t for 100.");
  await press(page, "Aim at the dent");
  await expect(story(page)).toContainText("CO₂ is worth 0.5 a tonne");
  await expect(story(page)).not.toContainText("30 t");
  await app.expectAccessible();
});

test("the paper's experiment reports what the command line finds", async ({ app, page }) => {
  await press(page, "The paper's experiment");
  const counts = ["weight-sets", "nsga2", "auto"].map((method) => String(solved("--method", method).plans.length));
  await expect(page.getByRole("row", { name: "Distinct plans" }).locator("td")).toHaveText(counts);
  await expect(page.getByRole("row", { name: "Plans tried" })).toContainText("1,050,000");
  await expect(story(page)).toContainText("The first two have 2 plans in common");
  await app.expectAccessible();
});

test("the part on show is still there after a look at another view", async ({ app }) => {
  await app.button("Weights").click();
  await app.show("Plans");
  await app.show("How it works");
  await expect(app.button("Weights")).toHaveAttribute("aria-pressed", "true");
});

test("every part keeps names as text, and copes with a scenario that has no plan", async ({ app, page }) => {
  await app.solve("tests/cases/edge/text-stays-text.json");
  await useOpenScenario(page);
  await expect(page.locator(".problem")).toContainText("</script></text>");
  await press(page, "Decoder");
  await useOpenScenario(page);
  await press(page, "Next");
  await expect(story(page)).toContainText('<img src=x onerror="window.ran=1"> costs 10');
  await expect(page.locator(".gantt")).toContainText("</script></text>");
  expect(await page.evaluate(() => window.ran)).toBeUndefined();

  await app.open("tests/cases/edge/no-plan-budget.json");
  await expect(page.locator(".verdict")).toContainText("This order breaks a rule");
  for (const [part, text] of [
    ["Genetic algorithm", "All 100 individuals break a rule"],
    ["Weights", "nothing to weigh"],
    ["The paper's experiment", "The weight sets find 0 plans"],
  ]) {
    await press(page, part);
    await useOpenScenario(page);
    await expect(story(page)).toContainText(text);
  }
});
