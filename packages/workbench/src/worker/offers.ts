// Ways out that the page can offer, when a grammar is empty or cannot be read, or a sentence has unknown words.
import { type Forest, insideOf } from "@patr/api";
import { notationOf } from "@patr/formats";
import { PatrError } from "@patr/text";
import { type Document, type Options, same } from "../projects/project.ts";
import { NOTATION_NAMES, type Prose, type Trial } from "../protocol.ts";
import { type Session, sessionCache } from "./session.ts";

const EXAMPLE = `Rule S -> N V
    <N number> = <V number>

Word goats:  <cat> = N  <number> = plural.
Word bleat:  <cat> = V  <number> = plural.
Word bleats: <cat> = V  <number> = singular.
`;

export const WELCOME: Prose = [
  "Type or paste a grammar: PATR-II, one of NLTK's, or a Prolog DCG. Its notation is detected. ",
  { offer: "Start from a small example", example: { grammar: EXAMPLE, sentence: "goats bleat" } },
];

/** For a grammar with errors, whose text looks like another notation than its name or the setting says. */
export function otherNotation({ name, text }: Document, options: Options): Prose {
  const format = notationOf("", text);
  if (format === (options.format ?? notationOf(name, text))) return [];
  return [" ", { offer: `Read it as ${NOTATION_NAMES[format]}`, options: { format } }];
}

const lenientSessionOf = sessionCache();

/** Advice on a sentence's unknown words, where the cause may be a setting and not the lexicon. */
export async function adviceOn(session: Session, forest: Forest, trial: Trial): Promise<Prose> {
  const { language, vocabulary } = insideOf(session.grammar);
  if (language.model?.overriddenWords?.some(({ word }) => forest.unknown.includes(word)))
    return [
      "The grammar's own Word entries are ignored, since it has a lexicon. Move them there, or stop using the lexicon.",
    ];
  const { files, options } = session.sources;
  const folded = (word: string) => word.toLowerCase();
  const hasCase = (word: string) =>
    word !== folded(word) || vocabulary.nearest(word).some((known) => folded(known) === word);
  const wanted = {
    case: !options.ignoreCase && forest.unknown.some(hasCase) && { ignoreCase: true },
    punctuation: !options.splitWords && forest.unknown.some((word) => /\p{P}/u.test(word)) && { splitWords: true },
  };
  const more: Options = { ...wanted.case, ...wanted.punctuation };
  if (same(more, {})) return [];
  const lenient = await lenientSessionOf({ files, options: { ...options, ...more } });
  if (lenient instanceof PatrError || lenient.parse(trial).unknown.length >= forest.unknown.length) return [];
  const what = Object.entries(wanted).flatMap(([name, isWanted]) => (isWanted ? name : []));
  return [
    "Words must be typed just as the grammar has them. ",
    { offer: `Ignore ${what.join(" and ")}`, options: more },
  ];
}
