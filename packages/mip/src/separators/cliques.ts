// A literal is a binary column or its complement, and is named by its side (see `domain/sides.ts`). Two literals conflict
// if they cannot both be 1, and at most one literal of a clique of conflicting ones can. The table holds the cliques that
// single rows give, and the implications that probing finds. A cut is a clique, put together from many of those, whose
// values sum to more than 1 (Atamtürk, Nemhauser and Savelsbergh, "Conflict graphs in solving integer programming
// problems", 2000).
import { sequence } from "@pivotkit/model";
import { addUp, Sum } from "@pivotkit/numerics";
import { bothSides, sideOf, signOf } from "../domain/sides.js";
import { ranked } from "../numbers.js";
import type { Separator, SeparatorView } from "../plugins/types.js";
import { INTEGRALITY, PROPAGATION_LENIENCE } from "../tolerances.js";
import type { Row } from "../types.js";

const LEAST_VIOLATION = 0.02;
/** Probing may take this share of a round's work. */
const PROBING_SHARE = 0.3;
/** The table holds at most this many implications. */
const MOST_IMPLICATIONS = 200_000;

class CliqueTable {
  private readonly cliques: (readonly number[])[] = [];
  /** By literal. */
  private readonly cliquesOf: number[][];
  private readonly isProbed: Uint8Array;
  private implications = 0;
  /** By literal, the latest call of `neighbours` that has met it. */
  private readonly lastMet: Int32Array;
  private calls = 0;

  constructor(private readonly view: SeparatorView) {
    const literals = 2 * view.values.length;
    this.cliquesOf = sequence(literals, (): number[] => []);
    this.isProbed = new Uint8Array(literals);
    this.lastMet = new Int32Array(literals);
    for (const row of view.rows) {
      if (row.upper < Infinity) this.addRow(row, 1, row.upper);
      if (row.lower > -Infinity) this.addRow(row, -1, -row.lower);
    }
  }

  isBinary(column: number): boolean {
    const { view } = this;
    return view.problem.integer[column] === 1 && view.lower(column) === 0 && view.upper(column) === 1;
  }

  /** Learns which binaries the literal fixes. */
  probe(literal: number): void {
    if (this.isProbed[literal] || this.implications >= MOST_IMPLICATIONS) return;
    this.isProbed[literal] = 1;
    const implied = this.view.probe(literal >> 1, literal & 1 ? "down" : "up");
    this.neighbours(literal);
    for (const { column, lower } of implied) {
      const excluded = 2 * column + (lower > -Infinity ? 1 : 0);
      if (!this.isBinary(column) || this.lastMet[excluded] === this.calls) continue;
      this.add([literal, excluded]);
      this.implications++;
    }
  }

  /** The literals that conflict with this one. */
  neighbours(literal: number): number[] {
    const { lastMet } = this;
    const call = ++this.calls;
    const found: number[] = [];
    lastMet[literal] = call;
    lastMet[literal ^ 1] = call;
    for (const place of this.cliquesOf[literal]) {
      const clique = this.cliques[place];
      for (const other of clique) {
        if (lastMet[other] !== call) found.push(other);
        lastMet[other] = call;
      }
      this.view.spend(clique.length);
    }
    return found;
  }

  /** Those of the candidates that conflict with the literal. */
  conflicting(candidates: readonly number[], literal: number): number[] {
    this.neighbours(literal);
    this.view.spend(candidates.length);
    return candidates.filter(
      (other: number): boolean => this.lastMet[other] === this.calls && other >> 1 !== literal >> 1,
    );
  }

  private add(clique: readonly number[]): void {
    for (const literal of clique) this.cliquesOf[literal].push(this.cliques.length);
    this.cliques.push(clique);
  }

  /** The heaviest literals of sign·row ≤ limit form a clique, as far as any two of them exceed its slack. */
  private addRow({ index, value }: Row, sign: number, limit: number): void {
    const { view } = this;
    const sum = new Sum().add(limit);
    const terms: number[] = [];
    for (let k = 0; k < index.length; k++) {
      const coefficient = sign * value[k];
      sum.addProduct(-coefficient, coefficient > 0 ? view.lower(index[k]) : view.upper(index[k]));
      if (this.isBinary(index[k])) terms.push(k);
    }
    view.spend(4 * index.length);
    // The second share covers the rounding of two weights and of their sum.
    const slack = addUp(sum.upper, sum.inputError + PROPAGATION_LENIENCE) * (1 + 4 * Number.EPSILON);
    const heaviest = ranked(terms, (k: number): number => Math.abs(value[k]));
    let size = 1;
    while (
      size < heaviest.length &&
      Math.abs(value[heaviest[size - 1]]) + Math.abs(value[heaviest[size]]) > slack
    )
      size++;
    if (size > 1)
      this.add(heaviest.slice(0, size).map((k: number): number => sideOf(index[k], sign * value[k])));
  }
}

function separateCliques(view: SeparatorView, table: CliqueTable): void {
  const { values } = view;
  const levelOf = (literal: number): number =>
    literal & 1 ? 1 - values[literal >> 1] : values[literal >> 1];
  const binaries = view.candidates().filter((j: number): boolean => table.isBinary(j));
  const seeds = ranked(bothSides(binaries), (): number => view.random());
  const afterProbing = (1 - PROBING_SHARE) * view.workLeft;
  for (const literal of seeds) if (view.depth === 0 && view.workLeft > afterProbing) table.probe(literal);
  const isCovered = new Uint8Array(2 * values.length);
  for (const seed of seeds) {
    if (view.workLeft <= 0) return;
    if (isCovered[seed]) continue;
    const neighbours = table.neighbours(seed);
    const used = neighbours.filter((literal: number): boolean => levelOf(literal) > INTEGRALITY);
    const clique = [seed];
    const grow = (given: readonly number[]): void => {
      for (let open = given; open.length > 0 && view.workLeft > 0; open = table.conflicting(open, open[0]))
        clique.push(open[0]);
    };
    grow(ranked(used, levelOf));
    if (
      clique.reduce((sum: number, literal: number): number => sum + levelOf(literal), 0) <
      1 + LEAST_VIOLATION
    )
      continue;
    for (const literal of clique) isCovered[literal] = 1;
    // Literals at 0 add nothing to the violation, but make the cut hold against more points.
    const unused = neighbours.filter((literal: number): boolean => levelOf(literal) <= INTEGRALITY);
    grow(
      clique
        .slice(1)
        .reduce((open: number[], literal: number): number[] => table.conflicting(open, literal), unused),
    );
    view.addCut({
      index: clique.map((literal: number): number => literal >> 1),
      value: clique.map(signOf),
      lower: -Infinity,
      upper: 1 - clique.filter((literal: number): number => literal & 1).length,
    });
  }
}

export const clique: Separator = {
  name: "clique",
  effort: 0.1,
  start(view: SeparatorView) {
    let table: CliqueTable | undefined;
    return {
      separate(): void {
        table ??= new CliqueTable(view);
        separateCliques(view, table);
      },
    };
  },
};
