import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, type ViewUpdate } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

export interface Remark {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
  readonly length?: number;
}

export interface EditorProps {
  readonly label: string;
  /** Read once. Give the editor a new `key` to show other text. */
  readonly initial: string;
  readonly language: Extension;
  readonly remarks: readonly Remark[];
  readonly readOnly?: boolean;
  onChange(text: string): void;
}

function toDiagnostics(doc: Text, { severity, message, line, column, length }: Remark): Diagnostic[] {
  if (line === undefined || line < 1 || line > doc.lines) return [];
  const { from: start, to: end } = doc.line(line);
  const from = Math.min(end, start + (column ?? 1) - 1);
  return [{ severity, message, from, to: length === undefined ? end : Math.min(end, from + length) }];
}

/** CodeMirror, which draws only the lines in view. Tab leaves it, so it never traps the keyboard. */
export function Editor({
  label,
  initial,
  language,
  remarks,
  readOnly = false,
  onChange,
}: EditorProps): VNode {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView | undefined>(undefined);
  useLayoutEffect((): (() => void) => {
    const extensions = [
      ...[
        language,
        lineNumbers(),
        lintGutter(),
        history(),
        bracketMatching(),
        syntaxHighlighting(classHighlighter),
      ],
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorState.readOnly.of(readOnly),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorView.updateListener.of(
        ({ docChanged, state }: ViewUpdate): unknown => docChanged && onChange(state.doc.toString()),
      ),
    ];
    view.current = new EditorView({ doc: initial, extensions, parent: parent.current as HTMLDivElement });
    return (): void => view.current?.destroy();
  }, []);
  useLayoutEffect((): void => {
    const editor = view.current as EditorView;
    const diagnostics = remarks.flatMap((remark: Remark): Diagnostic[] =>
      toDiagnostics(editor.state.doc, remark),
    );
    const error = diagnostics.find(({ severity }: Diagnostic): boolean => severity === "error");
    editor.dispatch(setDiagnostics(editor.state, diagnostics));
    if (error && !editor.hasFocus)
      editor.dispatch({ effects: EditorView.scrollIntoView(error.from, { y: "nearest" }) });
  }, [remarks]);
  return <div class="editor" ref={parent} />;
}
