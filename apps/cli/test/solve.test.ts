import { readFileSync } from "node:fs";
import { fixtures } from "@pivotkit/testing";
import { describe, expect, it } from "vitest";
import { cells, fixture, pivotkit, pivotkitJson, refusal, scratch, twoProducts } from "./run.js";

const { file } = scratch();

describe("answers", () => {
  it.each(fixtures("textbook"))("$name, exactly", ({ path, exact, values = {} }) => {
    expect(pivotkitJson(["solve", path, "--exact"])).toMatchObject({
      status: "optimal",
      objective: exact,
      values,
    });
  });

  // The library's own tests solve them all. These differ in what the command reads or prints.
  const cases = fixtures("cases").filter(
    ({ path, status }) => status !== "optimal" || /mps$|keyword|bigm/.test(path),
  );
  it.each(cases)("$name", ({ path, status, objective }) => {
    const result = pivotkitJson(["solve", path]);
    expect(result.status).toBe(status);
    if (status === "optimal")
      expect(Math.abs(result.objective - objective)).toBeLessThanOrEqual(
        1e-6 * Math.max(1, Math.abs(objective)),
      );
  });
});

describe("options", () => {
  it("prints a sensitivity report", () => {
    const { status, stdout, stderr } = pivotkit(["solve", twoProducts, "--ranging", "--exact"]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
    expect(stdout).toMatch(/^Status: +optimal\nObjective: +13\/2 /);
    expect(cells(stdout)).toEqual([
      ["Variable", "Value", "Reduced cost", "Cost", "Allowed increase", "Allowed decrease"],
      ["x1", "3/2", "0", "3", "1", "5/3"],
      ["x2", "1", "0", "2", "5/2", "1/2"],
      ["Constraint", "Activity", "Bound", "Slack", "Dual price", "Allowed increase", "Allowed decrease"],
      ["r1", "4", "<= 4", "0", "5/4", "2", "2"],
      ["r2", "6", "<= 6", "0", "1/4", "6", "2"],
    ]);
  });

  it("writes an open end of a range as null", () => {
    const { ranging } = pivotkitJson(["solve", "-", "--ranging", "--exact"], "max x st a: x <= 1 b: x <= 2");
    expect(ranging.rhs.b).toEqual(["1", null]);
  });

  it("exits with 1 without a verdict", () => {
    const beale = ["solve", fixture("textbook/beale.lp"), "--rule", "dantzig"];
    expect(pivotkitJson([...beale, "--anti-cycling", "none"], "", 1).status).toBe("cycled");
    expect(pivotkitJson([...beale, "--iteration-limit", "3"], "", 1)).toMatchObject({
      status: "iteration-limit",
      iterations: 3,
    });
    expect(pivotkitJson([...beale, "--time-limit", "0"], "", 1).status).toBe("time-limit");
    expect(pivotkit(beale).stdout).toMatch(/\d+ chosen by anti-cycling/);
  });

  it("lists steps, as a table and in JSON", () => {
    const args = ["solve", twoProducts, "--steps", "--rule", "bland"];
    expect(cells(pivotkit(args).stdout).slice(1, 3)).toEqual([
      ["1", "II", "x1", "r1", "6", "0"],
      ["2", "II", "x2", "r2", "6.5", "0"],
    ]);
    const { steps, views } = pivotkitJson([...args, "--view", "revised"]);
    expect(steps).toMatchObject([
      { entering: "x1", leaving: "r1" },
      { entering: "x2", leaving: "r2" },
    ]);
    expect(views.map(({ kind }) => kind)).toEqual(["revised", "revised", "revised"]);
  });

  it("draws views, and prints nothing else with LaTeX", () => {
    const args = ["solve", twoProducts, "--steps", "--exact", "--view"];
    expect(pivotkit([...args, "tableau"]).stdout).toMatch(/\[2\].*End of Phase II.*Status: +optimal/s);
    const { stdout } = pivotkit([...args, "dictionary", "--markup", "latex"]);
    expect(stdout).toContain("\\frac{13}{2}");
    expect(stdout).not.toContain("Status:");
  });

  it("starts from a saved basis or a point", () => {
    const saved = file("saved.json", pivotkit(["solve", twoProducts, "--json"]).stdout);
    expect(pivotkitJson(["solve", twoProducts, "--basis", saved])).toMatchObject({
      objective: 6.5,
      iterations: 0,
    });
    const model = readFileSync(twoProducts, "utf8").replaceAll("x1", "f(a,b)");
    const args = ["solve", "-", "--rule", "dantzig", "--exact", "--start", "f(a,b)=3/2,x2=1"];
    expect(pivotkitJson(args, model)).toMatchObject({ objective: "13/2", iterations: 0 });
  });

  it("warns of a basis from another model, and of a search's flags on an LP", () => {
    const saved = file("other.json", pivotkit(["solve", twoProducts, "--json"]).stdout);
    const args = ["solve", "-", "--basis", saved];
    expect(pivotkit(args, "max x1 + y st x1 + y <= 1").stderr).toBe("");
    const { stdout, stderr } = pivotkit([...args, "--branching", "pseudocost"], "max y st y <= 1");
    expect(stderr).toMatch(/--branching is for integer models.*basis names none of/s);
    expect(stdout).toMatch(/Objective: +1 /);
  });

  it("takes the method's options together", () => {
    const flags =
      "--method primal --phase1 auxiliary --backend dense --rule random --seed 7 --no-presolve --scaling";
    const args = [
      "solve",
      fixture("textbook/mixed-rows.lp"),
      ...flags.split(" "),
      "--tolerance",
      "feasibility=1e-9",
    ];
    expect(pivotkitJson(args).objective).toBeCloseTo(45, 9);
  });

  it("overrides the sense", () => {
    expect(pivotkitJson(["solve", twoProducts, "--minimize"]).objective).toBe(0);
  });

  it("relaxes an integer model, or finds its best solutions", () => {
    const model = "max 3 x + 2 y st r: 2 x + 2 y <= 3 general x y";
    expect(pivotkitJson(["solve", "-", "--relax"], model)).toMatchObject({ objective: 4.5, relaxed: true });
    expect(refusal(["solve", "-", "--steps"], model)).toContain("--relax");
    const { solutions } = pivotkitJson(
      ["solve", "-", "--solutions", "3", "--branching", "most-fractional", "--no-cuts"],
      model,
    );
    expect(solutions.map(({ objective }) => objective)).toEqual([3, 2, 0]);
  });
});

describe("usage", () => {
  it("gives help with examples, and the package's version", () => {
    const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
    expect(pivotkit(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
    expect(pivotkit(["solve", "--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Examples:"),
    });
    expect(refusal([])).toContain("Usage:");
  });

  it.each([
    ["--exakt", "--exact?"],
    ["--rule blnd", 'Did you mean "bland"?'],
    ["--time-limit 1,5", "a number, 0 or more"],
    ["--iteration-limit 1.5", "a whole number"],
    ["--tolerance feasible=1e-9", "feasibility, optimality, integrality"],
    ["--start x1=1,5", "name=value pairs"],
    ["--start x1=9", "r1"],
    ["--maximize --minimize", "cannot be used with"],
    ["--markup latex", "needs --view"],
    ["--method dual --phase1 artificial", "dual method"],
    ["--basis package.json", 'holds no "basis"'],
  ])("refuses %s", (flags, cause) => {
    expect(refusal(["solve", twoProducts, ...flags.split(" ")])).toContain(cause);
  });
});
