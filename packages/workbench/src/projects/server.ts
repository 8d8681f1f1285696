// The page's side of `patr workbench`, whose routes are described in cli/src/workbench/server.ts.
import { PatrError } from "@patr/text";
import { preference } from "../preferences.ts";
import { changesBetween } from "./changes.ts";
import { type Contents, type Document, type OnDisk, type Origin, originOf, type ProjectFile } from "./project.ts";
import { roleOf } from "./roles.ts";
import type { Disk } from "./working-copy.ts";

/** given.json. A static page has `null` there, or files that are on no disk that it could follow. */
interface Given extends Omit<Contents, "files"> {
  readonly id: string;
  /** A file that has no role is a corpus or an analysed text. */
  readonly files: readonly (Pick<Document, "name"> & Partial<Document> & OnDisk)[];
  readonly isServed?: boolean;
  readonly secret?: string;
}

export class Server implements Disk {
  #id: string | undefined;
  #secret: string | undefined;

  /** What the page was given, if anything. The secret is taken out of the address, so that no link or bookmark has it. */
  async connect(): Promise<Origin | undefined> {
    const given = await fetchGiven();
    if (given?.isServed) history.replaceState(history.state, "", `/${location.search}${location.hash}`);
    if (given?.secret) preference.set("secret", given.secret);
    this.#id = given?.id;
    this.#secret = given?.secret;
    return given ? originIn(given) : undefined;
  }

  async read(): Promise<Origin> {
    const given = await fetchGiven();
    if (given && given.id === this.#id) return originIn(given);
    throw new PatrError("patr workbench has been started again without this grammar");
  }

  async save({ name, text, original, disk }: ProjectFile): Promise<void> {
    const body = JSON.stringify({ name, version: disk?.version ?? "", changes: changesBetween(original, text) });
    // The stored secret comes first, since a tab that was opened after a restart has the newer one.
    const secret = preference.get("secret") ?? this.#secret;
    await ask(secret ? `/${secret}/save` : "/save", { method: "POST", body });
  }

  /**
   * Calls `onChange` whenever a file may have changed, and whenever the server may have stopped or started. A hidden tab
   * does not listen, since a browser allows only six connections to one server.
   */
  watch(onChange: () => void): void {
    let events: EventSource | undefined;
    const listen = () => {
      events?.close();
      if (document.hidden) return;
      events = new EventSource("/changes");
      events.onopen = events.onmessage = onChange;
      // The browser is about to try again, as it does when a connection has been lost.
      events.onerror = () => events?.readyState === EventSource.CONNECTING && onChange();
    };
    document.addEventListener("visibilitychange", listen);
    listen();
  }
}

async function ask(address: string, request?: RequestInit): Promise<Response> {
  const response = await fetch(address, request).catch((cause) => {
    throw new PatrError("patr workbench cannot be reached. It may have been stopped", { cause });
  });
  if (!response.ok) throw new PatrError(await response.text());
  return response;
}

const fetchGiven = async (): Promise<Given | null> => (await ask("given.json?versions")).json();

function originIn(given: Given): Origin {
  const documents = given.files.map(({ name, text = "", role }): Document => {
    return { name, text, role: role ?? (roleOf(name, text) === "analyses" ? "analyses" : "corpus") };
  });
  const origin = originOf(`given:${given.id}`, { ...given, files: documents });
  if (!given.isServed) return origin;
  const files = given.files.map(({ version, encoding, warning, readOnly, error }, index) => {
    return { ...documents[index], disk: { version, encoding, warning, readOnly, error } };
  });
  return { ...origin, files };
}
