// Saved edits. The browser's IndexedDB has a record { version, ...project } for each project that was changed.
// Every later release must open version 1.
import { PatrError } from "@patr/text";
import type { Project } from "./project.ts";

const VERSION = 1;
const DATABASE = "patrkit-workbench";
const STORE = "projects";

type Saved = Project & { readonly version: number };

export class SavedEdits {
  readonly #database = openDatabase();
  readonly #otherTabs = new BroadcastChannel(DATABASE);

  /** `onSavedElsewhere` hears of each project that another tab saves. */
  constructor(onSavedElsewhere: (id: string) => void) {
    this.#otherTabs.onmessage = ({ data }) => onSavedElsewhere(data);
  }

  /** None, if the browser allows no storage. */
  async all(): Promise<Project[]> {
    const records: Saved[] = await this.#use("readonly", (store) => store.getAll()).catch(() => []);
    return records.filter(({ version }) => version <= VERSION);
  }

  async get(id: string): Promise<Project | undefined> {
    const record: Saved | undefined = await this.#use("readonly", (store) => store.get(id)).catch(() => undefined);
    return record && record.version <= VERSION ? record : undefined;
  }

  /** What a later release has saved is never overwritten. */
  async put(project: Project): Promise<void> {
    const earlier: Saved | undefined = await this.#use("readwrite", (store) => {
      const request = store.get(project.id);
      request.onsuccess = () => {
        if (!(request.result?.version > VERSION)) store.put({ ...project, version: VERSION });
      };
      return request;
    });
    if (earlier && earlier.version > VERSION) throw new PatrError("a later release of patrkit has saved this grammar");
    this.#otherTabs.postMessage(project.id);
  }

  async remove(id: string): Promise<void> {
    await this.#use("readwrite", (store) => store.delete(id));
  }

  async #use<Result>(mode: IDBTransactionMode, ask: (store: IDBObjectStore) => IDBRequest<Result>): Promise<Result> {
    const transaction = (await this.#database).transaction(STORE, mode);
    const request = ask(transaction.objectStore(STORE));
    return new Promise((resolve, reject) => {
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
    });
  }
}

function openDatabase(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(DATABASE);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE, { keyPath: "id" });
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
