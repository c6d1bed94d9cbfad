// The card that shows one basis, says why its pivot is made, and takes the reader's own.
import type { View, ViewKind } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { LIMITS } from "../limits.js";
import { CHOICES } from "../settings.js";
import { followTheRule, history, obstacle, pivotByHand, redo, undo } from "../state/by-hand.js";
import { choose } from "../state/session.js";
import { answer, outline, refusal } from "../state/solving.js";
import { copyLatex, viewKind, views } from "../state/stepping.js";
import { counted, showCount } from "../text.js";
import { Switch } from "../ui/choices.js";
import { IconButton } from "../ui/icon.js";
import { Notices } from "../ui/notices.js";
import { NumberSwitch, write } from "../ui/numbers.js";
import { useUndoKeys } from "../ui/undo-keys.js";
import type { Walk } from "../worker/protocol.js";
import { Sheet } from "./sheet.js";

/** The end of a relaxation's walk is not the model's verdict, so it is told beside what the search found. */
function reasonFor({ status, reason }: View): string {
  const { integers = 0, hasLogic = false, objectiveName = "" } = outline.value ?? {};
  if ((integers === 0 && !hasLogic) || (status !== "optimal" && status !== "unbounded")) return reason;
  const relaxation =
    status === "optimal"
      ? "No pivot improves the relaxation, so its walk ends here."
      : `In the relaxation: ${reason}`;
  const found = answer.value;
  if (found?.status === "infeasible")
    return `${relaxation} But none of its points ${hasLogic ? "meets the whole model" : "has whole values"}, so the model is infeasible.`;
  if (found?.status !== "optimal" || found.objective === undefined) return relaxation;
  return `${relaxation} ${hasLogic ? "In the model itself" : "With whole values"}, the best ${objectiveName} is ${write(found.objective)}.`;
}

/** On a phone it may lie below the screen, under a long table. */
function Refusal(): VNode {
  const box = useRef<HTMLDivElement>(null);
  const refused = refusal.value;
  useEffect((): void => {
    if (refused) box.current?.scrollIntoView({ block: "nearest" });
  }, [refused]);
  return (
    <div ref={box} class="refusals" role="alert">
      {refused && (
        <p class={`refusal ${refused.isMistake ? "mistake" : ""}`}>
          {refused.isMistake && <strong>Not allowed. </strong>}
          {refused.reason}
        </p>
      )}
    </div>
  );
}

function HandControls({ walk: { moves } }: { walk: Walk }): VNode {
  useUndoKeys(undo, redo);
  const { past, future } = history.value;
  const isSaidAbove = refusal.value?.reason === obstacle.value;
  const hint =
    obstacle.value === undefined
      ? "Click a cell to pivot by hand. ←\u00a0and\u00a0→\u00a0step."
      : isSaidAbove
        ? ""
        : obstacle.value;
  return (
    <div class="bar foot">
      <span class="note hint">
        {moves.length > 0 ? `${counted(moves.length, "pivot")} by hand. ${hint}` : hint}
      </span>
      <div class="buttons">
        <IconButton icon="undo" label="Undo" idle={past.length === 0} onClick={undo} />
        <IconButton icon="redo" label="Redo" idle={future.length === 0} onClick={redo} />
        {moves.length > 0 && (
          <button type="button" onClick={followTheRule}>
            Follow the rule
          </button>
        )}
        <button type="button" onClick={copyLatex}>
          Copy as LaTeX
        </button>
      </div>
    </div>
  );
}

export function Basis({ walk }: { walk: Walk }): VNode {
  const { kinds, exact } = walk;
  const { geometric, ...usual } = CHOICES.view;
  const kind = viewKind.value;
  const view = views.value && (views.value[kind] ?? views.value.revised);
  return (
    <section class={`card basis ${obstacle.value ? "closed" : ""}`} aria-label="The basis">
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
        {view ? reasonFor(view) : "This step is not drawn yet."}
      </p>
      {!kinds.includes(kind) && (
        <p class="note">
          The {kind} is limited to {showCount(LIMITS.viewCells)} cells, so this is the revised view.
        </p>
      )}
      <Sheet view={view} onPivot={pivotByHand} source={kinds} />
      <Refusal />
      <HandControls walk={walk} />
      <Notices topics={["latex"]} />
    </section>
  );
}
