import type { TreeMove, TreeNode, TreeView } from "@pivotkit/textbook";
import type { VNode } from "preact";
import { shorten } from "../text.js";
import { Num } from "../ui/numbers.js";
import { focusSelectedNode } from "./diagram.js";
import { change, refusal, select } from "./state.js";

const LONGEST_NAME = 16;

/** These buttons go once they have been used, so the focus moves to the tree, where it follows the selection. */
function act(action: () => void): () => void {
  return (): void => {
    focusSelectedNode();
    action();
  };
}

function Choices({ view, node }: { view: TreeView; node: TreeNode }): VNode {
  const button = (kind: TreeMove["kind"], variable: number, words: string): VNode => (
    <button type="button" onClick={act((): void => change({ kind, node: node.id, variable }))}>
      {words} {shorten(view.variables[variable], LONGEST_NAME)}
    </button>
  );
  return (
    <ul class="tree-choices">
      {node.fractional.map(
        (variable: number): VNode => (
          <li key={variable} class="buttons">
            <span class="fact">
              <var>{view.variables[variable]}</var> ={" "}
              <Num value={node.relaxation.values?.[variable] ?? null} />
            </span>
            {button("branch", variable, "Branch on")}
            {button("cut", variable, "Cut from")}
          </li>
        ),
      )}
    </ul>
  );
}

/** Why the selected node is open or closed, and what the reader can do next. */
export function Moves({ view, node }: { view: TreeView; node: TreeNode }): VNode {
  const running = view.status === undefined;
  const open = view.nodes.find(({ state }: TreeNode): boolean => state === "open");
  return (
    <div class="tree-moves">
      <p>
        <strong>Node {node.id}.</strong> {node.reason}
      </p>
      {running && node.state === "open" && <Choices view={view} node={node} />}
      {running && node.state !== "open" && open && (
        <div class="buttons">
          <button type="button" onClick={act((): void => select(open.id))}>
            Go to open node {open.id}
          </button>
        </div>
      )}
      <div role="alert">
        {refusal.value && (
          <p class="refusal">
            <strong>Not allowed.</strong> {refusal.value}
          </p>
        )}
      </div>
    </div>
  );
}
