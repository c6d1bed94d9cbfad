// The reader's tree. It lasts until the model's text changes, whichever tab is open.
import type { TableauView, TreeView } from "@pivotkit/textbook";
import { batch, signal } from "@preact/signals";
import type { Change, NodeSelection, Order, Reply } from "./protocol.js";

export const tree = signal<TreeView | undefined>(undefined);
export const canRedo = signal(false);
export const nodeSelection = signal<NodeSelection>("best-bound");
/** The id of the node that is shown. */
export const selected = signal(0);
/** The tableaus of the selected node's solve, once they have come. */
export const tableaus = signal<readonly TableauView[]>([]);
/** Why the latest move was not made, or why there is no tree. */
export const refusal = signal<string | undefined>(undefined);
/** The orders that the worker has yet to answer. */
export const unanswered = signal(0);

let session: { readonly text: string; readonly worker: Worker } | undefined;

function send(order: Order): void {
  unanswered.value++;
  session?.worker.postMessage(order);
}

export function select(node: number): void {
  batch((): void => {
    selected.value = node;
    tableaus.value = [];
    refusal.value = undefined;
    send({ kind: "tableaus", node });
  });
}

export function change(order: Change): void {
  refusal.value = undefined;
  send(order);
}

/** The node that shows best what has just happened. */
function nodeToShow(view: TreeView, before: TreeView | undefined): number {
  const takenBack = before?.steps[view.steps.length];
  if (takenBack !== undefined) return takenBack.move?.node ?? 0;
  const { added, best, move } = view.steps[view.steps.length - 1];
  if (view.status === "optimal" && best !== undefined && !(move?.byHand && move.kind === "cut")) return best;
  const open = added.find((id: number): boolean => view.nodes[id].state === "open");
  return open ?? added.find((id: number): boolean => id === best) ?? added[0];
}

function hear(reply: Reply): void {
  unanswered.value--;
  if (reply.kind === "refusal") refusal.value = reply.reason;
  else if (reply.kind === "tableaus") tableaus.value = reply.node === selected.value ? reply.tableaus : [];
  else {
    select(nodeToShow(reply.view, tree.value));
    tree.value = reply.view;
    canRedo.value = reply.canRedo;
  }
}

/** Starts the tree of this text, unless that is the one at hand. Any work on another text ends with its worker. */
export function openTree(text: string): void {
  if (session?.text === text) return;
  if (session !== undefined) {
    session.worker.onmessage = null;
    session.worker.terminate();
  }
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<Reply>): void => batch((): void => hear(data));
  worker.onerror = ({ message }: ErrorEvent): void => {
    unanswered.value = 0;
    refusal.value = message || "This part of the page did not load. Reload to try again";
  };
  session = { text, worker };
  batch((): void => {
    tree.value = refusal.value = undefined;
    unanswered.value = 0;
    send({ kind: "open", text });
  });
}
