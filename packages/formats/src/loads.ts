// The files that a Prolog program loads, as far as its text shows without running it.

const DIRECTIVE =
  /^[ \t]*[:?]-\s*(?:(?:consult|reconsult|ensure_loaded|include|use_module|load_files|reexport)\(\s*)?(\[[^\]]*\]|(?<=\(\s*)(?:'[^'\n]*'|"[^"\n]*"|[\w/]+(?![\w/(])))/gm;
/** A name in a directive. One in brackets, as in `library(lists)`, is no file of the user's. */
const FILE_NAME = /\w+\([^)]*\)|'([^'\n]*)'|"([^"\n]*)"|([\w/]+)/g;

/** For each file that is loaded, the paths that are tried for it, in order. They are relative to the file that has `text`. */
export function filesLoadedBy(text: string): string[][] {
  const names = [...text.matchAll(DIRECTIVE)].flatMap(([, list]) =>
    [...list.matchAll(FILE_NAME)].flatMap(([, single, double, bare]) => single ?? double ?? bare ?? []),
  );
  return names.map((name) => [`${name}.pl`, name]);
}
