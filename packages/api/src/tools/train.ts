import {
  type BracketedTree,
  bareLabel,
  isRootLabel,
  lexiconFormatOf,
  type NewWeight,
  withoutIndices,
  withWeights,
} from "@patr/formats";
import { type Diagnostic, openText, PatrError, type Source, SourceError, visibleSource } from "@patr/text";
import { Deriver, Estimator } from "@patr/tools";
import { type Grammar, insideOf, modelOf } from "../grammar.ts";
import { readGrammarAmong } from "../notations/eager.ts";
import type { GrammarOptions, NamedText, Sources, Text } from "../notations/notation.ts";
import { chartOptions, type ParserOptions } from "../parser.ts";
import { asTyped } from "./score.ts";
import { MAX_CAUSES, named, type Treebank, treesOf } from "./treebank.ts";

/** How to read a grammar, and how to estimate its weights. The limits are for one tree. */
export interface TrainOptions extends GrammarOptions, Pick<ParserOptions, "timeout" | "maxEdges"> {
  /** What is added to the count of every rule and entry: 1 unless given. */
  readonly smoothing?: number;
}

/** A file with new weights. */
export interface WeightedFile {
  /** Its text. Comments, layout, line ends and any byte order mark stay. */
  readonly text: string;
  /** The same in the file's own encoding. */
  readonly bytes: Uint8Array;
}

/** A grammar's file with new weights, and its lexicons. */
export interface TrainedGrammar extends WeightedFile {
  /** One for each lexicon that was given, in order. */
  readonly lexicons: readonly WeightedFile[];
  /** What is doubtful in the grammar, and the trees that were skipped, each with its cause. */
  readonly warnings: readonly Diagnostic[];
}

/**
 * Weights the rules and entries of a grammar by how often they make some recorded trees. A tree that the grammar does not
 * allow is skipped with a warning. Throws a {@link SourceError} if that leaves none, or if the grammar has errors.
 */
export function trainGrammar(text: Text, treebank: Treebank, options: TrainOptions = {}): TrainedGrammar {
  return trainGrammarAmong(undefined, text, treebank, options);
}

/** The same for the command, where PC-KIMMO's lexicon may include other `files`. */
export function trainGrammarAmong(
  files: Sources["files"],
  text: Text,
  treebank: Treebank,
  options: TrainOptions,
): TrainedGrammar {
  const { smoothing = 1, timeout, maxEdges, name = "grammar", encoding, ...reading } = options;
  if (!(smoothing >= 0 && Number.isFinite(smoothing)))
    throw new PatrError(`smoothing must be a number, 0 or more, not ${smoothing}`);
  const lexicons = [options.lexicon ?? []].flat().map((file) => named(file, "lexicon"));
  // The leaves of a tree are morphs already, each with its mark.
  const grammar = readGrammarAmong(files, text, { ...reading, name, encoding, lexicon: lexicons, splitMorphs: false });
  const warnings = [...grammar.warnings];
  const weights = count(grammar, treebank, options, warnings).weights(smoothing);

  const bySource = new Map<Source | undefined, NewWeight[]>();
  for (const each of weights) {
    const source = each[0].span?.source;
    if (!bySource.get(source)?.push(each)) bySource.set(source, [each]);
  }
  const weighted = (file: NamedText, kind: "nltk" | "patr" | "lexicon"): WeightedFile => {
    const opened = openText(file.name, file.text, encoding);
    const visible = visibleSource(opened.source).text;
    const source = [...bySource.keys()].find((each) => each?.name === file.name && each.text === visible);
    const isDictionary = kind === "lexicon" && lexiconFormatOf(opened.source, options) !== "pcpatr";
    if (isDictionary) {
      const message = "weights are written only into a lexicon in PC-PATR's format, so this one stays as it is";
      warnings.push({ severity: "warning", message, span: opened.source.span(0) });
    }
    const revision = withWeights(opened, kind, isDictionary ? [] : (bySource.get(source) ?? []));
    return { text: revision.text(), bytes: revision.bytes() };
  };
  return {
    ...weighted({ name, text }, grammar.format === "patr" ? "patr" : "nltk"),
    lexicons: lexicons.map((file) => weighted(file, "lexicon")),
    warnings,
  };
}

function count(grammar: Grammar, treebank: Treebank, options: TrainOptions, warnings: Diagnostic[]): Estimator {
  const model = modelOf(grammar, "training");
  const { keyOf, sources } = insideOf(grammar);
  const estimator = new Estimator(model);
  const { categories } = estimator;
  const tokenOf = (word: string) => {
    const text = asTyped(grammar, word);
    return sources.ignoreCase ? { text, key: keyOf(text) } : { text };
  };
  const { timeout, maxEdges } = options;
  const deriver = new Deriver(model, tokenOf, chartOptions(grammar, { timeout, maxEdges }));
  const categoryOf = (label: string) =>
    [label, withoutIndices(label)].find((each) => categories.has(each)) ?? bareLabel(label);
  const skipped: Diagnostic[] = [];
  let used = 0;
  for (const tree of treesOf(treebank, options, warnings, { categoryOf })) {
    const derivations = deriver.derivationsOf(withoutOuterBracket(tree, categories));
    if (typeof derivations === "string") {
      const warning: Diagnostic = {
        severity: "warning",
        message: `this tree is skipped: ${derivations}`,
        span: tree.span,
      };
      warnings.push(warning);
      skipped.push(warning);
    } else {
      estimator.add(derivations);
      used++;
    }
  }
  if (used > 0) return estimator;
  const message = "the grammar allows none of the trees, so there is nothing to learn from";
  throw new SourceError([...skipped.slice(0, MAX_CAUSES), { ...skipped[0], severity: "error", message }]);
}

/** A treebank's `ROOT` or `TOP` is no part of a derivation, unless the grammar makes it. */
function withoutOuterBracket(tree: BracketedTree, categories: ReadonlySet<string>): BracketedTree {
  const [only, second] = tree.children;
  const isOuter = isRootLabel(tree.category) && !categories.has(tree.category);
  return isOuter && typeof only === "object" && second === undefined ? only : tree;
}
