// The list of offers for one prefix: its candidates, proved, each text once, and capped. Long lists are kept for the next time.
import { type CandidateParts, Candidates } from "./candidates.ts";
import type { Doubts } from "./doubts.ts";
import type { Prefix } from "./prefix.ts";
import { type ProvenOffer, Prover, unparsed } from "./proofs.ts";
import type { Column } from "./search/columns.ts";

/** In the count of what is kept, so many offers weigh as much as one other object. */
const OFFERS_PER_OBJECT = 8;

export interface Request {
  readonly max: number;
  readonly examples: boolean;
  readonly timeout: number;
}

export interface Listing {
  readonly offers: readonly ProvenOffer[];
  /** Whether there are more than these. */
  readonly isCut: boolean;
}

/** The last listing at each column, with the most offers that it was to have. */
export type Listings = WeakMap<Column, Listing & { readonly max: number }>;

interface Parts extends CandidateParts {
  readonly doubts: Doubts;
  readonly listings: Listings;
}

export class Lister {
  readonly #parts: Parts;
  readonly #prefix: Prefix;
  readonly #request: Request;
  readonly #candidates: Candidates;
  readonly #prover: Prover;

  constructor(parts: Parts, prefix: Prefix, request: Request) {
    this.#parts = parts;
    this.#prefix = prefix;
    this.#request = request;
    this.#candidates = new Candidates(parts, prefix);
    this.#prover = new Prover(parts.automaton, parts.doubts, prefix, this.#candidates);
  }

  /** What can follow the first `count` words, and starts with `unfinished`. */
  after(count: number, unfinished: string, request = this.#request): Listing {
    const { automaton, keyOf, doubts, listings } = this.#parts;
    const before = count > 0 ? keyOf(this.#prefix.words[count - 1]) : undefined;
    // The long lists are those after a space. Unless something may go on across that, they depend only on the column.
    if (unfinished !== "" || request.examples || doubts.applyAfter(before) || this.#candidates.mayGoOnAfter(count))
      return this.#listed(count, unfinished, before, request);
    const column = this.#candidates.columnAfter(count);
    const known = listings.get(column);
    if (known?.max === request.max) return known;
    const { parsedOffers } = this.#prover;
    const listing = this.#listed(count, "", before, request);
    // What the parser has said may hold for these very words alone.
    const hasParsed = this.#prover.parsedOffers > parsedOffers;
    if (hasParsed || !automaton.isSettled(column) || listing.offers.some(({ isSure }) => !isSure)) return listing;
    listings.set(column, { ...listing, max: request.max });
    automaton.phrases.size += (listing.offers.length - (known?.offers.length ?? 0)) / OFFERS_PER_OBJECT;
    return listing;
  }

  /** False only if no sentence starts with the first `count` words. */
  isViable(count: number): boolean {
    const { isCut } = this.after(count, "", { ...this.#request, max: 0, examples: false });
    return isCut || this.#prefix.parsesWith(count, []) !== false;
  }

  /** For when a limit was passed before anything was known. */
  unsettled(): Listing {
    const { max } = this.#request;
    const { offers, isCut } = this.#candidates.unsettled(max + 1);
    const all = new Map<string, ProvenOffer>();
    for (const offer of offers.map(unparsed)) all.set(offer.text, merged(all.get(offer.text) ?? offer, offer));
    return { offers: [...all.values()].slice(0, max), isCut: isCut || all.size > max };
  }

  /** `before` is the key of the word before the offers. */
  #listed(count: number, unfinished: string, before: string | undefined, { max, examples }: Request): Listing {
    // One more than is wanted shows whether there are more. Those that the parser refutes must be made up for.
    for (let wanted = max + 1; ; wanted *= 2) {
      const { offers, isCut } = this.#candidates.after(count, unfinished, wanted);
      const proven = new Map<string, ProvenOffer>();
      for (const offer of offers.slice(0, wanted)) {
        const other = proven.get(offer.text);
        const each = this.#prover.prove(offer, count, before, examples && (other !== undefined || proven.size < max));
        if (each && !other && proven.size === max) return { offers: [...proven.values()], isCut: true };
        if (each) proven.set(each.text, other ? merged(other, each) : each);
      }
      if (offers.length < wanted) return { offers: [...proven.values()], isCut };
    }
  }
}

/** Two ways of reading one text are one offer. */
function merged(one: ProvenOffer, other: ProvenOffer): ProvenOffer {
  const better = one.isSure && (one.example || !other.example) ? one : other;
  return { ...better, categories: [...new Set([...one.categories, ...other.categories])].sort() };
}
