// Saved edits, in the browser's IndexedDB. A project that was changed has two records there, so that a keystroke need
// not write all its files again:
//
//   { version: 2, id, edits }
//   { version: 2, id: "origin:" + id, origin }    its origin as it was last seen, for when nothing else brings it
//
// Version 1 had one record, with every file's text. Every later release must open both forms.
import { PatrError } from "@patr/text";
import { type Edits, type FileEdits, NO_EDITS } from "./edits.ts";
import { baseName, type Document, type Options, type Origin, sourcesOf } from "./project.ts";
import type { Store } from "./working-copy.ts";

const VERSION = 2;
const DATABASE = "patrkit-workbench";
const STORE = "projects";
const ORIGIN = "origin:";

export interface SavedProject {
  readonly origin: Origin;
  readonly edits: Edits;
}

interface Version1 {
  readonly version: 1;
  readonly id: string;
  readonly title: string;
  readonly files: readonly (Document & { readonly original: string; readonly added?: boolean })[];
  readonly options: Options;
  readonly originalOptions: Options;
  readonly sentence: string;
}

type Saved = Version1 | ({ readonly version: typeof VERSION; readonly id: string } & Partial<SavedProject>);

export class SavedEdits implements Store {
  readonly #database = openDatabase();
  readonly #otherTabs = new BroadcastChannel(DATABASE);
  readonly #storedOrigins = new WeakSet<Origin>();

  /** `onSavedElsewhere` hears of each project that another tab saves. */
  constructor(onSavedElsewhere: (id: string) => void) {
    this.#otherTabs.onmessage = ({ data }) => onSavedElsewhere(data);
  }

  /** None, if the browser allows no storage. */
  async all(): Promise<SavedProject[]> {
    const records: Saved[] = await this.#use("readonly", (store) => store.getAll()).catch(() => []);
    const byId = new Map(records.map((record) => [record.id, record]));
    return records.flatMap((record) => {
      if (record.version === 1) return fromVersion1(record);
      const other = byId.get(ORIGIN + record.id);
      const origin = other?.version === VERSION && other.origin;
      return record.version === VERSION && origin ? { origin, edits: record.edits ?? NO_EDITS } : [];
    });
  }

  /** What a later release has saved is never overwritten. */
  async update(origin: Origin, change: (stored: Edits | undefined) => Edits | undefined): Promise<Edits | undefined> {
    const { id, title, sentence } = origin;
    let [stored, changed]: (Edits | undefined)[] = [];
    const record: Saved | undefined = await this.#use("readwrite", (store) => {
      const request: IDBRequest<Saved | undefined> = store.get(id);
      request.onsuccess = () => {
        const record = request.result;
        stored = record?.version === 1 ? fromVersion1(record).edits : record?.edits;
        changed = change(stored);
        if (!changed || (record && record.version > VERSION)) return;
        store.put({ version: VERSION, id, edits: changed });
        if (record?.version !== VERSION || !this.#storedOrigins.has(origin))
          store.put({ version: VERSION, id: ORIGIN + id, origin: { id, title, sentence, ...sourcesOf(origin) } });
      };
      return request;
    });
    if (record && record.version > VERSION) {
      if (changed) throw new PatrError("a later release of patrkit has saved this grammar");
      return undefined;
    }
    if (!changed) return stored;
    this.#storedOrigins.add(origin);
    this.#otherTabs.postMessage(id);
    return changed;
  }

  async remove(id: string): Promise<void> {
    await this.#use("readwrite", (store) => store.delete(ORIGIN + id) && store.delete(id));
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

/** The originals become the origin, and what differs from them the edits. */
export function fromVersion1({ id, title, files, options, originalOptions, sentence }: Version1): SavedProject {
  // Version 1 also called a file added if it had left the command line. Only such a one has a folder in its name.
  const isAdded = ({ name, added }: Version1["files"][number]) =>
    Boolean(added) && !id.startsWith("own:") && name === baseName(name);
  const originals = files.flatMap((file) =>
    isAdded(file) ? [] : { name: file.name, role: file.role, text: file.original },
  );
  const changed = files.flatMap((file): FileEdits[] => {
    const { name, role, text, original: base } = file;
    if (isAdded(file)) return [{ name, role, isAdded: true, draft: { text, base } }];
    return text === base ? [] : [{ name, draft: { text, base } }];
  });
  const chosen = Object.entries(options).filter(([name, value]) => value !== originalOptions[name as keyof Options]);
  return {
    origin: { id, title, files: originals, options: originalOptions, sentence },
    edits: { files: changed, options: Object.fromEntries(chosen), sentence },
  };
}

function openDatabase(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open(DATABASE);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE, { keyPath: "id" });
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
