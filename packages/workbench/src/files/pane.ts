// The left half of the page: the files of the open project, and what can be done with the one that is shown.
import type { Notation } from "@patr/api";
import { type Actions, button, byId, dismiss, download, make, messageOf, notify, reporting } from "../dom.ts";
import { Editor } from "../editor/editor.ts";
import {
  baseName,
  type Document,
  isEdited,
  type Project,
  type ProjectFile,
  ROLES,
  type Role,
  same,
  sourcesOf,
} from "../projects/project.ts";
import { roleOf, roleOnJoining } from "../projects/roles.ts";
import type { WorkingCopy } from "../projects/working-copy.ts";
import { NOTATION_NAMES, type Place, type Review } from "../protocol.ts";
import { Tabs } from "../tabs.ts";
import { Comparison } from "./comparison.ts";
import { remarkOn, tabOf } from "./labels.ts";
import { askForName } from "./name-dialog.ts";

/** `opened` is for a project that has taken another's place. */
export type Change = "opened" | "sources" | "sentence";

const EXTENSIONS: Record<Notation, string> = { patr: "patr", fcfg: "fcfg", cfg: "cfg", pcfg: "pcfg", dcg: "pl" };

export class FilesPane {
  readonly editor: Editor;
  readonly #tabs = new Tabs(byId("files"), (name) => this.#show(name));
  readonly #comparison = new Comparison((name, text) => this.copy.edit({ name, text }));
  readonly #roleMenu = byId<HTMLSelectElement>("role");
  readonly #notationMenu = byId<HTMLSelectElement>("notation");
  readonly #onChange: (change: Change) => void;
  #copy: WorkingCopy | undefined;
  /** The project as it was last shown. */
  #last: Project | undefined;
  #isComparing = false;

  constructor(actions: Actions, onChange: (change: Change) => void) {
    this.#onChange = onChange;
    this.editor = new Editor(byId("editor"), actions, (texts) => this.copy.edit(...texts));
    this.#roleMenu.append(...Object.entries(ROLES).map(([value, label]) => make("option", { value }, label)));
    this.#notationMenu.append(
      ...Object.entries(NOTATION_NAMES).map(([value, label]) => make("option", { value }, label)),
    );
    this.#roleMenu.onchange = () => this.copy.setRole(this.#file.name, this.#roleMenu.value as Role);
    this.#notationMenu.onchange = () =>
      this.copy.setOptions({ format: (this.#notationMenu.value as Notation) || undefined });
    byId("add-file").onclick = () => this.#askToAdd();
    byId("save").onclick = () => this.save();
    byId("revert").onclick = () => reporting(this.#revert());
    byId("download").onclick = () => this.#download();
    byId("rename").onclick = () => this.#askToRename();
    byId("remove").onclick = () => this.#remove();
    byId("compare").onclick = () => {
      this.#isComparing = !this.#isComparing;
      this.#showFile();
    };
  }

  /** There must be one open. */
  get copy(): WorkingCopy {
    return this.#copy as WorkingCopy;
  }

  get project(): Project {
    return this.copy.project;
  }

  get #file(): ProjectFile {
    return this.project.files.find(({ name }) => name === this.editor.shown) ?? this.project.files[0];
  }

  open(copy: WorkingCopy): void {
    this.#copy = copy;
    this.#last = copy.project;
    const { files } = copy.project;
    this.editor.load(files);
    this.#comparison.close();
    byId("references").hidden = true;
    this.#show((files.find(({ conflict }) => conflict) ?? files[0]).name);
    this.#onChange("opened");
  }

  /** Shows the project as it is now. The user's own changes can be undone. */
  update(isOwn: boolean): void {
    const [last, { project }] = [this.#last as Project, this];
    this.#last = project;
    this.editor.follow(project.files, isOwn);
    const hadConflict = (name: string) => last.files.some((file) => file.name === name && file.conflict);
    const conflicted = project.files.find(({ name, conflict }) => conflict && !hadConflict(name));
    // Another file does not take the place of one that is being typed in. Its tab shows the conflict.
    const isTyping = document.hasFocus() && document.activeElement?.closest(".cm-editor");
    if (conflicted && !isTyping) this.editor.show(conflicted.name);
    this.#showFile();
    if (last.sentence !== project.sentence) this.#onChange("sentence");
    if (!same(sourcesOf(last), sourcesOf(project))) this.#onChange("sources");
  }

  showReview({ syntax, problems, names }: Review): void {
    if (syntax) this.editor.readAs(syntax, names);
    this.editor.mark(problems);
    this.#showFile();
  }

  add(document: Document): void {
    this.#show(this.copy.add({ ...document, role: roleOnJoining(document, this.project.files) }));
  }

  /** Puts the sentence at the end of the corpus, which is begun if there is none. */
  addSentence(): void {
    const { files, sentence } = this.project;
    if (!sentence.trim()) return;
    const corpus = [this.#file, ...files].find(({ role }) => role === "corpus");
    let name = corpus?.name ?? `${baseName(files[0].name)}.txt`;
    while (!corpus && files.some((file) => baseName(file.name) === name)) name += ".txt";
    const earlier = (corpus?.text ?? "").replace(/([^\n])$/, "$1\n");
    // A backslash keeps a line from being taken for a comment, a judgement or a count.
    const line = sentence.trim().replace(/^([#%;*∗\\]|==>|\w+\s*:)/, "\\$1");
    if (!corpus) this.copy.add({ name, role: "corpus", text: "" });
    this.copy.edit({ name, text: `${earlier}${line}\n` });
    this.reveal({ file: name, line: earlier.split("\n").length, offset: 0, length: line.length }, false);
  }

  /** Records today's answers in each corpus, as one edit. */
  record(updates: readonly Pick<Document, "name" | "text">[]): void {
    this.copy.edit(...updates);
    const names = new Intl.ListFormat("en").format(updates.map(({ name }) => baseName(name)));
    const unsaved = this.project.files.filter(
      ({ name, disk }) => disk && !disk.readOnly && updates.some((each) => each.name === name),
    );
    const saveAll = async () => {
      for (const { name } of unsaved) if (!(await this.#write(name))) return;
    };
    notify(
      `Today's answers are now in ${names}${unsaved.length > 0 ? ", but not yet on disk" : ""}. Ctrl+Z undoes that.`,
      unsaved.length > 0 && button("Save the answers", saveAll),
    );
  }

  reveal(place: Place, focus: boolean): void {
    this.#isComparing = false;
    this.editor.show(place.file);
    this.#showFile();
    this.editor.reveal(place, focus);
  }

  /** Writes the file to disk, or downloads it if it has no place there. */
  async save(): Promise<void> {
    const { name, disk } = this.#file;
    if (!disk || disk.readOnly) this.#download();
    else await this.#write(name);
  }

  /** Says whether the file is now on disk. If it is not, the page says why. */
  async #write(name: string): Promise<boolean> {
    try {
      await this.copy.save(name);
      dismiss();
      return true;
    } catch (error) {
      const why = messageOf(error).replace(`${name}: `, "");
      notify(
        `${baseName(name)} was not saved: ${why}. Your edits are still here.`,
        button("Download", () => this.#download(name)),
      );
      return false;
    }
  }

  async #revert(): Promise<void> {
    const { name, text, disk } = this.#file;
    await this.copy.revert(name);
    if (this.project.files.some((file) => file.name === name && file.text === text)) return;
    notify(`${baseName(name)} is as it ${disk ? "is on disk" : "came"}. Ctrl+Z brings your edits back.`);
  }

  #download(name = this.#file.name): void {
    const { role, text } = this.project.files.find((file) => file.name === name) ?? this.#file;
    const extension =
      role === "grammar" && !baseName(name).includes(".") ? `.${EXTENSIONS[this.editor.syntax.notation]}` : "";
    download(baseName(name).replace(/\.gz$/i, "") + extension, text);
    this.copy.noteDownload(name);
  }

  #askToAdd(): void {
    askForName({ title: "Add a file", name: "", action: "Create", canChoose: true }, (name) => {
      this.copy.requireFree(name);
      this.add({ name, role: roleOf(name, ""), text: "" });
      return () => this.editor.focus();
    });
  }

  #askToRename(): void {
    const old = this.#file.name;
    askForName({ title: `Rename ${baseName(old)}`, name: baseName(old), action: "Rename" }, (name) => {
      if (name === baseName(old)) return undefined;
      this.copy.requireFree(name);
      this.editor.renaming(old, name, () => this.copy.rename(old, name));
      return undefined;
    });
  }

  #remove(): void {
    const { name } = this.#file;
    if (confirm(`Remove ${baseName(name)}? This browser's copy of it, with your edits, will be deleted.`))
      this.copy.remove(name);
  }

  #show(name: string): void {
    this.#isComparing = false;
    this.editor.show(name);
    this.#showFile();
  }

  #showFile(): void {
    const [{ files, options }, file] = [this.project, this.#file];
    const { name, role, disk, conflict } = file;
    this.#tabs.show(
      files.map((each) => tabOf(each, this.project)),
      name,
    );
    this.#roleMenu.value = role;
    this.#notationMenu.value = options.format ?? "";
    this.#notationMenu.options[0].text = options.format
      ? "detect it"
      : `${NOTATION_NAMES[this.editor.syntax.notation]}, detected`;
    const canSave = disk !== undefined && !disk.readOnly;
    const differs = isEdited(file) && !conflict && !disk?.error;
    const isOffered = {
      notation: role === "grammar",
      save: canSave,
      compare: disk && differs,
      revert: (disk || file.original !== "") && differs,
      rename: !disk,
      remove: !disk && files.length > 1,
    };
    for (const [id, isShown] of Object.entries(isOffered)) byId(id).hidden = !isShown;
    Object.assign(byId("save"), {
      disabled: !isEdited(file) || Boolean(conflict),
      title: `${name}, in ${disk?.encoding}`,
    });
    const remark = remarkOn(file, this.project);
    Object.assign(byId("file-remark"), { hidden: !remark, textContent: remark });
    this.#isComparing &&= Boolean(isOffered.compare);
    byId("compare").ariaPressed = `${this.#isComparing}`;
    const hadFocus = this.editor.hasFocus;
    const choose = (side: "present" | "other") => {
      this.copy.choose(name, side);
      if (!this.#file.conflict) this.editor.focus();
    };
    if (conflict || this.#isComparing)
      this.#comparison.show(file, this.editor.syntax, choose, hadFocus ? this.editor.cursor : undefined);
    else if (this.#comparison.close()) this.editor.focus();
  }
}
