// The editor. Each file keeps its own cursor, scroll position and undo history.
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, search, searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension, type StateEffect, type TransactionSpec } from "@codemirror/state";
import { drawSelection, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { tagHighlighter, tags } from "@lezer/highlight";
import type { Document } from "../projects/project.ts";
import type { Place, Problem, Syntax } from "../protocol.ts";
import { lineDirections, spotlight, spotlit } from "./decorations.ts";
import { languageOf } from "./languages.ts";

const TOKENS = [
  ...["comment", "keyword", "operator", "string", "atom", "strong", "deleted"],
  ...["typeName", "propertyName", "labelName", "variableName"],
] as const;
const language = new Compartment();

/** The page has its own use for Ctrl+Enter. Tab is left alone, so that it moves on to the next control. */
const KEYS = [
  ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
  ...historyKeymap,
  ...searchKeymap,
  ...lintKeymap,
];

const COMMON: Extension = [
  lintGutter(),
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
  spotlit,
];

interface Sheet {
  readonly file: Document;
  state: EditorState;
  scroll?: StateEffect<unknown>;
}

export class Editor {
  readonly #view: EditorView;
  readonly #sheets = new Map<string, Sheet>();
  readonly #onEdit: (name: string, text: string) => void;
  #shown: Sheet | undefined;
  #syntax: Syntax = { notation: "patr", comment: ";" };

  constructor(parent: HTMLElement, onEdit: (name: string, text: string) => void) {
    this.#onEdit = onEdit;
    this.#view = new EditorView({
      parent,
      dispatchTransactions: (transactions, view) => {
        view.update(transactions);
        if (!this.#shown) return;
        this.#shown.state = view.state;
        if (transactions.some(({ docChanged }) => docChanged)) onEdit(this.#shown.file.name, `${view.state.doc}`);
      },
    });
  }

  get shown(): string {
    return this.#shown?.file.name ?? "";
  }

  get hasFocus(): boolean {
    return this.#view.hasFocus;
  }

  focus(): void {
    this.#view.focus();
  }

  /** Starts afresh with these files, and shows the first. */
  load(files: readonly Document[]): void {
    this.#sheets.clear();
    for (const file of files) this.add(file);
    this.show(files[0].name);
  }

  add(file: Document): void {
    const extensions = [
      COMMON,
      language.of(languageOf(file.role, this.#syntax)),
      EditorView.contentAttributes.of({ "aria-label": file.name }),
      file.role === "corpus" ? lineDirections : [],
    ];
    this.#sheets.set(file.name, { file, state: EditorState.create({ doc: file.text, extensions }) });
  }

  show(name: string): void {
    const sheet = this.#sheets.get(name);
    if (!sheet || sheet === this.#shown) return;
    if (this.#shown) this.#shown.scroll = this.#view.scrollSnapshot();
    this.#shown = sheet;
    this.#view.setState(sheet.state);
    this.#view.dispatch({ effects: sheet.scroll ?? EditorView.scrollIntoView(0) });
  }

  /** Gives a file another text, as one edit that can be undone. */
  replace(name: string, text: string): void {
    const sheet = this.#sheets.get(name) as Sheet;
    const old = `${sheet.state.doc}`;
    let from = 0;
    while (from < old.length && old[from] === text[from]) from++;
    const changes = { from, to: old.length, insert: text.slice(from) };
    this.#apply(sheet, { changes, annotations: isolateHistory.of("full") });
    if (sheet !== this.#shown) this.#onEdit(name, text);
  }

  reveal(place: Place, focus: boolean): void {
    if (!this.#sheets.has(place.file)) return;
    this.show(place.file);
    const { from, to } = rangeOf(place, this.#view.state);
    this.#view.dispatch({
      selection: { anchor: from },
      effects: [spotlight.of({ from, to }), EditorView.scrollIntoView(from, { y: "start", yMargin: 110 })],
    });
    if (focus) this.focus();
  }

  mark(problems: readonly Problem[]): void {
    for (const [name, sheet] of this.#sheets) {
      const own = problems.flatMap(({ place, severity, message }) =>
        place?.file === name ? { ...rangeOf(place, sheet.state), severity, message } : [],
      );
      this.#apply(sheet, setDiagnostics(sheet.state, own));
    }
  }

  highlightAs(syntax: Syntax): void {
    if (syntax.notation === this.#syntax.notation && syntax.comment === this.#syntax.comment) return;
    this.#syntax = syntax;
    for (const sheet of this.#sheets.values())
      this.#apply(sheet, { effects: language.reconfigure(languageOf(sheet.file.role, syntax)) });
  }

  #apply(sheet: Sheet, change: TransactionSpec): void {
    if (sheet === this.#shown) this.#view.dispatch(change);
    else sheet.state = sheet.state.update(change).state;
  }
}

/** A place may date from before the latest edit. */
function rangeOf({ line, offset, length }: Place, { doc }: EditorState): { from: number; to: number } {
  const from = Math.min(doc.line(Math.min(line, doc.lines)).from + offset, doc.length);
  return { from, to: Math.min(from + length, doc.length) };
}
