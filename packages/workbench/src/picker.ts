// Where projects come from: the examples, the server, links and the user's own files.
import { PatrError } from "@patr/text";
import { button, byId, copy, dismiss, make, messageOf, notify, reporting } from "./dom.ts";
import type { FilesPane } from "./files/pane.ts";
import { preference } from "./preferences.ts";
import { edited, NO_EDITS } from "./projects/edits.ts";
import { BLANK, EXAMPLES, FIRST_EXAMPLE } from "./projects/examples.ts";
import { isLink, readLink, writeLink } from "./projects/link.ts";
import { documentOf } from "./projects/opened-files.ts";
import {
  baseName,
  type Contents,
  grammarIn,
  type Origin,
  originOf,
  type Project,
  same,
  sourcesOf,
} from "./projects/project.ts";
import { withRolesAmong } from "./projects/roles.ts";
import { SavedEdits } from "./projects/saved-edits.ts";
import { Server } from "./projects/server.ts";
import { WorkingCopy } from "./projects/working-copy.ts";

export class Picker {
  readonly #files: FilesPane;
  readonly #menu = byId<HTMLSelectElement>("projects");
  readonly #server = new Server();
  readonly #savedEdits = new SavedEdits((id) => id === this.#current?.project.id && this.#catchUp());
  /** The projects that have been open in this tab. Where the browser allows no storage, they last as long as the page. */
  readonly #copies = new Map<string, WorkingCopy>();
  #current: WorkingCopy | undefined;
  #given: Origin | undefined;

  constructor(files: FilesPane) {
    this.#files = files;
    this.#menu.onchange = () => this.#open(this.#menu.value);
    this.#menu.onfocus = () => this.#showMenu();
    byId("new").onclick = () => reporting(this.#adopt(BLANK).then(() => files.editor.focus()));
    byId("open").onclick = () => byId("chooser").click();
    byId("link").onclick = () => reporting(this.#copyLink());
    byId("forget").onclick = () => reporting(this.#forget());
    for (const id of ["chooser", "adder"]) {
      const input = byId<HTMLInputElement>(id);
      input.onchange = () =>
        reporting(this.#openFiles([...(input.files ?? [])], id === "adder")).then(() => (input.value = ""));
    }
    addEventListener("hashchange", () => reporting(this.#followLink()));
    addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
    addEventListener("drop", (event) => this.#drop(event), { capture: true });
    addEventListener("beforeunload", (event) => {
      if ([...this.#copies.values()].some(({ isAtRisk }) => isAtRisk)) event.preventDefault();
    });
    document.addEventListener("visibilitychange", () => this.#catchUp());
  }

  /** Opens a link if the address is one. Otherwise a reload stays where it was, and a visit opens what was given. */
  async start(): Promise<void> {
    this.#given = await reporting(this.#server.connect());
    const given = this.#given?.id;
    // A server that has stopped is reported when it is needed, by Save or Revert.
    if (this.#isServed(given))
      this.#server.watch(() =>
        this.#copies
          .get(given as string)
          ?.readDisk()
          .catch(() => {}),
      );
    if (await reporting(this.#followLink())) return;
    const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const stays = visit?.type === "reload" && history.state?.given === given;
    await this.#open((stays && history.state?.open) || given || preference.get("project") || FIRST_EXAMPLE);
  }

  #isServed(id: string | undefined): boolean {
    return id === this.#given?.id && this.#given?.files[0].disk !== undefined;
  }

  /** The origin of a project, if something other than the saved edits brings it. */
  #freshOrigin(id: string): Origin | undefined {
    return id === this.#given?.id ? this.#given : EXAMPLES.find((example) => example.id === id);
  }

  async #open(id: string): Promise<void> {
    const copy = this.#copies.get(id) ?? (await this.#load(id));
    if (!copy) return this.#open(FIRST_EXAMPLE);
    await copy.sync();
    await copy.readDisk().catch(() => {});
    if (this.#current) dismiss();
    this.#current = copy;
    this.#files.open(copy);
    preference.set("project", id);
    history.replaceState({ open: id, given: this.#given?.id }, "", location.pathname + location.search);
    byId("forget").hidden = this.#freshOrigin(id) !== undefined;
    await this.#showMenu();
  }

  async #load(id: string): Promise<WorkingCopy | undefined> {
    const saved = (await this.#savedEdits.all()).find(({ origin }) => origin.id === id);
    const origin = this.#freshOrigin(id) ?? saved?.origin;
    return origin && (this.#copies.get(id) ?? this.#copyOf(origin, saved?.edits));
  }

  #copyOf(origin: Origin, edits = NO_EDITS): WorkingCopy {
    let hasWarned = false;
    const copy = new WorkingCopy(
      origin,
      edits,
      this.#savedEdits,
      this.#isServed(origin.id) ? this.#server : undefined,
      {
        changed: (isOwn) => {
          if (copy !== this.#current) return;
          this.#files.update(isOwn);
          if (this.#menu.selectedOptions[0]?.textContent !== copy.project.title) this.#showMenu();
        },
        cannotStore(error) {
          if (!hasWarned)
            notify(`Your edits cannot be kept in this browser (${messageOf(error)}). Save or download them.`);
          hasWarned = true;
        },
      },
    );
    this.#copies.set(origin.id, copy);
    return copy;
  }

  /** Takes in what other tabs have done. A hidden tab waits until it is seen. */
  #catchUp(): void {
    if (!document.hidden) this.#current?.sync();
  }

  /** The user's own projects, each with the origin that it was saved with. */
  async #own(): Promise<{ origin?: Origin; project: Project }[]> {
    const saved = await this.#savedEdits.all();
    const all = new Map<string, { origin?: Origin; project: Project }>();
    if (this.#given) all.set(this.#given.id, { project: edited(this.#given, NO_EDITS) });
    for (const [id, { project }] of this.#copies) all.set(id, { project });
    for (const { origin, edits } of saved) {
      const project = origin.id === this.#current?.project.id ? this.#current.project : edited(origin, edits);
      all.set(origin.id, { origin, project });
    }
    return [...all.values()].filter(({ project }) => !isExample(project));
  }

  async #showMenu(): Promise<void> {
    const own = (await this.#own()).map(({ project }) => project);
    const group = (label: string, projects: readonly Origin[]) => {
      const options = projects.map(({ id, title }) => make("option", { value: id }, title));
      return make("optgroup", { label, hidden: projects.length === 0 }, options);
    };
    const groups = [group("Your grammars", own), group("Examples", EXAMPLES)];
    // Replacing the options would close a menu that is open.
    if (!groups.every((each, index) => each.isEqualNode(this.#menu.children[index])))
      this.#menu.replaceChildren(...groups);
    this.#menu.value = this.#current?.project.id ?? "";
    document.title = `${this.#current?.project.title} · patrkit`;
  }

  /** A link that was opened before leads to what the user has made of it since. */
  async #followLink(): Promise<boolean> {
    if (!isLink(location.hash)) return false;
    const contents = await readLink(location.hash);
    const sources = sourcesOf(originOf("", contents));
    const earlier = (await this.#own()).findLast(
      ({ origin, project }) =>
        origin && isOwn(origin) && same(sourcesOf(origin), sources) && !same(sourcesOf(project), sources),
    );
    if (!earlier) await this.#adopt(contents);
    else {
      const { id, title } = earlier.project;
      const openClean = async () => {
        await this.#adopt(contents);
        notify(
          `This is the link as it was sent. Your edits are in ${title}.`,
          button("Open my edits", () => this.#open(id)),
        );
      };
      await this.#open(id);
      // Another link to the same files may be about another sentence.
      if (contents.sentence && contents.sentence !== earlier.origin?.sentence)
        this.#current?.setSentence(contents.sentence);
      notify(
        "You have opened this link before. This is your copy, with your edits.",
        button("Open a clean copy", () => reporting(openClean())),
      );
    }
    return true;
  }

  /** Makes a project of its own, so that none is overwritten, unless one has just these files and options. */
  async #adopt(contents: Contents): Promise<void> {
    const projects = (await this.#own()).map(({ project }) => project);
    const origin = originOf(`own:${Date.now()}-${crypto.getRandomValues(new Uint32Array(1))}`, contents);
    const twin = projects.find((other) => isOwn(other) && same(sourcesOf(other), sourcesOf(origin)));
    const titles = new Set([...projects, ...EXAMPLES].map(({ title }) => title));
    let { title } = origin;
    for (let number = 2; titles.has(title); number++) title = `${origin.title} (${number})`;
    if (!twin) this.#copyOf({ ...origin, title });
    await this.#open((twin ?? origin).id);
    // This also has a new project stored.
    this.#current?.setSentence(contents.sentence || this.#current.project.sentence);
  }

  #drop(event: DragEvent): void {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    reporting(this.#openFiles([...event.dataTransfer.files], false));
  }

  /**
   * Without a grammar among them, they join the project that is open. With one they are a new project, unless they were
   * added to a project that has some text, or the one file is another version of the user's open grammar.
   */
  async #openFiles(chosen: readonly File[], areAdded: boolean): Promise<void> {
    const warnings: string[] = [];
    const before = this.#current?.project;
    const present = before?.files ?? [];
    const documents = withRolesAmong(
      await Promise.all(chosen.map((file) => documentOf(file, (each) => warnings.push(each)))),
      present,
    );
    const twice = documents.find(({ name }, index) => documents.findIndex((other) => other.name === name) < index);
    if (twice) throw new PatrError(`Two of these files are called ${twice.name}. Rename one first.`);
    const grammars = documents.filter(({ role }) => role === "grammar");
    const ownGrammar = before && !isExample(before) ? grammarIn(present) : undefined;
    const isNewVersion = ownGrammar && documents.length === 1 && documents[0].name === baseName(ownGrammar.name);
    if (grammars.length === 0 || isNewVersion || (areAdded && present.some(({ text }) => text.trim())))
      for (const document of documents) this.#files.add(document);
    else if (grammars.length > 1)
      throw new PatrError(`Open one grammar at a time, not ${grammars.map(({ name }) => name).join(" and ")}.`);
    else {
      await this.#adopt({ files: [...new Set([...grammars, ...documents])], options: {}, sentence: "" });
      const { id, title } = this.#files.project;
      if (before && before.id !== id && title.startsWith(`${before.title} (`))
        notify(
          `This is a new copy. ${before.title} is as you left it.`,
          button("Go back to it", () => this.#open(before.id)),
        );
    }
    if (warnings.length > 0) notify(warnings.join(" "));
  }

  async #copyLink(): Promise<void> {
    const { project } = this.#files;
    await copy(new URL(await writeLink(project), location.href).href, "a link that carries the files and the sentence");
  }

  async #forget(): Promise<void> {
    const { id, title } = this.#files.project;
    if (!confirm(`Remove ${title}? This browser's copy of it, with your edits, will be deleted.`)) return;
    await this.#current?.sync();
    this.#copies.delete(id);
    await this.#savedEdits.remove(id).finally(() => this.#open(this.#given?.id ?? FIRST_EXAMPLE));
  }
}

const isOwn = ({ id }: Origin): boolean => id.startsWith("own:");
const isExample = ({ id }: Origin): boolean => EXAMPLES.some((example) => example.id === id);
