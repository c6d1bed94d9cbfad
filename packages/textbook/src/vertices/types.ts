/** A constraint or a variable that is at one of its bounds. "both" is an equality or a fixed variable. */
export interface TightBound {
  readonly kind: "constraint" | "variable";
  readonly name: string;
  readonly side: "lower" | "upper" | "both";
}

export interface Vertex<N = number> {
  readonly values: Record<string, N>;
  /** In the model's own sense. */
  readonly objective: N;
  /** The variables' bounds first. The vertices that share one of these span a face. */
  readonly tight: readonly TightBound[];
  /** More bounds and constraints are tight than there are variables. */
  readonly degenerate: boolean;
}

/** An unbounded edge. */
export interface VertexRay<N = number> {
  /** Where it starts, as a place in `vertices`. */
  readonly vertex: number;
  /** Scaled so that its largest entry is 1 or −1. */
  readonly direction: Record<string, N>;
  /** The change of the objective along `direction`, in the model's own sense. */
  readonly slope: N;
  /** What stays tight along it. */
  readonly tight: readonly TightBound[];
}

/** The vertices and edges of a model's feasible region. */
export interface Polyhedron<N = number> {
  /** An "empty" region has no vertices, and nor has one that holds a "line". An "unbounded" one has rays. */
  readonly shape: "bounded" | "unbounded" | "empty" | "line";
  readonly vertices: readonly Vertex<N>[];
  /** Pairs of places in `vertices`, the smaller first. */
  readonly edges: readonly (readonly [number, number])[];
  readonly rays: readonly VertexRay<N>[];
  /** With the shape "line": one such line. */
  readonly line?: { readonly point: Record<string, N>; readonly direction: Record<string, N> };
}
