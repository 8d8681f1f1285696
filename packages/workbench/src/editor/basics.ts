// What every view of a file has, in the editor and in a comparison.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { highlightSelectionMatches, search, searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import { drawSelection, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { tagHighlighter, tags } from "@lezer/highlight";

const TOKENS = [
  ...["comment", "keyword", "operator", "string", "atom", "strong", "deleted"],
  ...["typeName", "propertyName", "labelName", "variableName"],
] as const;

/** The page has its own use for Ctrl+Enter. Tab is left alone, so that it moves on to the next control. */
const KEYS = [...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...searchKeymap];

export const BASICS: Extension = [
  lineNumbers(),
  history(),
  drawSelection(),
  highlightSpecialChars(),
  highlightSelectionMatches({ minSelectionLength: 2 }),
  bracketMatching(),
  search({ top: true }),
  keymap.of(KEYS),
  syntaxHighlighting(tagHighlighter(TOKENS.map((name) => ({ tag: tags[name], class: `token-${name}` })))),
  EditorView.lineWrapping,
];
