// Adapts a chart parser to the interface that a corpus is run against.
import { type ParseResult, type ParseTree, rootsOf, rulesUsed } from "@patr/chart";
import type { Grammar } from "@patr/grammar";
import { ruleText, valueAt, valueText } from "../values.ts";
import type { CorpusItem } from "./corpus.ts";
import type { CorpusParser, RuleName, Spellings } from "./run.ts";

/** A chart parser for `grammar`, as a corpus sees it. */
export function chartCorpusParser(
  grammar: Pick<Grammar, "rules">,
  parse: (item: CorpusItem) => { readonly result: ParseResult; readonly comment?: string; readonly repair?: string },
  brackets: (tree: ParseTree) => Spellings,
): CorpusParser {
  const names = new Map(grammar.rules.map((rule) => [rule, { text: ruleText(rule), span: rule.span }]));
  return {
    rules: [...names.values()],
    answer(item) {
      const { result, comment, repair } = parse(item);
      const { status, count, unknown, limit } = result;
      return {
        status,
        count,
        unknown,
        message: limit?.message,
        comment,
        repair,
        rules: [...rulesUsed(result)].map((rule) => names.get(rule) as RuleName),
        *trees() {
          for (const tree of result) yield brackets(tree);
        },
        *values(path) {
          const roots = rootsOf(result);
          for (const root of roots) yield [valueText(valueAt(root.features(), path))];
          // A DCG's parses lie in no forest.
          for (const tree of roots.length > 0 ? [] : result) yield [valueText(valueAt(tree.features, path))];
        },
      };
    },
  };
}
