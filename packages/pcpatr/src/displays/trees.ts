// PC-PATR's three ways of showing a tree as text.

import { type DisplayNode, glossOf, phrasesUnder, walk, wordOf } from "@patr/render";
import { displayWidth } from "@patr/text";
import type { Display } from "./display.ts";

export type Labeller = (node: DisplayNode) => string;

const FLAT_WIDTH = 75;
const FLAT_INDENT = 8;
const NARROWEST_LEAF = 7;

/** A node's label, then its word and gloss if it has them. */
function headOf(node: DisplayNode, label: Labeller, display: Display): string {
  const [word, gloss] = [wordOf(node), glossOf(node, display)];
  return `${label(node)} ${word && ` ${word}`}${gloss === undefined ? "" : `  '${gloss}'`}`;
}

export function flatTree(tree: DisplayNode, label: Labeller, display: Display): string {
  const pieces: string[] = [];
  walk(tree, {
    enter(node) {
      pieces.push(`(${headOf(node, label, display)}`);
      return phrasesUnder(node);
    },
    leave: () => pieces.push(`${pieces.pop()})`),
  });
  let column = 0;
  const lines = pieces.map((piece, index) => {
    const breaks = index > 0 && column + displayWidth(piece) >= FLAT_WIDTH;
    column = (breaks ? FLAT_INDENT : column) + displayWidth(piece);
    return breaks ? `\n${" ".repeat(FLAT_INDENT)}${piece}` : piece;
  });
  return `${lines.join("")}\n`;
}

export function indentedTree(tree: DisplayNode, label: Labeller, display: Display): string {
  let text = "";
  walk(tree, {
    enter(node, depth) {
      text += `${"    ".repeat(depth)}${headOf(node, label, display)}\n`;
      return phrasesUnder(node);
    },
  });
  return text;
}

/** A line that is written from left to right. */
class Row {
  text = "";
  #column = 0;

  fill(to: number, character = " "): this {
    return this.add(character.repeat(Math.max(0, to - this.#column)));
  }

  add(text: string): this {
    this.text += text;
    this.#column += displayWidth(text);
    return this;
  }

  centre(text: string, column: number): void {
    this.fill(column - (displayWidth(text) >> 1)).add(`${text} `);
  }
}

/** Each level takes two rows: labels and the glosses of the level above, then branches and words. */
export function fullTree(tree: DisplayNode, label: Labeller, display: Display): string {
  const rows: Row[] = [];
  const row = (index: number): Row => {
    while (rows.length <= index) rows.push(new Row());
    return rows[index];
  };
  const centres = new Map<DisplayNode, number>();
  let next = 1;
  walk(tree, {
    enter: phrasesUnder,
    leave(node, depth) {
      const below = phrasesUnder(node).map((child) => centres.get(child) as number);
      // A hidden gloss still takes its room.
      const gloss = glossOf(node, display) ?? node.entry?.gloss ?? "";
      let centre: number;
      if (below.length > 0) {
        const [left, right] = [below[0], below[below.length - 1]];
        centre = (left + right) >> 1;
        const branches = row(2 * depth + 1);
        branches.fill(left).fill(centre, "_").add("|");
        branches.fill(right + 1, "_");
      } else {
        const texts = [label(node).replace(/[+-]+$/, ""), wordOf(node), gloss];
        const width = Math.max(NARROWEST_LEAF, ...texts.map((text) => displayWidth(text) + 1));
        centre = next + (width >> 1) - 1;
        next += width;
        row(2 * depth + 1).centre(wordOf(node) || "0", centre);
        const glosses = row(2 * depth + 2);
        if (node.entry && display.gloss) glosses.centre(gloss, centre);
      }
      centres.set(node, centre);
      row(2 * depth).centre(label(node), centre);
    },
  });
  return rows.map(({ text }) => `${text}\n`).join("");
}
