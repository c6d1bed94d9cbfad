import axe from "axe-core";
import { expect } from "vitest";

export async function expectAccessible({ page }, view) {
  if (!(await page.evaluate(() => "axe" in globalThis))) await page.evaluate(axe.source);
  const { findings, overflow } = await page.evaluate(async () => {
    const { violations } = await globalThis.axe.run({ resultTypes: ["violations"] });
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    const { scrollWidth, clientWidth } = document.documentElement;
    return {
      findings: serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
      overflow: scrollWidth - clientWidth,
    };
  });
  expect({ view, findings, overflow }).toEqual({ view, findings: [], overflow: 0 });
}

/** Presses Tab until the focus is on a match. */
export async function tabTo({ page }, selector) {
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press("Tab");
    if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) return;
  }
  throw new Error(`The Tab key never reaches ${selector}`);
}
