// Holds a result to the VIPR certificate that it carries, and words what a certificate proves.
import { relaxLogic } from "@pivotkit/model";
import { compare, exactText, readable } from "../vipr/numbers.js";
import type { Proved } from "../vipr/sections.js";
import { CertificateStream, isFault, type Outcome } from "../vipr/stream.js";
import type { Audit } from "./audit.js";
import { type Fields, readNumber, show } from "./read.js";
import type { Certified, Findings, Verification } from "./report.js";
import { type Quotient, quotients, subtract } from "./scalars.js";
import { CANCELLED, ROUNDING } from "./tolerances.js";

const { format } = quotients;

/** What the certificate has proved, or undefined with its fault recorded. */
export function settle(outcome: Outcome, findings: Findings): Proved | undefined {
  if (!isFault(outcome)) return outcome;
  findings.refuseLine(outcome.line, `at line ${outcome.line} of the certificate, ${outcome.reason}`);
  return undefined;
}

export function verdictOf({ infeasible, bound, objective }: Proved): Verification["proves"] {
  if (infeasible) return "infeasible";
  if (objective === undefined) return "nothing";
  return bound !== undefined && compare(bound, objective) === 0 ? "optimal" : "feasible";
}

export function toCertified({ bound, objective, derivations }: Proved): Certified {
  return {
    ...(objective && { objective: exactText(objective) }),
    ...(bound && { bound: exactText(bound) }),
    derivations,
  };
}

/** What is proved, as a sentence without its full stop. */
export function describeProved(proved: Proved): string {
  const { infeasible, bound, objective } = proved;
  const proves = (what: string): string => `The certificate proves ${what}, with no tolerance`;
  if (infeasible) return proves("the model infeasible");
  if (bound && verdictOf(proved) === "optimal") return proves(`that the optimum is ${readable(bound)}`);
  const facts = [
    ...(objective ? [`that a feasible point has the objective ${readable(objective)}`] : []),
    ...(bound ? [`that no point is better than ${readable(bound)}`] : []),
  ];
  return facts.length > 0 ? proves(facts.join(" and ")) : "The certificate claims nothing";
}

/** What is left open, in sentences. */
export function describeUnproved(proved: Proved): string[] {
  const verdict = verdictOf(proved);
  if (verdict === "nothing")
    return ["It gives no point and no contradiction, so whether the model is feasible stays open."];
  if (verdict !== "feasible") return [];
  const cause = proved.bound ? "A gap remains" : "It gives no bound";
  return [`${cause}, so the point is not proved optimal.`];
}

/** The sign of reported − proved, which is 0 for a double that is the proved number but for rounding. */
function order<T>(audit: Audit<T>, reported: T, proved: Quotient): number {
  const { scalars, offset } = audit;
  const value = scalars.fromModel(quotients.toNumber(proved), proved);
  const size = Math.max(scalars.size(subtract(scalars, value, offset)), Math.min(1, audit.largestCost));
  const error = subtract(scalars, reported, value);
  const allowed = CANCELLED * size + ROUNDING * scalars.size(offset);
  return Number.isFinite(allowed) && scalars.within(error, allowed) ? 0 : scalars.sign(error);
}

function mismatch<T>({ findings }: Audit<T>, message: string): void {
  findings.refuse("form", undefined, message);
}

function matchObjective<T>(audit: Audit<T>, result: Fields, { objective }: Proved): void {
  const reported = audit.scalars.read(result.objective);
  if (objective === undefined) {
    if (reported !== undefined) mismatch(audit, "the result has a point, but its certificate has none");
  } else if (reported === undefined) mismatch(audit, "the certificate has a point, but the result has none");
  else if (order(audit, reported, objective) !== 0) {
    const given = audit.scalars.format(reported);
    mismatch(audit, `the objective is given as ${given}, but the certificate's is ${format(objective)}`);
  }
}

/** An optimal result without a bound claims its objective as one. JSON turns an infinite bound into null. */
function matchBound<T>(audit: Audit<T>, result: Fields, { bound }: Proved): void {
  const better = audit.model.sense === "min" ? -1 : 1;
  const isOpen = result.bound === undefined || result.bound === null || result.bound === better * Infinity;
  if (isOpen && result.status !== "optimal") return;
  const reported = isOpen
    ? audit.scalars.read(result.objective)
    : readNumber(audit, result.bound, "the bound");
  if (reported === undefined || (bound !== undefined && order(audit, reported, bound) !== -better)) return;
  const claimed = `the result claims that no point is better than ${audit.scalars.format(reported)}`;
  mismatch(audit, `${claimed}, but the certificate proves ${bound ? `only ${format(bound)}` : "no bound"}`);
}

/** Checks the result's certificate, and that the result claims nothing else. Gives what it proves, if it holds. */
export function checkCertified<T>(audit: Audit<T>, result: Fields): Proved | undefined {
  const { model, findings } = audit;
  const { certificate, status } = result;
  if (typeof certificate !== "string") {
    findings.refuse("form", undefined, `the field "certificate" is ${show(certificate)}, not VIPR text`);
    return undefined;
  }
  const isRelaxed = result.relaxed === true;
  const stream = new CertificateStream(
    isRelaxed ? { ...relaxLogic(model), integer: model.integer.map(() => 0) } : model,
  );
  stream.write(certificate);
  const proved = settle(stream.end(), findings);
  if (proved === undefined) return undefined;
  // With a cutoff, "infeasible" claims only that no point is better than the result's finite bound.
  const isCutOff = status === "infeasible" && audit.scalars.read(result.bound) !== undefined;
  if ((proved.infeasible !== (status === "infeasible") && !isCutOff) || status === "unbounded") {
    const claim = proved.infeasible ? "proves the model infeasible" : "does not show that";
    mismatch(audit, `the status is ${show(status)}, but the certificate ${claim}`);
  } else if (!proved.infeasible) {
    matchObjective(audit, result, proved);
    matchBound(audit, result, proved);
  }
  return proved;
}
