import { readFileSync } from "node:fs";
import { InputError, openCertificateCheck, solve, verify } from "pivotkit";
import { describe, expect, it } from "vitest";
import { certificate, check, MODEL } from "./vipr-support.js";

function expectRefusal(model, text, line, reason) {
  const report = check(model, text);
  expect(report).toMatchObject({
    valid: false,
    proves: "nothing",
    violations: [{ check: "form", line }],
  });
  expect(report.summary).toMatch(reason);
  expect(report.certified).toBeUndefined();
}

function checkScip(name) {
  const file = (ending) => readFileSync(new URL(`fixtures/scip/${name}.${ending}`, import.meta.url), "utf8");
  return check(file("lp"), file("vipr"));
}

const SPLIT = [
  "down L 1 2 0 1 1 1 { asm } -1",
  "up G 2 OBJ { asm } -1",
  "none G 1 0 { lin 2 2 1 3 -2 } -1",
  "both G 2 OBJ { uns 5 3 4 4 } -1",
];

describe("what a certificate proves", () => {
  it("is the optimum, by rounding or by a split", () => {
    const proved = {
      valid: true,
      proves: "optimal",
      exact: true,
      notes: [],
      certified: { objective: "2", bound: "2" },
    };
    expect(check(MODEL, certificate())).toMatchObject(proved);
    expect(check(MODEL, certificate({ lines: SPLIT }))).toMatchObject(proved);
  });

  it.each([
    ["range 3/2 2", "1 p 1 0 2", "feasible", { objective: "2", bound: "3/2" }, /A gap remains/],
    ["range 2 5", "2 p 1 0 5 q 1 1 3", "feasible", { objective: "3", bound: "2" }, /A gap remains/],
    ["range -inf 2", "1 p 1 0 2", "feasible", { objective: "2" }, /no bound/],
    ["range 2 inf", "0", "nothing", { bound: "2" }, /no point/],
    ["range -inf inf", "0", "nothing", {}, /no point/],
  ])("is less with %s", (claim, points, proves, numbers, note) => {
    const report = check(MODEL, certificate({ claim, points }));
    expect(report).toMatchObject({ valid: true, proves, notes: [expect.stringMatching(note)] });
    expect(report.certified).toEqual({ ...numbers, derivations: 2 });
  });

  it("is in the model's sense and scale, with its constant", () => {
    const model = "maximize - 1.5 x - 1.5 y + 10 subject to r: 2 x + 2 y >= 3 general x y";
    const text = certificate({ claim: "range 3/2 2" });
    expect(check(model, text).certified).toMatchObject({ objective: "7", bound: "31/4" });
  });

  it("need not be on its last line", () => {
    expect(check(MODEL, certificate({ lines: [...SPLIT, "late G 0 0 { asm } -1"] })).proves).toBe("optimal");
  });

  it("may rest on a cutoff", () => {
    const lines = ["cut L 1 OBJ { sol } -1", "none G 1 0 { lin 2 2 1 3 -2 } -1"];
    expect(check(MODEL, certificate({ lines })).proves).toBe("optimal");
  });

  it.each([
    ["maximised-with-constant", "optimal", "20"],
    ["scaled-objective", "optimal", "200"],
    ["linear", "optimal", "13/2"],
    ["infeasible", "infeasible", undefined],
  ])("is what SCIP 10 proved of %s", (name, proves, objective) => {
    const report = checkScip(name);
    expect([report.proves, report.certified?.objective], report.summary).toEqual([proves, objective]);
  });
});

describe("falsehoods that viprchk accepts", () => {
  it("rounding on continuous variables", () => {
    expectRefusal(
      MODEL.replace(" general x y", ""),
      certificate({ integers: "0" }),
      13,
      /"x" is not an integer variable/,
    );
  });

  const alone = { names: "1 x", integers: "1 0", objective: "min 1 0 1", claim: "infeas", points: "0" };

  it("a split at a fraction", () => {
    const lines = [
      "down L 1/2 1 0 1 { asm } -1",
      "up G 3/2 1 0 1 { asm } -1",
      "a G 1/2 0 { lin 2 0 1 1 -1 } -1",
      "b G 1/2 0 { lin 2 0 -1 2 1 } -1",
      "both G 1 0 { uns 3 1 4 2 } -1",
    ];
    const text = certificate({ ...alone, constraints: ["r E 1 1 0 1"], lines });
    expectRefusal("min x st r: x = 1 general x", text, 14, /1\/2 and 3\/2 are not neighbouring integers/);
  });

  it("a cutoff with no point", () => {
    const lines = ["cut L -1 OBJ { sol } -1", "none G 2 0 { lin 2 0 1 1 -1 } -1"];
    const text = certificate({ ...alone, constraints: ["r G 1 1 0 1"], lines });
    expectRefusal("min x st r: x >= 1 general x", text, 10, /SOL has none/);
  });

  it("a cutoff when maximising", () => {
    const text = certificate({
      objective: "max 2 0 1 1 1",
      claim: "range 2 2",
      lines: ["cut L 2 OBJ { sol } -1"],
    });
    expectRefusal(MODEL.replace("min", "max"), text, 12, /only for minimising/);
  });
});

describe("a false derivation is named", () => {
  it.each([
    [
      "a G 2 OBJ { lin 1 2 1/2 } -1",
      /"a" \(constraint 3\), the combination gives >= 3\/2, which does not imply >= 2/,
    ],
    ["a L 2 OBJ { lin 1 2 1/2 } -1", /does not imply <= 2/],
    ["a E 3/2 OBJ { lin 1 2 1/2 } -1", /does not imply = 3\/2/],
    [`a G 15${"0".repeat(49)}1/1${"0".repeat(51)} OBJ { lin 1 2 1/2 } -1`, /they differ by about 1e-51/],
    ["a G 3 OBJ { lin 1 2 1 } -1", /"x" the coefficient 2, not 1/],
    ["a G 3 1 0 2 { lin 1 2 1 } -1", /"y" the coefficient 2, not 0/],
    ["a G 3 1 0 2 { lin 2 2 1 1 -2 } -1", /multiplier of constraint 1 turns it/],
    ["a G 1 2 0 1/2 1 1/2 { rnd 1 2 1/4 } -1", /cannot be rounded, since "x" has the coefficient 1\/2/],
    ["a G 3 OBJ { rnd 1 2 1/2 } -1", /gives >= 2, which/],
    ["a G 0 0 { rnd 0 } -1", /equation/],
    ["a G 9 OBJ { lin 1 3 1 } -1", /does not come before it/],
    ["a G 3/2 OBJ { lin 2 2 1/4 2 1/4 } -1", /cites constraint 2 twice/],
    ["a G 0 2 0 1 0 1 { asm } -1", /lists variable 0 twice/],
    ["a G 0 1 2 1 { asm } -1", /no variable 2/],
    ["a L 0 OBJ { sol } -1", /cutoff OBJ <= 1/],
    ["a G 1/0 OBJ { asm } -1", /expected a right side, but found "1\/0"/],
    ["a G 1/-2 OBJ { asm } -1", /expected a right side/],
    ["a G 0 OBJ { lin weak { 0 } 1 2 1 } -1", /viprcomp/],
    ["a G 0 OBJ { asm }", /but the line ends/],
    ["a G 0 OBJ { asm } -1 b", /expected the end of the line/],
  ])("%s", (line, reason) => expectRefusal(MODEL, certificate({ lines: [line] }), 12, reason));

  it.each([
    ["up G 2", "up G 3", /1 and 3 are not neighbouring/],
    ["5 3 4 4", "5 3 4 2", /left sides differ/],
    ["5 3 4 4", "5 4 4 4", /one must be L and one G/],
    ["both G 2", "both G 3", /constraint 4 does not imply it/],
    ["5 3 4 4", "5 4 4 3", /without proving OBJ >= 2.*still assumes constraint 4/],
    ["1 1 1 { asm } -1", "1 1 1 { asm } 5", /cites constraint 3, whose own line says/],
  ])("a split with %s changed to %s", (from, to, reason) => {
    expectRefusal(MODEL, certificate({ lines: SPLIT }).replace(from, to), 15, reason);
  });

  it("also after the line that proves the claim", () => {
    expectRefusal(MODEL, certificate({ lines: [...SPLIT, "late G 3 OBJ { lin 1 6 1 } -1"] }), 16, /"late"/);
  });
});

describe("a false claim is named", () => {
  it.each([
    [{ points: "1 p 1 0 1" }, 10, /"p" breaks the lower bound of constraint "r"/],
    [{ points: "1 p 2 0 3 1 -1" }, 10, /"p" breaks the lower bound of variable "y"/],
    [{ points: "1 p 2 0 3/2 1 1/2" }, 10, /integer variable "x" the value 3\/2/],
    [{ points: "1 p 1 0 3" }, 10, /objective 3, which is outside/],
    [{ points: "0" }, 10, /gives no point/],
    [{ claim: "infeas" }, 10, /gives a feasible point/],
    [{ claim: "range 3 2" }, 9, /is empty/],
    [{ claim: "range 3 3", lines: ["c L 1 OBJ { sol } -1", "n G 1 0 { lin 2 2 1 3 -2 } -1"] }, 10, /outside/],
    [{ claim: "range 3 3", points: "1 p 1 0 3" }, 13, /without proving OBJ >= 3/],
    [{ claim: "infeas", points: "0" }, 13, /without proving a contradiction/],
    [{ lines: [] }, 11, /without proving/],
    [{ lines: ["a G 2 OBJ { asm } -1"] }, 12, /still assumes constraint 3/],
  ])("%j", (changes, line, reason) => expectRefusal(MODEL, certificate(changes), line, reason));

  it("as where SCIP 10 leaves out the last step", () => {
    expect(checkScip("unfinished").summary).toMatch(/without proving OBJ >= -2/);
  });

  it("as is a wrong number of derivations", () => {
    expectRefusal(MODEL, certificate().replace("DER 2", "DER 3"), 14, /ends after 2 of its 3/);
    expectRefusal(MODEL, `${certificate()}a G 0 0 { asm } -1`, 14, /goes on/);
  });
});

describe("the model of a certificate", () => {
  it.each([
    [">= 3", ">= 2", 8, /"r" is tighter than the lower bound of constraint "r"/],
    [">= 3", ">= 4", 8, /loosens the lower bound of constraint "r"/],
    [">= 3", "= 3", 8, /leaves out or loosens the upper bound of constraint "r"/],
    [">= 3", "<= 3", 8, /another sense/],
    ["2 y", "2.0000000000000000001 y", 8, /has the variables of constraint "r"/],
    ["general", "s: x - y <= 9 general", 8, /leaves out .* "s"/],
    ["general", "bounds y free general", 7, /"by" is no row or bound/],
    ["general x y", "general x", 3, /"y" is an integer, and this one's is continuous/],
    ["x + y", "x + 3 y", 4, /"y" the coefficient 1, not 3/],
    ["x + y", "- x - y", 4, /it maximises what this one minimises/],
    ["minimize", "maximize", 4, /it minimises what this one maximises/],
    ["x + y", "x + y + z", 2, /number of variables is 2/],
  ])("is not one with %s changed to %s", (from, to, line, reason) => {
    expectRefusal(MODEL.replace(from, to), certificate(), line, reason);
  });

  it("may be written in another way", () => {
    const model =
      "min x + y st r: - 4 x - 4 y <= -6 weak: x + y >= 0 empty: 0 x <= 1 bounds x >= -0.5 general x y";
    expect(check(model, certificate()).proves).toBe("optimal");
    expect(check(model.replace("0 x <= 1", "0 x <= -1"), certificate()).summary).toMatch(
      /leaves out .* "empty"/,
    );
    expect(check(model.replace("-0.5", "-1"), certificate()).summary).toMatch(/"bx" is tighter/);
  });

  it("is paired by name, or else in order", () => {
    const model = MODEL.replace("general", "bounds x <= 7 general");
    const proves = (names, j) => {
      const text = certificate({ names, lines: ["a G 2 OBJ { rnd 1 2 1/2 } -1"] });
      return check(model, text.replace("CON 3", "CON 4").replace("RTP", `u L 7 1 ${j} 1\nRTP`)).proves;
    };
    expect([proves("2 y x", 1), proves("2 t_y t_x", 1), proves("2 a b", 0), proves("2 y y", 0)]).toEqual(
      Array(4).fill("optimal"),
    );
    expect([proves("2 y x", 0), proves("2 a b", 1)]).toEqual(["nothing", "nothing"]);
  });

  it("has no logical constraints", () => {
    const model = {
      objective: { x: 1 },
      sense: "min",
      variables: { x: { min: 2, max: 3, orZero: true } },
      constraints: {},
    };
    expectRefusal(model, certificate(), 1, /cannot express the semi-continuous variable "x"/);
  });
});

describe("the text of a certificate", () => {
  const forms = {
    "CRLF and a byte order mark": (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
    "CR alone": (text) => text.replaceAll("\n", "\r"),
    "tabs, and no last line break": (text) => text.replaceAll(" ", " \t").trimEnd(),
    "decimals and signs": (text) => text.replace("3/2", "+1.50").replace("1/2", ".5"),
  };

  it.each(Object.entries(forms))("may have %s, and come in any pieces", (_, saved) => {
    const wrong = certificate().replace("whole G 2", "whole G 3");
    for (const length of [1, 2, 7, 1000]) {
      expect(check(MODEL, saved(certificate()), length)).toEqual(check(MODEL, certificate()));
      expect(check(MODEL, saved(wrong), length)).toEqual(check(MODEL, wrong));
    }
  });

  it("may have comments first, and break lines anywhere before its derivations", () => {
    const [statement, derivations] = certificate().split("DER");
    const text = `% One.\n\n% Two.\n${statement.replaceAll(" ", "\n")}DER${derivations}\n\n`;
    for (const length of [1, 5, 1000]) expect(check(MODEL, text, length).proves).toBe("optimal");
  });

  it("is a string, and ends once", () => {
    const checking = openCertificateCheck(MODEL);
    expect(() => checking.write(new Uint8Array(1) as never)).toThrow(InputError);
    checking.write(certificate());
    expect(checking.end()).toEqual(checking.end());
    expect(() => checking.write("")).toThrow(InputError);
  });
});

describe("limits", () => {
  it("on a number's digits", () => {
    const withDigits = (count) =>
      certificate({ lines: [`a G -${"9".repeat(count)} 0 { lin 0 } -1`], claim: "range -inf 2" });
    expect(check(MODEL, withDigits(20_000)).valid).toBe(true);
    expectRefusal(MODEL, withDigits(20_001), 12, /more than 20,000 digits/);
  });

  it("on a common denominator", () => {
    // Numbers this close have almost no common divisor.
    const terms = [0, 1, 2, 3, 4, 5].map((k) => `${k} 1/${10n ** 19_000n + BigInt(k)}`);
    const lines = [...Array(3).fill("a G 0 0 { asm } -1"), `b G 0 0 { lin 6 ${terms.join(" ")} } -1`];
    expectRefusal(MODEL, certificate({ lines }), 15, /more than 100,000 digits/);
  });

  it("on the number of derivations, before any is read", () => {
    expectRefusal(MODEL, certificate().replace("DER 2", "DER 2000000000"), 11, /more than 2,000,000,000/);
  });

  it("on a line that never ends", () => {
    const checking = openCertificateCheck(MODEL);
    const piece = "9".repeat(1_000_000);
    checking.write("VER 1.0\nVAR ");
    let taken = 0;
    while (taken < 60 && checking.write(piece)) taken++;
    expect(taken).toBe(49);
    expect(checking.end().summary).toMatch(/line 2 .* more than 50,000,000 characters/);
  });
});

describe("verify, on a result with a certificate", () => {
  const optimal = {
    status: "optimal",
    objective: 2,
    bound: 2,
    values: { x: 1, y: 1 },
    certificate: certificate(),
  };
  const gapped = certificate({ claim: "range 3/2 2" });
  const boundOnly = certificate({ claim: "range 3/2 inf", points: "0" });

  it.each([
    [{}, "optimal"],
    [{ objective: "2", bound: "2", values: { x: "0", y: "2" } }, "optimal"],
    [{ bound: undefined }, "optimal"],
    [{ bound: 1.5, certificate: gapped }, "feasible"],
    [{ status: "node-limit", bound: null, certificate: gapped }, "feasible"],
    [
      { status: "time-limit", bound: "3/2", objective: undefined, values: undefined, certificate: boundOnly },
      "nothing",
    ],
    [{ certificate: undefined }, "feasible"],
  ])("accepts case %#", (changes, proves) => {
    expect(verify(MODEL, { ...optimal, ...changes })).toMatchObject({ valid: true, proves });
  });

  it.each([
    [{ objective: 3, values: { x: 3, y: 0 } }, /given as 3, but the certificate's is 2/],
    [{ values: { x: 3, y: -1 } }, /past its lower bound/],
    [{ values: undefined }, /"values" is missing/],
    [{ certificate: gapped }, /no point is better than 2, but the certificate proves only 3\/2/],
    [{ bound: undefined, certificate: gapped }, /proves only 3\/2/],
    [{ status: "time-limit", bound: 1.500001, certificate: gapped }, /proves only 3\/2/],
    [{ bound: 1.5, certificate: boundOnly }, /its certificate has none/],
    [{ status: "infeasible", objective: undefined, values: undefined, bound: null }, /does not show that/],
    [{ status: "infeasible", objective: undefined, values: undefined }, /certificate has a point/],
    [{ status: "solved" }, /unknown/],
    [{ relaxed: true }, /another model/],
    [{ certificate: true }, /not VIPR text/],
    [{ certificate: "" }, /expected VER/],
  ])("refuses case %#", (changes, reason) => {
    const report = verify(MODEL, { ...optimal, ...changes });
    expect(report).toMatchObject({ valid: false, proves: "nothing" });
    expect(report.summary).toMatch(reason);
  });

  it("takes that of a relaxation to be about the relaxation, also of logical constraints", () => {
    const variables = { x: { min: 2, max: 3, orZero: true }, y: { integer: true } };
    const constraints = { r: { terms: { x: 1, y: 4 }, min: 1 } };
    const model = { sense: "min", objective: { x: 1, y: 1 }, variables, constraints } as const;
    const result = solve(model, { relax: true, certificate: true });
    expect(verify(model, result)).toMatchObject({ proves: "optimal", certified: { objective: "1/4" } });
    expect(verify(model, { ...result, relaxed: undefined }).valid).toBe(false);
  });

  it("says what is left unproved without one", () => {
    expect(verify(MODEL, { ...optimal, certificate: undefined }).notes.join(" ")).toMatch(
      /no certificate.*not proved optimal/,
    );
  });
});
