// The oracle for the chart: it multiplies rules out, and builds every tree from naive copies until none is new.
import { copyOf, describe, find, naiveUnify } from "../../dag/test/naive.js";

const MAX_TREES = 150;

const product = (lists) =>
  lists.reduce((ways, list) => ways.flatMap((way) => list.map((more) => [...way, ...more])), [[]]);

function daughterLists(body) {
  if (typeof body === "number") return [[body]];
  if (body.kind === "optional") return [[], ...daughterLists(body.part)];
  return body.kind === "sequence" ? product(body.parts.map(daughterLists)) : body.parts.flatMap(daughterLists);
}

function equationLists(constraints) {
  return product(
    constraints.map((each) => (each.kind === "disjunction" ? each.options.flatMap(equationLists) : [[each]])),
  );
}

/** A node for each of the present constituents, under one root; or nothing if the equations clash. */
function solve(equations, categories) {
  const root = {
    arcs: new Map([...categories].map(([index, atom]) => [index, { arcs: new Map(atom ? [["cat", { atom }]] : []) }])),
  };
  const lead = ({ root: index, labels }, end) =>
    [index, ...labels].reduceRight((below, label) => ({ arcs: new Map([[label, below]]) }), end);
  const holds = ({ path, value }) => {
    const paths = value.path ? [path, value.path] : [path];
    const end = value.path ? {} : { atom: value };
    return (
      !paths.every((each) => categories.has(each.root)) || paths.every((each) => naiveUnify(root, lead(each, end)))
    );
  };
  return equations.every(holds) ? root : undefined;
}

function expansionsOf({ constituents, body, constraints, weight = 1 }) {
  return daughterLists(body).flatMap((daughters) => {
    const categories = new Map([0, ...daughters].map((index) => [index, constituents[index].category]));
    return equationLists(constraints).flatMap((equations) => {
      const root = solve(equations, categories);
      return root ? [{ constituents, daughters, root, weight }] : [];
    });
  });
}

function treeOf(expansion, children, start, end) {
  const root = copyOf(expansion.root);
  const nodeOf = (index) => find(root).arcs.get(index);
  const fits = (child, i) => child.word || naiveUnify(nodeOf(expansion.daughters[i]), copyOf(child.node));
  if (!children.every(fits)) return undefined;
  const tree = {
    category: find(find(nodeOf(0)).arcs.get("cat") ?? {}).atom ?? "?",
    expansion,
    children,
    start,
    end,
    node: nodeOf(0),
    result: describe(nodeOf(0)),
    probability: children.reduce((product, child) => product * (child.probability ?? 1), expansion.weight),
  };
  const repeats = (below) =>
    below.start === start &&
    below.end === end &&
    ((below.expansion === expansion && below.result === tree.result) || below.children.some(repeats));
  return children.some(repeats) ? undefined : tree;
}

/** A tree in brackets, with the features that each node has once the whole tree is unified. */
function print(top) {
  const assemble = (tree) => {
    if (!tree.expansion) return { node: copyOf(tree.node), parts: [] };
    const root = copyOf(tree.expansion.root);
    const parts = tree.children.flatMap((child, i) => {
      if (child.word) return [];
      const part = assemble(child);
      naiveUnify(find(root).arcs.get(tree.expansion.daughters[i]), part.node);
      return part;
    });
    return { node: find(root).arcs.get(0), parts };
  };
  const seen = new Map();
  const show = ({ node, parts }) => `(${[describe(node, seen), ...parts.map(show)].join(" ")})`;
  return show(assemble(top));
}

/** Every parse, printed and sorted; or undefined if there are too many trees to list. */
export function bruteForce(grammar, entries, words) {
  return allPhrases(grammar, entries, words)?.(grammar.start.category, 0, words.length);
}

/** The same, each with its probability. */
export function weightedParses(grammar, entries, words) {
  return weightedPhrases(grammar, entries, words)?.(grammar.start.category, 0, words.length);
}

/** A function that gives the same for any span, and any category or all. */
export function weightedPhrases(grammar, entries, words) {
  const treesOf = allTrees(grammar, entries, words);
  const weighted = (tree) => ({ category: tree.category, printed: print(tree), probability: tree.probability });
  return treesOf && ((category, start, end) => treesOf(category, start, end).map(weighted));
}

/** A function that gives the printed trees of any category and span. */
export function allPhrases(grammar, entries, words) {
  const treesOf = allTrees(grammar, entries, words);
  return treesOf && ((category, start, end) => treesOf(category, start, end).map(print).sort());
}

function allTrees({ rules }, entries, words) {
  const expansions = rules.flatMap(expansionsOf);
  const trees = words.flatMap((word, at) =>
    entries
      .filter((entry) => entry.word === word)
      .map(({ category, features, weight = 1 }) => ({
        category,
        probability: weight,
        children: [],
        start: at,
        end: at + 1,
        node: find(solve(features, new Map([[0, category]]))).arcs.get(0),
      })),
  );
  trees.push(...words.map((word, at) => ({ word, children: [], start: at, end: at + 1 })));
  for (let old = -1; old < trees.length; ) {
    const known = trees.map((tree, index) => ({ tree, index }));
    for (const expansion of expansions) {
      for (let from = 0; from <= words.length; from++) {
        let runs = [{ end: from, children: [], isNew: old < 0 }];
        for (const daughter of expansion.daughters) {
          const { category, word } = expansion.constituents[daughter];
          runs = runs.flatMap(({ end, children, isNew }) =>
            known
              .filter(
                ({ tree }) => tree.start === end && tree.word === word && (!category || category === tree.category),
              )
              .map(({ tree, index }) => ({
                end: tree.end,
                children: [...children, tree],
                isNew: isNew || index >= old,
              })),
          );
          if (runs.length > 20 * MAX_TREES) return undefined;
        }
        for (const { end, children, isNew } of runs) {
          const tree = isNew && treeOf(expansion, children, from, end);
          if (tree && trees.push(tree) > MAX_TREES) return undefined;
        }
      }
    }
    old = known.length;
  }
  return (category, start, end) =>
    trees.filter(
      (tree) => !tree.word && (!category || tree.category === category) && tree.start === start && tree.end === end,
    );
}

/** One of the chart's trees, printed in the same way. */
export function printTree(top) {
  const nodes = new Map();
  const naive = (value) => {
    if (typeof value === "string") return { atom: value };
    if (!nodes.has(value)) {
      nodes.set(value, value.arcs ? { arcs: new Map() } : {});
      for (const [label, below] of value.arcs ?? []) nodes.get(value).arcs.set(label, naive(below));
    }
    return nodes.get(value);
  };
  const seen = new Map();
  const show = (tree) =>
    `(${[describe(naive(tree.features), seen), ...tree.children.filter((child) => typeof child !== "string").map(show)].join(" ")})`;
  return show(top);
}
