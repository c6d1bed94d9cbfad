// The labels of rows, in both LP formats. A row's name is settled only when the whole text has been read, since
// a name that we make up must differ from every label, the later ones too.
import { uniqueNames } from "@pivotkit/model";
import type { Draft } from "../reading/draft.js";
import type { Scanner } from "../reading/scanner.js";
import { matchEnd, span, type Token } from "../reading/token.js";

/** A label may hold more than a name can, as in `2nd-shift:` and `a,b:`. */
const WIDE_LABEL = /[^\s:<>=+*,;\\][^\s:<>=+*\\]{0,254}(?=[^\S\r\n]*:)/y;

/** The label that starts at the current token, if one does. `pattern` matches those that are not one token. */
export function labelAt(scanner: Scanner, pattern: RegExp = WIDE_LABEL): Token | undefined {
  const { text, token } = scanner;
  if (token.kind === "label") return token;
  if (token.kind !== "name" && token.kind !== "number" && token.word !== "(") return undefined;
  const end = matchEnd(text, pattern, token.start);
  return end > token.end ? span(text, token, end) : undefined;
}

/** Moves past a label and its colon. */
export function skipLabel(scanner: Scanner, label: Token): void {
  scanner.checkNameLength(label);
  scanner.advancePast(label);
  scanner.advance();
}

export class RowLabels {
  readonly #draft: Draft;
  /** The first row with each label. */
  readonly #rows: Map<string, number> = new Map();
  readonly #repeated: { row: number; label: Token }[] = [];
  readonly #unlabelled: { row: number; place: number }[] = [];

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  rowOf(label: string): number | undefined {
    return this.#rows.get(label);
  }

  /** Adds a row with no bounds. With no label it will be named by its `place`, which counts from 1. */
  addRow(label: Token | undefined, place: number): number {
    const row = this.#draft.builder.addConstraint(label?.word ?? "", -Infinity, Infinity);
    if (label === undefined) this.#unlabelled.push({ row, place });
    else if (this.#rows.has(label.word)) this.#repeated.push({ row, label });
    else this.#rows.set(label.word, row);
    return row;
  }

  /** Names the rows that have no label c1, c2, …, and those that repeat a label as in `floor_2`. */
  nameRows(): void {
    const draft = this.#draft;
    const { constraintNames } = draft.builder;
    for (const { row, place } of this.#unlabelled) {
      let name = `c${place}`;
      while (this.#rows.has(name) || draft.hasVariable(name)) name += "_";
      constraintNames[row] = name;
    }
    if (this.#repeated.length === 0) return;
    const freshName = uniqueNames(constraintNames);
    for (const { row, label } of this.#repeated) {
      const name = freshName(label.word);
      constraintNames[row] = name;
      draft.warn(
        `Another row is labelled "${label.word}". Both hold, and this one is named "${name}".`,
        label,
      );
    }
  }
}
