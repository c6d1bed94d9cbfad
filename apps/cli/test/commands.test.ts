import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { parse, solve } from "pivotkit";
import { describe, expect, it } from "vitest";
import { cells, fixture, pivotkit, pivotkitJson, refusal, scratch, twoProducts } from "./run.js";

const { folder, file } = scratch();
const mixedRows = fixture("textbook/mixed-rows.lp");

describe("verify", () => {
  const answer = {
    status: "optimal",
    objective: "13/2",
    values: { x1: "3/2", x2: "1" },
    duals: { r1: "5/4", r2: "1/4" },
  };

  it("accepts what solve saved, also as PowerShell saves it", () => {
    const saved = Buffer.from(`\ufeff${pivotkit(["solve", mixedRows, "--json"]).stdout}`, "utf16le");
    expect(pivotkitJson(["verify", mixedRows, file("saved.json", saved)])).toMatchObject({
      valid: true,
      proves: "optimal",
    });
  });

  it("exits with 1 and names the violation if the proof fails", () => {
    const falsified = JSON.stringify({ ...answer, values: { x1: "3/2", x2: "2" } });
    const { status, stdout } = pivotkit(["verify", twoProducts, "-"], falsified);
    expect(status).toBe(1);
    expect(stdout).toMatch(/constraint: .*r2/);
  });

  it("checks against the sense that the flags give", () => {
    expect(pivotkit(["verify", twoProducts, "-"], JSON.stringify(answer)).status).toBe(0);
    expect(pivotkitJson(["verify", twoProducts, "-", "--minimize"], JSON.stringify(answer), 1).valid).toBe(
      false,
    );
  });

  describe("with a certificate", () => {
    const model = "min x + é st r: 2 x + 3 é >= 3 bounds x <= 1 general x é";
    // Its variables are not in the model's order, so their names must be read rightly.
    const text = `% The optimum is 1.
VER 1.0
VAR 2 é x
INT 2 0 1
OBJ min 2 0 1 1 1
CON 4 3
a G 0 1 0 1
b G 0 1 1 1
c L 1 1 1 1
r G 3 2 0 3 1 2
RTP range 1 1
SOL 1 best 1 0 1
DER 1
d G 1 OBJ { lin 2 3 1/3 1 1/3 } -1
`;

    it.each([
      ["gzip with CRLF and a byte order mark", gzipSync(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
      ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
      ["Latin-1", Buffer.from(text, "latin1")],
    ])("knows it by its content, in %s", (_, bytes) => {
      const { status, stdout } = pivotkit(["verify", file("model.lp", model), "-"], bytes);
      expect([status, stdout]).toEqual([0, expect.stringContaining("proves that the optimum is 1")]);
    });

    it("exits with 1 and names the line that fails", () => {
      const forged = file("forged.vipr", text.replace("d G 1", "d G 2"));
      expect(pivotkitJson(["verify", "-", forged], model, 1).violations).toMatchObject([{ line: 14 }]);
    });

    it("checks that of a relaxation only with --relax", () => {
      const [half, proof] = [file("half.lp", "max x st 2 x <= 3 general x"), file("half.vipr")];
      pivotkit(["solve", half, "--relax", "--certificate", proof]);
      expect(pivotkitJson(["verify", half, proof, "--relax"]).certified.objective).toBe("3/2");
      expect(pivotkit(["verify", half, proof]).status).toBe(1);
    });

    it("refuses gzip that is cut short", () => {
      const cut = file("cut.vipr.gz", gzipSync(text + "\n".repeat(3_000_000)).subarray(0, -4));
      expect(refusal(["verify", "-", cut], model)).toContain("cut short");
    });
  });

  it("refuses a result that is not JSON", () => {
    expect(refusal(["verify", twoProducts, "-"], "Status: optimal")).toContain("not JSON");
  });
});

describe("convert", () => {
  it("names the solvers that would misread a file, and cures that with --portable", () => {
    const convert = (...flags) => pivotkit(["convert", "-", "-", ...flags], "min x + 7 st x >= 1");
    expect(convert().stderr).toMatch(/Cbc drops .*--portable/);
    const { stdout, stderr } = convert("--portable");
    expect(stdout).toContain("x + 7 constant");
    expect(stderr).not.toContain("Cbc");
  });

  it.each([
    ["out.mps.gz", [], /^NAME/m, /Wrote .*3 variables/],
    ["out.JSON", ["--standard-form"], /^\{/, /slack/],
    ["out.lp", ["--dual"], /^Minimize/m, /prices the row r1/],
  ])("keeps the optimum in %s %s", (name, flags, opening, change) => {
    const { status, stdout, stderr } = pivotkit(["convert", mixedRows, file(name), ...flags]);
    expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
    expect(stderr).toMatch(change);
    const bytes = readFileSync(file(name));
    const text = (name.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
    expect(text).toMatch(opening);
    expect(Math.abs(solve(text).objective)).toBeCloseTo(45, 9);
  });

  it("writes to standard output, and says which names it replaced", () => {
    const { stdout, stderr } = pivotkit(
      ["convert", "-", "-", "--relax"],
      "max x[1] st r: 2 x[1] <= 3 general x[1]",
    );
    expect(solve(stdout).objective).toBe(1.5);
    expect(stderr).toMatch(/warning: .*x\[1\]/);
  });

  it("leaves the output alone when it refuses", () => {
    const target = file("kept.lp", "precious");
    refusal(["convert", "-", target], "max x st x <= <");
    expect(refusal(["convert", twoProducts, file("out.txt")])).toContain(".mps, .lp or .json");
    expect(refusal(["convert", twoProducts, file("nowhere/out.lp")])).toContain("folder does not exist");
    expect(readFileSync(target, "utf8")).toBe("precious");
    expect(readdirSync(folder).filter((name) => /tmp|txt/.test(name))).toEqual([]);
  });

  it.skipIf(process.platform === "win32")("writes through a link, and keeps permissions", () => {
    const target = file("private.lp", "old");
    chmodSync(target, 0o600);
    symlinkSync(target, file("link.lp"));
    expect(pivotkit(["convert", twoProducts, file("link.lp")]).status).toBe(0);
    expect(parse(readFileSync(target, "utf8")).variableNames).toEqual(["x1", "x2"]);
    expect([lstatSync(file("link.lp")).isSymbolicLink(), statSync(target).mode & 0o777]).toEqual([
      true,
      0o600,
    ]);
  });
});

describe("vertices", () => {
  it("lists nothing and exits with 1 at the time limit", () => {
    const { status, stdout, stderr } = pivotkit(["vertices", twoProducts, "--time-limit", "0"]);
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toContain("Stopped at the time limit");
  });

  it("lists each vertex once", () => {
    const { vertices } = pivotkitJson(["vertices", fixture("textbook/one-vertex-two-bases.lp"), "--exact"]);
    expect(vertices).toMatchObject([{ objective: "2", values: { x1: "0", x2: "1", x3: "0" } }]);
  });

  it("reports the best first, with its neighbours", () => {
    expect(cells(pivotkit(["vertices", twoProducts]).stdout)).toEqual([
      ["Vertex", "Objective", "Edges to", "x1", "x2"],
      ["1", "6.5", "2 3", "1.5", "1"],
      ["2", "6", "1 4", "2", "0"],
      ["3", "4", "1 4", "0", "2"],
      ["4", "0", "2 3", "0", "0"],
    ]);
  });
});
