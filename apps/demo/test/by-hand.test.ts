import { expect, it } from "vitest";
import { describeInBrowser, eventually } from "./page.js";

const PHONE = { viewport: { width: 360, height: 640 } };

const cell = (demo, entering, leaving) =>
  demo.page.getByTitle(`Pivot: ${entering} enters, ${leaving} leaves`);

/** Whether the element is wholly on the screen, with nothing on top of it. */
const isInSight = (locator) =>
  locator.evaluate((element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const onTop = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
    return top >= 0 && bottom <= innerHeight && element.contains(onTop);
  });

/** The controls and drawings that share a pixel with a notice. */
const coveredByNotices = ({ page }) =>
  page.evaluate(() =>
    [...document.querySelectorAll(".notice")].flatMap((notice) => {
      const a = notice.getBoundingClientRect();
      return [...document.querySelectorAll("button, select, .picture, .editor, .scroller, .legend")]
        .filter((other) => {
          const b = other.getBoundingClientRect();
          return (
            !notice.contains(other) &&
            a.left < b.right &&
            b.left < a.right &&
            a.top < b.bottom &&
            b.top < a.bottom
          );
        })
        .map((other) => other.outerHTML.slice(0, 60));
    }),
  );

describeInBrowser("pivots by hand", (open) => {
  it("undoes and redoes, by button and by key", async () => {
    const demo = await open();
    const state = async () => [
      await demo.text(".of-point"),
      (await demo.text(".hint")).match(/^\d*/)[0],
      (await demo.text(".summary")).match(/(\d) pivots/)[1],
    ];
    // Dantzig's rule goes up and takes two pivots. The way round by (2, 0) takes three.
    const states = [
      ["(0, 0)", "", "2"],
      ["(2, 0)", "1", "3"],
      ["(17/5, 14/5)", "2", "3"],
    ];
    await demo.example("Three edges");
    await demo.press("First step");
    await cell(demo, "x1", "r1").click();
    await demo.sees("1 pivot by hand");
    await cell(demo, "x2", "r2").click();
    await demo.sees("2 pivots by hand");
    await demo.press("Undo");
    expect(await state()).toEqual(states[1]);
    for (const [key, made] of [
      ["Control+z", 0],
      ["Control+z", 0],
      ["Control+Shift+Z", 1],
      ["Control+y", 2],
    ]) {
      await demo.page.keyboard.press(key);
      expect(await state()).toEqual(states[made]);
    }
    await demo.press("Follow the rule");
    expect(await state()).toEqual(states[0]);
    await demo.press("Undo");
    await demo.press("Undo");
    await demo.press("Redo");
    expect(await state()).toEqual(states[2]);

    // In the editor the keys undo typing, and another model has no pivots to undo.
    await demo.write("Model text", "max x + y st x + y <= 1");
    await demo.page.keyboard.press("Control+z");
    await demo.sees("cost = −22");
    expect(await demo.page.getByRole("button", { name: "Undo" }).isDisabled()).toBe(true);
  });

  it("asks for a click only where one can pivot", async () => {
    const demo = await open();
    expect(await demo.text(".hint")).toBe("The walk ends here. Step back to pivot by hand.");
    await cell(demo, "wood", "desks").click();
    expect(await demo.text(".refusal")).toBe("The walk ends here. Step back to pivot by hand.");
    await demo.press("Step back");
    expect([await demo.count(".refusal"), await demo.text(".hint")]).toEqual([
      0,
      expect.stringMatching(/^Click a cell/),
    ]);
  });

  it("keeps the step buttons and the refusal in view on a phone", async () => {
    const demo = await open(PHONE);
    await demo.press("First step");
    await cell(demo, "desks", "time").evaluate((button) => button.scrollIntoView({ block: "end" }));
    await cell(demo, "desks", "time").click();
    await demo.sees("Not allowed");
    await eventually(() => isInSight(demo.page.locator(".refusal"))).toBe(true);
    expect(await isInSight(demo.page.getByRole("button", { name: "Step forward" }))).toBe(true);
    expect(await isInSight(cell(demo, "desks", "time"))).toBe(true);
  });

  it.each([{}, PHONE])("covers nothing with a notice: %o", async (options) => {
    const demo = await open(options);
    await demo.press("New");
    await demo.example("Two products");
    await demo.press("Copy link");
    await demo.press("Copy as LaTeX");
    await eventually(() => demo.count(".notice")).toBe(3);
    expect(await coveredByNotices(demo)).toEqual([]);
  });
});
