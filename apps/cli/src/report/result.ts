import type { Result } from "pivotkit";
import { printable } from "../io/printable.js";
import type { Subject } from "./listing.js";
import { infeasibility, unboundedness } from "./no-optimum.js";
import { show, type Value } from "./numbers.js";
import { constraintTable, solutionTable, variableTable } from "./point.js";
import { statisticsTables } from "./statistics.js";
import { modelSize, percent } from "./wording.js";

/** The additions that were asked for, so that the report can say why one is missing. */
export interface Asked {
  readonly ranging?: boolean;
  readonly conflict?: boolean;
  readonly relaxation?: boolean;
}

const STOPS: Readonly<Record<string, string>> = {
  "time-limit": "The time limit came before a verdict.",
  "iteration-limit": "The iteration limit came before a verdict.",
  "node-limit": "The node limit came before a verdict.",
  cancelled: "The solve was cancelled before a verdict.",
  cycled: "A basis repeated, so the solve would cycle for ever. Any --anti-cycling but none cures that.",
  "numerical-failure": "Rounding errors grew too large to trust a verdict. --exact has none.",
};

/** The split by phase matters to someone who studies pivots, and so does each pivot that the rule did not choose. */
function iterationCount({ iterations, counts }: Result<Value>): string {
  const parts = [
    counts.phase1 > 0 && `${counts.phase1} in Phase I`,
    counts.degenerate > 0 && `${counts.degenerate} degenerate`,
    counts.antiCycling > 0 && `${counts.antiCycling} chosen by anti-cycling`,
    counts.stability > 0 && `${counts.stability} chosen for stability`,
  ].filter(Boolean);
  return parts.length > 0 ? `${iterations} (${parts.join(", ")})` : String(iterations);
}

function summary({ model, result }: Subject): string {
  const { status, objective, bound, gap, nodes } = result;
  const sense = model.sense === "max" ? "maximum" : "minimum";
  const hasObjective = objective !== undefined && status !== "unbounded";
  const fields = {
    Status: status,
    Objective:
      hasObjective &&
      `${show(objective)} (${status === "optimal" ? sense : `best so far, seeking the ${sense}`})`,
    Bound: bound !== undefined && Number.isFinite(Number(bound)) && show(bound),
    Gap: gap !== undefined && hasObjective && percent(gap),
    Nodes: nodes !== undefined && String(nodes),
    Iterations: iterationCount(result),
    Model: printable(model.name === "" ? modelSize(model) : `${model.name}: ${modelSize(model)}`),
  };
  return Object.entries(fields)
    .flatMap(([label, text]: [string, string | false]): string[] =>
      text ? [`${`${label}:`.padEnd(12)}${text}`] : [],
    )
    .join("\n");
}

function remarks({ result }: Subject, asked: Asked): string[] {
  const { status } = result;
  const isStopped = Object.hasOwn(STOPS, status);
  // Only a cutoff leaves an infeasible result with a finite bound.
  const isCutOff = status === "infeasible" && !result.farkas && Number.isFinite(Number(result.bound));
  const unexplained = status === "infeasible" && result.crossed === undefined && !isCutOff;
  const lines = [
    isStopped && `${STOPS[status]}${result.values ? "" : " No feasible point is known."}`,
    isCutOff && "No point is better than the cutoff.",
    result.relaxed && "Integrality was ignored: this answers the LP relaxation.",
    result.integersFixed &&
      `Dual prices${result.ranging ? ", reduced costs and ranges" : " and reduced costs"} are those of the LP with the integers fixed at their values.`,
    result.degenerate &&
      "The optimum is degenerate: other dual prices may be just as right, and the ranges may be too narrow.",
    result.mayNotBeUnique && "The optimum may not be unique: other points may be just as good.",
    asked.ranging &&
      status === "optimal" &&
      !result.ranging &&
      "There are no ranges: the solve stopped before it had them.",
    unexplained &&
      !result.farkas &&
      "No point with whole values for the integer variables meets the constraints.",
    unexplained && asked.conflict && !result.conflict && "No conflict was found.",
    unexplained && asked.relaxation && !result.relaxation && "No relaxation of the constraints was found.",
    unexplained &&
      !asked.conflict &&
      !asked.relaxation &&
      "Add --conflict for the constraints that clash, or --relaxation for the least that must give.",
  ].filter(Boolean);
  return lines.length > 0 ? [lines.join("\n")] : [];
}

function body(subject: Subject): string[] {
  if (subject.result.status === "infeasible") return infeasibility(subject);
  if (subject.result.status === "unbounded") return unboundedness(subject);
  return [...variableTable(subject), ...constraintTable(subject), ...solutionTable(subject)];
}

/** The readable report, as paragraphs. */
export function resultReport(subject: Subject, asked: Asked): string[] {
  const { statistics } = subject.result;
  return [
    summary(subject),
    ...body(subject),
    ...(statistics ? statisticsTables(statistics) : []),
    ...remarks(subject, asked),
  ];
}
