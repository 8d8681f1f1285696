// Files of bracketed trees. Brackets alone cannot show where a malformed tree ends, so the reader uses the layout too:
// a bracket that starts a line, no further to the right than the tree before it, is "at the margin" and starts a tree.
import { type Diagnostic, MemoryGuard, normalise, type Source, visibleSource } from "@patr/text";
import { type BracketedTree, bareLabel, isRootLabel, type RecordedTree, ROOT } from "./tree.ts";

export interface TreeReading {
  /** The category for a label as it is written: `bareLabel` unless given. */
  readonly categoryOf?: (label: string) => string;
  readonly keepTraces?: boolean;
  /** Gets a warning for each piece of the file that is skipped. */
  readonly warn: (warning: Diagnostic) => void;
}

const TOKEN = /[()]|[^\s()]+/g;
const LABEL = /\s*([^\s()]+)/y;
/** Outside a tree: a comment, a line of the Penn Treebank's copyright notice, or an SGML tag. */
const REMARK = /[#%;<]|\/\/|\*x\*/y;
const EMPTY_ELEMENT = "-NONE-";
/** A trace with an index, which older files write without `-NONE-`. */
const TRACE = /^\*(?:[A-Z]+\*)?-\d+$/;
/** A tree that is not indented may have this many lines. The limit keeps a file of unclosed trees from taking long. */
const MAX_UNINDENTED_LINES = 1000;

/** The well-formed trees of a file, lazily. */
export function treesIn(source: Source, reading: TreeReading): Generator<RecordedTree> {
  return new TreeReader(visibleSource(source), reading).trees();
}

/** Whether the first thing in a text, after any comments, is an opening bracket. */
export function startsWithBracket(source: Source): boolean {
  const { text } = visibleSource(source);
  for (const { index } of text.matchAll(/\S.*/g)) if (!isRemark(text, index)) return text[index] === "(";
  return false;
}

function isRemark(text: string, at: number): boolean {
  REMARK.lastIndex = at;
  return REMARK.test(text);
}

interface OpenPhrase {
  readonly label: string | undefined;
  readonly children: (BracketedTree | string)[];
  hasLostTrace: boolean;
}

/** What is wrong with a tree, where, and the offset from which reading goes on. */
interface Fault {
  readonly message: string;
  readonly at: number;
  readonly resume: number;
}

class TreeReader {
  readonly #source: Source;
  readonly #text: string;
  readonly #reading: TreeReading;
  readonly #memory: MemoryGuard;
  /** The indentation of the line on which the current tree starts. */
  #margin = 0;

  constructor(source: Source, reading: TreeReading) {
    this.#source = source;
    this.#text = source.text;
    this.#reading = reading;
    this.#memory = MemoryGuard.forFile(source.name);
  }

  *trees(): Generator<RecordedTree> {
    for (let token = this.#tokenFrom(0); token; ) {
      const { index } = token;
      let resume = this.#lineEnd(index);
      if (token[0] === "(") {
        const read = this.#run(index);
        if ("message" in read) this.#warn(`${read.message}, so the tree is skipped`, read.at);
        else
          for (const tree of read.trees)
            if (tree.words.length > 0) yield tree;
            else this.#warn("this tree has no words, and is skipped", tree.span.start);
        resume = read.resume;
      } else if (!isRemark(this.#text, index)) this.#warn("this line is not part of a tree, and is skipped", index);
      token = this.#tokenFrom(resume);
    }
  }

  /**
   * The trees from one bracket at the margin up to the next. They stand or fall together, because a tree with a ")" too
   * many looks like several until its last bracket.
   */
  #run(start: number): { trees: RecordedTree[]; resume: number } | Fault {
    this.#margin = this.#indentOf(start) ?? 0;
    const trees: RecordedTree[] = [];
    for (let at = start; ; ) {
      const tree = this.#tree(at);
      if ("message" in tree) return tree;
      trees.push(tree);
      const { end } = tree.span;
      const next = this.#tokenFrom(end);
      if (!next || isRemark(this.#text, next.index) || this.#isAtMargin(next.index)) return { trees, resume: end };
      at = next.index;
      if (next[0] === "(") continue;
      if (next[0] !== ")" && this.#indentOf(at) !== undefined) return { trees, resume: end };
      const message = next[0] === ")" ? 'this ")" closes nothing' : "this word is outside the brackets";
      return { message, at, resume: this.#nextMargin(at) };
    }
  }

  #tree(start: number): RecordedTree | Fault {
    const { categoryOf = bareLabel, keepTraces } = this.#reading;
    const open: OpenPhrase[] = [];
    const words: string[] = [];
    let unindentedLines = 0;
    /** Whether a line has ended in a label and the next was at the margin, which shows that the tree is not indented. */
    let isUnindented = false;
    let emptyElements = 0;
    for (let token = this.#tokenFrom(start), at = start; token; token = this.#tokenFrom(at)) {
      this.#memory.tick();
      const [written] = token;
      const phrase = open[open.length - 1];
      const previousEnd = at;
      at = token.index + written.length;
      if (written === "(") {
        LABEL.lastIndex = at;
        const label = LABEL.exec(this.#text)?.[1];
        if (label !== undefined) at = LABEL.lastIndex;
        if (phrase && this.#isAtMargin(token.index)) {
          isUnindented ||= this.#text[previousEnd - 1] !== ")" && phrase.children.length === 0;
          const isLikeRoot = label === open[0].label && (!isUnindented || isRootLabel(label ?? ROOT));
          const isAfterBlankLine = /\n\s*\n/.test(this.#text.slice(previousEnd, token.index));
          if (isLikeRoot || isAfterBlankLine || ++unindentedLines > MAX_UNINDENTED_LINES) break;
        }
        if (phrase && label === undefined) {
          if (unindentedLines > 0) break;
          return { message: "this bracket has no label", at: token.index, resume: this.#nextMargin(at) };
        }
        if (label === EMPTY_ELEMENT) emptyElements++;
        open.push({ label, children: [], hasLostTrace: false });
      } else if (written === ")") {
        open.pop();
        const { label, children, hasLostTrace } = phrase;
        if (label === EMPTY_ELEMENT) emptyElements--;
        const category = label === undefined ? ROOT : categoryOf(normalise(label));
        const mother = open.at(-1);
        if (!mother) return { category, children, words, span: this.#source.span(start, at) };
        if (hasLostTrace && children.length === 0) mother.hasLostTrace = true;
        else mother.children.push({ category, children });
      } else if (!keepTraces && (emptyElements > 0 || TRACE.test(written))) phrase.hasLostTrace = true;
      else {
        const word = normalise(written);
        phrase.children.push(word);
        words.push(word);
      }
    }
    return { message: 'this "(" has no closing ")"', at: start, resume: this.#nextMargin(start + 1) };
  }

  #tokenFrom(at: number): RegExpExecArray | null {
    TOKEN.lastIndex = at;
    return TOKEN.exec(this.#text);
  }

  /** The number of blanks before an offset, if nothing else stands before it on its line. */
  #indentOf(at: number): number | undefined {
    let start = at;
    while (start > 0 && this.#text[start - 1] !== "\n") if (/\S/.test(this.#text[--start])) return undefined;
    return at - start;
  }

  #isAtMargin(at: number): boolean {
    return this.#text[at] === "(" && (this.#indentOf(at) ?? Number.POSITIVE_INFINITY) <= this.#margin;
  }

  #nextMargin(from: number): number {
    let at = this.#text.indexOf("(", from);
    while (at >= 0 && !this.#isAtMargin(at)) at = this.#text.indexOf("(", at + 1);
    return at < 0 ? this.#text.length : at;
  }

  #lineEnd(from: number): number {
    return this.#text.indexOf("\n", from) + 1 || this.#text.length;
  }

  #warn(message: string, at: number): void {
    this.#memory.tick();
    this.#reading.warn({ severity: "warning", message, span: this.#source.span(at, at + 1) });
  }
}
