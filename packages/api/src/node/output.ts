// Writing a file so that a failure leaves the old one, or none.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { writingError } from "./files.ts";

export type Write = (content: string | Uint8Array) => void;

/** `fill` writes to a file beside the target, which then takes its place and its permissions. A pipe or a device is written directly. */
export function writeWhole(path: string, fill: (write: Write) => void): void {
  const guarded = <Result>(action: () => Result): Result => {
    try {
      return action();
    } catch (error) {
      throw writingError(path, error);
    }
  };
  const old = guarded(() => statSync(path, { throwIfNoEntry: false }));
  const isDirect = old !== undefined && !old.isFile();
  const target = old?.isFile() ? realpathSync(path) : path;
  const draft = isDirect ? target : `${target}.${process.pid}.tmp`;
  if (old) guarded(() => accessSync(target, constants.W_OK));
  const descriptor = guarded(() => openSync(draft, isDirect ? "w" : "wx"));
  try {
    try {
      if (old?.isFile()) guarded(() => fchmodSync(descriptor, old.mode));
      fill((content) => guarded(() => writeFileSync(descriptor, content)));
      if (!isDirect) guarded(() => fsyncSync(descriptor));
    } finally {
      closeSync(descriptor);
    }
    if (!isDirect) guarded(() => renameSync(draft, target));
  } finally {
    if (!isDirect) rmSync(draft, { force: true });
  }
}
