// The constraints that later lines may cite, by number. As bigints they would take ten times the room of their
// text, so the ledger keeps the text, in *pages* of many constraints, and reads it again when it is cited.
// A constraint has *expired* once the check is past its `last`.
import { Assumptions, NO_ASSUMPTIONS } from "./assumptions.js";
import type { Constraint } from "./constraint.js";
import { Decoded } from "./decoded.js";
import { checkHeld, MOST_HELD_BYTES } from "./limits.js";
import { refuse } from "./refusal.js";
import { Scanner } from "./scanner.js";
import { readConstraint, type Space, UNKNOWN_LAST } from "./syntax.js";

const PAGE_SIZE = 1024;
/** Three arrays of 32-bit numbers. */
const BYTES_PER_PAGE = 12 * PAGE_SIZE;
/** The `last` of a constraint that never expires. */
const NEVER = 2 ** 31 - 1;
/** A sweep waits until the ledger has grown by half, and by this much, so that all sweeps take linear time. */
const LEAST_GROWTH = 1 << 22;

interface Page {
  /** The texts, each ended by a line break. While the page fills, they are a list. */
  text: string | string[];
  readonly starts: Int32Array;
  readonly last: Int32Array;
  readonly assumptions: Int32Array;
  /** The least `last` of the constraints whose text is here. */
  firstExpiry: number;
}

function textAt({ text, starts }: Page, slot: number): string {
  return typeof text === "string" ? text.slice(starts[slot], starts[slot + 1] - 1) : text[slot];
}

export class Ledger {
  readonly assumptions: Assumptions = new Assumptions();
  /** The number that the next constraint gets. */
  size = 0;
  private readonly pages = new Map<number, Page>();
  private pageBytes = 0;
  private nextSweep = LEAST_GROWTH;
  private readonly decoded: Decoded;

  constructor(
    private readonly space: Space,
    /** About how many characters the model's own constraints take. */
    modelLength: number,
  ) {
    // Twice that leaves room for another way of writing them.
    this.decoded = new Decoded(2 * modelLength);
  }

  /** The bytes held, not counting the constraints in recent use. */
  get bytes(): number {
    return this.pageBytes + this.assumptions.bytes;
  }

  /** Sets of assumptions that were made before this call are not valid after it. */
  add(constraint: Constraint, text: string, assumptions: number, last: number): void {
    const slot = this.size % PAGE_SIZE;
    const page = slot === 0 ? this.openPage() : (this.pageOf(this.size) as Page);
    (page.text as string[]).push(text);
    page.last[slot] = last === UNKNOWN_LAST ? NEVER : Math.min(last, NEVER);
    page.assumptions[slot] = assumptions;
    this.pageBytes += text.length + 1;
    this.decoded.set(this.size++, constraint, text.length);
    if (slot === PAGE_SIZE - 1) this.pack(page);
    if (this.bytes > this.nextSweep) this.sweep();
  }

  /** Refuses a constraint that has expired, whether or not it has been freed yet. */
  assumptionsOf(cited: number): number {
    const page = this.pageOf(cited);
    if (page === undefined || page.last[cited % PAGE_SIZE] < this.size) {
      refuse(`it cites constraint ${cited}, whose own line says that it is last cited earlier`);
    }
    return page.assumptions[cited % PAGE_SIZE];
  }

  /** A constraint that `assumptionsOf` has let pass. */
  constraint(cited: number): Constraint {
    const known = this.decoded.get(cited);
    if (known !== undefined) return known;
    const text = textAt(this.pageOf(cited) as Page, cited % PAGE_SIZE);
    const constraint = readConstraint(new Scanner(text), this.space);
    this.decoded.set(cited, constraint, text.length);
    return constraint;
  }

  private pageOf(number: number): Page | undefined {
    return this.pages.get(Math.floor(number / PAGE_SIZE));
  }

  private openPage(): Page {
    const page: Page = {
      text: [],
      starts: new Int32Array(PAGE_SIZE + 1),
      last: new Int32Array(PAGE_SIZE),
      assumptions: new Int32Array(PAGE_SIZE),
      firstExpiry: NEVER,
    };
    this.pages.set(this.size / PAGE_SIZE, page);
    this.pageBytes += BYTES_PER_PAGE;
    return page;
  }

  /** Joins the texts of a full page, less those that have expired. The copy frees the input that they were cut from. */
  private pack(page: Page): void {
    const texts = Array.from(page.last, (_: number, slot: number) => textAt(page, slot));
    page.firstExpiry = NEVER;
    page.last.forEach((last: number, slot: number): void => {
      if (last < this.size) {
        this.pageBytes -= texts[slot].length;
        texts[slot] = "";
        page.assumptions[slot] = NO_ASSUMPTIONS;
      } else page.firstExpiry = Math.min(page.firstExpiry, last);
      page.starts[slot + 1] = page.starts[slot] + texts[slot].length + 1;
    });
    page.text = texts.join("\n");
  }

  /** Frees what has expired. */
  private sweep(): void {
    for (const [key, page] of this.pages) {
      if (typeof page.text !== "string") continue;
      if (page.firstExpiry < this.size) this.pack(page);
      if (page.starts[PAGE_SIZE] > PAGE_SIZE) continue;
      this.pages.delete(key);
      this.pageBytes -= BYTES_PER_PAGE + PAGE_SIZE;
    }
    this.assumptions.keepOnly(Array.from(this.pages.values(), (page: Page) => page.assumptions));
    checkHeld(this.bytes);
    this.nextSweep = Math.min(1.5 * this.bytes, MOST_HELD_BYTES) + LEAST_GROWTH;
  }
}
