import { checkModel, InputError, isModel, type Model, relaxLogic } from "@pivotkit/model";
import { Audit } from "./audit.js";
import { checkCrossed, checkFarkas, checkRay } from "./certificates.js";
import { settleLogic } from "./logic.js";
import { checkOptimality } from "./optimality.js";
import { checkPoint } from "./point.js";
import { type Fields, isExact, isRecord, readList, show } from "./read.js";
import { Findings, type Verification } from "./report.js";
import { doubles, quotients, type Scalars } from "./scalars.js";
import { type VerifyTolerances, withDefaults } from "./tolerances.js";

export interface VerifyOptions {
  /** For results in doubles. Give the ones that the solve was given. */
  readonly tolerances?: Partial<VerifyTolerances>;
}

type Claim = Verification["proves"];

const STOPS: readonly unknown[] = [
  "time-limit",
  "iteration-limit",
  "node-limit",
  "cancelled",
  "cycled",
  "numerical-failure",
];

const SUMMARIES: Record<Claim, string> = {
  optimal: "The point is feasible, and the duals prove it optimal",
  infeasible: "The model is proved infeasible",
  unbounded: "The point is feasible, and the ray proves the model unbounded",
  feasible: "The point is feasible, and has the objective given",
  nothing: "The result holds nothing that can be checked",
};

function checkOptimal<T>(audit: Audit<T>, result: Fields, integral: boolean): Claim {
  const point = checkPoint(audit, result, integral);
  if (integral) return "feasible";
  if (result.objectives !== undefined && result.duals === undefined) {
    audit.findings.notes.push("The first objective gave way to later ones, so the point is not its optimum.");
    return "feasible";
  }
  checkOptimality(audit, result, point);
  return "optimal";
}

/** Whether multipliers whose margin is too narrow to show in doubles prove infeasibility when read as decimals. */
function holdsUnrounded<T>({ model, tolerances, scalars }: Audit<T>, result: Fields): boolean {
  const holds = (type: Scalars<unknown>, farkas: unknown): boolean => {
    const findings = new Findings();
    checkFarkas(new Audit(model, type, tolerances, findings), { farkas });
    return findings.faults.length === 0;
  };
  const { farkas } = result;
  if ((scalars as Scalars<unknown>) !== doubles || !isRecord(farkas) || holds(doubles, farkas)) return false;
  const decimals = Object.entries(farkas).map(([name, entry]) => [
    name,
    Number.isFinite(entry) ? String(entry) : null,
  ]);
  return holds(quotients, Object.fromEntries(decimals));
}

function checkInfeasible<T>(audit: Audit<T>, result: Fields, integral: boolean): Claim {
  const { model, tolerances, findings } = audit;
  if (result.values !== undefined) {
    findings.refuse("form", undefined, 'the status is "infeasible", but the result gives a feasible point');
  }
  if (result.crossed !== undefined) {
    checkCrossed(new Audit(model, quotients, tolerances, findings), result.crossed, integral);
  } else if (integral && result.farkas === undefined) {
    findings.notes.push("That no integer point exists is not checked: only the search itself shows it.");
    return "nothing";
  } else if (!holdsUnrounded(audit, result)) checkFarkas(audit, result);
  return "infeasible";
}

function checkStopped<T>(audit: Audit<T>, result: Fields, integral: boolean): Claim {
  audit.findings.notes.push(`The solve stopped early (${result.status}), so the result proves no verdict.`);
  if (result.values !== undefined) checkPoint(audit, result, integral);
  else
    audit.findings.refuse(
      "form",
      undefined,
      `a solve that ended "${result.status}" with no point has no proof`,
    );
  return "feasible";
}

function checkStatus<T>(audit: Audit<T>, result: Fields, integral: boolean): Claim {
  const { status } = result;
  if (status === "optimal") return checkOptimal(audit, result, integral);
  if (status === "infeasible") return checkInfeasible(audit, result, integral);
  if (STOPS.includes(status)) return checkStopped(audit, result, integral);
  if (status === "unbounded") {
    // With rational data, one integer point and a ray of the relaxation give integer points without end.
    checkPoint(audit, result, integral);
    // With several objectives, the ray may be that of a later one, which the model does not hold.
    if (result.objectives !== undefined) return "feasible";
    checkRay(audit, result);
    return "unbounded";
  }
  const fault = status === undefined ? "is missing" : `${show(status)} is unknown`;
  audit.findings.refuse("form", undefined, `the status ${fault}`);
  return "nothing";
}

/** The ordinary model that the result must answer. A proof of infeasibility has to hold whatever the choices are. */
function withoutChoices<T>(audit: Audit<T>, result: Fields): Audit<T> {
  const { model, scalars, tolerances, findings } = audit;
  if (model.logic === undefined) return audit;
  // Faults in the lists' form are left to the checks that read them again.
  const unheard = new Audit(model, scalars, tolerances, new Findings());
  const values = result.relaxed === true ? undefined : readList(unheard, result, "values");
  const settled = values ? settleLogic(audit, values, readList(unheard, result, "ray")) : relaxLogic(model);
  return new Audit(settled, scalars, tolerances, findings);
}

/** Runs the checks that the result calls for, and returns what it proves if they all pass. */
function checkResult<T>(audit: Audit<T>, result: Fields): Claim {
  const { notes } = audit.findings;
  const hasIntegers = audit.model.integer.includes(1) || audit.model.logic !== undefined;
  const integral = hasIntegers && result.relaxed !== true;
  const claim = checkStatus(withoutChoices(audit, result), result, integral);
  if (result.objectives !== undefined) notes.push("The later objectives are not checked.");
  if (hasIntegers && !integral) {
    notes.push("The result is that of the relaxation, and is checked as an LP: integrality is not checked.");
  }
  if (integral && claim === "feasible") {
    notes.push("The bound of an integer model is not checked, so the point is not proved optimal.");
    if (result.duals !== undefined) {
      notes.push(
        "The duals are those of the LP with the integers fixed: they are no proof, and are not checked.",
      );
    }
  }
  return claim;
}

/**
 * Checks a result's proof against the model, with none of the solver's code. The result may be in doubles, in
 * fractions or read back from JSON; an exact one gets no tolerance. A malformed result is invalid, not an error.
 */
export function verify(given: Model, result: unknown, options: VerifyOptions = {}): Verification {
  if (!isModel(given)) throw new InputError("verify takes a Model, as parse and createModel return");
  const model = checkModel(given);
  const tolerances = withDefaults(options.tolerances);
  const findings = new Findings();
  const exact = isRecord(result) && isExact(result);
  let claim: Claim = "nothing";
  if (isRecord(result)) {
    const scalars: Scalars<unknown> = exact ? quotients : doubles;
    claim = checkResult(new Audit(model, scalars, tolerances, findings), result);
  } else findings.refuse("form", undefined, `the result is ${show(result)}, not an object with a status`);

  const violations = findings.violations();
  const valid = violations.length === 0;
  return {
    valid,
    proves: valid ? claim : "nothing",
    exact,
    summary: valid
      ? `${SUMMARIES[claim]}${exact ? ", with no tolerance" : ""}.`
      : `The proof fails: ${violations[0].message}.`,
    notes: findings.notes,
    violations,
    violationCount: findings.faults.length,
    largest: findings.largest,
  };
}
