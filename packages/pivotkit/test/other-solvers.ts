// Runs other solvers on a model file. Each gives the optimum as a number, or else says what happened.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openHighs } from "@pivotkit/testing";
import { afterAll } from "vitest";

/** With OTHER_SOLVERS=all the tests take every model, and SCIP too. That takes several minutes. */
export const takesAll = process.env.OTHER_SOLVERS === "all";

const folder = mkdtempSync(join(tmpdir(), "pivotkit-"));
afterAll(() => rmSync(folder, { recursive: true }));

export const scratch = (name) => join(folder, name);

export function run(program, ...args) {
  const { stdout, error } = spawnSync(program, args, {
    cwd: folder,
    encoding: "utf8",
    input: "",
    maxBuffer: 1 << 28,
  });
  if (error) throw error;
  return stdout;
}

export function isInstalled(program) {
  if (spawnSync(program, ["-h"], { input: "" }).error === undefined) return true;
  console.warn(`Skipping the tests that need ${program}: it is not installed.`);
  return false;
}

/** Runs a program that writes its answer to a file. Returns its log and that answer. */
function runToFile(program, ...args) {
  const answer = scratch("answer.txt");
  rmSync(answer, { force: true });
  const log = run(program, ...args, answer);
  return [log, existsSync(answer) ? readFileSync(answer, "utf8") : ""];
}

export function glpsol(...input) {
  const [log, answer] = runToFile("glpsol", ...input, "--write");
  if (/NO (PRIMAL |INTEGER )?FEASIBLE/.test(log)) return "infeasible";
  const optimum = /^s (?:bas \d+ \d+ f f|mip \d+ \d+ o) (\S+)/m.exec(answer);
  return optimum ? Number(optimum[1]) : log.slice(-200);
}

function cbc(path) {
  const [log, answer] = runToFile("cbc", path, "solve", "solution");
  if (/^(Integer i|I)nfeasible/.test(answer)) return "infeasible";
  const optimum = /^Optimal - objective value\s+(\S+)/.exec(answer);
  return optimum ? Number(optimum[1]) : log.slice(-200);
}

function lpSolve(path) {
  const log = run("lp_solve", "-S1", "-fmps", path);
  if (log.includes("is infeasible")) return "infeasible";
  const optimum = /Value of objective function: (\S+)/.exec(log);
  return optimum ? Number(optimum[1]) : log.slice(-200);
}

function scip(path) {
  const log = run("scip", "-f", path);
  if (log.includes("[infeasible]")) return "infeasible";
  const optimum = /^objective value:\s+(\S+)/m.exec(log);
  return optimum && log.includes("[optimal solution found]") ? Number(optimum[1]) : log.slice(-200);
}

const highsModule = await openHighs();
const HIGHS = { empty: 6, optimal: 7, infeasible: 8 };

function highs(path, format) {
  try {
    return highsModule.withModel({ format, data: readFileSync(path, "utf8") }, (model) => {
      model.options.set({ output_flag: false, mip_rel_gap: 0 });
      model.run();
      const status = model.getModelStatus();
      if (status === HIGHS.optimal || status === HIGHS.empty) return model.getObjectiveValue();
      return status === HIGHS.infeasible ? "infeasible" : `status ${status}`;
    });
  } catch (error) {
    return error.message;
  }
}

/** `name` is the one that our warnings use. */
export const solvers = [
  { name: "HiGHS", formats: ["lp", "mps"], solveFile: highs },
  {
    name: "GLPK",
    program: "glpsol",
    formats: ["lp", "mps"],
    solveFile: (path, format) => glpsol(format === "lp" ? "--lp" : "--freemps", path),
  },
  { name: "Cbc", program: "cbc", formats: ["lp", "mps"], solveFile: cbc },
  { name: "lp_solve", program: "lp_solve", formats: ["mps"], solveFile: lpSolve },
  ...(takesAll ? [{ name: "SCIP", program: "scip", formats: ["lp", "mps"], solveFile: scip }] : []),
];

export function solveText({ solveFile }, text, format) {
  const path = scratch(`model.${format}`);
  writeFileSync(path, text);
  return solveFile(path, format);
}

/** Whether two answers are the same verdict, or the same optimum to six digits. */
export function agree(first, second) {
  if (typeof first !== "number" || typeof second !== "number") return first === second;
  return Math.abs(first - second) <= 1e-6 * Math.max(1, Math.abs(second));
}
