import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import type { Compartment, Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

export interface Remark {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
  readonly length?: number;
}

function toDiagnostics(doc: Text, { severity, message, line, column, length }: Remark): Diagnostic[] {
  if (line === undefined || line < 1 || line > doc.lines) return [];
  const { from: start, to: end } = doc.line(line);
  const from = Math.min(end, start + (column ?? 1) - 1);
  return [{ severity, message, from, to: length === undefined ? end : Math.min(end, from + length) }];
}

/** Marks the remarks in the text and in the gutter, in place of any earlier ones. */
export function showRemarks(editor: EditorView, gutter: Compartment, remarks: readonly Remark[]): void {
  const diagnostics = remarks.flatMap((remark: Remark): Diagnostic[] =>
    toDiagnostics(editor.state.doc, remark),
  );
  const error = diagnostics.find(({ severity }: Diagnostic): boolean => severity === "error");
  editor.dispatch({ effects: gutter.reconfigure(lintGutter()) });
  editor.dispatch(setDiagnostics(editor.state, diagnostics));
  if (error && !editor.hasFocus)
    editor.dispatch({ effects: EditorView.scrollIntoView(error.from, { y: "nearest" }) });
}
