// Finds likely misspellings: features and atoms that are written only once, and are close to a name that is common.
import { entriesFor, isArgument } from "@patr/grammar";
import { nearest, type Span } from "@patr/text";
import { type Finding, finding } from "./finding.ts";
import type { Inventory } from "./inventory.ts";

/** A name is common if it is written this often. */
const COMMON = 3;
/** Shorter names are close to too many others, unless they differ only in case or in the order of their letters. */
const MIN_LENGTH = 4;
/** Of a feature with so many values, most are rare because they are meanings. */
const MANY_VALUES = 24;

/** For each name, the places where it is written. */
class Tally {
  readonly places = new Map<string, Map<string, Span>>();

  add(name: string, span: Span): void {
    const places = this.places.get(name) ?? new Map();
    this.places.set(name, places.set(`${span.start} ${span.source.name}`, span));
  }

  countOf(name: string): number {
    return this.places.get(name)?.size ?? 0;
  }

  /** Each name that is written once and may be a slip for a common one, with its place. */
  slips(): { name: string; span: Span; hint: string }[] {
    const common = [...this.places.keys()].filter((name) => this.countOf(name) >= COMMON);
    return [...this.places].flatMap(([name, places]) => {
      const hint = places.size === 1 ? hintFor(name, common) : "";
      return hint ? { name, span: narrowed([...places.values()][0], name), hint } : [];
    });
  }
}

export function misspellings({ facts, grammar, tables }: Inventory): Finding[] {
  const labels = new Tally();
  const atoms = new Tally();
  const values = new Map<string, Tally>();
  for (const { path, value, span } of facts) {
    tables.memory.tick();
    const other = typeof value === "object" && value?.kind === "path" ? value.path.labels : [];
    // A DCG's labels are not written in its file, and differ on purpose in as little as one letter.
    if (!grammar.conventions.hasArguments) for (const label of [...path.labels, ...other]) labels.add(label, span);
    else if (!isArgument(path.labels.at(-1))) continue;
    const atom = typeof value === "object" && value?.kind === "default" ? value.atom : value;
    const label = path.labels.at(-1);
    if (typeof atom !== "string" || label === undefined || label === grammar.conventions.categoryFeature) continue;
    atoms.add(atom, span);
    if (!values.has(label)) values.set(label, new Tally());
    values.get(label)?.add(atom, span);
  }
  const isOnce = (atom: string) => atoms.countOf(atom) === 1 && !entriesFor(grammar.lexicon, atom);
  return [
    ...labels
      .slips()
      .flatMap(({ name, span, hint }) => finding("misspelt", `the feature ${name} is used only here${hint}`, span)),
    ...[...values].flatMap(([label, tally]) =>
      (tally.places.size > MANY_VALUES ? [] : tally.slips())
        .filter(({ name }) => isOnce(name))
        .flatMap(({ name, span, hint }) =>
          finding("misspelt", `${label} has the value ${name} only here${hint}`, span),
        ),
    ),
  ];
}

/** The candidate that a name is likely to be a slip for, as a hint to add to a message. */
export function hintFor(name: string, candidates: Iterable<string>): string {
  const meant = nearest(name, candidates).find((other) => isSlip(name, other));
  return meant === undefined ? "" : `: did you mean ${meant}?`;
}

/** Names that a writer makes alike on purpose are not slips: `arg1` and `arg2`, `transitive` and `ditransitive`. */
function isSlip(name: string, common: string): boolean {
  const [a, b] = [name.toLowerCase(), common.toLowerCase()];
  const letters = (text: string) => [...text].sort().join("");
  if (a === b) return true;
  if (/\d/.test(a + b))
    return a.replace(/\D/g, "") === b.replace(/\D/g, "") && isSlip(a.replace(/\d/g, ""), b.replace(/\d/g, ""));
  if (letters(a) === letters(b)) return true;
  if (Math.max(a.length, b.length) < MIN_LENGTH + Number(a.length === b.length)) return false;
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < Math.min(a.length, b.length) && a.at(-1 - end) === b.at(-1 - end)) end++;
  // One letter is added, lost or changed, and not the first.
  return start > 0 && Math.max(a.length, b.length) - start - end === 1;
}

function narrowed(span: Span, name: string): Span {
  const at = span.source.text.slice(span.start, span.end).lastIndexOf(name);
  return at < 0 ? span : span.source.span(span.start + at, span.start + at + name.length);
}
