// Feeds text that comes in pieces of any size to the check, in whole lines.
import type { Model } from "@pivotkit/model";
import { LONGEST_LINE } from "./limits.js";
import { grouped, Refusal, refuse } from "./refusal.js";
import { Scanner } from "./scanner.js";
import { type Proved, type Reading, Sections } from "./sections.js";

/** A longer piece is cut up, so that the limits are the same however the text comes. */
const PIECE_LENGTH = 1 << 16;
const BYTE_ORDER_MARK = "\uFEFF";

/** The first fault of a certificate. Lines count from 1. */
export interface Fault {
  readonly line: number;
  readonly reason: string;
}

export type Outcome = Proved | Fault;

export function isFault(outcome: Outcome): outcome is Fault {
  return "reason" in outcome;
}

export class CertificateStream {
  private readonly scanner = new Scanner();
  private readonly reading: Reading<Proved>;
  private outcome: Outcome | undefined;
  /** The text that the scanner has not been given yet. */
  private waiting = "";
  /** The last character written, or nothing at the start. */
  private previous = "";

  constructor(model: Model) {
    this.scanner.isWhole = false;
    this.reading = new Sections(model, this.scanner).check();
  }

  /** Gives false once the certificate has failed. */
  write(text: string): boolean {
    for (let at = 0; at < text.length && this.outcome === undefined; at += PIECE_LENGTH) {
      this.attempt(() => this.take(this.plain(text.slice(at, at + PIECE_LENGTH))));
    }
    return this.outcome === undefined;
  }

  end(): Outcome {
    this.scanner.isWhole = true;
    if (this.outcome === undefined) this.attempt(() => this.resume(this.waiting));
    return this.outcome as Outcome;
  }

  /** Without a byte order mark, and with each line ended by a line feed alone. */
  private plain(piece: string): string {
    const dropped = this.previous === "" ? BYTE_ORDER_MARK : this.previous === "\r" ? "\n" : undefined;
    this.previous = piece[piece.length - 1];
    return (piece[0] === dropped ? piece.slice(1) : piece).replace(/\r\n?/g, "\n");
  }

  private take(piece: string): void {
    const { scanner } = this;
    const cut = piece.lastIndexOf("\n") + 1;
    const unread = scanner.text.length - scanner.at;
    const isLong = unread + this.waiting.length + piece.length > LONGEST_LINE;
    // An entry that was cut short is read again only when its text has doubled, which keeps the time linear.
    if (cut > 0 && (isLong || this.waiting.length + cut >= unread)) {
      this.resume(this.waiting + piece.slice(0, cut));
      this.waiting = piece.slice(cut);
    } else this.waiting += piece;
    if (scanner.text.length - scanner.at + this.waiting.length > LONGEST_LINE) {
      refuse(
        `a line or entry has more than ${grouped(LONGEST_LINE)} characters, which is the checker's limit`,
      );
    }
  }

  private resume(lines: string): void {
    const { scanner } = this;
    scanner.text = scanner.text.slice(scanner.at) + lines;
    scanner.at = 0;
    const step = this.reading.next();
    if (step.done) this.outcome = step.value;
  }

  private attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.outcome = { line: this.scanner.line, reason: error.message };
    }
  }
}
