import { checkModel, InputError, isModel, type Model } from "@pivotkit/model";
import { CertificateStream } from "../vipr/stream.js";
import { describeProved, describeUnproved, settle, toCertified, verdictOf } from "./certified.js";
import { Findings, type Verification } from "./report.js";

/** The check of one VIPR certificate, which is given in pieces. */
export interface CertificateCheck {
  /** Takes the next piece, which may end anywhere. Returns false once the certificate has failed: the rest is not needed. */
  write(text: string): boolean;
  /** Ends the text, and says what it proves. */
  end(): Verification;
}

/**
 * Starts to check a VIPR certificate against the model, in exact arithmetic and with none of the solver's code.
 * A malformed certificate is invalid, not an error.
 */
export function openCertificateCheck(model: Model): CertificateCheck {
  if (!isModel(model))
    throw new InputError("openCertificateCheck takes a Model, as parse and createModel return");
  const stream = new CertificateStream(checkModel(model));
  let hasEnded = false;
  return {
    write(text: string): boolean {
      if (typeof text !== "string") throw new InputError("write takes a string: decode bytes first");
      if (hasEnded) throw new InputError("write was called after end");
      return stream.write(text);
    },
    end(): Verification {
      hasEnded = true;
      const findings = new Findings();
      const proved = settle(stream.end(), findings);
      if (proved === undefined) return findings.report("nothing", true, "");
      findings.notes.push(...describeUnproved(proved));
      return findings.report(verdictOf(proved), true, describeProved(proved), toCertified(proved));
    },
  };
}
