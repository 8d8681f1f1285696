// What `set failures on` shows of a sentence that has no parse: a bush, if it has no tree even without the equations.
import { type ChartOptions, type ParseTree, treesOfPhrase } from "@patr/chart";
import type { Grammar, Token } from "@patr/grammar";
import type { DisplayNode } from "@patr/render";
import { chartSpans, parseAllPhrases } from "@patr/tools";

const BUSH_ID = -1;

/** The longest phrases, taken from left to right, under one root. */
export function bushOf(grammar: Grammar, tokens: readonly Token[], options: ChartOptions): DisplayNode {
  const chart = parseAllPhrases(grammar, tokens, options);
  const spans = chartSpans(chart);
  const children: DisplayNode[] = [];
  let ids = 0;
  for (let start = 0; start < tokens.length; ) {
    const span = spans.findLast((each) => each.start === start && each.end > start);
    if (!span) break;
    // A phrase that a retest refuses as a root is passed over.
    const [tree] = treesOfPhrase(chart, span);
    if (tree) children.push(rebuilt(tree, (node) => ({ id: ids++, built: node.built })));
    start = span.end;
  }
  return { category: "?", rule: undefined, entry: undefined, id: BUSH_ID, children };
}

/** A copy of a tree. `describe` is called for each node after its children. */
export function rebuilt(
  root: ParseTree,
  describe: (node: ParseTree) => Pick<DisplayNode, "id" | "built" | "failed">,
): DisplayNode {
  const nodes = [root];
  for (const node of nodes) for (const child of node.children) if (typeof child !== "string") nodes.push(child);
  const copies = new Map<ParseTree | string, DisplayNode>();
  for (const node of nodes.reverse()) {
    const { category, rule, entry } = node;
    const children = node.children.map((child) => copies.get(child) ?? (child as string));
    copies.set(node, { category, rule, entry, children, ...describe(node) });
  }
  return copies.get(root) as DisplayNode;
}
