// A branch-and-bound tree as text: its steps in order, a table of its nodes, and where the search stands.
import type { TreeNode, TreeStep, TreeView } from "../tree/types.js";
import type { Value } from "../views/types.js";
import { type Markup, markupFor } from "./markup.js";
import { type RenderOptions, renderView } from "./render.js";
import { formatValue } from "./value.js";

export interface RenderTreeOptions extends RenderOptions {
  /** Adds each node's last tableau. */
  readonly tableaus?: boolean;
}

/** The words of a formula that are no names: numbers, signs and relations. */
const MATHEMATICS = /^(-?\d+(\/\d+)?|[-+≤≥])$/;

interface Writer {
  readonly tree: TreeView;
  readonly markup: Markup;
  value(value: Value): string;
  formula(text: string): string;
}

/** "z = 7 at x = 1, y = 2" */
function writePoint(
  { tree, markup, value }: Writer,
  objective: Value | undefined,
  values: readonly Value[],
): string {
  const point = values.map(
    (each: Value, j: number): string => `${markup.name(tree.variables[j])} = ${value(each)}`,
  );
  const level =
    objective === undefined
      ? "unbounded from"
      : `${markup.name(tree.objectiveName)} = ${value(objective)} at`;
  return `${level} ${point.join(", ")}`;
}

function writeNode(writer: Writer, { id, label, relaxation }: TreeNode): string {
  const { objective, values } = relaxation;
  const title = label === "" ? `Node ${id}` : `Node ${id} (${writer.formula(label)})`;
  return `${title}: ${values === undefined ? "infeasible" : writePoint(writer, objective, values)}`;
}

function writeStep(writer: Writer, step: TreeStep, place: number, options: RenderTreeOptions): string[] {
  const { tree, markup, formula } = writer;
  const nodes = step.added.map((id: number): TreeNode => tree.nodes[id]);
  const cut = step.move?.kind === "cut" ? nodes[0].cuts.at(-1) : undefined;
  return [
    markup.paragraph(`${markup.heading(`Step ${place}.`)} ${markup.text(step.reason)}`),
    ...(cut ? [markup.paragraph(`In the nonbasic variables the cut is ${formula(cut.inTableau)}.`)] : []),
    ...nodes.flatMap((node: TreeNode): string[] => [
      markup.paragraph(writeNode(writer, node)),
      ...(options.tableaus && node.tableau ? [renderView(node.tableau, options)] : []),
    ]),
    markup.paragraph(markup.text(step.outcome)),
  ];
}

/** Each node is followed by those below it. */
function inTreeOrder(nodes: readonly TreeNode[]): TreeNode[] {
  const children = nodes.map((): TreeNode[] => []);
  for (const node of nodes.slice(1)) children[node.parent ?? 0].unshift(node);
  const ordered: TreeNode[] = [];
  for (const waiting = [nodes[0]]; waiting.length > 0; ) {
    const node = waiting.pop() as TreeNode;
    ordered.push(node);
    waiting.push(...children[node.id]);
  }
  return ordered;
}

function writeTable({ tree, markup, value, formula }: Writer): string {
  const row = ({ id, parent, label, relaxation, state }: TreeNode): string[] => [
    String(id),
    String(parent ?? ""),
    formula(label),
    relaxation.objective === undefined ? "" : value(relaxation.objective),
    id === tree.best?.node ? "whole, the best" : state,
  ];
  const header = ["node", "parent", "adds", "bound", "state"];
  return markup.table({ header, rows: inTreeOrder(tree.nodes).map(row), columns: "rr|l|r|l" });
}

function writeStanding(writer: Writer): string[] {
  const { tree, markup, value } = writer;
  const { best, bound, status, reason } = tree;
  return [
    markup.text(reason),
    ...(best ? [`Best point: ${writePoint(writer, best.objective, best.values)}`] : []),
    ...(bound !== undefined && status !== "optimal" ? [`Bound: ${value(bound)}`] : []),
  ];
}

/** Writes a tree's steps, a table of its nodes, and its best point. The result has no final newline. */
export function renderTree(tree: TreeView, options: RenderTreeOptions = {}): string {
  const markup = markupFor(options.format);
  const word = (text: string): string => (MATHEMATICS.test(text) ? markup.number(text) : markup.name(text));
  const writer: Writer = {
    tree,
    markup,
    value: (value: Value): string => markup.number(formatValue(value, options)),
    formula: (text: string): string =>
      text
        .split(/([ ()])/)
        .map(word)
        .join(""),
  };
  return [
    ...tree.steps.flatMap((step: TreeStep, place: number): string[] =>
      writeStep(writer, step, place, options),
    ),
    ...[writeTable(writer), ...writeStanding(writer)].map(markup.paragraph),
  ].join("\n\n");
}
