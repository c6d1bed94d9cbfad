import axe from "axe-core";
import { expect, it } from "vitest";
import { describeInBrowser } from "./page.js";

async function expectAccessible({ page }, view) {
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
async function tabTo({ page }, selector) {
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press("Tab");
    if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) return;
  }
  throw new Error(`The Tab key never reaches ${selector}`);
}

describeInBrowser("access", (open) => {
  it.each([
    ["light", 1280],
    ["dark", 360],
  ])("has no serious axe-core finding and fits the width: %s, %i pixels", async (colorScheme, width) => {
    const demo = await open({ colorScheme, viewport: { width, height: 760 } });
    await demo.page.evaluate(axe.source);
    const background = await demo.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(Number(background.match(/\d+/)[0]) < 128).toBe(colorScheme === "dark");
    await expectAccessible(demo, "first screen");
    await demo.press("First step");
    await demo.page.getByTitle("Pivot: desks enters, time leaves").click();
    await demo.sees("Not allowed");
    await expectAccessible(demo, "refused pivot");
    await demo.example("Mixed rows");
    await demo.show("Dictionary");
    await demo.press("First step");
    await expectAccessible(demo, "polytope and dictionary");
    await demo.example("Cycling (Beale)");
    await demo.show("Revised");
    await demo.press("First step");
    await expectAccessible(demo, "charts and revised view");
    await demo.example("Infeasible");
    await demo.tab("Results");
    await expectAccessible(demo, "results");
    await demo.tab("Your rule");
    await demo.press("Run the race");
    await demo.sees("1023");
    await demo.write("Model text", "max x st <");
    await expectAccessible(demo, "race and error");
  });

  it("works by keyboard alone", async () => {
    const demo = await open();
    const type = async (...keys) => {
      for (const key of keys) await demo.page.keyboard.press(key);
      await demo.settled();
    };
    await tabTo(demo, ".models");
    await type("ArrowDown");
    expect(await demo.text(".objective")).toBe("profit = 13/2");
    await type("ArrowLeft", "ArrowLeft");
    expect(await demo.text(".of-point")).toBe("(0, 0)");
    await tabTo(demo, ".cm-content");
    await tabTo(demo, ".tableau button");
    await type("ArrowRight", "ArrowDown", "ArrowDown", "Enter");
    expect(await demo.text(".of-point")).toBe("(0, 2)");
    expect(await demo.count(".tableau :focus")).toBe(1);
    await tabTo(demo, "[role=tab]");
    await type("ArrowRight");
    await demo.sees("Download JSON");
    await type("ArrowRight");
    await demo.sees("Run the race");
    await tabTo(demo, ".entry .primary");
    await type("Enter");
    await demo.sees("Pivots by size");
  });
});
