// Two versions of a file side by side, in the editor's place. The present one is on the right, and can be edited.
import { MergeView } from "@codemirror/merge";
import { EditorState, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { button, byId, make } from "../dom.ts";
import { BASICS } from "../editor/basics.ts";
import { languageOf } from "../editor/languages.ts";
import { changesBetween, differences } from "../projects/changes.ts";
import { baseName, type ProjectFile } from "../projects/project.ts";
import type { Syntax } from "../protocol.ts";

/** Why there are two, and for the other version and the present one, its heading and the button that chooses it. */
interface Wording {
  readonly why: string;
  readonly other: readonly [heading: string, choice: string];
  readonly present: readonly [heading: string, choice: string];
}

const YOURS = ["Your edits", "Keep my edits"] as const;
const WORDINGS = {
  disk: {
    why: "has changed on disk since you began to edit it.",
    other: ["On disk", "Use the file on disk"],
    present: YOURS,
  },
  origin: {
    why: "has changed since you began to edit it.",
    other: ["The new version", "Use the new version"],
    present: YOURS,
  },
  tab: {
    why: "was edited in two tabs at once.",
    other: ["The other version", "Use the other version"],
    present: ["This version", "Keep this version"],
  },
  opened: {
    why: "has edits, and you have opened a file of the same name.",
    other: ["The opened file", "Use the opened file"],
    present: YOURS,
  },
  download: {
    why: "has changed on disk since you downloaded your edits. The file on disk is in use.",
    other: ["What you downloaded", "Go back to the download"],
    present: ["On disk", "Keep the file on disk"],
  },
} satisfies Record<string, Wording>;

export class Comparison {
  readonly #element = byId("comparison");
  readonly #onEdit: (name: string, text: string) => void;
  #view: MergeView | undefined;
  /** What is being compared, apart from the two texts. */
  #key = "";

  constructor(onEdit: (name: string, text: string) => void) {
    this.#onEdit = onEdit;
  }

  /** A file that has no conflict is compared with its original. With a `cursor`, typing goes on there. */
  show(file: ProjectFile, syntax: Syntax, choose: (side: "present" | "other") => void, cursor?: number): void {
    const other = file.conflict?.text ?? file.original;
    const key = `${file.conflict?.from} ${file.name}`;
    if (this.#view && key === this.#key) {
      follow(this.#view.a, other);
      follow(this.#view.b, file.text);
      return;
    }
    this.close();
    this.#key = key;
    this.#element.hidden = false;
    this.#element.replaceChildren(...headingsOf(file, choose));
    const common = [BASICS, languageOf(file.role, syntax)];
    const listener = EditorView.updateListener.of(({ transactions, state }) => {
      if (transactions.some((each) => each.docChanged && !each.annotation(Transaction.remote)))
        // The edit may end the conflict, and a view cannot be destroyed in the midst of its update.
        queueMicrotask(() => this.#onEdit(file.name, `${state.doc}`));
    });
    const named = (label: string) => EditorView.contentAttributes.of({ "aria-label": label });
    this.#view = new MergeView({
      parent: this.#element,
      a: { doc: other, extensions: [common, named("The other version"), EditorState.readOnly.of(true)] },
      b: {
        doc: file.text,
        extensions: [common, named("The present version"), listener],
        selection: { anchor: cursor ?? 0 },
      },
      revertControls: "a-to-b",
      renderRevertControl: () => make("button", { type: "button", title: "Copy these lines to the right" }, "→"),
      collapseUnchanged: {},
      diffConfig: { override: differences },
    });
    if (cursor === undefined) return;
    // What is typed next must not go into lines that are folded away.
    if (!this.#view.chunks.some(({ fromB, toB }) => fromB <= cursor && cursor <= toB))
      this.#view.reconfigure({ collapseUnchanged: undefined });
    this.#view.b.focus();
    this.#view.b.dispatch({ effects: EditorView.scrollIntoView(cursor, { y: "center" }) });
  }

  /** Says whether it had the focus. */
  close(): boolean {
    const hadFocus = this.#element.contains(document.activeElement);
    this.#view?.destroy();
    this.#view = undefined;
    this.#element.hidden = true;
    this.#element.replaceChildren();
    return hadFocus;
  }
}

function headingsOf({ name, disk, conflict }: ProjectFile, choose: (side: "present" | "other") => void): HTMLElement[] {
  const wording: Wording = WORDINGS[!conflict || (conflict.from === "origin" && disk) ? "disk" : conflict.from];
  const heading = (side: "present" | "other") =>
    make("div", {}, make("h2", {}, wording[side][0]), conflict && button(wording[side][1], () => choose(side)));
  const headings = make("div", { class: "versions" }, heading("other"), heading("present"));
  if (!conflict) return [headings];
  const advice = "Choose one. The arrows copy lines to the right.";
  return [make("p", { role: "alert" }, make("b", {}, baseName(name)), ` ${wording.why} ${advice}`), headings];
}

function follow(view: EditorView, text: string): void {
  const changes = changesBetween(`${view.state.doc}`, text);
  if (changes.length > 0)
    view.dispatch({ changes, annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)] });
}
