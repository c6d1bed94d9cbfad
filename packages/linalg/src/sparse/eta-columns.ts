import { integers } from "@pivotkit/model";
import type { Factors } from "./factors.js";
import { lowestBit, mark, nextWord, type WorkVector } from "./work-vector.js";

const END = -1;

/**
 * R by columns, as chains through the entries of its rows. With it, a vector of few nonzeros pays for the updates
 * that it meets and not for all of them. The chains are made only when a solve asks for them.
 */
export class EtaColumns {
  /** By slot: the entry that starts its chain. */
  private readonly head: Int32Array;
  /** For each entry, the next in its chain and then the slot that its row writes. */
  private links: Int32Array = integers(0);
  private linkedUpdates: number = 0;

  constructor(slots: number) {
    this.head = integers(slots).fill(END);
  }

  clear(): void {
    if (this.linkedUpdates > 0) this.head.fill(END);
    this.linkedUpdates = 0;
  }

  /** Multiplies a marked vector by R. Returns how many entries it visited. */
  apply(factors: Factors, { value: x, marks, summary }: WorkVector): number {
    if (this.linkedUpdates < factors.slots - factors.rows) this.link(factors);
    const { head, links } = this;
    const { inversePivot } = factors;
    const { value } = factors.etas;
    let visited = 0;
    for (let word = nextWord(summary, 0); word >= 0; word = nextWord(summary, word + 1)) {
      for (let bits = marks[word]; bits !== 0; ) {
        const bit = lowestBit(bits);
        const slot = (word << 5) + bit;
        if (head[slot] !== END && x[slot] !== 0) {
          for (let entry = head[slot]; entry !== END; entry = links[2 * entry], visited++) {
            const target = links[2 * entry + 1];
            x[target] -= value[entry] * x[slot];
            mark(marks, summary, target);
          }
          if (inversePivot[slot] === 0) x[slot] = 0;
        }
        bits = marks[word] & (-2 << bit);
      }
    }
    return visited;
  }

  private link({ etas, rows, slots }: Factors): void {
    if (this.links.length < 2 * etas.used) {
      const links = integers(2 * etas.index.length);
      links.set(this.links);
      this.links = links;
    }
    const { head, links } = this;
    const { start, end, index } = etas;
    for (let update = this.linkedUpdates; update < slots - rows; update++) {
      for (let entry = start[update], stop = end[update]; entry < stop; entry++) {
        links[2 * entry] = head[index[entry]];
        links[2 * entry + 1] = rows + update;
        head[index[entry]] = entry;
      }
    }
    this.linkedUpdates = slots - rows;
  }
}
