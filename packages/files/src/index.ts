/**
 * Reading and replacing a user's files with Node, with errors in words for a user.
 * @module files
 */
export { fileError, READABLE_FILES, readBytes, readText, writingError } from "./read.ts";
export { replaceBytes } from "./replace.ts";
export { type Write, writeWhole } from "./write.ts";
