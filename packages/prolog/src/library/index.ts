// The predicates that are written in Prolog. A clause starts at the margin with its name, and its other lines are
// indented, so the clauses of one name can be found, and read when first called, without reading the rest.
// A line `:- library(Name).` says under which name `use_module/1` knows the clauses that follow it.
import type { Cell } from "@patr/cells";
import { defaultFlags } from "../flags.ts";
import type { Heap } from "../heap/heap.ts";
import { RULE, translateRule } from "../syntax/dcg.ts";
import { Operators } from "../syntax/operators.ts";
import { Reader } from "../syntax/reader.ts";
import { CONTROL } from "./control.ts";
import { COROUTINES } from "./coroutines.ts";
import { EXPANSION } from "./expansion.ts";
import { GRAMMARS } from "./grammars.ts";
import { LISTS } from "./lists.ts";
import { LOADING } from "./loading.ts";
import { PLUNIT } from "./plunit.ts";
import { RECORD } from "./record.ts";
import { STATE } from "./state.ts";
import { SYSTEM } from "./system.ts";
import { TERMS } from "./terms.ts";
import { TEXT } from "./text.ts";

/** Every program relies on these. A module's private predicate of the same name never takes their place in another. */
const CORE = [CONTROL, COROUTINES, LISTS, SYSTEM];
const TEXTS = [...CORE, EXPANSION, GRAMMARS, LOADING, PLUNIT, RECORD, STATE, TERMS, TEXT];
const CLAUSE = /^:- library\((.*)\)|^(?:'([^']+)'|([a-z]\w*|\\\+)).*(?:\n .*)*/gm;

/** Libraries of other systems whose common predicates are among the built-ins. */
const BUILT_IN =
  "ansi_term apply_macros arithmetic backcomp basics between charsio codesio dialect dif edinburgh error filesex iso_ext listing main operators pprint prolog_stack quintus statistics strings tabling when writef yall";
const OTHER_NAMES = new Map([
  ["pio", "pure_input"],
  ["http/dcg_basics", "dcg/basics"],
  ["dcgs", "system"],
  ["oset", "ordsets"],
  ["sets", "lists"],
]);

/** The text of the clauses of one name in one library. */
interface Section {
  readonly library: string;
  readonly isCore: boolean;
  text: string;
}

let sectionsByName: Map<string, Section[]> | undefined;
const libraries = new Set(BUILT_IN.split(" "));

export function libraryText(): ReadonlyMap<string, readonly Section[]> {
  if (sectionsByName) return sectionsByName;
  sectionsByName = new Map();
  for (const text of TEXTS) {
    const isCore = CORE.includes(text);
    let library = "system";
    for (const [clause, named, quoted, bare] of text.matchAll(CLAUSE)) {
      library = named ?? library;
      libraries.add(library);
      if (named) continue;
      const sections = sectionsByName.get(quoted ?? bare) ?? [];
      const last = sections.at(-1);
      if (last?.library !== library || last.isCore !== isCore) sections.push({ library, isCore, text: "" });
      sections[sections.length - 1].text += `${clause}\n`;
      sectionsByName.set(quoted ?? bare, sections);
    }
  }
  return sectionsByName;
}

/** The library that `library(Name)` means, if we have it. */
export function libraryNamed(name: string): string | undefined {
  libraryText();
  return libraries.has(name) ? name : OTHER_NAMES.get(name);
}

/** The libraries of nonterminals have names such as `digit` and `number`, which must not hide a mistake in a grammar. */
export const isAutoloaded = (library: string | undefined): boolean => !library?.startsWith("dcg/");

export function* libraryClauses(heap: Heap, name: string): Generator<[section: Section, clause: Cell]> {
  for (const section of libraryText().get(name) ?? []) {
    const reader = new Reader(heap, { operators: new Operators(), flags: defaultFlags() }, section.text);
    for (let clause = reader.read(); clause !== undefined; clause = reader.read())
      yield [section, heap.functorOf(clause) === RULE ? translateRule(heap, clause) : clause];
  }
}
