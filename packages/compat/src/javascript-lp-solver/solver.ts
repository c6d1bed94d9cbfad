import { InputError } from "@pivotkit/model";
import { checkObject, checkPrecision } from "../shared/checks.js";
import { dot, roundTo } from "../shared/numbers.js";
import { byColumn, hasIntegers } from "../shared/program.js";
import { compromise } from "./multi-objective.js";
import { checkSpelling, readOptions, type SearchOptions } from "./options.js";
import { solveByPriority } from "./priorities.js";
import { readModel, readObjectives } from "./read-model.js";
import { readText } from "./read-text.js";
import { fullSolution, namedValues, simpleResult } from "./results.js";
import type { Model, MultiObjectiveResult, SolverAPI } from "./types.js";
import { writeText } from "./write-text.js";

const DEFAULT_PRECISION = 1e-8;

/** These are the original's own tableau and its ways out to other programs. */
const UNSUPPORTED = [
  "Model",
  "Tableau",
  "Constraint",
  "Variable",
  "Numeral",
  "Term",
  "External",
  "branchAndCut",
  "branchAndCutService",
];

function Solve(model: Model, precision?: number, full?: boolean, validate?: boolean): unknown {
  checkObject(model, "the model");
  if (validate) checkSpelling(model);
  const rounding = checkPrecision(precision ?? DEFAULT_PRECISION, "precision");
  const program = readModel(model);
  const objectives = readObjectives(model, program);
  const options = readOptions(model, hasIntegers(program));
  solver.lastSolvedModel = {};
  if (objectives.size > 1) return compromise(program, objectives, options, rounding);

  const [objective] = objectives.values();
  const solutions: Record<string, number>[] = [];
  const onSolution: SearchOptions["onSolution"] = ({ values }) => {
    const point = byColumn(program, values);
    solutions.push({
      ...namedValues(program, point, rounding),
      result: roundTo(dot(objective.costs, point), rounding),
    });
  };
  const keeps = model.options?.keep_solutions && hasIntegers(program);
  if (keeps) solver.lastSolvedModel = { solutions };
  const answer = solveByPriority(program, objective, keeps ? { ...options, onSolution } : options);
  const solution = fullSolution(program, objective, answer, rounding);
  return full ? solution : simpleResult(solution);
}

function MultiObjective(model: Model): MultiObjectiveResult {
  const program = readModel(checkObject(model, "the model"));
  return compromise(
    program,
    readObjectives(model, program),
    readOptions(model, hasIntegers(program)),
    DEFAULT_PRECISION,
  );
}

function ReformatLP(source: Model | string | readonly string[]): Model | string {
  if (typeof source === "string" || Array.isArray(source)) return readText(source);
  return writeText(checkObject(source as Model, "the model"));
}

function createSolver(): SolverAPI {
  const members = { Solve, MultiObjective, ReformatLP, lastSolvedModel: null };
  for (const name of UNSUPPORTED) {
    const get = (): never => {
      throw new InputError(
        `"${name}" is not supported. Pass a JSON model to Solve, or use openSolver from pivotkit.`,
      );
    };
    Object.defineProperty(members, name, { get });
  }
  return members as SolverAPI;
}

/** Stands in for the default export of javascript-lp-solver. */
export const solver: SolverAPI = /* @__PURE__ */ createSolver();
