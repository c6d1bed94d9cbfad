// GLPK's samples, as it ships them and as glpsol and lp_solve write them again. The answers are glpsol's.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse, solve } from "pivotkit";
import { describe, expect, test } from "vitest";
import { agree, glpsol, isInstalled, run, scratch, takesAll } from "./other-solvers.js";

/** Where Debian's glpk-utils puts them. */
const examples = process.env.GLPK_EXAMPLES ?? "/usr/share/doc/glpk-utils/examples";
const hasExamples = existsSync(join(examples, "plan.mps"));
if (!hasExamples)
  console.warn(`Skipping GLPK's samples: none at ${examples}. Set GLPK_EXAMPLES to their folder.`);
const hasGlpk = hasExamples && isInstalled("glpsol");
const hasLpSolve = isInstalled("lp_solve");

/** Linear and integer models of many kinds, which solve quickly. */
const QUICK =
  "assign bpp cf12a cflsq cpp dea diet dist egypt fctp food maxflow plan prod queens stigler train transp zebra";
/** The first is too large, and the others have no variables or no rows. */
const LEFT_OUT = "huge cal graph sorting";

const files = (ending) => (hasExamples ? readdirSync(examples).filter((name) => ending.test(name)) : []);
const isIn = (list, file) => list.split(" ").includes(file.replace(".mod", ""));
const models = files(/\.mod$/).filter((file) => (takesAll ? !isIn(LEFT_OUT, file) : isIn(QUICK, file)));

function expectAnswer(model, expected, label, relax = false) {
  const { status, objective } = solve(model, { gap: 0, relax });
  const answer = status === "optimal" ? objective : status;
  expect(agree(answer, expected), `${label}: ${answer}, not ${expected}`).toBe(true);
}

const read = (path) => parse(readFileSync(path, "utf8"));

describe.skipIf(!hasGlpk)("GLPK's samples", () => {
  test.each(files(/\.(mps|lp)$/))("%s", (file) => {
    const path = join(examples, file);
    // This one says only in a comment that it is a maximisation.
    const isMaximised = file === "murtagh.mps";
    const expected = glpsol(file.endsWith(".lp") ? "--lp" : "--mps", path, ...(isMaximised ? ["--max"] : []));
    expect(expected).toBeTypeOf("number");
    const model = read(path);
    expect(model.warnings).toEqual([]);
    expectAnswer(isMaximised ? { ...model, sense: "max" } : model, expected, file);
  });

  test.each(models)(
    "%s, rewritten",
    (file) => {
      const [lp, fixed, free] = ["glpsol.lp", "glpsol-fixed.mps", "glpsol-free.mps"].map(scratch);
      run(
        "glpsol",
        "--check",
        "--math",
        join(examples, file),
        "--wlp",
        lp,
        "--wmps",
        fixed,
        "--wfreemps",
        free,
      );
      // Some of the other models take any solver minutes.
      const relax = !isIn(QUICK, file);
      // glpsol leaves the constant out of LP, and the sense out of MPS. So its own answer for the LP is the measure.
      const expected = glpsol("--lp", lp, ...(relax ? ["--nomip"] : []));
      expect(expected).toBeTypeOf("number");
      const { sense } = read(lp);
      const written = [lp, fixed, free];
      if (hasLpSolve) {
        const [own, ownFixed, ownFree] = ["lp_solve.lp", "lp_solve-fixed.mps", "lp_solve-free.mps"].map(
          scratch,
        );
        run("lp_solve", "-parse_only", "-fmps", free, "-wlp", own, "-wfmps", ownFree);
        // lp_solve cuts names to eight characters in fixed MPS, so it gets the file whose names are that short.
        run("lp_solve", "-parse_only", "-mps", fixed, "-wmps", ownFixed);
        written.push(own, ownFixed, ownFree);
      }
      for (const path of written) {
        const model = read(path);
        expect(
          model.warnings.filter(({ message }) => /Did you mean|multiple of|No sign/.test(message)),
        ).toEqual([]);
        expectAnswer({ ...model, sense, offset: 0 }, expected, path, relax);
      }
    },
    600_000,
  );
});
