import { expect, it } from "vitest";
import { expectAccessible, tabTo } from "./access.js";
import { describeInBrowser } from "./page.js";

describeInBrowser("access", (open) => {
  it.each([
    ["light", 1280],
    ["dark", 360],
  ])("has no serious axe-core finding and fits the width: %s, %i pixels", async (colorScheme, width) => {
    const demo = await open({ colorScheme, viewport: { width, height: 760 } });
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
