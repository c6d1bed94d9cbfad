import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, gutter, keymap, lineNumbers, type ViewUpdate } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Remark } from "./remarks.js";

export type { Remark };

export interface EditorProps {
  readonly label: string;
  /** Read once. Give the editor a new `key` to show other text. */
  readonly initial: string;
  readonly language: Extension;
  readonly remarks: readonly Remark[];
  readonly readOnly?: boolean;
  onChange(text: string): void;
}

/** It holds an empty gutter of the same width until the code that marks remarks is loaded. */
const markGutter = new Compartment();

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
        markGutter.of(gutter({ class: "cm-gutter-lint" })),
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
  const hasHadRemarks = useRef(false);
  useLayoutEffect((): (() => void) => {
    let isCurrent = true;
    // Most first screens have nothing to remark on, and are spared that code.
    hasHadRemarks.current ||= remarks.length > 0;
    if (hasHadRemarks.current) {
      void import("./remarks.js").then(({ showRemarks }): void => {
        if (isCurrent) showRemarks(view.current as EditorView, markGutter, remarks);
      });
    }
    return (): void => {
      isCurrent = false;
    };
  }, [remarks]);
  return <div class="editor" ref={parent} />;
}
