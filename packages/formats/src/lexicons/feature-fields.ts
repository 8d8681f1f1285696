// The features of an entry, as the `\f` field of a PC-PATR lexicon has them.
import { type Call, type Equation, MOTHER, type Path, type Weighted } from "@patr/grammar";
import { normalise } from "@patr/text";
import type { Reporter } from "../patr/reporter.ts";
import { entryWeight, isEntryWeight } from "../patr/weights.ts";
import type { Stretch } from "./fields.ts";

/** An equation, a path that fails to be one, or a name. */
const FEATURE = /<([^<>=]*)>\s*=\s*(?:<([^<>=]*)>|([^\s<]+))|<[^<\n]*|[^\s<]+/g;

export class FeatureFieldReader {
  readonly #reporter: Reporter;
  readonly #paths = new Map<string, Path>();

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
  }

  read({ text, start }: Stretch): { features: (Equation | Call)[]; weighted?: Weighted } {
    const features: (Equation | Call)[] = [];
    let weighted: Weighted | undefined;
    FEATURE.lastIndex = 0;
    for (let match = FEATURE.exec(text); match; match = FEATURE.exec(text)) {
      this.#reporter.memory.tick();
      const [whole, left, right, atom] = match;
      const span = this.#reporter.source.span(start + match.index, start + match.index + whole.length);
      if (whole.startsWith("[") && whole.endsWith("]") && isEntryWeight(whole.slice(1, -1)))
        weighted = entryWeight(whole.slice(1, -1), span, this.#reporter, weighted);
      else if (!whole.startsWith("<")) {
        const name = normalise(whole);
        if (!features.some((each) => each.kind === "call" && each.name === name))
          features.push({ kind: "call", name, span });
      } else if (left === undefined || left.trim() === "" || right?.trim() === "")
        this.#reporter.warn("expected <path> = value or <path> = <path>, so this is ignored", span);
      else {
        if (atom !== undefined && /^[[{]/.test(atom))
          this.#reporter.warn("a lexicon reads brackets and braces as part of an atom: use a template", span);
        const value = right === undefined ? normalise(atom) : ({ kind: "path", path: this.#path(right) } as const);
        features.push({ kind: "equation", path: this.#path(left), value, span });
      }
    }
    return { features, weighted };
  }

  #path(text: string): Path {
    let path = this.#paths.get(text);
    if (!path) {
      path = { root: MOTHER, labels: normalise(text).trim().split(/\s+/) };
      this.#paths.set(text, path);
    }
    return path;
  }
}
