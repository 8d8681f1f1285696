// Turns completions into a mask over a language model's vocabulary. docs/completion.md explains it.
//
// A token is some bytes, which may end inside a word or a letter, or go on into the next word. So the words that can come
// next are put in a trie of bytes, and so is the vocabulary. A token is allowed if it is a path in both.

const SPACE = 0x20;
const encoder = new TextEncoder();

/** Follows these bytes from a node of a trie, and makes the nodes that are missing. */
function nodeAt(root, bytes) {
  let node = root;
  for (const byte of bytes) {
    if (!node.children.has(byte)) node.children.set(byte, { children: new Map() });
    node = node.children.get(byte);
  }
  return node;
}

/** The tokens of a model. Making this takes a while, so keep it. */
export class Vocabulary {
  /** `tokens` has the text or the bytes of each id, and `end` is the id that ends a text. */
  constructor(tokens, end) {
    this.end = end;
    this.bytes = tokens.map((token) => (typeof token === "string" ? encoder.encode(token) : token));
    this.trie = { children: new Map() };
    this.bytes.forEach((bytes, id) => {
      const node = nodeAt(this.trie, bytes);
      node.ids = [...(node.ids ?? []), id];
    });
  }
}

/** The state of one sentence while a model writes it. */
export class SentenceMask {
  #parser;
  #vocabulary;
  #maxWords;
  /** The node that the bytes of the present word lead to. One that ends a word has the `text` up to there. */
  #node;
  /** The node before any token. */
  #first;

  /** After `maxWords` words, only one way to end the sentence is left open. So even a sampler that never chooses to stop does. */
  constructor(parser, vocabulary, { maxWords = 12 } = {}) {
    this.#parser = parser;
    this.#vocabulary = vocabulary;
    this.#maxWords = maxWords;
    this.#first = this.#wordsAfter({ text: "", count: 0 });
    this.#node = this.#first;
  }

  /** The ids of the tokens that may come next. Give every other token a score of minus infinity. */
  allowed() {
    // The text may end after a whole word, or at once if the grammar has the empty sentence.
    const next = this.#node === this.#first ? this.#first : this.#node.text && this.#wordsAfter(this.#node);
    const ids = next?.isSentence ? [this.#vocabulary.end] : [];
    const pairs = [[this.#vocabulary.trie, this.#node]];
    for (const [tokens, words] of pairs) {
      for (const byte of words.text ? [SPACE, ...words.children.keys()] : words.children.keys()) {
        const token = tokens.children.get(byte);
        const reached = token && this.#step(words, byte);
        if (!reached) continue;
        ids.push(...(token.ids ?? []));
        pairs.push([token, reached]);
      }
    }
    return ids;
  }

  /** Takes the token that the sampler chose, unless that is the end. */
  push(id) {
    let node = this.#node;
    for (const byte of this.#vocabulary.bytes[id]) node &&= this.#step(node, byte);
    if (!node) throw new RangeError(`token ${id} is not allowed here`);
    this.#node = node;
  }

  #step(node, byte) {
    if (byte !== SPACE) return node.children.get(byte);
    const next = node.text && this.#wordsAfter(node);
    return next && next.children.size > 0 ? next : undefined;
  }

  /** The trie of the words that can follow a whole word. It is made when it is first needed. */
  #wordsAfter(word) {
    if (word.next) return word.next;
    const { text, count } = word;
    const { isSentence, words, ending } = this.#choicesAfter(word);
    word.next = { children: new Map(), isSentence };
    for (const each of words)
      Object.assign(nodeAt(word.next, encoder.encode(each)), { text: `${text}${each} `, count: count + 1, ending });
    return word.next;
  }

  /** If the sentence is held to one `ending`, that has the words which are left after the next. */
  #choicesAfter({ text, count, ending }) {
    if (ending) return { isSentence: ending.length === 0, words: ending.slice(0, 1), ending: ending.slice(1) };
    const { isSentence, next } = this.#parser.complete(text);
    // An offer that is not sure may lead nowhere, and a placeholder cannot be spelt. A name is taken a word at a time.
    const words = next.flatMap(({ word, sure, placeholder }) =>
      sure === false || placeholder ? [] : word.split(" ", 1),
    );
    if (words.length > 0 && count < this.#maxWords) return { isSentence, words };
    if (isSentence) return { isSentence, words: [] };
    const examples = this.#parser.complete(text, { examples: true }).next.flatMap(({ example }) => example ?? []);
    if (examples.length === 0) throw new Error(`no way was found to end "${text}"`);
    const shortest = examples.reduce((best, each) => (each.length < best.length ? each : best));
    return this.#choicesAfter({ ending: shortest.slice(text.length).split(" ") });
  }
}
