// What completion must know of a regular expression: which texts begin a match, and one text that is a match.

/** A character, a class, an assertion, or the alternatives of a group, with how it is repeated. */
interface Term {
  readonly atom: string | Alternatives;
  readonly quantifier: string;
  /** Whether it takes no text. Its alternatives, if it has them, are those of a positive lookahead. */
  readonly isAssertion?: boolean;
}
type Alternatives = readonly (readonly Term[])[];

const GROUP = /\((?:\?(?:<?[=!]|<[^>]*>|[\w-]*:))?/y;
const LOOKAROUND = /^\(\?<?[=!]/;
const ASSERTION = /[$^]|\\[bB]/y;
const BACKREFERENCE = /\\(?:[1-9]\d*|k<[^>]*>)/y;
const CHARACTER = /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|.)|./sy;
const UNICODE_CHARACTER = /\\(?:[pPu]\{[^}]*\}|u[dD][89abAB]..\\u[dD][c-fC-F]..)|[^\\]/uy;
/** What makes the verdict of a lookaround depend on other groups, or on where the text ends. */
const DEPENDENT = /\\[1-9kbB]|\$|.\(\?<?[=!]/s;
const QUANTIFIER = /(?:[*+?]|\{\d+(?:,\d*)?\})\??/y;
const ANYTHING = String.raw`[\s\S]*`;
/** A sample is made of the first of these that fits, or else of a character that the expression itself has. */
const SAMPLE_CHARACTERS = "a1A 0";
/** Failing those, the code points up to this one are tried. */
const LAST_SAMPLE = 0xffff;

const flagsOf = ({ flags }: RegExp): string => flags.replace(/[dgmy]/g, "");

/** The expression that matches a text only as a whole. */
export const wholeMatcher = (regex: RegExp): RegExp => new RegExp(`^(?:${regex.source})$`, flagsOf(regex));

/**
 * An expression that matches every beginning of a match: each character may be the end of the text instead. It may
 * match more than those if there is a lookaround, a backreference, or a group with flags of its own. Assertions are kept
 * where they can be, since without them an expression such as `(\w+\b ?)+` would take exponential time.
 */
export function prefixMatcher(regex: RegExp): RegExp {
  const write = (alternatives: Alternatives): string =>
    alternatives
      .map((terms) =>
        terms
          .map(({ atom, quantifier, isAssertion }) =>
            typeof atom === "string"
              ? `(?:${atom}|$)${quantifier}`
              : `(?${isAssertion ? "=" : ":"}${write(atom)})${quantifier}`,
          )
          .join(""),
      )
      .join("|");
  const hasOwnFlags = /\(\?[ims-]+:/.test(regex.source);
  return new RegExp(hasOwnFlags ? "" : `^(?:${write(termsOf(regex))})$`, flagsOf(regex));
}

/** Short texts that are likely to match, one for each alternative. An assertion or a backreference may refuse them. */
export function samplesOf(regex: RegExp): string[] {
  const sampleOf = (terms: readonly Term[]): string =>
    terms
      .filter(({ isAssertion }) => !isAssertion)
      .map(({ atom, quantifier }) => {
        const isOptional = quantifier[0] === "?" || (quantifier[0] === "*" && typeof atom !== "string");
        const times = isOptional ? 0 : Number(/\d+/.exec(quantifier)?.[0] ?? 1);
        return (typeof atom === "string" ? characterFor(atom, regex) : sampleOf(atom[0])).repeat(times);
      })
      .join("");
  return termsOf(regex).map(sampleOf);
}

function characterFor(atom: string, regex: RegExp): string {
  const matcher = new RegExp(`^${atom}$`, flagsOf(regex));
  const written = atom.length === 1 && atom !== "." ? atom : "";
  const usual = [...written, ...SAMPLE_CHARACTERS, ...atom].find((character) => matcher.test(character));
  for (let code = 0x21; usual === undefined && code <= LAST_SAMPLE; code++)
    if (matcher.test(String.fromCharCode(code))) return String.fromCharCode(code);
  return usual ?? "";
}

function termsOf({ source, flags }: RegExp): Alternatives {
  let at = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const taken = pattern.exec(source)?.[0];
    at += taken?.length ?? 0;
    return taken;
  };
  /** Classes nest only under the flag `v`. */
  const takeClass = (): string => {
    const start = at++;
    for (let depth = 1; depth > 0; at++) {
      if (source[at] === "\\") at++;
      else if (source[at] === "]") depth--;
      else if (source[at] === "[" && flags.includes("v")) depth++;
    }
    return source.slice(start, at);
  };
  const takeTerm = (): Omit<Term, "quantifier"> => {
    const start = at;
    const opening = take(GROUP);
    if (opening) {
      const inner = takeAlternatives();
      const isAssertion = LOOKAROUND.test(opening);
      if (!isAssertion || opening === "(?=") return { atom: inner, isAssertion };
      const written = source.slice(start, at);
      return { atom: DEPENDENT.test(written) ? "" : written, isAssertion };
    }
    if (take(ASSERTION)) return { atom: source.slice(start, at), isAssertion: true };
    if (take(BACKREFERENCE)) return { atom: ANYTHING };
    if (source[at] === "[") return { atom: takeClass() };
    return { atom: (/[uv]/.test(flags) ? take(UNICODE_CHARACTER) : undefined) ?? (take(CHARACTER) as string) };
  };
  const takeAlternatives = (): Alternatives => {
    const alternatives: Term[][] = [[]];
    while (at < source.length && source[at] !== ")") {
      if (take(/\|/y)) {
        alternatives.push([]);
        continue;
      }
      const [term, quantifier = ""] = [takeTerm(), take(QUANTIFIER)];
      // An assertion that is repeated may be optional, so it is left out.
      if (term.isAssertion && quantifier) continue;
      alternatives[alternatives.length - 1].push({ ...term, quantifier: term.atom === ANYTHING ? "" : quantifier });
    }
    at++;
    return alternatives;
  };
  return takeAlternatives();
}
