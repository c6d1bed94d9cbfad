import { expect, it } from "vitest";
import { describeInBrowser, eventually } from "./page.js";
import { labelFaults, SEEDS, seededModel } from "./seeded-models.js";

/** The boxes of the picture's texts, as the browser has set them. */
function measureLabels({ page }, selector) {
  return page.locator(".plane").evaluate((svg, wanted) => {
    const { x, y, width, height } = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll(wanted)].map((label) => {
      const { left, right, top, bottom } = label.getBoundingClientRect();
      const axis = label.matches(".title") ? label.textContent : label.classList[1];
      return {
        text: label.textContent,
        axis,
        left: left - x,
        right: right - x,
        top: top - y,
        bottom: bottom - y,
      };
    });
    return [labels, { width, height }];
  }, selector);
}

const numbersOf = (texts) => texts.map((text) => Number(text.replaceAll(",", "").replace("−", "-")));

async function rangeAcross(demo) {
  const ticks = numbersOf(await demo.texts(".tick.across"));
  return [ticks[0], ticks.at(-1)];
}

describeInBrowser("true pictures", (open) => {
  it("sets the tick labels of 200 seeded models whole and apart, on a phone", async () => {
    const demo = await open({ viewport: { width: 360, height: 740 } });
    for (const seed of SEEDS) {
      await demo.visit({ name: `Seed ${seed}`, text: seededModel(seed), settings: { view: "revised" } });
      const [labels, size] = await measureLabels(demo, ".axes text");
      expect({ seed, faults: labelFaults(labels, size) }).toEqual({ seed, faults: [] });
      expect(labels.length).toBeGreaterThan(4);
    }
  }, 600_000);

  it("keeps the signs of small ticks, and tells large ones apart", async () => {
    const demo = await open();
    await demo.visit({
      text: "min x + y st a: x + 2 y <= -0.003; b: 2 x + y <= -0.003 bounds x free y free",
    });
    expect(await demo.texts(".tick.up")).toContain("−0.001");
    expect(labelFaults(...(await measureLabels(demo, ".axes text")))).toEqual([]);
    await demo.visit({
      text: "max y + 2 x st a: x + 3 y <= 4000007 bounds 1000000 <= x <= 1000003 y >= 1000000",
    });
    expect(await demo.texts(".tick.up")).toEqual(expect.arrayContaining(["1,000,000", "1,000,002"]));
    expect(await demo.texts(".axes .title")).toEqual(["x", "y"]);
    expect(await demo.text(".of-point")).toBe("≈ (1000003, 1000001.33)");
  });

  it("marks the whole conflict, with its bounds, at its own scale", async () => {
    const demo = await open();
    for (const [text, marked] of [
      ["max x + y st a: x + y >= 10 bounds x <= 3 y <= 4", ["a", "x ≤ 3", "y ≤ 4"]],
      ["max x + y + z st a: x + y + z >= 10 bounds x <= 3 y <= 4 z <= 1", ["a", "x ≤ 3", "y ≤ 4", "z ≤ 1"]],
      ["max x + y st a: x + y <= 9 bounds 5 <= x <= 3", ["x ≤ 3", "x ≥ 5"]],
      ["max x + y st a: 0 x >= 1", ["a holds nowhere"]],
      ["max x + y st a: x + y <= 4; b: x - y >= 6; c: x <= 1000", ["a", "b", "y ≥ 0"]],
    ]) {
      await demo.visit({ text });
      expect(await demo.texts(".label.in-conflict")).toEqual(marked);
      expect(await demo.count(":is(.constraint, .face).in-conflict")).toBe(marked.length);
    }
    expect((await rangeAcross(demo))[1]).toBeLessThan(10);
  });

  it("tells an integer model from its relaxation", async () => {
    const demo = await open();
    await demo.visit({ text: "max x + y st a: 2 x - 2 y <= 3; b: -x + y <= 2 general x y" });
    expect(await demo.text(".of-point")).toBe("(3/2, 0)");
    const start = (await demo.page.getAttribute(".ray .shaft", "d")).match(/[\d.]+/g).slice(0, 2);
    const here = (await demo.page.getAttribute(".here", "style")).match(/[\d.]+/g);
    for (const k of [0, 1]) expect(Number(start[k])).toBeCloseTo(Number(here[k]), 0);

    await demo.visit({ text: "max x + y st a: 3 x + 3 y >= 4; b: 3 x + 3 y <= 5 general x y" });
    expect(await demo.text(".status")).toBe("infeasible");
    expect(await demo.text(".work")).not.toMatch(/Feasible region|Optimal/);
    expect(await demo.text(".reason")).toContain("none of its points has whole values");
    await demo.tab("Results");
    expect(await demo.texts(".conflict li")).toEqual([
      "a: 3 x + 3 y ≥ 4",
      "b: 3 x + 3 y ≤ 5",
      "x, y integer",
    ]);
  });

  it("does not pass the dual method's auxiliary points off as the model's", async () => {
    const demo = await open();
    await demo.choose("Method", "Dual");
    await demo.press("First step");
    expect(await demo.text(".key-phase-1")).toContain("auxiliary problem");
    expect(await demo.count(".level, .constraint.tight")).toBe(0);
  });

  it("opens a flat region face-on", async () => {
    const demo = await open();
    // This plane holds the direction from which a solid region is first seen.
    await demo.visit({ text: "max x + y + z st a: 4 x - 9 y = 0 bounds x <= 9 y <= 9 z <= 9" });
    const widths = await demo.page
      .locator(".face")
      .evaluateAll((faces) => faces.map((face) => face.getBBox().width));
    expect(Math.max(...widths)).toBeGreaterThan(200);
  });

  it("pans and zooms by mouse, button and key", async () => {
    const demo = await open();
    const { page } = demo;
    const place = async () => (await page.locator(".here .dot").boundingBox()) ?? {};
    const [home, first] = [await rangeAcross(demo), await place()];
    await page.mouse.move(first.x + first.width / 2, first.y + first.height / 2);
    await page.mouse.down();
    await page.mouse.move(first.x + first.width / 2 - 60, first.y + first.height / 2 + 40);
    await page.mouse.up();
    await eventually(async () => Math.round((await place()).x - first.x)).toBe(-60);
    for (let notch = 0; notch < 6; notch++) await page.mouse.wheel(0, -120);
    // The optimum (3, 5) stays under the pointer.
    await eventually(async () => (await rangeAcross(demo)).map(Math.round)).toEqual([
      expect.toBeOneOf([2, 3]),
      4,
    ]);
    expect(Math.abs((await place()).x - first.x + 60)).toBeLessThan(3);
    await demo.press("Reset the view");
    expect(await rangeAcross(demo)).toEqual(home);
    await demo.press("Zoom out");
    expect((await rangeAcross(demo))[1]).toBeGreaterThan(home[1]);
    await page.press(".viewport", "0");
    await page.press(".viewport", "Shift+ArrowLeft");
    expect((await place()).x).toBeGreaterThan(first.x);
    await page.press(".viewport", "Home");
    expect(await demo.text(".of-point")).toBe("(0, 0)");

    await demo.visit({ text: "max x + y st a: x + y >= 2000000; b: x + y <= 2000010; c: -4 <= x - y <= 3" });
    await demo.press("Enlarge the region");
    expect((await rangeAcross(demo))[0]).toBeGreaterThan(999_980);
  });
});
