import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { cells, pivotkit, pivotkitJson, refusal, scratch, twoProducts } from "./run.js";

const { file } = scratch();
const command = (flags) => ["parametric", twoProducts, ...flags.split(" ")];

describe("parametric", () => {
  it("prints a table and writes a plot", () => {
    const { status, stdout } = pivotkit(
      command(`--rhs r1 --from -5 --to inf --exact --svg ${file("r1.svg")}`),
    );
    expect(status).toBe(0);
    expect(cells(stdout).slice(1)).toEqual([
      ["-5", "-4", "infeasible"],
      ["-4", "-2", "optimal", "0", "2", "8"],
      ["-2", "2", "optimal", "4", "5/4", "13/2"],
      ["2", "inf", "optimal", "9", "0", "9"],
    ]);
    expect(readFileSync(file("r1.svg"), "utf8")).toContain("Right-hand side: r1 + t");
  });

  it("prints JSON, where an open end is null", () => {
    expect(pivotkitJson(command("--cost x1=-1/2 --from 0 --exact")).pieces).toMatchObject([
      { from: "0", to: "10/3", objective: "13/2", slope: "-3/4", values: { x1: "3/2", x2: "1" } },
      { from: "10/3", to: null, objective: "4", slope: "0" },
    ]);
  });

  it("exits with 1 at the time limit", () => {
    expect(pivotkitJson(command("--rhs r1 --time-limit 0"), undefined, 1).pieces[0].status).toBe(
      "time-limit",
    );
  });

  it.each([
    ["--from 1", "either --rhs or --cost"],
    ["--rhs r3", "not a constraint"],
    ["--rhs r1 --from 2 --to 1", "not be above"],
    ["--rhs r1 --json --svg -", "Only one of"],
  ])("refuses %s", (flags, message) => expect(refusal(command(flags))).toContain(message));

  it("never writes over the model", () => {
    const model = file("kept.lp", "max x st r: x <= 1");
    expect(refusal(["parametric", model, "--rhs", "r", "--svg", model])).toContain("Choose another");
  });
});
