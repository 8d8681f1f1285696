// One tab's copy of a project, kept in step with the browser's saved edits and with the disk. A text leaves it in only
// two ways: it has been seen on disk, or the user has given it up.
import { PatrError } from "@patr/text";
import { type Conflict, type Edits, edited, editsTo, type FileEdits, merged, seenOnDisk, withFile } from "./edits.ts";
import {
  baseName,
  type Document,
  isEdited,
  type Options,
  type Origin,
  type Project,
  type ProjectFile,
  type Role,
  same,
} from "./project.ts";

/** The saved edits, which all tabs share. */
export interface Store {
  /** Reads and writes in one transaction, and gives what is then stored. If `change` gives nothing, nothing is written. */
  update(origin: Origin, change: (stored: Edits | undefined) => Edits | undefined): Promise<Edits | undefined>;
}

/** The files on the command line. */
export interface Disk {
  read(): Promise<Origin>;
  /** Writes the file's text over the version that is its `original`, or else throws. */
  save(file: ProjectFile): Promise<void>;
}

export interface Listener {
  /** `isOwn` is false for what comes from the disk or from another tab. */
  changed(isOwn: boolean): void;
  cannotStore(error: unknown): void;
}

export class WorkingCopy {
  readonly #store: Store;
  readonly #disk: Disk | undefined;
  readonly #listener: Listener;
  #origin: Origin;
  #edits: Edits;
  /** The edits as this tab last read or wrote them. They are the ancestor in the next merge. */
  #stored: Edits;
  /** Each tab tries a sentence of its own. */
  #sentence: string;
  #project: Project;
  #storeQueue: Promise<void> = Promise.resolve();
  #isSyncQueued = false;
  #diskQueue: Promise<unknown> = Promise.resolve();

  constructor(origin: Origin, stored: Edits, store: Store, disk: Disk | undefined, listener: Listener) {
    this.#origin = origin;
    this.#edits = this.#stored = stored;
    this.#store = store;
    this.#disk = disk;
    this.#listener = listener;
    this.#project = edited(origin, stored);
    this.#sentence = this.#project.sentence;
  }

  get project(): Project {
    return this.#project;
  }

  /** Whether closing the tab now would lose some text. */
  get isAtRisk(): boolean {
    return !same(this.#edits.files, this.#stored.files);
  }

  // ---- What the user does

  setSentence(sentence: string): void {
    this.#sentence = sentence;
    this.#commit({ ...this.#edits, sentence });
  }

  /** A setting that is put back as its origin has it is no longer a choice, so a later command line can change it. */
  setOptions(options: Options): void {
    const chosen = Object.entries({ ...this.#edits.options, ...options }).filter(
      ([name, value]) => !(name in options && same(value, this.#origin.options[name as keyof Options])),
    );
    this.#commit({ ...this.#edits, options: Object.fromEntries(chosen) });
  }

  /** Gives new texts to some files, as one change. */
  edit(...texts: readonly Pick<Document, "name" | "text">[]): void {
    let edits = this.#edits;
    for (const { name, text } of texts) edits = withFile(edits, name, { draft: this.#draftOf(name, text) });
    this.#commit(edits);
  }

  /** A file of the same name gets the new text. If that would cost an edit, the two are put side by side instead. */
  add({ name, role, text }: Document): string {
    const namesake = this.#namesakeOf(name);
    if (!namesake) {
      const base = this.#origin.files.find((file) => file.name === name)?.text ?? text;
      const fields = { role, isAdded: true, isRemoved: undefined, draft: { text, base } };
      this.#commit(withFile(this.#withoutGrammar(role), name, fields));
    } else if (isEdited(namesake) && namesake.text !== text) {
      const conflict: Conflict = { text, base: namesake.original, from: "opened" };
      this.#change(namesake.name, { conflicts: [...this.#conflictsBut(namesake.name, text), conflict] });
    } else this.edit({ name: namesake.name, text });
    return namesake?.name ?? name;
  }

  /** Throws a `PatrError` if a new file cannot have this name. */
  requireFree(name: string): void {
    if (!name) throw new PatrError("A file needs a name.");
    if (this.#namesakeOf(name)) throw new PatrError(`There is already a file called ${name}.`);
  }

  rename(name: string, newName: string): void {
    this.requireFree(newName);
    const { role, text, original } = this.#file(name);
    const base = this.#origin.files.find((file) => file.name === newName)?.text ?? original;
    const { conflicts } = editsTo(this.#edits, name);
    const fields = { role, isAdded: true, isRemoved: undefined, draft: { text, base }, conflicts };
    const edits = withFile(this.#without(name), newName, fields);
    this.#commit(role === "grammar" && this.#origin.id.startsWith("own:") ? { ...edits, title: newName } : edits);
  }

  remove(name: string): void {
    this.#commit(this.#without(name));
  }

  /** There is one grammar, so an earlier one is put out of use. */
  setRole(name: string, role: Role): void {
    const isAdded = editsTo(this.#edits, name).isAdded || this.#file(name).isLeftOver;
    const isOriginal = !isAdded && this.#origin.files.some((file) => file.name === name && file.role === role);
    this.#commit(withFile(this.#withoutGrammar(role), name, { role: isOriginal ? undefined : role, isAdded }));
  }

  /** Settles a file's conflict, for its present text or for the other. */
  choose(name: string, side: "present" | "other"): void {
    const { text, original, conflict } = this.#file(name);
    if (!conflict) return;
    const { draft, conflicts } = editsTo(this.#edits, name);
    if (conflict.from === "origin") {
      this.#change(name, { draft: side === "present" ? { text, base: original } : undefined });
      return;
    }
    // Another tab's draft keeps its own base, since that may be older than what is on disk.
    const ofTab = conflicts?.find((each) => each.text === conflict.text && each.from === "tab");
    const other = ofTab ? { text: ofTab.text, base: ofTab.base } : this.#draftOf(name, conflict.text);
    const remaining = this.#conflictsBut(name, conflict.text).filter((each) => each.text !== text);
    this.#change(name, { draft: side === "present" ? draft : other, conflicts: remaining });
  }

  noteDownload(name: string): void {
    const { draft } = editsTo(this.#edits, name);
    if (draft && this.#file(name).disk) this.#change(name, { draft: { ...draft, isDownloaded: true } });
  }

  /** Goes back to the text that the origin has at this moment, unless the file is edited meanwhile. */
  async revert(name: string): Promise<void> {
    const { text } = this.#file(name);
    if (this.#file(name).disk) await this.readDisk();
    const file = this.#project.files.find((each) => each.name === name);
    if (file?.disk?.error) throw new PatrError(`${file.disk.error}. Your edits are still here.`);
    if (file?.text === text) this.edit({ name, text: file.original });
  }

  /** Writes a file to disk. If it throws, the draft is as it was. */
  save(name: string): Promise<void> {
    return this.#withDisk(async (disk) => {
      const file = this.#file(name);
      if (file.conflict) throw new PatrError("there are two versions of it. Choose one first");
      if (!isEdited(file)) return;
      try {
        await disk.save(file);
        this.#noteSaved(file);
      } finally {
        // If this fails too, the first error says more.
        await this.#read(disk).catch(() => {});
      }
    });
  }

  // ---- What comes from outside

  readDisk(): Promise<void> {
    return this.#withDisk((disk) => this.#read(disk));
  }

  /** Stores this tab's edits, and takes in those of the others. It never throws. */
  sync(): Promise<void> {
    if (!this.#isSyncQueued) {
      this.#isSyncQueued = true;
      this.#storeQueue = this.#storeQueue
        .then(() => this.#exchange())
        .catch((error) => {
          if (this.#edits !== this.#stored) this.#listener.cannotStore(error);
        });
    }
    return this.#storeQueue;
  }

  async #exchange(): Promise<void> {
    this.#isSyncQueued = false;
    const [ancestor, mine] = [this.#stored, this.#edits];
    const change = (theirs = ancestor) => (mine === ancestor ? undefined : merged(ancestor, mine, theirs));
    const stored = (await this.#store.update(this.#origin, change)) ?? ancestor;
    this.#stored = stored;
    // The user may have typed on during the transaction.
    this.#show(this.#edits === mine ? stored : merged(mine, this.#edits, stored), false);
  }

  /** One at a time, so that an old reading never comes after a new one, or in the midst of a save. */
  #withDisk(work: (disk: Disk) => Promise<void>): Promise<void> {
    const done = this.#diskQueue.then(() => this.#disk && work(this.#disk));
    this.#diskQueue = done.catch(() => {});
    return done;
  }

  async #read(disk: Disk): Promise<void> {
    const before = this.#edits;
    const fresh = await disk.read().catch((error: Error) => {
      this.#origin = { ...this.#origin, serverError: error.message };
      this.#show(this.#edits, false);
      throw error;
    });
    // A file that cannot be read for the moment, as while another editor replaces it, stays as it was last seen.
    const files = fresh.files.map((file) => {
      const last = file.disk?.error && this.#origin.files.find(({ name }) => name === file.name);
      return last ? { ...last, disk: file.disk } : file;
    });
    if (!same({ ...fresh, files }, this.#origin)) this.#origin = { ...fresh, files };
    let edits = this.#edits;
    for (const { name, text, disk } of files) {
      // A draft that is younger than the reading cannot be judged by it.
      if (!disk?.error && same(editsTo(edits, name).draft, editsTo(before, name).draft))
        edits = seenOnDisk(edits, name, text);
    }
    this.#commit(edits, false);
  }

  /** What was typed during the save is now a draft over the saved text. */
  #noteSaved({ name, text, original }: ProjectFile): void {
    const files = this.#origin.files.map((file) => (file.name === name ? { ...file, text } : file));
    this.#origin = { ...this.#origin, files };
    const { draft } = editsTo(this.#edits, name);
    const rebased = draft?.text === text ? undefined : draft?.base === original ? { ...draft, base: text } : draft;
    this.#commit(withFile(this.#edits, name, { draft: rebased }), false);
  }

  // ---- The edits

  #file(name: string): ProjectFile {
    const file = this.#project.files.find((each) => each.name === name);
    if (!file) throw new PatrError(`There is no file called ${name} any more.`);
    return file;
  }

  #namesakeOf(name: string): ProjectFile | undefined {
    const { files } = this.#project;
    return files.find((file) => baseName(file.name) === name) ?? files.find((file) => file.name === name);
  }

  #draftOf(name: string, text: string): FileEdits["draft"] {
    const file = this.#file(name);
    if (text === file.original && this.#origin.files.some((each) => each.name === name)) return undefined;
    const { draft } = editsTo(this.#edits, name);
    return { text, base: draft && isEdited(file) ? draft.base : file.original };
  }

  #conflictsBut(name: string, text: string): Conflict[] {
    return editsTo(this.#edits, name).conflicts?.filter((each) => each.text !== text) ?? [];
  }

  #without(name: string): Edits {
    const isRemoved = this.#origin.files.some((file) => file.name === name) || undefined;
    const nothing = { role: undefined, isAdded: undefined, draft: undefined, conflicts: undefined };
    return withFile(this.#edits, name, { ...nothing, isRemoved });
  }

  /** The edits, with room for a file of this role. */
  #withoutGrammar(role: Role): Edits {
    const displaced = this.#project.files.filter((file) => role === "grammar" && file.role === role);
    return displaced.reduce((edits, { name }) => withFile(edits, name, { role: "unused" }), this.#edits);
  }

  #change(name: string, fields: Partial<FileEdits>): void {
    this.#commit(withFile(this.#edits, name, fields));
  }

  #commit(edits: Edits, isOwn = true): void {
    if (edits !== this.#edits) this.sync();
    this.#show(edits, isOwn);
  }

  #show(edits: Edits, isOwn: boolean): void {
    const before = this.#project;
    this.#edits = edits;
    this.#project = { ...edited(this.#origin, edits), sentence: this.#sentence };
    if (!same(before, this.#project)) this.#listener.changed(isOwn);
  }
}
