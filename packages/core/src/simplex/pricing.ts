import { blame, PluginError } from "../errors.js";
import type { DualPricer, Pivot, PrimalPricer } from "../rule.js";
import type { Engine } from "./engine.js";
import { createView, type View } from "./view.js";

type Pricer = Partial<PrimalPricer & DualPricer>;

/** One loop's side of the rule: starts it when first needed, keeps it informed, and checks all that it answers. */
export interface Pricing {
  currentView(): View;
  /** The rule's entering variable (primal) or leaving position (dual). */
  choose(): number;
  /** The tie that the `breaker` picks, by default the rule. Without a `breakTie` it is that of the smallest variable. */
  breakTie(ties: number[], chosen: number, breaker?: Pricer): number;
  beforePivot(pivot: Pivot): void;
}

export function createPricing<N>(engine: Engine<N>, primal: boolean): Pricing {
  const { kernel } = engine;
  const { rule } = engine.setup;
  const label = `Rule "${rule.name}"`;
  const starter = primal ? "startPrimal" : "startDual";
  const chooser = primal ? "chooseEntering" : "chooseLeaving";
  const candidates = primal ? kernel.gains : kernel.violations;
  const view = createView(engine, primal);
  let pricer: Pricer | undefined;
  /** The basis and the phase that the pricer last heard of. */
  let basisVersion = 0;
  let phaseVersion = 0;

  function currentView(): View {
    view.phase = engine.phase;
    view.iteration = engine.front.iterations;
    return view;
  }

  function largestCandidate(): number {
    const { count, index, value } = candidates;
    return index
      .subarray(0, count)
      .reduce((best: number, item: number): number => (value[item] > value[best] ? item : best));
  }

  function informedPricer(): Pricer {
    currentView();
    if (pricer) {
      if (basisVersion !== kernel.version) pricer.reset?.("basis");
      if (phaseVersion !== engine.phaseVersion) pricer.reset?.("phase");
    } else {
      const started: Pricer = rule[starter] ? rule[starter](view) : { [chooser]: largestCandidate };
      if (typeof started?.[chooser] !== "function") {
        throw new PluginError(`${label}: ${starter} must return an object with a ${chooser} function`);
      }
      pricer = started;
    }
    basisVersion = kernel.version;
    phaseVersion = engine.phaseVersion;
    return pricer;
  }

  function refuse(choice: unknown, wanted: string, allowed: Int32Array | number[]): never {
    const shown = typeof choice === "string" ? JSON.stringify(choice) : String(choice);
    const list = allowed.slice(0, 10).join(", ") + (allowed.length > 10 ? ", …" : "");
    throw new PluginError(
      `${label} chose ${shown} in iteration ${view.iteration + 1}, which is not ${wanted}. It could choose ${list}`,
    );
  }

  function byVariable(first: number, second: number): number {
    return primal ? kernel.variables[first] - kernel.variables[second] : first - second;
  }

  return {
    currentView,
    choose(): number {
      const choice = blame(label, (): unknown => informedPricer()[chooser]?.());
      if (typeof choice === "number" && candidates.value[choice] > 0) return choice;
      return refuse(
        choice,
        primal ? "a variable that may enter" : "a position that may leave",
        view.candidates(),
      );
    },
    breakTie(ties: number[], chosen: number, breaker: Pricer | undefined = pricer): number {
      if (ties.length === 1 || !breaker?.breakTie) {
        return ties.reduce((first: number, tie: number): number =>
          byVariable(tie, first) < 0 ? tie : first,
        );
      }
      const choice = blame(label, () =>
        breaker.breakTie?.(new Int32Array(ties.sort(byVariable)), chosen),
      ) as number;
      return ties.includes(choice) ? choice : refuse(choice, "tied in the ratio test", ties);
    },
    beforePivot(pivot: Pivot): void {
      blame(label, (): void => informedPricer().beforePivot?.(pivot));
      basisVersion++;
    },
  };
}
