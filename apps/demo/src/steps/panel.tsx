import type { ViewKind } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { LIMITS } from "../limits.js";
import { CHOICES } from "../settings.js";
import { choose } from "../state/session.js";
import { answer, beThorough, outline, refusal, solveAgain, solver, walk } from "../state/solving.js";
import { copyLatex, pivotByHand, viewKind, views } from "../state/stepping.js";
import { counted, showCount } from "../text.js";
import { Switch } from "../ui/choices.js";
import { NumberSwitch } from "../ui/numbers.js";
import type { Walk } from "../worker/protocol.js";
import { Picture } from "./picture.js";
import { Sheet } from "./sheet.js";
import { Transport } from "./transport.js";

function Basis({ walk: { kinds, moves, exact } }: { walk: Walk }): VNode {
  const { geometric, ...usual } = CHOICES.view;
  const kind = viewKind.value;
  const view = views.value && (views.value[kind] ?? views.value.revised);
  return (
    <section class="card basis" aria-label="The basis">
      <div class="bar">
        <Switch
          label="View"
          options={kinds.includes("geometric") ? { ...usual, geometric } : usual}
          value={kind}
          onChange={(value: ViewKind): void => choose({ view: value })}
        />
        <NumberSwitch exact={exact} />
      </div>
      <p class="reason" aria-live="polite">
        {view?.reason ?? "This step is not drawn yet."}
      </p>
      {!kinds.includes(kind) && (
        <p class="note">
          The {kind} is limited to {showCount(LIMITS.viewCells)} cells, so this is the revised view.
        </p>
      )}
      <Sheet view={view} onPivot={pivotByHand} source={kinds} />
      <div role="alert">
        {refusal.value && (
          <p class="refusal">
            <strong>Not allowed.</strong> {refusal.value}
          </p>
        )}
      </div>
      <div class="bar foot">
        <span class="note">
          {moves.length > 0
            ? `${counted(moves.length, "pivot")} by hand.`
            : "Click a cell to pivot by hand. ← and → step."}
        </span>
        {moves.length > 0 && (
          <button type="button" onClick={solveAgain}>
            Follow the rule
          </button>
        )}
        <button type="button" onClick={copyLatex}>
          Copy as LaTeX
        </button>
      </div>
    </section>
  );
}

/** Where the walk is not simply the way to the answer above it. */
function remarkOn({ status, iterations, rule }: Walk): string | undefined {
  if (iterations > LIMITS.steps)
    return `The first ${showCount(LIMITS.steps)} pivots are shown, and then the end.`;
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
