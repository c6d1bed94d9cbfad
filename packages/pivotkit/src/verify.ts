import {
  type CertificateCheck,
  openCertificateCheck as openCheck,
  type Verification,
  type VerifyOptions,
  verify as verifyModel,
} from "@pivotkit/analysis";
import { type ModelInput, toModel } from "./input.js";

/** Checks a result's proof without the solver. The result may have been read back from JSON. */
export function verify(model: ModelInput, result: unknown, options?: VerifyOptions): Verification {
  return verifyModel(toModel(model), result, options);
}

/** Starts to check a VIPR certificate that comes in pieces, such as a file too large to hold. */
export function openCertificateCheck(model: ModelInput): CertificateCheck {
  return openCheck(toModel(model));
}
