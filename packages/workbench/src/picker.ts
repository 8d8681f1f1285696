// Where projects come from: the examples, the server, links and the user's own files. And where their edits go.
import { forFlags, openText, PatrError } from "@patr/text";
import { byId, make, messageOf, notify, preference } from "./dom.ts";
import type { ProjectPane } from "./project-pane.ts";
import { BEGINNING, EXAMPLES, FIRST_EXAMPLE } from "./projects/examples.ts";
import { isLink, readLink, writeLink } from "./projects/link.ts";
import {
  baseName,
  type Contents,
  type Document,
  keyOf,
  type Project,
  projectOf,
  roleOf,
  withSavedEdits,
} from "./projects/project.ts";
import { SavedEdits } from "./projects/saved-edits.ts";

/** What `patr workbench` serves as given.json. A file that has no role is a corpus or an ANA file. */
type Given = (Omit<Contents, "files"> & { id: string; files: (Omit<Document, "role"> & Partial<Document>)[] }) | null;

export class Picker {
  readonly #projectPane: ProjectPane;
  readonly #menu = byId<HTMLSelectElement>("projects");
  readonly #savedEdits = new SavedEdits((id) => id === this.#projectPane.project.id && this.#catchUp());
  /** The projects that have a source besides the saved edits, as that source has them. */
  readonly #fresh = new Map(EXAMPLES.map((example) => [example.id, example]));
  #canSave = true;

  constructor(projectPane: ProjectPane) {
    this.#projectPane = projectPane;
    const chooser = byId<HTMLInputElement>("chooser");
    this.#menu.onchange = () => this.#open(this.#menu.value);
    byId("new").onclick = () => reporting(this.#adopt(BEGINNING));
    byId("open").onclick = () => chooser.click();
    byId("link").onclick = () => reporting(this.#copyLink());
    byId("forget").onclick = () => reporting(this.#forget());
    chooser.onchange = () => reporting(this.#openFiles([...(chooser.files ?? [])])).then(() => (chooser.value = ""));
    addEventListener("hashchange", () => reporting(this.#followLink()));
    addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
    addEventListener("drop", (event) => this.#drop(event), { capture: true });
  }

  /** Opens a link if the address is one. Otherwise a reload stays where it was, and a visit opens what was given. */
  async start(): Promise<void> {
    const given = await reporting(this.#fetchGiven());
    if (await reporting(this.#followLink())) return;
    const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const stays = visit?.type === "reload" && history.state?.given === given;
    await this.#open((stays && history.state?.open) || given || preference.get("project") || FIRST_EXAMPLE);
  }

  async save(): Promise<void> {
    try {
      await this.#savedEdits.put(this.#projectPane.project);
      this.#canSave = true;
    } catch (error) {
      if (this.#canSave) notify(`Your edits cannot be kept in this browser (${messageOf(error)}). Download them.`);
      this.#canSave = false;
    }
  }

  async #open(id: string): Promise<void> {
    const [fresh, saved] = [this.#fresh.get(id), await this.#savedEdits.get(id)];
    const { project, conflicts } = fresh && saved ? withSavedEdits(fresh, saved) : { project: fresh ?? saved };
    if (!project) return this.#open(FIRST_EXAMPLE);
    if (conflicts?.length) {
      const names = conflicts.map(baseName).join(", ");
      notify(
        `${names} has changed at its source since you edited it here. Your edits are shown; Revert loads the other.`,
      );
    }
    this.#projectPane.open(project);
    preference.set("project", id);
    const given = [...this.#fresh.keys()].find((key) => key.startsWith("given:"));
    history.replaceState({ open: id, given }, "", location.pathname + location.search);
    document.title = `${project.title} · patrkit`;
    byId("forget").hidden = /^(example|given):/.test(id) && this.#fresh.has(id);
    await this.#showMenu();
  }

  /** Takes over the edits that another tab has made, so as not to overwrite them. A hidden tab waits until it is seen. */
  readonly #catchUp = async (): Promise<void> => {
    if (document.hidden) return document.addEventListener("visibilitychange", this.#catchUp, { once: true });
    const saved = await this.#savedEdits.get(this.#projectPane.project.id);
    if (saved?.id === this.#projectPane.project.id && keyOf(saved) !== keyOf(this.#projectPane.project))
      this.#projectPane.open(saved);
  };

  async #showMenu(): Promise<void> {
    const all = new Map([...(await this.#savedEdits.all()).map((saved) => [saved.id, saved] as const), ...this.#fresh]);
    const group = (label: string, projects: readonly Project[]) => {
      const options = projects.map(({ id, title }) => make("option", { value: id }, title));
      return make("optgroup", { label, hidden: projects.length === 0 }, options);
    };
    const own = [...all.values()].filter((project) => !EXAMPLES.includes(project));
    this.#menu.replaceChildren(group("Your grammars", own), group("Examples", EXAMPLES));
    this.#menu.value = this.#projectPane.project.id;
  }

  async #fetchGiven(): Promise<string | undefined> {
    const response = await fetch("given.json");
    if (!response.ok) throw new PatrError(await response.text());
    const given: Given = await response.json();
    if (!given) return undefined;
    const files = given.files.map(({ name, text, role }): Document => {
      return { name, text, role: role ?? (roleOf(name, text) === "analyses" ? "analyses" : "corpus") };
    });
    const id = `given:${given.id}`;
    this.#fresh.set(id, projectOf(id, { ...given, files }));
    return id;
  }

  async #followLink(): Promise<boolean> {
    if (!isLink(location.hash)) return false;
    await this.#adopt(await readLink(location.hash));
    return true;
  }

  /** Makes a project of its own, so that none is overwritten, unless one has just these files and options. */
  async #adopt(contents: Contents): Promise<void> {
    const saved = await this.#savedEdits.all();
    const twin = saved.find((other) => other.id.startsWith("own:") && keyOf(other) === keyOf(contents));
    const name = baseName(contents.files[0].name);
    const titles = new Set([...saved, ...this.#fresh.values()].map(({ title }) => title));
    let title = name;
    for (let copy = 2; titles.has(title); copy++) title = `${name} (${copy})`;
    const project = twin
      ? { ...twin, sentence: contents.sentence || twin.sentence }
      : projectOf(`own:${title}`, contents, title);
    const own = { ...project, files: project.files.map((file, index) => ({ ...file, added: index > 0 })) };
    // Where nothing can be saved, it lasts as long as the page.
    await this.#savedEdits.put(own).catch(() => this.#fresh.set(own.id, own));
    await this.#open(own.id);
  }

  #drop(event: DragEvent): void {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    reporting(this.#openFiles([...event.dataTransfer.files]));
  }

  /** With a grammar among them they are a new project. Without one, they join the project that is open. */
  async #openFiles(chosen: readonly File[]): Promise<void> {
    const documents = await Promise.all(chosen.map(documentOf));
    const grammars = documents.filter(({ role }) => role === "grammar");
    const others = documents.filter(({ role }) => role !== "grammar");
    if (grammars.length > 1)
      throw new PatrError(`Open one grammar at a time, not ${grammars.map(({ name }) => name).join(" and ")}.`);
    if (grammars.length === 1) await this.#adopt({ files: [...grammars, ...others], options: {}, sentence: "" });
    else for (const document of others) this.#projectPane.add(document);
  }

  async #copyLink(): Promise<void> {
    const link = new URL(await writeLink(this.#projectPane.project), location.href).href;
    const field = make("input", { readonly: true, value: link, "aria-label": "Link" });
    field.onfocus = () => field.select();
    const copied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    notify(copied ? "Copied a link that carries the files and the sentence:" : "Copy this link:", field);
  }

  async #forget(): Promise<void> {
    const { id, title } = this.#projectPane.project;
    if (!confirm(`Remove ${title}? This browser's copy of it, with your edits, will be deleted.`)) return;
    this.#fresh.delete(id);
    await this.#savedEdits.remove(id);
    await this.#open(FIRST_EXAMPLE);
  }
}

async function documentOf(file: File): Promise<Document> {
  const { source, warnings } = openText(file.name, new Uint8Array(await file.arrayBuffer()));
  const { text } = source;
  if (text.includes("\0")) throw new PatrError(`${file.name} is not a text file.`);
  for (const { message } of warnings)
    notify(`${file.name}: ${forFlags(message, [])}. Save it as UTF-8, and open it again.`);
  return { name: file.name, role: roleOf(file.name, text), text };
}

async function reporting<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    notify(messageOf(error));
    return undefined;
  }
}
