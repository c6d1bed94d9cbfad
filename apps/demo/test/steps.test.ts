import { fixtures } from "@pivotkit/testing";
import { expect, it } from "vitest";
import { describeInBrowser } from "./page.js";

const textbook = (wanted) => fixtures("textbook").find(({ name }) => name === wanted);

/** Each step's pivot as [entering, leaving], read from the tableau's marks. */
async function pivotsOf(demo) {
  await demo.page.getByRole("slider").fill("0");
  const pivots = [];
  while ((await demo.count(".pivot")) > 0) {
    pivots.push([await demo.text("thead .enters"), await demo.text("tr.leaves th")]);
    await demo.press("Step forward");
  }
  return pivots;
}

const cell = (demo, entering, leaving) =>
  demo.page.getByTitle(`Pivot: ${entering} enters, ${leaving} leaves`);

describeInBrowser("pictures and steps", (open) => {
  it("draws regions in the plane: bounded, unbounded, empty and integer", async () => {
    const demo = await open();
    await demo.example("Heptagon");
    expect(await demo.page.locator(".label.of-constraint").allTextContents()).toEqual([
      "r1",
      "r2",
      "r3",
      "r4",
      "r5",
      "r6",
      "r7",
    ]);
    expect(await demo.count(".vertex")).toBe(textbook("heptagon").vertices);
    expect((await demo.page.getAttribute(".region", "d")).match(/[ML]/g)).toHaveLength(7);
    expect(await demo.count(".leg.phase-1")).toBeGreaterThan(0);
    expect(await demo.text(".of-level")).toBe("gain ≈ 25.01");
    await demo.example("Unbounded");
    expect([await demo.count(".region"), await demo.count(".arrow.ray")]).toEqual([1, 1]);
    await demo.example("Infeasible");
    expect([await demo.count(".region"), await demo.count(".constraint.in-conflict")]).toEqual([0, 3]);
    await demo.example("Knapsack");
    // With 0 to 5 stoves there is room for at most 6, 5, 4, 3, 1 and 0 tents.
    expect(await demo.count(".lattice .feasible")).toBe(7 + 6 + 5 + 4 + 2 + 1);
    expect(await demo.text(".of-best")).toBe("(0, 5)");
  });

  it("draws a polytope that turns, and charts beyond three variables", async () => {
    const demo = await open();
    await demo.example("Klee–Minty cube");
    expect([await demo.count(".face"), await demo.count(".vertex"), await demo.count(".leg")]).toEqual([
      6, 8, 7,
    ]);
    const outline = () => demo.page.getAttribute(".leg .shaft", "d");
    const seen = [await outline()];
    await demo.page.dragAndDrop(".viewport", ".viewport", { targetPosition: { x: 60, y: 200 } });
    seen.push(await outline());
    await demo.page.press(".viewport", "ArrowLeft");
    expect(new Set([...seen, await outline()]).size).toBe(3);

    await demo.example("Klee–Minty in 10 dimensions");
    expect(await demo.text(".summary")).toContain("1,023 pivots");
    expect(await demo.page.getByRole("img", { name: /(objective|infeasibility) by iteration/ }).count()).toBe(
      2,
    );
    await demo.press("Last step");
    await demo.sees("Optimal: the point is feasible");
    expect((await demo.table("Tableau"))[1].at(-1)).toBe(textbook("klee-minty-10").exact);
  });

  it("steps by button and key, with the picture and each view in step", async () => {
    const demo = await open();
    await demo.example("Two products");
    await demo.press("First step");
    expect(await demo.text(".of-point")).toBe("(0, 0)");
    await demo.page.keyboard.press("ArrowRight");
    expect(await demo.text(".of-point")).toBe("(2, 0)");
    expect((await demo.table("Tableau")).slice(1)).toEqual([
      ["profit", "0", "−1/2", "3/2", "0", "6", ""],
      ["x1", "1", "1/2", "1/2", "0", "2", "4"],
      ["r2", "0", "2", "−1", "1", "2", "1"],
    ]);
    await demo.show("Dictionary");
    expect((await demo.table("Dictionary")).at(-1).join("")).toBe("profit=6+1/2x2−3/2r1");
    await demo.show("Revised");
    await demo.show("Decimals");
    expect((await demo.table("Nonbasic")).slice(1)).toEqual([
      ["x2", "0.5"],
      ["r1", "−1.5"],
    ]);
    await demo.press("Step back");
    await demo.press("Play");
    await demo.sees("End of Phase II");
    expect(await demo.text(".of-point")).toBe("(1.5, 1)");
    await demo.show("Tableau");
    await demo.show("Fractions");
    await demo.page.getByText("The basis inverse").click();
    await demo.page.getByRole("region", { name: "Basis inverse" }).waitFor();
    expect((await demo.table("Basis inverse")).slice(1)).toEqual([
      ["x1", "3/4", "−1/4"],
      ["x2", "−1/2", "1/2"],
    ]);
    const latex = await demo.copied("Copy as LaTeX");
    expect(latex.match(/Phase II, iteration \d|End of Phase II/g)).toHaveLength(3);
    expect(latex).toContain("\\frac{13}{2}");
  });

  it("follows the chosen rule, method, Phase I and cure", async () => {
    const demo = await open();
    await demo.example("Three edges");
    for (const rule of ["Bland", "Dantzig"]) {
      await demo.choose("Rule", rule);
      expect(await pivotsOf(demo)).toEqual(textbook("three-edges").pivots[rule.toLowerCase()]);
    }
    await demo.example("Mixed rows");
    const openings = new Set();
    for (const [label, option] of [
      ["Phase I", "Artificial"],
      ["Phase I", "Auxiliary"],
      ["Phase I", "Composite"],
      ["Method", "Dual"],
      ["Method", "Geometric"],
    ]) {
      await demo.choose(label, option);
      expect(await demo.text(".objective")).toBe("profit = 45");
      // Every stop of the picture has its view, at the ends of the phases too.
      for (let place = Number(await demo.page.getByRole("slider").inputValue()); place >= 0; place--) {
        await demo.page.getByRole("slider").fill(String(place));
        expect(await demo.count(".tableau")).toBe(1);
      }
      openings.add(await demo.text(".tableau"));
    }
    expect(openings.size).toBe(5);
    await demo.example("Cycling (Beale)");
    expect(await demo.text(".status")).toBe("cycled");
    await demo.choose("Cure for cycling", "Lexicographic");
    expect(await demo.text(".objective")).toBe("cost = −1/20");
  });

  it("walks by the methods that need no rule, and has no phases or choices there", async () => {
    const demo = await open();
    await demo.example("Heptagon");
    await demo.choose("Rule", "Zadeh");
    for (const method of ["Criss-cross", "Self-dual"]) {
      await demo.choose("Method", method);
      await demo.press("First step");
      expect(await demo.text(".objective")).toBe(`gain = ${textbook("heptagon").exact}`);
      expect(await demo.text(".hint")).toContain(
        `The ${method.toLowerCase()} method leaves no pivot to choose`,
      );
      expect(await demo.text(".work")).not.toContain("Phase");
      expect(await demo.texts(".settings select:disabled")).toEqual(["Not used", "Not used", "Not used"]);
    }
  });

  it("shows shifts, ties and a basis that comes again", async () => {
    const demo = await open();
    await demo.example("Cycling (Beale)");
    await demo.choose("Cure for cycling", "Perturbation");
    await demo.press("First step");
    expect(await demo.text(".reason")).toMatch(/\btie/);
    await demo.page.getByRole("slider").fill("6");
    expect(await demo.text(".reason")).toMatch(/basis/);
    expect(await demo.text(".view")).toContain("Shifted lower bounds");
  });

  it("pivots by hand, and says why a pivot is not allowed", async () => {
    const demo = await open();
    await demo.example("Three edges");
    await demo.press("First step");
    await cell(demo, "x1", "r2").click();
    await demo.sees("r2 does not have the smallest ratio");
    expect(await demo.text(".of-point")).toBe("(0, 0)");
    await cell(demo, "x1", "r1").click();
    await demo.sees("1 pivot by hand");
    expect(await demo.text(".of-point")).toBe("(2, 0)");
    await cell(demo, "x2", "r2").click();
    await demo.sees("2 pivots by hand");
    expect(await pivotsOf(demo)).toEqual(textbook("three-edges").pivots.bland);
    await demo.press("Follow the rule");
    await demo.settled();
    expect(await pivotsOf(demo)).toEqual(textbook("three-edges").pivots.dantzig);
  });
});
