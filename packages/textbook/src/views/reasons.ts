// The line under each view. It holds no numbers, so that it serves fractions and decimals alike.
import type { Iteration, Status } from "@pivotkit/core";
import { compareRoughly } from "../numbers.js";
import { joinWords } from "../words.js";
import {
  direction,
  dualRatios,
  excess,
  gain,
  improving,
  isStranded,
  primalRatios,
  type Ratios,
  smallest,
  violated,
} from "./ratios.js";
import type { State } from "./state.js";

export function listNames<N>(state: State<N>, variables: readonly number[], joiner: "and" | "or"): string {
  return joinWords(
    variables.map((j: number): string => state.variables[j].name),
    joiner,
  );
}

/** The objective of the phase in progress. */
export function goalName<N>(state: State<N>): string {
  return (state.phase1Objective ?? state.objective).name;
}

function isLargest<N>(state: State<N>, chosen: number, among: number[], score: (j: number) => N): boolean {
  const own = score(chosen);
  return among.every((j: number): boolean => compareRoughly(state.arithmetic, score(j), own) <= 0);
}

/** Rules that choose by a measure that the view does not show. */
function ruleClause(rule: string | undefined): string | undefined {
  if (rule === undefined || ["bland", "dantzig", "lexicographic"].includes(rule)) return undefined;
  if (rule === "largest-decrement") return "its whole step gains the most";
  if (rule === "steepest-edge") return "it gains the most per unit of the edge's length";
  if (rule === "devex") return "it gains the most per unit of the edge's estimated length";
  return rule === "random" ? "it was drawn at random" : `the rule ${rule} chose it`;
}

function whyEntering<N>(state: State<N>, entering: number, rule: string | undefined): string {
  const candidates = improving(state);
  const goal = goalName(state);
  if (candidates.length === 1 && candidates[0] === entering) return `it alone improves ${goal}`;
  const clause = ruleClause(rule);
  if (clause !== undefined) return `it improves ${goal}, and ${clause}`;
  if (rule !== "bland" && isLargest(state, entering, candidates, (j: number): N => gain(state, j))) {
    return `it improves ${goal} the most per unit`;
  }
  return candidates[0] === entering ? `it is the first that improves ${goal}` : `it improves ${goal}`;
}

function whyLeaving<N>(state: State<N>, leaving: number, rule: string | undefined): string {
  const candidates = violated(state);
  if (candidates.length === 1 && candidates[0] === leaving) return "it alone is out of bounds";
  const clause = ruleClause(rule);
  if (clause !== undefined) return `it is out of bounds, and ${clause}`;
  if (rule !== "bland" && isLargest(state, leaving, candidates, (j: number): N => excess(state, j)))
    return "it is furthest out of bounds";
  return candidates[0] === leaving ? "it is the first that is out of bounds" : "it is out of bounds";
}

function whyRatio<N>(state: State<N>, ratios: Ratios<N>, chosen: number): string {
  const tied = smallest(state, ratios);
  if (!tied.includes(chosen)) return "the ratio test preferred it for a longer step or a safer pivot";
  const others = tied.filter((j: number): boolean => j !== chosen);
  const tie = others.length > 0 ? `, tied with ${listNames(state, others, "and")}` : "";
  return `it has the smallest ratio${tie}`;
}

function describeChoice<N>(state: State<N>, iteration: Iteration, rule: string | undefined): string {
  const { entering, leaving, method } = iteration;
  const [enters, leaves] = [state.variables[entering].name, state.variables[leaving].name];
  if (method === "dual") {
    const ratio = whyRatio(state, dualRatios(state, leaving), entering);
    return `${leaves} leaves: ${whyLeaving(state, leaving, rule)}. ${enters} enters: ${ratio}.`;
  }
  const why = whyEntering(state, entering, rule);
  if (entering === leaving)
    return `${enters} moves: ${why}. It reaches its other bound before any row stops it.`;
  const ratio = whyRatio(state, primalRatios(state, entering), leaving);
  const rises =
    state.arithmetic.sign(state.column(entering)[iteration.position]) === -direction(state, entering);
  const where =
    rises && state.arithmetic.sign(state.variables[leaving].upper) > 0 ? " at its upper bound" : "";
  const [into, outOf] = state.geometric ? ["leaves the row basis", "joins it"] : ["enters", "leaves"];
  return `${enters} ${into}: ${why}. ${leaves} ${outOf}${where}: ${ratio}.`;
}

export function pivotReason<N>(state: State<N>, iteration: Iteration, rule: string | undefined): string {
  const { entering, leaving, chosenBy, degenerate, method } = iteration;
  if (chosenBy === "phase1") {
    const [enters, leaves] = [state.variables[entering].name, state.variables[leaving].name];
    return `Phase I pivots ${leaves} out of the basis, and ${enters} takes its place.`;
  }
  const lead = {
    rule: "",
    "anti-cycling": "The cure for cycling chooses. ",
    stability: "Numerical stability comes first. ",
  }[chosenBy];
  const setting =
    method === "dual" && state.phase === 1 ? "Dual Phase I has b = 0 and boxed variables. " : "";
  const still = method === "dual" ? "the prices stay as they are" : "the point stays where it is";
  const choice = describeChoice(state, iteration, chosenBy === "rule" ? rule : undefined);
  return `${setting}${lead}${choice}${degenerate ? ` The pivot is degenerate: ${still}.` : ""}`;
}

/** The variable that proves a verdict, where one does. */
export interface Witness {
  readonly entering?: number;
  readonly leaving?: number;
}

/** Where several variables prove the verdict, the one that the caller has `chosen` goes first. */
export function findWitness<N>(state: State<N>, chosen?: number): Witness {
  const outside = violated(state);
  const candidates = outside.length > 0 ? outside : improving(state);
  const proves = (j: number): boolean =>
    outside.length > 0 ? isStranded(state, j) : primalRatios(state, j).size === 0;
  const found = candidates.find((j: number): boolean => j === chosen && proves(j)) ?? candidates.find(proves);
  return outside.length > 0 ? { leaving: found } : { entering: found };
}

export function endReason<N>(state: State<N>, status: Status | undefined, witness: Witness): string {
  const goal = goalName(state);
  const name = state.variables[witness.entering ?? witness.leaving ?? -1]?.name;
  switch (status) {
    case undefined:
      return state.phase1Objective === undefined
        ? "Phase I is over, and the model's own bounds return."
        : `Phase I is over: ${goal} is zero, so the point is feasible.`;
    case "optimal":
      return state.geometric
        ? "Optimal: no multiplier is negative."
        : `Optimal: the point is feasible, and no variable improves ${goal}.`;
    case "unbounded":
      return `Unbounded: ${name ?? "a variable"} improves ${goal}, and nothing limits its step.`;
    case "infeasible":
      if (name !== undefined)
        return `Infeasible: ${name} is out of bounds, and the nonbasic variables cannot bring it back.`;
      return state.phase1Objective === undefined
        ? "Infeasible: no point meets all the constraints."
        : `Infeasible: ${goal} is above zero, and no variable lowers it.`;
    case "cycled":
      return "Cycled: this basis has come up before.";
    default:
      return `Stopped without a verdict: ${status.replace("-", " ")}.`;
  }
}
