import type { TreeView } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { Switch } from "../ui/choices.js";
import { IconButton } from "../ui/icon.js";
import { Num } from "../ui/numbers.js";
import type { NodeSelection } from "./protocol.js";
import { canRedo, change, nodeSelection } from "./state.js";

const SELECTIONS: Readonly<Record<NodeSelection, string>> = {
  "best-bound": "Best bound",
  "depth-first": "Depth first",
};

/** Text has an undo of its own. */
const HAS_OWN_UNDO = "textarea, [contenteditable], input:not([type=radio])";

function undoByKey(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
  if (event.defaultPrevented || (event.target as Element).closest(HAS_OWN_UNDO)) return;
  event.preventDefault();
  change({ kind: key === "y" || event.shiftKey ? "redo" : "undo" });
}

function Standing({ view: { best, bound } }: { view: TreeView }): VNode {
  return (
    <p class="facts tree-standing">
      <span class="fact">
        <span class="caption">Best so far </span>
        {best ? <Num value={best.objective} /> : "none"}
      </span>
      <span class="fact">
        <span class="caption">Bound </span>
        {bound === undefined ? "none" : <Num value={bound} />}
      </span>
    </p>
  );
}

export function Controls({ view }: { view: TreeView }): VNode {
  useEffect((): (() => void) => {
    document.addEventListener("keydown", undoByKey);
    return (): void => document.removeEventListener("keydown", undoByKey);
  }, []);
  const atRoot = view.steps.length === 1;
  const ended = view.status !== undefined;
  const advance = (kind: "step" | "finish") => (): void =>
    change({ kind, nodeSelection: nodeSelection.value });
  return (
    <div class="transport">
      <div class="buttons">
        <IconButton
          icon="first"
          label="Back to the root"
          idle={atRoot}
          onClick={(): void => change({ kind: "rewind" })}
        />
        <IconButton icon="undo" label="Undo" idle={atRoot} onClick={(): void => change({ kind: "undo" })} />
        <IconButton
          icon="redo"
          label="Redo"
          idle={!canRedo.value}
          onClick={(): void => change({ kind: "redo" })}
        />
        <IconButton
          icon="play"
          label="Branch automatically"
          kind="primary"
          idle={ended}
          onClick={advance("step")}
        />
        <IconButton icon="last" label="Search to the end" idle={ended} onClick={advance("finish")} />
      </div>
      <Switch
        label="The node that goes next"
        options={SELECTIONS}
        value={nodeSelection.value}
        onChange={(value: NodeSelection): void => {
          nodeSelection.value = value;
        }}
      />
      <Standing view={view} />
    </div>
  );
}
