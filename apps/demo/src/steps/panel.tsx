import type { VNode } from "preact";
import { LIMITS } from "../limits.js";
import { settings } from "../state/session.js";
import { answer, beThorough, outline, solveAgain, solver, stale, walk } from "../state/solving.js";
import { showCount } from "../text.js";
import type { Walk } from "../worker/protocol.js";
import { Basis } from "./basis.js";
import { Picture } from "./picture.js";
import { Transport } from "./transport.js";

/** Where the walk is not simply the way to the answer above it. */
function remarkOn({ status, iterations, rule }: Walk): string | undefined {
  if (iterations > LIMITS.steps)
    return `The first ${showCount(LIMITS.steps)} pivots are shown, and then the end.`;
  if (outline.value?.hasLogic)
    return "These are the steps of the relaxation, which ignores logical constraints and whole values.";
  if (outline.value?.integers)
    return "These are the steps of the relaxation, which ignores that values must be whole.";
  if (status === answer.value?.status && iterations === answer.value.iterations) return undefined;
  const ending = status === answer.value?.status ? "" : `, up to its end as ${status.replace("-", " ")}`;
  return `The answer is the fast solver's. These are the steps of ${rule} on the model as written${ending}.`;
}

function NoSteps(): VNode | null {
  if (solver.activity.value !== undefined)
    return <p class="card empty">The steps will be here once the solve has ended.</p>;
  if (answer.value === undefined) return null;
  if (walk.value !== undefined)
    return <p class="card empty">There are no steps: bounds cross, so there is no basis to start from.</p>;
  return (
    <div class="card empty">
      <p>
        {answer.value.thorough
          ? "The steps have not been traced."
          : `With over ${showCount(LIMITS.thoroughEntries)} nonzeros, steps are traced only on request.`}
      </p>
      <button type="button" onClick={answer.value.thorough ? solveAgain : beThorough}>
        Trace the steps
      </button>
    </div>
  );
}

export function StepsPanel(): VNode | null {
  if (outline.value === undefined) return null;
  const walked = walk.value?.stops.length ? walk.value : undefined;
  const remark = walked && remarkOn(walked);
  return (
    <>
      {walked && <Transport walk={walked} />}
      {remark && <p class="note">{remark}</p>}
      {walked && walked.method !== settings.value.method && !stale.value && (
        <p class="note">This rule can run only the {walked.method} method, so these are the steps of that.</p>
      )}
      <div class="stage">
        {(walked || outline.value.geometry) && (
          <div class="card">
            <Picture outline={outline.value} answer={answer.value} walk={walked} />
          </div>
        )}
        {walked ? <Basis walk={walked} /> : <NoSteps />}
      </div>
    </>
  );
}
