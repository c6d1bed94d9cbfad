import { readdirSync, readFileSync } from "node:fs";
import { generate } from "@pivotkit/lab";
import { solve } from "pivotkit";
import { describe, expect, it } from "vitest";
import { cells, fixture, pivotkit, pivotkitJson, refusal, scratch, start, twoProducts } from "./run.js";

const { file } = scratch();
const words = (text) => text.split(" ");
const compare = (flags, ...more) => pivotkitJson(["compare", ...words(flags), ...more]).runs;
const untimed = (runs) => runs.map(({ seconds, ...rest }) => rest);
const lines = (path) => readFileSync(path, "utf8").trimEnd().split("\n");

/** A module with Bland's rule, which first runs `code` on a model of `rows` rows. */
function rule(name, code = "", rows = 3) {
  const choose = `chooseEntering() { if (view.rowCount === ${rows}) { ${code} } return view.candidates()[0]; }`;
  return file(`${name}.mjs`, `export default { name: "${name}", startPrimal: (view) => ({ ${choose} }) };`);
}

describe("compare", () => {
  it("counts 2^n - 1 pivots on Klee-Minty cubes, in the order of the sizes", () => {
    const runs = compare("--family klee-minty --sizes 13,2..12 --rules dantzig --jobs 2");
    const sizes = [13, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
    expect(runs).toMatchObject(
      sizes.map((n) => ({
        model: `klee-minty-${n}`,
        rule: "dantzig",
        seed: 1,
        status: "optimal",
        iterations: 2 ** n - 1,
      })),
    );
  });

  it("gives the library's counts with any --jobs", () => {
    const flags = "--family degenerate --sizes 4..12:4 --rules random,devex --seeds 3 --seed 5";
    const runs = untimed(compare(flags));
    expect(runs.map(({ seed }) => seed).join("")).toBe("567".repeat(6));
    expect(untimed(compare(flags, "--jobs", "3"))).toEqual(runs);
    for (const { size, rule, seed, counts } of runs)
      expect(counts).toEqual(solve(generate("degenerate", size, { seed }), { rule, seed }).counts);
  });

  it("passes solve's flags on", () => {
    const beale = fixture("textbook/beale.lp");
    expect(compare("--rules dantzig,bland --anti-cycling none --exact", beale, twoProducts)).toMatchObject([
      { model: "beale", status: "cycled" },
      { model: "beale", status: "optimal" },
      { model: "two-products", objective: expect.any(String) },
      { model: "two-products", rule: "bland" },
    ]);
    const model = generate("transport", 6);
    const counted = (flags) => compare(`--family transport --sizes 6 --rules dantzig ${flags}`)[0].counts;
    expect(counted("--method dual --scaling")).toEqual(
      solve(model, { rule: "dantzig", method: "dual", scaling: true }).counts,
    );
    expect(counted("--phase1 auxiliary")).toEqual(
      solve(model, { rule: "dantzig", phase1: "auxiliary" }).counts,
    );
  });

  it("takes whole methods, beside rules or alone", () => {
    const names = (flags) => compare(flags, twoProducts).map(({ rule, settings }) => [rule, settings.method]);
    expect(names("--rules bland,self-dual")).toEqual([
      ["bland", "primal"],
      ["self-dual", "self-dual"],
    ]);
    expect(names("--method criss-cross")).toEqual([["criss-cross", "criss-cross"]]);
  });

  it("begins shadow-vertex from the objective that Goldfarb's family brings", () => {
    const [run] = compare("--family goldfarb --sizes 5 --rules shadow-vertex --exact");
    expect(run).toMatchObject({ iterations: 31, settings: { shadow: "given" } });
    const flags = ["--rule", "shadow-vertex", "--steps", "--shadow"];
    const first = (w) => pivotkitJson(["solve", twoProducts, ...flags, w]).steps[0].entering;
    expect([first("x1=-1,x2=-1"), first("x1=-1,x2=-1/2")]).toEqual(["x1", "x2"]);
  });

  it("prints tables, shows progress apart from them, and writes CSV and HTML", () => {
    const [csv, html] = [file("runs.csv"), file("report.html")];
    const { stdout, stderr } = pivotkit([
      "compare",
      ...words("--family klee-minty --sizes 2..4 --rules dantzig"),
      "--csv",
      csv,
      "--html",
      html,
    ]);
    expect(cells(stdout)).toContainEqual(["klee-minty-4", "15"]);
    expect(stderr).toContain("3 of 3 runs");
    expect(lines(csv)[3]).toMatch(/^klee-minty-4,klee-minty,4,dantzig,1,optimal,15,/);
    expect(readFileSync(html, "utf8")).toContain("Mean pivots on klee-minty");
  });

  it("writes LaTeX and plots, and says in every output where the figures came from", () => {
    const [latex, plots, mine] = [file("tables.tex"), file("plots"), rule("own")];
    const flags = `--family random --sizes 3..5 --seeds 2 --rules dantzig,${mine} --baseline own`;
    const { stdout } = pivotkit(["compare", ...words(flags), "--latex", latex, "--svg", plots]);
    const { provenance, pairs } = pivotkitJson(["compare", ...words(flags)]);
    expect(pairs).toMatchObject([{ rule: "dantzig", baseline: "own", pairs: 6 }]);
    expect(stdout).toContain("Paired with own");
    expect(readdirSync(plots)).toEqual(["growth-random.svg", "profile-pivots.svg", "profile-time.svg"]);
    const facts = [
      provenance.models[2].digest,
      provenance.rules[0].digest,
      "phase1=artificial",
      "timeLimit=30",
    ];
    for (const output of [stdout, lines(latex).join(), lines(`${plots}/growth-random.svg`).join()])
      for (const fact of facts) expect(output).toContain(fact);
  });

  it("tells apart rules and models of one name by their paths", () => {
    const [a, b] = [file("a.lp", "max x st x <= 1"), file("a.mps", "max x st x <= 2")];
    const mine = rule("bland");
    expect(compare(`--rules bland,${mine}`, a, b).map((run) => [run.model, run.rule])).toEqual([
      [a, "bland"],
      [a, mine],
      [b, "bland"],
      [b, mine],
    ]);
  });

  it.each([
    ["--rules bland", "Give model files"],
    ["--family random", "needs --sizes"],
    ["--family random --sizes 5..2", "rising ranges"],
    ["--family random --sizes 2,2000", "from 1 to 1000"],
    ["--family random --sizes 2 --rules dantzg", 'Did you mean "dantzig"'],
    ["--family random --sizes 2 --rules ./none.mjs", "Cannot load the rule"],
    ["--family random --sizes 2 --rules bland,bland", "twice"],
    ["--family random --sizes 2 --method dual --phase1 composite", "no use"],
    ["--family random --sizes 2 --shard 0/2", "from 1 to n"],
    ["--family random --sizes 2 --seeds 9999999", "at most"],
    ["--family random --sizes 2 --html no/such/folder.html", "folder does not exist"],
    ["--family random --sizes 2 --json --csv -", "Only one of"],
    ["--family random --sizes 2 --baseline blnd", 'Did you mean "bland"'],
    ["--family random --sizes 2 --svg README.md", "it is a file"],
    ["--merge examples/beale.lp", "not a study"],
  ])("refuses %s", (flags, message) => expect(refusal(["compare", ...words(flags)])).toContain(message));

  it("never writes over its input", () => {
    const model = file("kept.lp", "max x st x <= 1");
    expect(refusal(["compare", model, "--csv", model])).toContain("Choose another");
    expect(refusal(["compare", twoProducts, "--save", model])).toContain("not a study");
    expect(lines(model)).toEqual(["max x st x <= 1"]);
  });
});

describe("a rule that misbehaves", () => {
  it.each(["1", "2"])("costs only its own run, with --jobs %s", (jobs) => {
    const rules = [
      rule("throws", "throw new Error('boom');"),
      rule("hangs", "for (;;);"),
      rule("exits", "process.exit(7);"),
      rule("prints", "console.log('chatter');"),
    ];
    const args = [
      ...words("compare --family klee-minty --sizes 3,4 --time-limit 1 --json --jobs"),
      jobs,
      "--rules",
      rules.join(),
    ];
    const { status, stdout, stderr } = pivotkit(args);
    const { runs } = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(runs.slice(0, 3)).toMatchObject([
      { status: "error", iterations: null, error: expect.stringContaining("boom") },
      { status: "time-limit", iterations: null, digest: runs[0].digest, settings: runs[0].settings },
      { status: "error", error: expect.stringContaining("exit code 7") },
    ]);
    expect(runs.slice(3).map((run) => run.status)).toEqual(new Array(5).fill("optimal"));
    expect(stderr).toContain("chatter");
    expect(stderr).toContain("3 runs ended without a verdict");
  });

  it("does not cost a later run what it left behind", () => {
    const trap = rule("trap", "globalThis.armed = true;");
    const victim = rule("victim", "if (globalThis.armed) process.exit(1);");
    expect(compare(`--family klee-minty --sizes 3 --rules ${trap},${victim}`)[1].status).toBe("optimal");
  });

  it("meets a time limit even if none is given", () => {
    expect(pivotkitJson(["compare", twoProducts, "--rules", "bland"]).settings).toEqual({
      "time-limit": "30",
    });
  });
});

describe("a saved study", () => {
  const study = "--family random --sizes 3..5 --rules random,bland";

  it("resumes after Ctrl-C", async () => {
    const [saved, gate] = [file("interrupted.jsonl"), file("gate")];
    const code = `if (!existsSync(${JSON.stringify(gate)})) { console.error("stuck"); for (;;); }`;
    const waiting = file(
      "waiting.mjs",
      `import { existsSync } from "node:fs";\n${readFileSync(rule("waits", code, 4))}`,
    );
    const flags = `--family klee-minty --sizes 2..5 --rules ${waiting} --save ${saved}`;
    const { child, untilStderrHas, ended } = start(["compare", ...words(flags), "--json"]);
    await untilStderrHas("stuck");
    child.kill("SIGINT");
    const { status, stdout } = await ended;
    expect({ status, ...JSON.parse(stdout) }).toMatchObject({
      status: 1,
      missing: 2,
      runs: [{ size: 2 }, { size: 3 }],
    });
    file("gate", "");
    expect(compare(flags)).toMatchObject([
      ...JSON.parse(stdout).runs,
      { size: 4 },
      { size: 5, status: "optimal" },
    ]);
  });

  it("survives a torn last line, and makes only the runs that it lacks", () => {
    const saved = file("torn.jsonl");
    const first = compare(study, "--save", saved);
    file("torn.jsonl", readFileSync(saved, "utf8").slice(0, -40));
    const second = compare(study, "--save", saved);
    expect(second.slice(0, 5)).toEqual(first.slice(0, 5));
    expect(untimed(second)).toEqual(untimed(first));
    expect(lines(saved).map((line) => JSON.parse(line))).toHaveLength(7);

    const grown = compare(study.replace("3..5", "2..5"), "--save", saved);
    expect(grown.slice(2)).toEqual(second);
    expect(compare("--merge", saved)).toEqual(grown);
  });

  it("survives a torn header", () => {
    expect(compare(study, "--save", file("header.jsonl", '{"format":"pivotkit-study","ver'))).toHaveLength(6);
  });

  it("is not mixed with other settings, models or code", () => {
    const [saved, model, mine] = [file("strict.jsonl"), file("m.lp", "max x st x <= 1"), rule("mine")];
    const args = ["compare", model, "--rules", mine, "--save", saved];
    expect(pivotkit(args).status).toBe(0);
    const before = lines(saved);
    expect(refusal([...args, "--exact"])).toContain("no --exact against --exact");
    rule("mine", "return view.candidates().at(-1);");
    expect(refusal(args)).toContain('the rule "mine" is not the same');
    file("m.lp", "max x st x <= 2");
    expect(refusal(args)).toContain('the model "m" is not the same');
    expect(lines(saved)).toEqual(before);
  });

  it("splits into shards that merge into the whole", () => {
    const parts = [2, 1].map((i) => file(`part${i}.jsonl`));
    for (const [k, part] of parts.entries()) {
      const runs = compare(study, "--shard", `${2 - k}/2`, "--save", part);
      expect([runs.length, new Set(runs.map((run) => run.rule)).size]).toEqual([3, 2]);
    }
    expect(untimed(compare("--merge", ...parts, parts[0]))).toEqual(untimed(compare(study)));
    expect(pivotkitJson(["compare", "--merge", parts[0]], undefined, 1).missing).toBe(3);
    const other = file(
      "other.jsonl",
      readFileSync(parts[0], "utf8").replace('"time-limit":"30"', '"time-limit":"5"'),
    );
    expect(refusal(["compare", "--merge", parts[1], other])).toContain("cannot be merged");
  });

  it("goes on from runs that record no provenance, and takes theirs from the header", () => {
    const copy = file(
      "family.jsonl",
      readFileSync(new URL("fixtures/study-of-a-family.jsonl", import.meta.url)),
    );
    const stored = lines(copy)
      .slice(1)
      .map((line) => JSON.parse(line));
    const flags = words(
      `compare --family random --sizes 4..6 --rules dantzig,bland --seeds 3 --save ${copy}`,
    );
    const { runs, common, provenance } = pivotkitJson(flags);
    expect(runs.filter(({ seed }) => seed < 3)).toEqual(stored);
    expect(common).toBe(9);
    expect(provenance.versions).toContain("0.0.0");
    expect(provenance.settings).toMatchObject([
      { settings: { "time-limit": "30", defaults: "unrecorded" } },
      { settings: { timeLimit: 30, method: "primal" } },
    ]);
  });

  it("opens in version 1 of the format, and is refused in a newer one", () => {
    const path = new URL("fixtures/study-version-1.jsonl", import.meta.url);
    const text = readFileSync(path, "utf8");
    const copy = file("old.jsonl", text);
    const stored = lines(copy)
      .slice(1)
      .map((line) => JSON.parse(line));
    expect(compare("--merge", copy)).toEqual(stored);
    expect(compare("--rules dantzig,bland --save", copy, fixture("textbook/beale.lp"))).toEqual(stored);
    expect(
      refusal(["compare", "--merge", file("new.jsonl", text.replace('"version":1', '"version":2'))]),
    ).toContain("Update pivotkit");
  });
});
