// A tree as a value: each rule or category has a function that makes a phrase's value out of those below it.
import type { ParseTree } from "@patr/chart";
import { walk } from "@patr/render";
import { normalise, PatrError } from "@patr/text";
import type { Tree } from "../tree.ts";

/**
 * The functions of a fold, by what they apply to: a rule such as `Num -> Tens Unit` or `Unit -> 'five'`, the name of a
 * PATR-II rule in braces, a category, or `*` for any other phrase. Each gets the values of the phrase's parts, and the phrase.
 */
export interface FoldActions<Value> {
  readonly [ruleOrCategory: string]: (values: Value[], phrase: Tree) => Value;
}

const SYMBOL = /'([^']*)'(?![^\s|])|"([^"]*)"(?![^\s|])|[^\s|]+|\|/g;
/** A category with features after it, which no phrase would ever match. */
const WITH_FEATURES = /(^|\s)[^\s'"{[]+\[/;

/** One spelling for each way of writing a rule. A rule with alternatives has a key for each. */
function keysIn(written: string): string[] {
  const name = normalise(written).trim();
  const arrow = name.indexOf("->");
  if (arrow < 0 || name[0] === "{") return [name];
  const head = `${name.slice(0, arrow).trim()} ->`;
  const keys = [head];
  for (const [symbol, single, double] of name.slice(arrow + "->".length).matchAll(SYMBOL)) {
    const word = single ?? double;
    if (symbol === "|") keys.push(head);
    else keys[keys.length - 1] += word === undefined ? ` ${symbol}` : ` '${word}'`;
  }
  return keys;
}

/** The keys that fit a phrase, the most specific first. A word is spelt as the grammar has it. */
function keysOf({ category, children, rule, entry, constituents }: ParseTree): string[] {
  const daughters = children.map((child, i) =>
    typeof child === "string"
      ? `'${entry?.word ?? rule?.constituents[constituents[i]].word ?? child}'`
      : child.category,
  );
  return [...(rule?.id ? [`{${rule.id}}`] : []), [category, "->", ...daughters].join(" "), category, "*"];
}

export function fold<Value>(root: Tree, actions: FoldActions<Value>, nodeOf: (tree: Tree) => ParseTree): Value {
  const byKey = new Map<string, FoldActions<Value>[string]>();
  for (const [written, action] of Object.entries(actions ?? {})) {
    if (typeof action !== "function") throw new PatrError(`fold needs a function for ${written}`);
    if (WITH_FEATURES.test(written))
      throw new PatrError(`fold goes by bare categories: leave the features out of ${written}`);
    for (const key of keysIn(written)) byKey.set(key, action);
  }
  const values: Value[] = [];
  /** For each phrase that has been entered and not left, where its values start. */
  const starts: number[] = [];
  walk(root, {
    enter(tree) {
      starts.push(values.length);
      return tree.children.filter((child) => typeof child !== "string");
    },
    leave(tree) {
      const start = starts.pop() as number;
      const key = keysOf(nodeOf(tree)).find((each) => byKey.has(each));
      if (key !== undefined) values.push((byKey.get(key) as FoldActions<Value>[string])(values.splice(start), tree));
    },
  });
  if (values.length === 1) return values[0];
  const rule = keysOf(nodeOf(root)).find((key) => key.includes(" ->"));
  throw new PatrError(
    `fold needs a function for ${root.category} or for ${rule}, whose parts give ${values.length} values`,
  );
}
