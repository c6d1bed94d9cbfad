import type { VNode } from "preact";
import { approvedRule, settings } from "../state/session.js";
import {
  answer,
  failure,
  outline,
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
const FAILURES = {
  model: "error in the model",
  rule: "error in your rule",
  solver: "not solved",
} as const;

function Summary({
  answer: { status, objective, iterations, nodes, exact, verification },
}: {
  answer: Answer;
}): VNode {
  const proved = verification.valid && verification.proves === status;
  const facts = [
    counted(iterations, "pivot"),
    ...(nodes === undefined ? [] : [counted(nodes, "node")]),
    ...(proved ? [exact ? "verified exactly" : "verified"] : []),
  ];
  return (
    <>
      <span class={`status ${status}`}>{status.replace("-", " ")}</span>
      {objective !== undefined && (
        <span class="objective">
          <var>{shorten(outline.value?.objectiveName ?? "", 30)}</var> = {write(objective, OBJECTIVE_DIGITS)}
        </span>
      )}
      <span class="note">{facts.join(" · ")}</span>
    </>
  );
}

function State(): VNode {
  if (failure.value) return <span class="status failed">{FAILURES[failure.value.source]}</span>;
  if (answer.value && !stale.value) return <Summary answer={answer.value} />;
  return <span class="status waiting">{stoppedAt.value === undefined ? "solving" : "stopped"}</span>;
}

/** The answer in a line, or what the solver is doing. */
export function Verdict(): VNode {
  const activity = solver.activity.value;
  const halted = stoppedAt.value !== undefined;
  return (
    <div class="verdict" data-busy={activity !== undefined || (stale.value && !halted && !failure.value)}>
      <output class="summary">
        <State />
      </output>
      {(activity !== undefined || halted) && (
        <div class={`activity ${halted ? "" : "running"}`}>
          {!halted && <progress aria-label="Solving" />}
          <span class="note">{activity ?? `Stopped at: ${stoppedAt.value}`}</span>
          <button type="button" onClick={halted ? solveAgain : stopSolving}>
            {halted ? "Solve again" : "Stop"}
          </button>
        </div>
      )}
    </div>
  );
}

/** Says why the steps are not those of the reader's rule. */
export function RuleWarning(): VNode | null {
  const trouble = failure.value?.source === "model" ? undefined : failure.value;
  const isWaiting = settings.value.rule === "own" && approvedRule.value === undefined && tab.value !== "rule";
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
