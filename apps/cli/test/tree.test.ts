import { expect, it } from "vitest";
import { pivotkit, pivotkitJson } from "./run.js";

const MODEL = "max z: 8 x + 5 y st a: x + y <= 6; b: 9 x + 5 y <= 45 general x y";

it("prints the steps of branch and bound, with cuts and tableaus on request", () => {
  const { status, stdout } = pivotkit(["tree", "-", "--cuts", "1", "--tableaus"], MODEL);
  expect(status).toBe(0);
  expect(stdout).toContain("Node 1 (cut1: 3 x + 2 y ≤ 15): z = 40 at x = 5, y = 0");
  expect(stdout).toContain("End of Phase II: z = 165/4");
});

it("exits with 1 at the node limit, and keeps the best point and the bound", () => {
  expect(pivotkitJson(["tree", "-", "--node-limit", "3"], MODEL, 1)).toMatchObject({
    status: "node-limit",
    best: { objective: "39" },
    bound: "41",
  });
});
