// The editor. Each file keeps its own cursor, scroll position and undo history.
import { isolateHistory, redo, undo, undoDepth } from "@codemirror/commands";
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import {
  Compartment,
  EditorState,
  type Extension,
  Prec,
  type StateEffect,
  type Text,
  Transaction,
  type TransactionSpec,
} from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { type Actions, commandLetter } from "../dom.ts";
import { changesBetween } from "../projects/changes.ts";
import type { Document } from "../projects/project.ts";
import type { Name, Place, Problem, Syntax } from "../protocol.ts";
import { BASICS } from "./basics.ts";
import { completion } from "./completion.ts";
import { lineDirections, spotlight, spotlit } from "./decorations.ts";
import { jumps } from "./jumps.ts";
import { languageOf } from "./languages.ts";

/** What depends on a file's name and role, and on the grammar's notation. */
const particulars = new Compartment();

type Texts = readonly Pick<Document, "name" | "text">[];

interface Sheet {
  /** Its text is always that of `state`. */
  file: Document;
  state: EditorState;
  scroll?: StateEffect<unknown>;
}

/**
 * A change that a button made, as Record answers does. It may be to several files, and to none that is shown, so it is
 * undone as one from any file, once that file's later edits have been.
 */
interface SharedEdit {
  readonly sheets: readonly Sheet[];
  /** How every sheet stood when it was last done or undone. */
  readonly marks: ReadonlyMap<Sheet, { readonly doc: Text; readonly depth: number }>;
}

export class Editor {
  readonly #view: EditorView;
  readonly #sheets = new Map<string, Sheet>();
  readonly #common: Extension;
  readonly #onEdit: (texts: Texts) => void;
  #shown: Sheet | undefined;
  #syntax: Syntax = { notation: "patr", comment: ";" };
  #names: readonly Name[] = [];
  #shared: Record<"undo" | "redo", SharedEdit[]> = { undo: [], redo: [] };

  constructor(parent: HTMLElement, actions: Actions, onEdit: (texts: Texts) => void) {
    this.#onEdit = onEdit;
    const context = () => ({ file: (this.#shown as Sheet).file, syntax: this.#syntax });
    this.#common = [
      lintGutter(),
      BASICS,
      keymap.of(lintKeymap),
      spotlit,
      completion(() => ({ ...context(), names: this.#names })),
      jumps(() => ({ ...context(), files: [...this.#sheets.values()].map(({ file }) => file) }), actions),
      // A browser's own Undo, from its menu or from another field, comes as input.
      Prec.high(
        EditorView.domEventHandlers({
          keydown: (event) => this.onHistoryKey(event),
          beforeinput: ({ inputType }) => inputType === "historyUndo" && this.#travel("undo"),
        }),
      ),
    ];
    this.#view = new EditorView({
      parent,
      dispatchTransactions: (transactions, view) => {
        view.update(transactions);
        const sheet = this.#shown;
        if (!sheet) return;
        sheet.state = view.state;
        if (!transactions.some(({ docChanged }) => docChanged)) return;
        sheet.file = { ...sheet.file, text: `${view.state.doc}` };
        onEdit([sheet.file]);
      },
    });
  }

  get shown(): string {
    return this.#shown?.file.name ?? "";
  }

  get syntax(): Syntax {
    return this.#syntax;
  }

  get cursor(): number {
    return this.#view.state.selection.main.head;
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
    this.#shown = undefined;
    this.#names = [];
    this.#shared = { undo: [], redo: [] };
    this.follow(files, false);
  }

  /** Takes on these files and texts, and leaves the cursor where it is. With `canUndo`, the changes are one edit. */
  follow(files: readonly Document[], canUndo: boolean): void {
    const changed: Sheet[] = [];
    for (const name of this.#sheets.keys()) if (!files.some((file) => file.name === name)) this.#sheets.delete(name);
    for (const file of files) {
      const sheet = this.#sheets.get(file.name);
      if (!sheet) {
        const extensions = [this.#common, particulars.of(this.#particularsOf(file))];
        this.#sheets.set(file.name, { file, state: EditorState.create({ doc: file.text, extensions }) });
        continue;
      }
      const old = sheet.file;
      sheet.file = file;
      if (old.role !== file.role || old.name !== file.name) this.#reconfigure(sheet);
      if (old.text === file.text) continue;
      const annotations = canUndo ? isolateHistory.of("full") : Transaction.addToHistory.of(false);
      this.#apply(sheet, { changes: changesBetween(old.text, file.text), annotations });
      changed.push(sheet);
    }
    if (canUndo && changed.length > 0) this.#shared = { undo: [...this.#shared.undo, this.#mark(changed)], redo: [] };
    if (this.#sheets.get(this.shown) !== this.#shown || !this.#shown) this.show(files[0].name);
  }

  /** Lets a file keep its cursor and its history while `rename` gives it another name in the project. */
  renaming(name: string, newName: string, rename: () => void): void {
    this.#sheets.set(newName, this.#sheets.get(name) as Sheet);
    rename();
  }

  show(name: string): void {
    const sheet = this.#sheets.get(name);
    if (!sheet || sheet === this.#shown) return;
    if (this.#shown) this.#shown.scroll = this.#view.scrollSnapshot();
    this.#shown = sheet;
    this.#view.setState(sheet.state);
    this.#view.dispatch({ effects: sheet.scroll ?? EditorView.scrollIntoView(0) });
  }

  reveal(place: Place, focus: boolean): void {
    if (place.file !== this.shown) return;
    const { from, to } = rangeOf(place, this.#view.state);
    this.#view.dispatch({
      selection: { anchor: from },
      effects: [spotlight.of({ from, to }), EditorView.scrollIntoView(from, { y: "start", yMargin: 110 })],
    });
    if (focus) this.focus();
  }

  mark(problems: readonly Problem[]): void {
    for (const [name, sheet] of this.#sheets) {
      const own = problems.flatMap(({ place, ...problem }) =>
        place?.file === name ? diagnosticOf(problem, rangeOf(place, sheet.state), sheet.state) : [],
      );
      this.#apply(sheet, setDiagnostics(sheet.state, own));
    }
  }

  /** Sets how the files are highlighted, and which names are offered as completions. */
  readAs(syntax: Syntax, names: readonly Name[]): void {
    this.#names = names;
    if (syntax.notation === this.#syntax.notation && syntax.comment === this.#syntax.comment) return;
    this.#syntax = syntax;
    for (const sheet of this.#sheets.values()) this.#reconfigure(sheet);
  }

  /** Undoes or redoes, if that is what the key asks for and there is an edit to do it to. */
  onHistoryKey(event: KeyboardEvent): boolean {
    const letter = commandLetter(event);
    const isRedo = letter === "z" ? event.shiftKey : letter === "y" && event.ctrlKey;
    return (isRedo || letter === "z") && this.#travel(isRedo ? "redo" : "undo");
  }

  #travel(way: "undo" | "redo"): boolean {
    const command = way === "undo" ? undo : redo;
    const last = this.#shared[way].at(-1);
    const isAsMarked = (sheet: Sheet) => {
      const { doc, depth } = last?.marks.get(sheet) ?? { doc: sheet.state.doc, depth: 0 };
      return this.#sheets.get(sheet.file.name) === sheet && depth === undoDepth(sheet.state) && doc.eq(sheet.state.doc);
    };
    if (!last || ![this.#shown as Sheet, ...last.sheets].every(isAsMarked)) return command(this.#view);
    for (const sheet of last.sheets) {
      command({ state: sheet.state, dispatch: (transaction) => this.#apply(sheet, transaction) });
      sheet.file = { ...sheet.file, text: `${sheet.state.doc}` };
    }
    this.#shared[way].pop();
    this.#shared[way === "undo" ? "redo" : "undo"].push(this.#mark(last.sheets));
    this.#onEdit(last.sheets.map(({ file }) => file));
    return true;
  }

  #mark(sheets: readonly Sheet[]): SharedEdit {
    const marks = [...this.#sheets.values()].map((sheet) => {
      // What is typed next must not be joined to what was typed before.
      this.#apply(sheet, { annotations: isolateHistory.of("full") });
      return [sheet, { doc: sheet.state.doc, depth: undoDepth(sheet.state) }] as const;
    });
    return { sheets, marks: new Map(marks) };
  }

  #particularsOf({ name, role }: Document): Extension {
    return [
      languageOf(role, this.#syntax),
      EditorView.contentAttributes.of({ "aria-label": name }),
      EditorView.editorAttributes.of({ "data-role": role }),
      role === "corpus" ? lineDirections : [],
      role === "grammar" ? placeholder("Type or paste a grammar here.") : [],
    ];
  }

  #reconfigure(sheet: Sheet): void {
    this.#apply(sheet, { effects: particulars.reconfigure(this.#particularsOf(sheet.file)) });
  }

  /** Changes a sheet, and tells nobody. */
  #apply(sheet: Sheet, change: TransactionSpec | Transaction): void {
    const transaction = change instanceof Transaction ? change : sheet.state.update(change);
    sheet.state = transaction.state;
    if (sheet === this.#shown) this.#view.update([transaction]);
  }
}

/** A place may date from before the latest edit. */
function rangeOf({ line, offset, length }: Place, { doc }: EditorState): { from: number; to: number } {
  const from = Math.min(doc.line(Math.min(line, doc.lines)).from + offset, doc.length);
  return { from, to: Math.min(from + length, doc.length) };
}

/** Where a message suggests a name for the one that is marked, a button puts it in. */
function diagnosticOf(
  problem: Omit<Problem, "place">,
  range: { from: number; to: number },
  state: EditorState,
): Diagnostic {
  // A DCG's name is marked with its arguments, and suggested with its arity, as in `np//1`.
  const [, said, insert] = /^(.*)did you mean ([^\s"/]+)(?:\/+\d+)?\?$/s.exec(problem.message) ?? [];
  const [marked] = state.sliceDoc(range.from, range.to).split("(");
  if (marked === insert || !said?.split(/[\s,:;/]+/).includes(marked)) return { ...problem, ...range };
  const apply = (view: EditorView, from: number) =>
    view.dispatch({ changes: { from, to: from + marked.length, insert } });
  return { ...problem, ...range, actions: [{ name: `Change it to ${insert}`, apply }] };
}
