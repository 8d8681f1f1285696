import { readFileSync } from "node:fs";

/** The text of a file in the repository, with LF at the end of each line however it was checked out. */
export const readText = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
