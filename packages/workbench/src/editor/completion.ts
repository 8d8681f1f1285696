// Completing the name that is being typed: a category, a feature, a value or a template, as its place calls for.
import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import type { Document } from "../projects/project.ts";
import type { Name, Syntax } from "../protocol.ts";
import { occurrencesIn } from "./names.ts";

/** A statement is taken to begin within this many lines. */
const LOOK_BACK = 300;
const NAME = /(?:[\p{L}\p{N}_][\p{L}\p{N}\p{M}_-]*)?$/u;

interface Surroundings {
  readonly file: Pick<Document, "role">;
  readonly syntax: Syntax;
  readonly names: readonly Name[];
}

export function completion(surroundings: () => Surroundings): Extension {
  return [
    // Nothing is selected at first, so Enter after a whole name such as V still ends the line, and does not make it VP.
    autocompletion({
      override: [(context) => complete(context, surroundings())],
      selectOnOpen: false,
      icons: false,
      interactionDelay: 0,
    }),
    keymap.of([{ key: "Tab", run: acceptFirst }]),
  ];
}

function acceptFirst(view: EditorView): boolean {
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

function complete({ state, pos, explicit }: CompletionContext, surroundings: Surroundings): CompletionResult | null {
  const line = state.doc.lineAt(pos);
  const before = state.sliceDoc(state.doc.line(Math.max(1, line.number - LOOK_BACK)).from, pos);
  const typed = NAME.exec(before.slice(-100))?.[0] ?? "";
  if (!typed && !explicit) return null;
  const options = offersAfter(before, typed, surroundings);
  // The list is only narrowed as the name grows. While a new one was being made, Tab would leave the editor.
  const validFor = (text: string) => text.startsWith(typed) && NAME.exec(text)?.[0] === text;
  return options.length > 0 ? { from: pos - typed.length, options, validFor } : null;
}

/** What the name could be that `before` ends in, of which `typed` has been written. */
export function offersAfter(before: string, typed: string, { file, syntax, names }: Surroundings) {
  // A letter stands for the rest of the name, which also keeps it from being taken for a keyword.
  const text = `${before}x`;
  const occurrences = occurrencesIn({ role: file.role, text }, syntax);
  const wanted = occurrences.at(-1);
  if (wanted?.from !== before.length - typed.length) return [];
  const { kind, use, under } = wanted;
  if (use === "constituent") {
    const mother = occurrences.findLastIndex((each) => each.use === "definition");
    const end = occurrences.findIndex((each, index) => index > mother && each.use === "constituent");
    const symbols = occurrences
      .slice(mother, end)
      .map(({ from }) => /^[^\s<=:(){}/-]+/.exec(text.slice(from))?.[0] ?? "");
    return [...new Set(symbols)].map((label) => ({ label, detail: "in this rule", boost: 0 }));
  }
  const isAtHome = (name: Name) => under !== undefined && name.under.includes(under);
  return (
    names
      .filter((name) => name.kind === kind && (kind !== "value" || under === undefined || isAtHome(name)))
      // A name that is written only once may be the very one that is being typed.
      .filter((name) => name.count > 1 || !typed.startsWith(name.text))
      .map((name) => ({ label: name.text, detail: kind, boost: isAtHome(name) ? 1 : 0 }))
  );
}
