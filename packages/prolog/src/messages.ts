import { type Cell, integerOf, isAtom, isSmallInteger } from "@patr/cells";
import { nearest } from "@patr/text";
import type { Database } from "./database/database.ts";
import type { Engine } from "./engine.ts";
import { type Heap, isVariable } from "./heap/heap.ts";
import { known, SLASH } from "./heap/symbols.ts";
import { isAutoloaded } from "./library/index.ts";
import type { Ball } from "./machine/exceptions.ts";
import { withQuery } from "./machine/query.ts";
import { HOST_MEMORY } from "./memory/watch.ts";
import { unqualified } from "./modules/qualified.ts";
import type { Syntax } from "./syntax/reader.ts";
import { QUOTED, writeTerm } from "./syntax/writer.ts";
import { instantiate } from "./terms/record.ts";

const ERROR = known("error", 2);
const CONTEXT = known("context", 2);
const RESOURCE_ERROR = known("resource_error", 1);
const HOST_MEMORY_ATOM = known(HOST_MEMORY);
const SHOWN_DEPTH = 12;

/** What it takes to write terms, and to suggest a predicate for one that is unknown. */
export interface MessageContext extends Heap, Syntax {
  readonly database: Database;
}

/** An exception in words. */
export const describeBall = (engine: Engine, ball: Ball): string =>
  withQuery(engine, () => describeError(engine, instantiate(engine, ball.term)));

/** Whether an exception says that the process is out of memory. */
export const isShortage = (engine: Engine, ball: Ball): boolean =>
  engine.memory.shortage !== undefined &&
  withQuery(engine, () => {
    const term = instantiate(engine, ball.term);
    const formal = engine.functorOf(term) === ERROR ? engine.arg(term, 0) : term;
    return engine.functorOf(formal) === RESOURCE_ERROR && engine.arg(formal, 0) === HOST_MEMORY_ATOM;
  });

export function describeError(engine: MessageContext, ball: Cell): string {
  const show = (term: Cell): string => writeTerm(engine, engine, term, { ...QUOTED, maxDepth: SHOWN_DEPTH });
  const words = (term: Cell): string => writeTerm(engine, engine, term, { maxDepth: SHOWN_DEPTH }).replaceAll("_", " ");
  const [formal, context] = engine.args(ball);
  if (engine.functorOf(ball) !== ERROR || !engine.functorOf(formal)) return `uncaught exception: ${show(ball)}`;
  const hasPlace = engine.functorOf(context) === CONTEXT && !isVariable(engine.arg(context, 0));
  const place = hasPlace ? `${show(engine.arg(context, 0)).replace(/^\((.*)\)\//, "$1/")}: ` : "";
  const [a, b, c] = engine.args(formal);
  switch (`${engine.symbols.text(engine.functorOf(formal))}/${engine.arityOf(formal)}`) {
    case "instantiation_error/0":
      return `${place}arguments are not sufficiently instantiated`;
    case "type_error/2":
      return `${place}type error: expected ${words(a)}, found ${show(b)}`;
    case "domain_error/2":
      return `${place}domain error: expected ${words(a)}, found ${show(b)}`;
    case "existence_error/2":
      if (words(a) === "procedure") return `unknown procedure ${show(b)}${suggestion(engine, b)}`;
      if (words(a) === "matching rule") return `no rule matches ${show(b)}`;
      return `${place}there is no ${words(a).replace("source sink", "file")} ${show(b)}`;
    case "permission_error/3":
      if (words(b) === "incomplete table") {
        return `${show(c)} is tabled, and calls itself before a cut or inside a negation, a condition or findall/3, where not all its answers are known yet`;
      }
      return `${place}no permission to ${words(a)} ${words(b).replace("source sink", "file")} ${show(c)}`;
    case "resource_error/1":
      if (words(a) === "nested files") return "files are nested too deeply";
      if (a === HOST_MEMORY_ATOM && engine.memory.shortage)
        return `the program needs more than ${engine.memory.shortage}`;
      if (words(a) !== "memory") return `out of ${words(a)}`;
      return `out of memory at the limit of ${Math.round(engine.capacity / 2 ** 18)} MB: is there a recursion that never ends?`;
    case "load_error/1":
      return writeTerm(engine, engine, a);
    case "occurs_check/2":
      return `${place}unifying ${show(a)} with ${show(b)} would make a cyclic term`;
    case "system_error/1":
      return `${place}system error: ${writeTerm(engine, engine, a, { maxDepth: SHOWN_DEPTH })}`;
    case "evaluation_error/1":
    case "representation_error/1":
    case "syntax_error/1":
    case "format/1":
      return `${place}${words(engine.symbols.atomOf(engine.functorOf(formal)))}: ${words(a)}`;
    default:
      return `uncaught exception: ${show(ball)}`;
  }
}

function suggestion(engine: MessageContext, given: Cell): string {
  const { symbols, database } = engine;
  const indicator = unqualified(engine, given);
  const [atom, arity] = engine.functorOf(indicator) === SLASH ? engine.args(indicator) : [];
  if (!isAtom(atom) || !isSmallInteger(arity) || integerOf(arity) < 0) return "";
  const functor = symbols.functor(atom, integerOf(arity));
  const owners = database.modules.definitions(functor).map(({ module }) => symbols.text(module.name));
  if (owners.length > 1) return ` (the modules ${owners.join(" and ")} each have one: import it, or name its module)`;
  const library = database.system(functor)?.library;
  if (!isAutoloaded(library) && library) return ` (did you mean to import library(${library})?)`;
  const defined = database.modules.definitions();
  const names = new Set(defined.map(({ functor }) => symbols.text(functor)));
  const [name] = names.has(symbols.text(atom)) ? [symbols.text(atom)] : nearest(symbols.text(atom), names);
  const meant = defined.filter(({ functor }) => symbols.text(functor) === name).map(({ arity }) => `${name}/${arity}`);
  return meant.length > 0 ? ` (did you mean ${[...new Set(meant)].join(" or ")}?)` : "";
}
