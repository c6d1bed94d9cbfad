// Judges a solve in doubles against one in fractions, and that against enumeration.
import type { Fraction } from "@pivotkit/exact";
import type { Model } from "@pivotkit/model";
import { parse, solve, verify } from "pivotkit";

/**
 * "better" is a point that passes `verify` within its tolerances, but is better than any true one, or belongs to a
 * model that has no true point. "worse" is an optimum that is too high. "unjudged" means that
 * the solve in fractions did not end, and "exact-wrong" that enumeration or `verify` contradicts it.
 */
export type Judgement = "right" | "wrong" | "worse" | "better" | "gave-up" | "unjudged" | "exact-wrong";

export interface Finding {
  readonly judgement: Judgement;
  readonly detail: string;
}

const VERDICTS: readonly string[] = ["optimal", "infeasible", "unbounded"];
const RELATIVE_TOLERANCE = 1e-5;
/** Nothing is relative to an optimum of 0, so that is met within this. */
const ZERO_TOLERANCE = 1e-9;
/** These models need a few hundred. A limit on work keeps a judgement the same on every machine. */
const LIMITS = { nodeLimit: 20_000, iterationLimit: 500_000 };

/** The best objective over all choices of the integers: `null` if there is none, and undefined if there are too many. */
function enumerate(model: Model, most: number): Fraction | "unbounded" | null | undefined {
  const integers = [...model.integer.keys()].filter((j: number): number => model.integer[j]);
  const count = integers.reduce((product, j) => product * (model.upper[j] - model.lower[j] + 1), 1);
  if (integers.length === 0 || count > most) return undefined;
  let best: Fraction | null = null;
  for (let choice = 0; choice < count; choice++) {
    const [lower, upper] = [model.lower.slice(), model.upper.slice()];
    let rest = choice;
    for (const j of integers) {
      const range = upper[j] - lower[j] + 1;
      lower[j] += rest % range;
      upper[j] = lower[j];
      rest = Math.floor(rest / range);
    }
    const { status, objective } = solve({ ...model, lower, upper }, { exact: true, relax: true });
    if (status === "unbounded") return status;
    if (objective && (!best || objective.lt(best))) best = objective;
  }
  return best;
}

/** Solves a minimisation with the options given. It is also enumerated if its integers have at most `choices`. */
export function judge(text: string, options: object = {}, choices: number = 0): Finding {
  const model = parse(text);
  const truth = solve(model, { ...LIMITS, exact: true });
  if (!VERDICTS.includes(truth.status)) return { judgement: "unjudged", detail: `exact: ${truth.status}` };
  const listed = enumerate(model, choices);
  const stated = truth.status === "unbounded" ? truth.status : (truth.objective ?? null);
  if ((listed !== undefined && String(listed) !== String(stated)) || !verify(model, truth).valid) {
    return { judgement: "exact-wrong", detail: `exact: ${stated}, enumeration: ${listed}` };
  }
  const result = solve(model, { ...LIMITS, ...options, exact: false });
  const optimum = Number(truth.objective);
  const detail = `${result.status} ${result.objective}, truly ${truth.status} ${optimum}`;
  const found = (judgement: Judgement): Finding => ({ judgement, detail });
  if (!VERDICTS.includes(result.status)) return found("gave-up");
  if (!verify(model, result).valid) return { judgement: "wrong", detail: `${detail}; verify refuses it` };
  if (result.status !== truth.status) return found(truth.status === "infeasible" ? "better" : "wrong");
  if (result.status !== "optimal") return found("right");
  const tolerance = RELATIVE_TOLERANCE * Math.abs(optimum) || ZERO_TOLERANCE;
  const excess = (result.objective as number) - optimum;
  return found(excess > tolerance ? "worse" : excess < -tolerance ? "better" : "right");
}
