// Samples sentences through the mask, with random scores in place of a model's, and says how long a mask takes:
//
//     node examples/mask/sample.js COUNT GRAMMAR [LEXICON...]
//
// It needs the package gpt-tokenizer, for the 100,256 tokens of cl100k_base.
import tokens from "gpt-tokenizer/bpeRanks/cl100k_base";
import { decode, EndOfText, encode } from "gpt-tokenizer/encoding/cl100k_base";
import { Parser } from "patrkit";
import { loadGrammar } from "patrkit/node";
import { SentenceMask, Vocabulary } from "./mask.js";

const [count, path, ...lexicon] = process.argv.slice(2);
if (!(Number(count) > 0) || path === undefined) {
  console.error("usage: node sample.js COUNT GRAMMAR [LEXICON...]");
  process.exit(2);
}

const parser = new Parser(await loadGrammar(path, { lexicon }));
const [end] = encode(EndOfText, { allowedSpecial: "all" });
const vocabulary = new Vocabulary(tokens, end);
const times = [];

// A real model gives a score for each token, which depends on the tokens so far. These are the same on every run.
let seed = 1;
function score() {
  seed = (seed * 48271) % 2147483647;
  return seed;
}

function sample() {
  const mask = new SentenceMask(parser, vocabulary);
  const chosen = [];
  for (;;) {
    const start = performance.now();
    const allowed = mask.allowed();
    times.push(performance.now() - start);
    const scores = allowed.map(score);
    const best = allowed[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))];
    if (best === end) return decode(chosen);
    chosen.push(best);
    mask.push(best);
  }
}

for (let i = 0; i < Number(count); i++) console.log(sample());
times.sort((a, b) => a - b);
const at = (share) => times[Math.floor(share * (times.length - 1))].toFixed(3);
const mean = (times.reduce((a, b) => a + b) / times.length).toFixed(3);
console.error(`${times.length} masks, in ms: median ${at(0.5)}, mean ${mean}, 95th percentile ${at(0.95)}`);
