// A link carries a whole project after its `#`, which a browser sends to no server:
//
//   #v1.DATA    DATA is { files: [{ name, role, text }], options, sentence } as JSON, deflated, in base64url
//   #v2.DATA    the same, with roles or options that version 1 lacks, or with no grammar
//
// Every later release must open these forms. A link has the lowest version that can hold it, so that an older workbench
// opens it if it can, and otherwise says why not.
import { PatrError } from "@patr/text";
import { baseName, type Contents, type Document, ROLES } from "./project.ts";

const VERSION = 2;
const FRAGMENT = /^#v(\d+)\.(.*)$/s;
/** Browsers refuse a longer address. */
const MAX_LINK = 2_000_000;
const MAX_BYTES = 64 << 20;
const FIRST_ROLES = ["grammar", "lexicon", "corpus", "analyses"];
const FIRST_OPTIONS = {
  format: "string",
  start: "string",
  comment: "string",
  rootGloss: "string",
  ignoreCase: "boolean",
  locale: "string",
};
const OPTION_TYPES: Record<string, string> = {
  ...FIRST_OPTIONS,
  splitWords: "boolean",
  markers: "object",
  writingSystem: "string",
  glossLanguage: "string",
  surface: "string",
  splitMorphs: "boolean",
};

export const isLink = (fragment: string): boolean => FRAGMENT.test(fragment);

/** The folders that the files are in are nobody else's business, and are left out unless they tell two files apart. */
export async function writeLink({ files, options, sentence }: Contents): Promise<string> {
  const areDistinct = new Set(files.map(({ name }) => baseName(name))).size === files.length;
  const documents = files.map(({ name, role, text }) => ({ name: areDistinct ? baseName(name) : name, role, text }));
  const json = JSON.stringify({ files: documents, options, sentence });
  const packed = await bytesOf(new Blob([json]).stream().pipeThrough(new CompressionStream("deflate")));
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  if (base64.length > MAX_LINK) throw new PatrError("These files are too large for a link. Download them instead.");
  const fitsFirst =
    files.every(({ role }, index) => FIRST_ROLES.includes(role) && (role === "grammar") === (index === 0)) &&
    Object.entries(options).every(([name, value]) => value === undefined || name in FIRST_OPTIONS);
  return `#v${fitsFirst ? 1 : VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function readLink(fragment: string): Promise<Contents> {
  const [, version, data] = FRAGMENT.exec(fragment) ?? [];
  if (Number(version) > VERSION) throw new PatrError("This link was made by a later release of patrkit.");
  try {
    const packed = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
    const bytes = await bytesOf(new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")));
    return contentsOf(JSON.parse(new TextDecoder().decode(bytes)));
  } catch (cause) {
    throw new PatrError("This link cannot be read. It may have been cut short on its way.", { cause });
  }
}

async function bytesOf(stream: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MAX_BYTES) throw new RangeError("too large");
      output.enqueue(chunk);
    },
  });
  return new Uint8Array(await new Response(stream.pipeThrough(bounded)).arrayBuffer());
}

function contentsOf({ files, options, sentence }: Contents): Contents {
  const isFile = ({ name, role, text }: Document) =>
    typeof name === "string" && typeof text === "string" && Object.hasOwn(ROLES, role);
  const names = new Set(files.map(({ name }) => name));
  if (files.length === 0 || names.size < files.length || !files.every(isFile) || typeof sentence !== "string")
    throw new TypeError("not a project");
  const known = Object.entries(options).filter(([name, value]) => OPTION_TYPES[name] === typeof value);
  if (!Object.values(options.markers ?? {}).every((marker) => typeof marker === "string"))
    throw new TypeError("not markers");
  return { files, options: Object.fromEntries(known), sentence };
}
