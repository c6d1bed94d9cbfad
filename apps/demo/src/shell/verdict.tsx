import { batch } from "@preact/signals";
import type { VNode } from "preact";
import { approvedRule, approveRule, draft } from "../state/session.js";
import {
  answer,
  failure,
  outline,
  ruleInUse,
  solveAgain,
  solver,
  stale,
  stoppedAt,
  stopSolving,
} from "../state/solving.js";
import { tab } from "../state/tabs.js";
import { counted, shorten } from "../text.js";
import { write } from "../ui/numbers.js";
import type { Answer } from "../worker/protocol.js";

const OBJECTIVE_DIGITS = 10;
const BOUND_DIGITS = 8;
const GAP_DIGITS = 3;
const FAILURES = {
  model: "error in the model",
  rule: "error in your rule",
  solver: "not solved",
} as const;

function Summary({
  answer: { status, objective, iterations, nodes, bound, gap, exact, verification, warnings },
}: {
  answer: Answer;
}): VNode {
  const proved = verification.valid && verification.proves === status;
  const facts = [
    ...(bound === undefined ? [] : [`bound ${write(bound, BOUND_DIGITS)}`]),
    ...(gap === undefined || gap === Infinity ? [] : [`gap ${write(100 * gap, GAP_DIGITS)}%`]),
    counted(iterations, "pivot"),
    ...(nodes === undefined ? [] : [counted(nodes, "node")]),
    ...(proved ? [exact ? "verified exactly" : "verified"] : []),
  ];
  return (
    <>
      <span class={`status ${status}`}>{status === "cancelled" ? "stopped" : status.replace("-", " ")}</span>
      {objective !== undefined && (
        <span class="objective">
          <var>{shorten(outline.value?.objectiveName ?? "", 30)}</var> = {write(objective, OBJECTIVE_DIGITS)}
        </span>
      )}
      <span class="note">{facts.join(" · ")}</span>
      {warnings && <span class="note warned">{counted(warnings.length, "warning")}</span>}
    </>
  );
}

function State(): VNode {
  if (failure.value) return <span class="status failed">{FAILURES[failure.value.source]}</span>;
  if (answer.value && !stale.value) return <Summary answer={answer.value} />;
  return <span class="status waiting">{stoppedAt.value === undefined ? "solving" : "stopped"}</span>;
}

function ruleAwaitsRequest(): boolean {
  return ruleInUse.value === "own" && approvedRule.value === undefined;
}

/** It runs the rule that is in the editor now, unless that came by link and has never been run. */
function solveOnRequest(): void {
  if (ruleAwaitsRequest() && !draft.peek().ruleIsForeign) approveRule();
  else batch(solveAgain);
}

/** Why the reader may want another solve. Undefined if there is no reason. */
function causeToSolveAgain(): string | undefined {
  if (stoppedAt.value !== undefined) return `Stopped at: ${stoppedAt.value}`;
  if (stale.value || failure.value) return undefined;
  if (ruleAwaitsRequest() && !draft.value.ruleIsForeign) return "without your rule";
  return answer.value?.status === "cancelled" ? "" : undefined;
}

/** The answer in a line, or what the solver is doing. */
export function Verdict(): VNode {
  const activity = solver.activity.value;
  const isWaiting = stale.value && stoppedAt.value === undefined && !failure.value;
  const cause = activity === undefined ? causeToSolveAgain() : undefined;
  return (
    <div class="verdict" data-busy={activity !== undefined || isWaiting}>
      <output class="summary">
        <State />
      </output>
      {(activity ?? cause) !== undefined && (
        <div class={`activity ${activity === undefined ? "" : "running"}`}>
          {activity !== undefined && <progress aria-label="Solving" />}
          <span class="note">{activity ?? cause}</span>
          <button type="button" onClick={activity === undefined ? solveOnRequest : stopSolving}>
            {activity === undefined ? "Solve again" : "Stop"}
          </button>
        </div>
      )}
    </div>
  );
}

/** Says why the steps are not those of the reader's rule. */
export function RuleWarning(): VNode | null {
  const trouble = failure.value?.source === "model" ? undefined : failure.value;
  const isWaiting = ruleAwaitsRequest() && tab.value !== "rule";
  if (trouble === undefined && !isWaiting) return null;
  const showRule = (): void => {
    tab.value = "rule";
  };
  return (
    <div class={`notice ${trouble ? "error" : "info"}`} role="alert">
      <p>
        {trouble?.message ??
          "Your rule runs only when you ask. Until then, these are the automatic rule's steps."}
      </p>
      {trouble?.source !== "solver" && tab.value !== "rule" && (
        <button type="button" onClick={showRule}>
          Show the rule
        </button>
      )}
    </div>
  );
}
