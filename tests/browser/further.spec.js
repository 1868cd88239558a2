import { expect, test } from "./app.js";

/** The rows of the table behind a chart. */
async function figures(app, id) {
  const card = await app.unfold(id);
  await card.getByText("The figures").press("Enter");
  return card.locator("tbody tr");
}

test("each chart has a table, and both follow the chosen plan", async ({ app, page }) => {
  await app.start();
  await app.open("tests/cases/edge/dent-in-the-front.json");
  await expect(app.headline).toContainText("cut 200 t");
  const inner = { useInnerText: true };

  // A, B and C cost 10, 50 and 100, and cut 10, 15 and 100 t in each of two years.
  const abatement = await figures(app, "abatement");
  await expect(abatement).toHaveText([/^A\s+0\.50+\s+20\s+10\s+No/, /^C\s+0\.50+\s+200\s+100\s+Yes/, /^B\s+1\.667/], inner);
  await expect(await figures(app, "inclusion")).toHaveText(["C 1 25% Yes", "A 1 25% No", "B 1 25% No"], inner);
  const yearly = await figures(app, "yearly");
  await expect(yearly).toHaveText(["1 0 0", "2 100 100", "3 100 200"], inner);
  await expect(page.locator("#abatement svg")).toContainText(/Cost of a tonne[^]*CO₂ cut, added up \(t\)/);
  await app.expectAccessible();

  await page.locator("#front").press("ArrowLeft");
  await expect(yearly).toHaveText(["1 0 0", "2 15 15", "3 15 30"], inner);
  await expect(abatement.last()).toContainText("Yes");
});

test("a chart is drawn again to fit, and takes the dark colours", async ({ app, page }) => {
  await app.visit();
  const chart = (await app.unfold("abatement")).locator("svg");
  await page.setViewportSize({ width: 390, height: 844 });
  await expect.poll(async () => Number(await chart.getAttribute("width"))).toBeLessThan(390);

  await page.emulateMedia({ colorScheme: "dark" });
  const surface = await page.locator("#abatement").evaluate((card) => getComputedStyle(card).backgroundColor);
  await expect(chart.locator("rect").first()).toHaveCSS("fill", surface);
});
