// File names as text. Only the host knows the file system, so nothing here looks at it.

export const isAbsolute = (path: string): boolean => /^([\\/]|\w:)/.test(path);

/** The folder of a file with its last slash, or the empty string if the name has none. */
export const folderOf = (path: string): string => path.replace(/[^\\/]*$/, "");

/** The path without `.`, doubled slashes, and each `..` that follows a folder. */
export function normalPath(path: string): string {
  const [first, ...others] = path.split("/");
  const parts = first === "." ? [] : [first];
  for (const part of others) {
    const last = parts.at(-1);
    if (part === ".." && last && last !== ".." && !/[\\:]/.test(last)) parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/") || (path.startsWith("/") ? "/" : ".");
}
