// The left half of the page: the open project, and its files in the editor.
import { byId, make } from "./dom.ts";
import { Editor } from "./editor/editor.ts";
import { baseName, type Document, fileOf, isEdited, type Project, type ProjectFile } from "./projects/project.ts";
import type { Place } from "./protocol.ts";
import { Tabs } from "./tabs.ts";

/** `opened` is for a project that has taken another's place. */
export type Change = "opened" | "sources" | "sentence";

export class ProjectPane {
  readonly editor = new Editor(byId("editor"), (name, text) => this.#edited(name, text));
  readonly #tabs = new Tabs(byId("files"), (name) => this.#show(name));
  readonly #onChange: (change: Change) => void;
  #project: Project;

  /** It holds `project` unseen, until one is opened. */
  constructor(project: Project, onChange: (change: Change) => void) {
    this.#project = project;
    this.#onChange = onChange;
    byId("revert").onclick = () => this.editor.replace(this.#file.name, this.#file.original);
    byId("close").onclick = () => this.#close();
    byId("download").onclick = () => this.download();
  }

  get project(): Project {
    return this.#project;
  }

  get #file(): ProjectFile {
    return this.#project.files.find(({ name }) => name === this.editor.shown) ?? this.#project.files[0];
  }

  open(project: Project): void {
    const shown = project.id === this.#project.id ? this.editor.shown : "";
    this.#project = project;
    this.editor.load(project.files);
    this.#show(shown);
    this.#onChange("opened");
  }

  change(parts: Partial<Pick<Project, "files" | "options" | "sentence">>): void {
    this.#project = { ...this.#project, ...parts };
    this.#showTabs();
    this.#onChange(parts.sentence === undefined ? "sources" : "sentence");
  }

  /** A file of the same name gets the new text, as an edit that can be undone. */
  add(document: Document): void {
    const file = { ...fileOf(document), added: true };
    const namesake = this.#project.files.find(({ name }) => name === file.name || baseName(name) === file.name);
    if (namesake) this.editor.replace(namesake.name, file.text);
    else {
      this.editor.add(file);
      this.change({ files: [...this.#project.files, file] });
    }
    this.#show((namesake ?? file).name);
  }

  /** Puts the sentence at the end of the corpus, which is begun if there is none. */
  addSentence(): void {
    const { files, sentence } = this.#project;
    if (!sentence.trim()) return;
    const corpus = files.find(({ role }) => role === "corpus");
    const name = corpus?.name ?? `${baseName(files[0].name)}.txt`;
    const earlier = (corpus?.text ?? "").replace(/([^\n])$/, "$1\n");
    // A backslash keeps a line from being taken for a comment, a judgement or a count.
    const line = sentence.trim().replace(/^([#%;*∗\\]|==>|\w+\s*:)/, "\\$1");
    this.add({ name, role: "corpus", text: `${earlier}${line}\n` });
    this.reveal({ file: name, line: earlier.split("\n").length, offset: 0, length: line.length }, false);
  }

  reveal(place: Place, focus: boolean): void {
    this.editor.reveal(place, focus);
    this.#showTabs();
  }

  download(): void {
    const href = URL.createObjectURL(new Blob([this.#file.text]));
    make("a", { href, download: baseName(this.#file.name) }).click();
    URL.revokeObjectURL(href);
  }

  #edited(name: string, text: string): void {
    this.change({ files: this.#project.files.map((file) => (file.name === name ? { ...file, text } : file)) });
  }

  #close(): void {
    const closed = this.#file;
    if (!confirm(`Close ${closed.name}? This browser's copy of it will be deleted.`)) return;
    this.editor.show(this.#project.files[0].name);
    this.change({ files: this.#project.files.filter((file) => file !== closed) });
  }

  #show(name: string): void {
    this.editor.show(name);
    this.#showTabs();
  }

  #showTabs(): void {
    const tabs = this.#project.files.map((file) => {
      const badge = isEdited(file) ? ({ text: "edited", tone: "edited" } as const) : undefined;
      return { key: file.name, label: baseName(file.name), badge };
    });
    this.#tabs.show(tabs, this.#file.name);
    byId("revert").hidden = !isEdited(this.#file);
    byId("close").hidden = !this.#file.added;
  }
}
