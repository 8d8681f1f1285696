// Writing a file so that a failure or a signal leaves the old one, or none, and nothing beside it.
import { randomUUID } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { writingError } from "./read.ts";
import { withoutSignals } from "./signals.ts";

export type Write = (content: string | Uint8Array) => void;

const BLOCK = 2 ** 20;
const OWNER_ONLY = 0o600;

/**
 * `fill` writes to a file that has no name, and so cannot be left behind. When it is done, the contents become the
 * target's, which keeps its owner, its permissions and its links. A pipe or a device is written directly.
 * `confirm` is called at the last moment before a file is replaced, and may throw to leave it as it is.
 */
export async function writeWhole(path: string, fill: (write: Write) => void, confirm?: () => void): Promise<void> {
  const guarded = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      throw writingError(path, error);
    }
  };
  const old = guarded(() => statSync(path, { throwIfNoEntry: false }));
  const isDirect = old !== undefined && !old.isFile();
  const target = isDirect ? path : guarded(() => behindLinks(path));
  guarded(() => accessSync(old ? target : dirname(target), constants.W_OK));
  const descriptor = isDirect
    ? guarded(() => openSync(target, "w"))
    : await withoutSignals(() => guarded(() => openNameless(dirname(target))));
  try {
    fill((content) => guarded(() => writeFileSync(descriptor, content)));
    if (isDirect) return;
    await withoutSignals(() => {
      confirm?.();
      guarded(() => install(descriptor, target, old));
    });
  } finally {
    closeSync(descriptor);
  }
}

/** The file that a path leads to, which need not exist yet. A cycle of links has already made `stat` fail. */
function behindLinks(path: string): string {
  let target = path;
  while (lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink())
    target = resolve(realpathSync(dirname(target)), readlinkSync(target));
  return target;
}

const draftIn = (folder: string): string => join(folder, `.patr-${randomUUID()}.tmp`);

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function openNameless(folder: string): number {
  const name = draftIn(isWritable(folder) ? folder : tmpdir());
  const descriptor = openSync(name, "wx+", OWNER_ONLY);
  rmSync(name);
  return descriptor;
}

/** Renaming is safe even if the machine stops, but would part a file from its hard links, and on Windows from its owner. */
function install(contents: number, target: string, old: Stats | undefined): void {
  const mayRename = !old || (old.nlink === 1 && process.platform !== "win32" && isWritable(dirname(target)));
  if (!mayRename || !renamedInto(contents, target, old)) overwrite(contents, target);
}

/** False if the new file cannot be given the old one's owner, or its place, as when the old one is mounted there. */
function renamedInto(contents: number, target: string, old: Stats | undefined): boolean {
  const name = draftIn(dirname(target));
  const draft = openSync(name, "wx", old && OWNER_ONLY);
  try {
    try {
      if (old) {
        fchownSync(draft, old.uid, old.gid);
        fchmodSync(draft, old.mode);
      }
      copy(contents, draft, 0, fstatSync(contents).size);
      fsyncSync(draft);
    } finally {
      closeSync(draft);
    }
    renameSync(name, target);
    return true;
  } catch (error) {
    const { syscall } = error as NodeJS.ErrnoException;
    if (old && (syscall === "fchown" || syscall === "fchmod" || syscall === "rename")) return false;
    throw error;
  } finally {
    rmSync(name, { force: true });
  }
}

/** The file grows first, so that a full disk is met before any old byte has been changed. */
function overwrite(contents: number, target: string): void {
  const descriptor = openSync(target, constants.O_WRONLY);
  try {
    const [oldSize, size] = [fstatSync(descriptor).size, fstatSync(contents).size];
    try {
      copy(contents, descriptor, oldSize, size);
    } catch (error) {
      ftruncateSync(descriptor, oldSize);
      throw error;
    }
    copy(contents, descriptor, 0, Math.min(oldSize, size));
    ftruncateSync(descriptor, size);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Copies the bytes between two offsets to the same offsets of another file. */
function copy(from: number, to: number, start: number, end: number): void {
  const block = Buffer.allocUnsafe(BLOCK);
  for (let at = start; at < end; ) {
    const count = readSync(from, block, 0, Math.min(BLOCK, end - at), at);
    at += writeSync(to, block, 0, count, at);
  }
}
