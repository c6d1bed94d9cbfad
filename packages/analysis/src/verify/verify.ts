import { checkModel, InputError, isModel, type Model, relaxLogic } from "@pivotkit/model";
import { Audit } from "./audit.js";
import { checkCrossed, checkFarkas, checkRay } from "./certificates.js";
import { checkCertified, describeProved, describeUnproved, toCertified, verdictOf } from "./certified.js";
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

const NOTES = {
  later: "The later objectives are not checked.",
  relaxed: "The result is that of the relaxation, and is checked as an LP: integrality is not checked.",
  fixedDuals:
    "The duals are those of the LP with the integers fixed: they are no proof, and are not checked.",
  rounded: "The result's own numbers are doubles, and are checked within the tolerances.",
} as const;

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
    findings.notes.push(
      "That no integer point exists is not checked: with no certificate, only the search itself shows it.",
    );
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
  if (result.objectives !== undefined) notes.push(NOTES.later);
  if (hasIntegers && !integral) notes.push(NOTES.relaxed);
  if (integral && claim === "feasible") {
    notes.push(
      "With no certificate, the bound of an integer model is not checked, so the point is not proved optimal.",
    );
    if (result.duals !== undefined) notes.push(NOTES.fixedDuals);
  }
  return claim;
}

/** Checks what a result holds beside its certificate. It needs no other proof, but one that it gives must hold. */
function checkBesideCertificate<T>(audit: Audit<T>, result: Fields, integral: boolean): void {
  const { status, values, duals, farkas, crossed } = result;
  const hasOwnProof =
    status === "optimal" ? duals !== undefined : (values ?? farkas ?? crossed) !== undefined;
  if (STOPS.includes(status) || (status === "optimal" && !hasOwnProof)) {
    if (status === "optimal" || (values ?? result.objective) !== undefined)
      checkPoint(audit, result, integral);
  } else if (status !== "infeasible" || hasOwnProof) checkStatus(audit, result, integral);
}

function reportCertified<T>(audit: Audit<T>, result: Fields, exact: boolean): Verification {
  const { model, findings } = audit;
  const hasIntegers = model.integer.includes(1);
  const integral = hasIntegers && result.relaxed !== true;
  const proved = checkCertified(audit, result);
  checkBesideCertificate(withoutChoices(audit, result), result, integral);
  if (proved === undefined) return findings.report("nothing", exact, SUMMARIES.nothing);
  if (findings.faults.length === 0) findings.notes.push(...describeUnproved(proved));
  if (!exact && result.values !== undefined) findings.notes.push(NOTES.rounded);
  if (result.objectives !== undefined) findings.notes.push(NOTES.later);
  if (hasIntegers && !integral) findings.notes.push(NOTES.relaxed);
  if (integral && result.duals !== undefined) findings.notes.push(NOTES.fixedDuals);
  return findings.report(verdictOf(proved), exact, describeProved(proved), toCertified(proved));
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
  if (!isRecord(result)) {
    findings.refuse("form", undefined, `the result is ${show(result)}, not an object with a status`);
    return findings.report("nothing", exact, SUMMARIES.nothing);
  }
  const scalars: Scalars<unknown> = exact ? quotients : doubles;
  const audit = new Audit(model, scalars, tolerances, findings);
  if (result.certificate !== undefined && result.certificate !== null)
    return reportCertified(audit, result, exact);
  const claim = checkResult(audit, result);
  return findings.report(claim, exact, `${SUMMARIES[claim]}${exact ? ", with no tolerance" : ""}`);
}
