import { blame, PluginError } from "../errors.js";
import { ratioTests } from "../ratio/built-ins.js";
import type { Breakpoints, RatioAnswer, RatioChooser, RatioTest } from "../ratio-test.js";
import type { RuleView } from "../rule.js";
import { type Restore, savePlugin, together } from "../state/save.js";
import { faultOfAnswer } from "./ratio-check.js";

interface Started {
  readonly label: string;
  readonly chooser: RatioChooser;
  readonly isChecked: boolean;
}

/** Checking an answer takes longer than finding it, so the built-in tests are checked in their unit tests instead. */
export function isBuiltIn({ start }: RatioTest): boolean {
  return Object.values(ratioTests).some((test: RatioTest): boolean => test.start === start);
}

function start(test: RatioTest, view: RuleView): Started {
  const label = `Ratio test "${test.name}"`;
  const chooser = blame(label, (): RatioChooser => test.start(view));
  if (typeof chooser?.choose === "function") return { label, chooser, isChecked: !isBuiltIn(test) };
  throw new PluginError(`${label}: start must return an object with a choose function`);
}

/** One method's ratio tests: the set-up's, and those that the guard calls in. Each starts when first needed. */
export class RatioTesting {
  private started: Map<RatioTest, Started> = new Map();

  ask(test: RatioTest, breakpoints: Breakpoints, view: RuleView): RatioAnswer {
    const { label, chooser, isChecked } = this.started.get(test) ?? this.start(test, view);
    if (!isChecked) return chooser.choose(breakpoints);
    const answer = blame(label, (): RatioAnswer => chooser.choose(breakpoints));
    const fault = faultOfAnswer(breakpoints, answer);
    if (fault)
      throw new PluginError(`In iteration ${view.iteration + 1}, ratio test "${test.name}" ${fault}`);
    return answer;
  }

  save(): Restore | undefined {
    const started = new Map(this.started);
    const choosers = [...started.values()].map(({ label, chooser }: Started) => savePlugin(label, chooser));
    return together(...choosers, (): void => {
      this.started = new Map(started);
    });
  }

  private start(test: RatioTest, view: RuleView): Started {
    const started = start(test, view);
    this.started.set(test, started);
    return started;
  }
}
