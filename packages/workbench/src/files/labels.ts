// What the page says about a file: on its tab, and in the line over the editor.
import { baseName, isEdited, type Project, type ProjectFile, ROLES } from "../projects/project.ts";
import type { Tab } from "../tabs.ts";

/** A file's name with the folder that it is in. */
const LAST_TWO_STEPS = /[^/\\]*[/\\][^/\\]*$/;

export function tabOf(file: ProjectFile, { files }: Project): Tab {
  const { name, role, disk, conflict } = file;
  const edited = isEdited(file) ? ({ text: disk ? "unsaved" : "edited", tone: "edited" } as const) : undefined;
  const trouble = conflict ? "two versions" : disk?.error && "missing";
  const hasNamesake = files.some((other) => other !== file && baseName(other.name) === baseName(name));
  return {
    key: name,
    label: (hasNamesake && LAST_TWO_STEPS.exec(name)?.[0]) || baseName(name),
    note: ROLES[role],
    badge: trouble ? { text: trouble, tone: "bad" } : edited,
  };
}

/** What is unusual about where a file is kept, or about how it was read. */
export function remarkOn(file: ProjectFile, { id, files, serverError }: Project): string {
  const { disk, isLeftOver } = file;
  if (disk && serverError) return `The page is not following the disk: ${serverError}. Your edits are kept.`;
  if (disk?.error) return `${disk.error}. It cannot be saved until it is back, but it can be downloaded.`;
  if (disk?.readOnly && isEdited(file))
    return `This file cannot be saved from here: ${disk.readOnly}. Download it instead.`;
  if (disk?.warning) return `${baseName(file.name)}: ${disk.warning}.`;
  if (disk || !id.startsWith("given:")) return "";
  if (isLeftOver) return `${file.name} is not on the command line, so it is not used. It is kept here for your edits.`;
  return files.some((other) => other.disk)
    ? "This file is only in this browser. Download it to have it on disk."
    : "These files are not being read from disk now. This is the browser's copy of them.";
}
