import { gzipSync } from "node:zlib";

import { expect, test } from "./app.js";

test("at most 650 KB, gzipped, is fetched before the first plan shows", async ({ app, page }) => {
  await page.addInitScript(() => {
    new MutationObserver(() => {
      if (document.querySelector("#ratio-table tbody tr")) window.firstPlanAt ??= performance.now();
    }).observe(document, { childList: true, subtree: true });
  });
  await app.visitExample("harbour");
  const fetched = await page.evaluate(() =>
    performance.getEntriesByType("resource").filter((entry) => entry.startTime < window.firstPlanAt).map((entry) => entry.name),
  );
  expect(fetched.filter((url) => url.endsWith(".wasm"))).toHaveLength(1);
  let bytes = 0;
  for (const url of [app.url, ...fetched.filter((url) => url.startsWith("http"))]) {
    bytes += gzipSync(await (await fetch(url)).arrayBuffer()).length;
  }
  expect(bytes).toBeLessThanOrEqual(650_000);
});
