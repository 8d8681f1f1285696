// What the user has done to a project, apart from its origin. A file that she has not edited has no text here, so the
// browser holds no copy of it that could go stale. All of this is plain data, and none of it ever changes.
import { baseName, type Options, type Origin, type Project, type ProjectFile, type Role, same } from "./project.ts";

export interface Edits {
  readonly files: readonly FileEdits[];
  /** The settings that she has chosen. One that is there but undefined has been turned off. */
  readonly options: Options;
  readonly sentence?: string;
  readonly title?: string;
}

export interface FileEdits {
  readonly name: string;
  readonly role?: Role;
  readonly isAdded?: boolean;
  readonly isRemoved?: boolean;
  readonly draft?: Draft;
  /** Other texts for the file. Each is kept until she has seen it beside the file, and chosen. */
  readonly conflicts?: readonly Conflict[];
}

export interface Draft {
  readonly text: string;
  /** The text that it was made from. */
  readonly base: string;
  readonly isDownloaded?: boolean;
}

export interface Conflict extends Draft {
  readonly from: "tab" | "opened" | "download";
}

export const NO_EDITS: Edits = { files: [], options: {} };

export const editsTo = ({ files }: Edits, name: string): FileEdits =>
  files.find((file) => file.name === name) ?? { name };

/** The edits with some fields of one file replaced. */
export function withFile(edits: Edits, name: string, fields: Partial<FileEdits>): Edits {
  const old = editsTo(edits, name);
  const files = edits.files.includes(old) ? edits.files : [...edits.files, old];
  return { ...edits, files: files.map((file) => (file === old ? { ...old, ...fields } : file)).filter(saysSomething) };
}

const saysSomething = ({ role, isRemoved, draft, conflicts }: FileEdits): boolean =>
  Boolean(role || isRemoved || draft || conflicts?.length);

/**
 * The edits once a file has been seen on disk with this text. A draft or a conflict that has reached the disk is dropped, so
 * that it cannot come back over a later change. A draft that was downloaded gives way to such a change, as a conflict.
 */
export function seenOnDisk(edits: Edits, name: string, text: string): Edits {
  const { draft, conflicts = [] } = editsTo(edits, name);
  const others = conflicts.filter((each) => each.text !== text);
  if (!draft || draft.text === text)
    return draft || others.length < conflicts.length
      ? withFile(edits, name, { draft: undefined, conflicts: others })
      : edits;
  if (!draft.isDownloaded || draft.base === text) return edits;
  return withFile(edits, name, { draft: undefined, conflicts: [...others, { ...draft, from: "download" }] });
}

/** The project that the edits make of an origin. */
export function edited(origin: Origin, edits: Edits): Project {
  const own = origin.files.flatMap((file): ProjectFile[] => {
    const { role = file.role, isRemoved, draft, conflicts } = editsTo(edits, file.name);
    if (isRemoved && !file.disk) return [];
    const text = draft?.text ?? file.text;
    // A file that cannot be read is no alternative to its draft, which may be all that is left of it.
    const haveBothChanged = draft && !file.disk?.error && draft.base !== file.text && text !== file.text;
    const conflict =
      conflicts?.find((other) => other.text !== text) ??
      (haveBothChanged ? { text: file.text, from: "origin" } : undefined);
    return [{ ...file, role, text, original: file.text, conflict }];
  });
  const others = edits.files.flatMap(({ name, role = "unused", isAdded, draft, conflicts }): ProjectFile[] => {
    if (origin.files.some((file) => file.name === name) || !(draft || conflicts?.length)) return [];
    const { text, base } = draft ?? { text: "", base: "" };
    // A file on the command line takes the place of one of that name which was opened in the page.
    const isLeftOver = !isAdded || origin.files.some((file) => file.disk && baseName(file.name) === name);
    const conflict = conflicts?.find((other) => other.text !== text);
    return [{ name, role: isLeftOver ? "unused" : role, text, original: base, conflict, isLeftOver }];
  });
  // Two tabs can each remove one of the last two files.
  if (own.length + others.length === 0) return edited(origin, { ...edits, files: [] });
  return {
    id: origin.id,
    serverError: origin.serverError,
    title: edits.title ?? origin.title,
    files: [...own, ...others].toSorted((a, b) => Number(b.role === "grammar") - Number(a.role === "grammar")),
    options: { ...origin.options, ...edits.options },
    sentence: edits.sentence ?? origin.sentence,
  };
}

/** A three-way merge of what two tabs have made of the same edits. If both have changed a file, both texts are kept. */
export function merged(ancestor: Edits, mine: Edits, theirs: Edits): Edits {
  const names = new Set([...theirs.files, ...mine.files].map(({ name }) => name));
  const files = [...names].map((name) =>
    mergedFile(editsTo(ancestor, name), editsTo(mine, name), editsTo(theirs, name)),
  );
  // A setting that was turned off differs from one that was never touched.
  const options = same(Object.entries(mine.options), Object.entries(ancestor.options)) ? theirs.options : mine.options;
  return {
    files: files.filter(saysSomething),
    options,
    sentence: newer(ancestor.sentence, mine.sentence, theirs.sentence),
    title: newer(ancestor.title, mine.title, theirs.title),
  };
}

const newer = <Value>(ancestor: Value, mine: Value, theirs: Value): Value => (same(mine, ancestor) ? theirs : mine);

function mergedFile(ancestor: FileEdits, mine: FileEdits, theirs: FileEdits): FileEdits {
  const isNew = ({ draft }: FileEdits) => draft !== undefined && draft.text !== ancestor.draft?.text;
  const draft = isNew(mine)
    ? mine.draft
    : isNew(theirs)
      ? theirs.draft
      : newer(ancestor.draft, mine.draft, theirs.draft);
  const displaced: Conflict[] =
    isNew(theirs) && theirs.draft !== draft ? [{ ...(theirs.draft as Draft), from: "tab" }] : [];
  const has = ({ conflicts }: FileEdits, { text }: Draft) => conflicts?.some((other) => other.text === text);
  const isDecided = (each: Draft) => has(ancestor, each) && !(has(mine, each) && has(theirs, each));
  // The other tab may have set aside the very text that this one has since typed on from.
  const isOutdated = (each: Conflict) =>
    each.from === "tab" && !has(mine, each) && isNew(mine) && each.text === ancestor.draft?.text;
  const open = [...(theirs.conflicts ?? []), ...(mine.conflicts ?? [])].filter(
    (each) => !isDecided(each) && !isOutdated(each),
  );
  const conflicts = [...open, ...displaced].filter(
    (each, index, all) => each.text !== draft?.text && all.findIndex(({ text }) => text === each.text) === index,
  );
  return {
    name: mine.name,
    role: newer(ancestor.role, mine.role, theirs.role),
    isAdded: newer(ancestor.isAdded, mine.isAdded, theirs.isAdded),
    isRemoved: draft || conflicts.length > 0 ? undefined : newer(ancestor.isRemoved, mine.isRemoved, theirs.isRemoved),
    draft,
    conflicts: conflicts.length > 0 ? conflicts : undefined,
  };
}
