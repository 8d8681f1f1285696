// PC-KIMMO's main lexicon file. It has no entries: it declares what they may name, and includes the files that hold them.
import { markerOf } from "../lexicons/formats.ts";
import type { Reporter } from "../patr/reporter.ts";
import { Scanner, type Token } from "./scanner.ts";

export const DECLARATIONS = ["ALTERNATION", "FEATURES", "FIELDCODE", "INCLUDE"];

const ROLES = { U: "lexical form", L: "sublexicon", A: "alternation", F: "features", G: "gloss" } as const;
export type Role = (typeof ROLES)[keyof typeof ROLES];

export interface Declarations {
  /** The sublexicons of each alternation. */
  readonly alternations: ReadonlyMap<string, readonly Token[]>;
  readonly features: ReadonlySet<string>;
  /** By marker. The first starts a record. */
  readonly roles: ReadonlyMap<string, Role>;
  /** Each name has its extension. */
  readonly includes: readonly Token[];
}

/** Throws a `SourceError` at a fault that stops reading. Other errors are left with the reporter. */
export function readDeclarations(reporter: Reporter, comment: string): Declarations {
  const scanner: Scanner = new Scanner(reporter, [...DECLARATIONS, "LEXICON", "END"], comment);
  const first = scanner.peek();
  const alternations = new Map<string, Token[]>();
  const features = new Set<string>();
  const roles = new Map<string, Role>();
  const includes: Token[] = [];
  while (scanner.peek().text !== "" && !scanner.accept("END")) {
    if (scanner.accept("ALTERNATION")) {
      const name = scanner.name("the name of an alternation");
      if (alternations.has(name.text)) reporter.warn("this alternation is declared again, which adds to it", name);
      alternations.set(name.text, (alternations.get(name.text) ?? []).concat(scanner.list()));
    } else if (scanner.accept("FEATURES")) for (const { text } of scanner.list()) features.add(text);
    else if (scanner.accept("FIELDCODE")) {
      const marker = scanner.name("a marker");
      if (!Object.hasOwn(ROLES, scanner.peek().text)) scanner.expected(`one of ${Object.keys(ROLES).join(", ")}`);
      roles.set(markerOf(marker.text), ROLES[scanner.next().text as keyof typeof ROLES]);
    } else if (scanner.accept("INCLUDE")) {
      const name = scanner.name("the name of a file");
      includes.push(/\.[^./\\]*$/.test(name.text) ? name : { ...name, text: `${name.text}.lex` });
    } else if (scanner.peek().text === "LEXICON")
      scanner.fail("this is a lexicon of PC-KIMMO's version 1, which its program convlex converts", scanner.peek());
    else scanner.expected(`one of ${DECLARATIONS.join(", ")}, END`);
  }
  for (const code of ["U", "L", "A"] as const)
    if (![...roles.values()].includes(ROLES[code]))
      reporter.error(`no FIELDCODE has ${code}, for the ${ROLES[code]} of an entry`, first);
  return { alternations, features, roles, includes };
}
