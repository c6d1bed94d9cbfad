import type { TreeView } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { Switch } from "../ui/choices.js";
import { IconButton } from "../ui/icon.js";
import { Num } from "../ui/numbers.js";
import { useUndoKeys } from "../ui/undo-keys.js";
import type { NodeSelection } from "./protocol.js";
import { canRedo, change, nodeSelection } from "./state.js";

const SELECTIONS: Readonly<Record<NodeSelection, string>> = {
  "best-bound": "Best bound",
  "depth-first": "Depth first",
};

const undo = (): void => change({ kind: "undo" });
const redo = (): void => change({ kind: "redo" });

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
  useUndoKeys(undo, redo);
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
        <IconButton icon="undo" label="Undo" idle={atRoot} onClick={undo} />
        <IconButton icon="redo" label="Redo" idle={!canRedo.value} onClick={redo} />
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
