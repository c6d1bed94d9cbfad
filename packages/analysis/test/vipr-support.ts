import { openCertificateCheck } from "pivotkit";

export function check(model, text: string, pieceLength = text.length || 1) {
  const checking = openCertificateCheck(model);
  for (let at = 0; at < text.length; at += pieceLength) checking.write(text.slice(at, at + pieceLength));
  return checking.end();
}

/** Its optimum is 2, and that of its relaxation 3/2. */
export const MODEL = "minimize x + y subject to r: 2 x + 2 y >= 3 general x y";

/** A certificate about `MODEL`, with some sections replaced. Its derivations are numbered from 3, and begin on line 12. */
export function certificate({
  names = "2 x y",
  integers = "2 0 1",
  objective = "min 2 0 1 1 1",
  constraints = ["bx G 0 1 0 1", "by G 0 1 1 1", "r G 3 2 0 2 1 2"],
  claim = "range 2 2",
  points = "1 best 1 0 2",
  lines = ["half G 3/2 OBJ { lin 1 2 1/2 } -1", "whole G 2 OBJ { rnd 1 3 1 } -1"],
} = {}) {
  const statement = `VER 1.0\nVAR ${names}\nINT ${integers}\nOBJ ${objective}\nCON ${constraints.length} 0`;
  return [
    statement,
    ...constraints,
    `RTP ${claim}`,
    `SOL ${points}`,
    `DER ${lines.length}`,
    ...lines,
    "",
  ].join("\n");
}
