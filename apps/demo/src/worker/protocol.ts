// What the page and a worker say to each other. A job carries all that it needs, so a worker can be ended at any time.
import type { Family } from "@pivotkit/lab";
import type { Sense, Warning } from "@pivotkit/model";
import type { Frame, Value, ViewKind } from "@pivotkit/textbook";
import type { Result, Verification } from "pivotkit";
import type { Method, RUNNERS, SolverSettings } from "../settings.js";

export type Point = readonly number[];
export type Status = Result["status"];
export type Runner = keyof typeof RUNNERS;

/** A pivot by hand, by places in a view's variables. The rule settles a side that is left out. */
export interface Move {
  /** The iterations made before it. */
  readonly iteration: number;
  readonly entering?: number;
  readonly leaving?: number;
}

export interface Task {
  readonly text: string;
  readonly settings: SolverSettings;
  /** Only code that the reader has asked to run. */
  readonly ruleCode?: string;
  readonly moves: readonly Move[];
  /** The reader wants steps, ranges and the conflict however large the model is. */
  readonly thorough: boolean;
}

export interface RaceJob {
  readonly kind: "race";
  readonly task: Task;
  readonly runners: readonly Runner[];
  readonly family: Family;
}

export type Job =
  | { readonly kind: "solve"; readonly task: Task }
  | { readonly kind: "certify"; readonly task: Task }
  | { readonly kind: "frames"; readonly task: Task; readonly around: number }
  | { readonly kind: "pivot"; readonly task: Task; readonly move: Move }
  | { readonly kind: "stopped"; readonly task: Task; readonly found: SearchReport }
  | RaceJob;

/** lower ≤ normal·x ≤ upper: a constraint, or a variable's bounds. */
export interface Slab {
  readonly name: string;
  /** The constraint as LP text. A variable's bounds have none. */
  readonly text?: string;
  readonly normal: Point;
  readonly lower: number;
  readonly upper: number;
}

/** A model with two or three variables, for drawing. */
export interface Geometry {
  readonly axes: readonly string[];
  readonly slabs: readonly Slab[];
  /** The direction in which the objective improves. */
  readonly ascent: Point;
  readonly integer: readonly boolean[];
  /** Not all of the region is feasible, since the model also has integers or logical constraints. */
  readonly isRelaxed: boolean;
  readonly shape: "bounded" | "unbounded" | "empty" | "line";
  readonly vertices: readonly Point[];
}

export interface Outline {
  readonly sense: Sense;
  readonly objectiveName: string;
  readonly variables: number;
  readonly constraints: number;
  readonly entries: number;
  readonly integers: number;
  readonly hasLogic: boolean;
  readonly warnings: readonly Warning[];
  readonly geometry?: Geometry;
}

/** One basis of a walk. */
export interface Stop {
  /** The iterations made before it. */
  readonly iteration: number;
  readonly phase: 1 | 2;
  readonly endsPhase: boolean;
  readonly objective: number;
  /** The sum of the amounts by which the point breaks constraints and bounds. */
  readonly infeasibility: number;
  /** Empty with more than three variables. */
  readonly point: Point;
}

/** The views of one basis. Those past their limit are missing. */
export type Views = Partial<Frame> & Frame<"revised">;

export interface Ray {
  readonly from: Point;
  readonly direction: Point;
}

export interface Walk {
  readonly rule: string;
  readonly method: Method;
  readonly exact: boolean;
  readonly status: Status;
  readonly iterations: number;
  readonly stops: readonly Stop[];
  /** With at most three variables, where the walk ends as unbounded. */
  readonly ray?: Ray;
  readonly kinds: readonly ViewKind[];
  readonly moves: readonly Move[];
  /** The views of some stops in a row. A "frames" job draws others. */
  readonly frames: readonly Views[];
}

export interface Column {
  readonly title: string;
  readonly values: readonly Value[];
}

/** A table by columns, which is quick to post however long it is. */
export interface Listing {
  readonly names: readonly string[];
  readonly columns: readonly Column[];
}

/** One of the two limits of a constraint, or of a variable. */
export interface Side {
  readonly kind: "constraint" | "bound";
  readonly name: string;
  readonly side: "lower" | "upper";
}

export interface ConflictReport {
  readonly sides: readonly Side[];
  /** The variables that must be whole for the sides to clash. */
  readonly integers: readonly string[];
  /** The constraints, the bounds and the integers, as LP text. */
  readonly lines: readonly string[];
  readonly minimal: boolean;
}

export interface Answer {
  readonly status: Status;
  readonly objective?: Value;
  readonly iterations: number;
  readonly nodes?: number;
  /** Only where a search has left a gap between this and the objective. */
  readonly bound?: number;
  readonly gap?: number;
  readonly exact: boolean;
  /** Whether ranges and the conflict were sought. */
  readonly thorough: boolean;
  readonly remarks: readonly string[];
  /** The model's, and then the solve's. */
  readonly warnings?: readonly Warning[];
  readonly variables: Listing;
  readonly constraints: Listing;
  readonly conflict?: ConflictReport;
  /** With at most three variables. */
  readonly point?: Point;
  readonly verification: Verification;
  /** The verdict rests on the search, and a certificate could prove it. */
  readonly isProvable: boolean;
  readonly certificate?: Blob;
  readonly json: Blob;
  readonly csv: Blob;
}

/** Where an integer search stands. */
export interface Sample {
  readonly seconds: number;
  readonly nodes: number;
  readonly iterations: number;
  readonly bound: number;
  /** Of the best point, once there is one. */
  readonly objective?: number;
}

export interface SearchReport {
  readonly sample: Sample;
  /** Of a point that is the best so far. */
  readonly values?: Record<string, number>;
}

/** One rule's run on the reader's model. */
export interface Lap {
  readonly runner: Runner;
  readonly method: Method;
  readonly status: Status;
  readonly iterations: number;
  readonly degenerate: number;
  readonly stops: readonly Stop[];
}

/** One rule's pivots at one size of a family. Missing if a run ended without an optimum. */
export interface Measure {
  readonly runner: Runner;
  readonly size: number;
  readonly pivots?: number;
}

export interface Failure {
  readonly source: "model" | "rule" | "solver";
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
  readonly length?: number;
}

export type Report =
  | { readonly kind: "outline"; readonly outline: Outline }
  | { readonly kind: "progress"; readonly text: string }
  | ({ readonly kind: "search" } & SearchReport)
  | { readonly kind: "answer"; readonly answer: Answer; readonly walk?: Walk }
  | { readonly kind: "certified"; readonly answer: Answer }
  | { readonly kind: "walk"; readonly walk: Walk }
  | { readonly kind: "frames"; readonly frames: readonly Views[] }
  | { readonly kind: "refusal"; readonly reason: string }
  | { readonly kind: "lap"; readonly lap: Lap }
  | { readonly kind: "measure"; readonly measure: Measure }
  | { readonly kind: "failure"; readonly failure: Failure }
  | { readonly kind: "done" };

export type Send = (report: Report) => void;
