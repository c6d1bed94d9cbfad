import { expect, it } from "vitest";
import { expectAccessible, tabTo } from "./access.js";
import { describeInBrowser } from "./page.js";

const FURNITURE = "max z: 8 x + 5 y st a: x + y <= 6; b: 9 x + 5 y <= 45 general x y";

/** What a reader can do in the tree, on top of the rest of the page. */
async function openTree(demo) {
  const { page } = demo;
  const settled = () => page.waitForSelector('.tree[data-busy="false"]');
  await demo.tab("Tree");
  await settled();
  return {
    settled,
    nodes: () => page.locator(".tree-node").evaluateAll((nodes) => nodes.map((node) => node.ariaLabel)),
    focused: () =>
      page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent),
    async press(...names) {
      for (const name of names) {
        await demo.press(name);
        await settled();
      }
    },
    async keys(...keys) {
      for (const key of keys) {
        await page.keyboard.press(key);
        await settled();
      }
    },
  };
}

describeInBrowser("the tree", (open) => {
  it("is offered for integer models, and loads only when it is opened", async () => {
    const requests = [];
    const demo = await open({
      prepare: (page) => page.on("request", (request) => requests.push(request.url())),
    });
    expect(await demo.count("#tab-tree")).toBe(0);
    await demo.example("Knapsack");
    const before = requests.length;
    await openTree(demo);
    expect(requests.slice(before).filter((url) => url.endsWith(".js")).length).toBeGreaterThanOrEqual(2);
    await demo.example("Infeasible");
    await demo.sees("needs no tree");
  });

  it("solves a model of two variables by hand, with each node's region and tableau", async () => {
    const demo = await open();
    await demo.write("Model", FURNITURE);
    const tree = await openTree(demo);
    await tree.press("Branch on x", "Branch on y", "Branch on x");
    expect(await tree.nodes()).toEqual([
      "Node 0, branched: relaxation, 165/4",
      "Node 1, whole: x ≤ 3, 39, under node 0",
      "Node 2, branched: x ≥ 4, 41, under node 0",
      "Node 3, branched: y ≤ 1, 365/9, under node 2",
      "Node 4, infeasible: y ≥ 2, no point, under node 2",
      "Node 5, whole: x ≤ 4, 37, under node 3",
      "Node 6, best: x ≥ 5, 40, under node 3",
    ]);
    await demo.sees("Optimal: no node is open");
    await tree.press("Node 2, branched: x ≥ 4, 41, under node 0");
    expect(await demo.page.getAttribute(".tree-picture svg[role=img]", "aria-label")).toContain("(4, 9/5)");
    expect((await demo.table("Tableau"))[1].at(-1)).toBe("41");
    await demo.tab("Results");
    await openTree(demo);
    expect(await tree.nodes()).toHaveLength(7);
  });

  it("solves a knapsack by keyboard alone", async () => {
    const demo = await open();
    await demo.example("Take it or leave it");
    const tree = await openTree(demo);
    await tabTo(demo, ".tree-node");
    await tree.keys("Tab", "Enter", "ArrowRight");
    expect(await tree.focused()).toMatch(/^Node 2, open: lamp ≥ 1, 153\/7/);
    await tree.keys("ArrowUp", "ArrowDown");
    expect(await tree.focused()).toMatch(/^Node 1, open: lamp ≤ 0, 65\/3/);
    // The first button after the tree branches, or goes to an open node.
    for (let moves = 0; (await demo.count(".tree-moves button")) > 0; moves++) {
      expect(moves).toBeLessThan(40);
      await tree.keys("Tab", "Enter");
    }
    expect(await tree.focused()).toMatch(/, best: .*, 21, /);
    await demo.sees("Optimal: no node is open");
    const count = (await tree.nodes()).length;
    await tree.keys("Control+z");
    expect(await tree.nodes()).toHaveLength(count - 2);
    expect(await tree.focused()).toMatch(/, open:/);
    await tree.keys("Control+Shift+z");
    expect(await tree.nodes()).toHaveLength(count);
  });

  it("shows a cut bite, in the picture and in the tableau", async () => {
    const demo = await open();
    await demo.write("Model", FURNITURE);
    const tree = await openTree(demo);
    await tree.press("Cut from x");
    await demo.sees("cut1: 3 x + 2 y ≤ 15");
    await demo.sees("3/4 a + 1/4 b ≥ 3/4");
    const removed = await demo.page.locator(".tree-picture svg .removed").first().boundingBox();
    expect(Math.min(removed.width, removed.height)).toBeGreaterThan(20);
    await tree.press("Earlier tableau");
    expect((await demo.table("Tableau")).find(([name]) => name === "cut1").at(-1)).toBe("−3/4");
    await tree.press("Undo");
    expect(await demo.count(".tree-picture svg .removed")).toBe(0);
  });

  it("says why there is no cut, no verdict or no tree", async () => {
    const demo = await open();
    await demo.write("Model", "max x st a: x <= 9 bounds x <= 2.5 general x");
    const tree = await openTree(demo);
    await tree.press("Cut from x");
    expect(await demo.text(".tree .refusal")).toContain("x rests on a bound");
    const sum = (count, factor) => Array.from({ length: count }, (_, j) => `${factor} x${j}`).join(" + ");
    const parity = (count) =>
      `max ${sum(count, 1)} st a: ${sum(count, 2)} <= 13 binary ${sum(count, "").replaceAll("+", "")}`;
    await demo.write("Model", parity(14));
    await tree.settled();
    await tree.press("Search to the end");
    await demo.sees("would pass the node limit of 201");
    await tree.press("Back to the root");
    expect(await tree.nodes()).toHaveLength(1);
    await demo.write("Model", parity(60));
    await demo.sees("limited to 60 variables and constraints together, and this model has 61");
  });

  it.each([
    ["light", 1280],
    ["dark", 360],
  ])("has no serious axe-core finding and fits the width: %s, %i pixels", async (colorScheme, width) => {
    const demo = await open({ colorScheme, viewport: { width, height: 760 } });
    await demo.example("Knapsack");
    const tree = await openTree(demo);
    await tree.press("Cut from tents", "Branch automatically");
    await expectAccessible(demo, "tree with a cut");
    await demo.example("Take it or leave it");
    await tree.settled();
    await tree.press("Search to the end");
    await expectAccessible(demo, "whole tree");
  });
});
