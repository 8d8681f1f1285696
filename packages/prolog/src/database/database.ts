import { type Cell, indexOf } from "@patr/cells";
import { JumpTables, Trie } from "@patr/jump";
import { entryOf } from "../builtins/builtin.ts";
import { BUILTINS, isProtected } from "../builtins/index.ts";
import { isBranches } from "../compiler/control.ts";
import { clausesEntry } from "../compiler/dispatch.ts";
import type { Engine } from "../engine.ts";
import { Fault, permissionError, representationError, resourceError } from "../heap/errors.ts";
import { H, MAX_PROCEDURE_ARITY } from "../heap/registers.ts";
import { NECK, TRUE } from "../heap/symbols.ts";
import { isAutoloaded, libraryClauses } from "../library/index.ts";
import { metaArgumentsOf } from "../library/meta-predicates.ts";
import { isHook } from "../loader/hooks.ts";
import { bodyArgument } from "../machine/call.ts";
import type { Code } from "../machine/machine.ts";
import type { Module } from "../modules/module.ts";
import { Modules } from "../modules/modules.ts";
import { qualified } from "../modules/qualified.ts";
import { callableArgument } from "../terms/arguments.ts";
import { bytesOfCells, RECORD_OVERHEAD, record } from "../terms/record.ts";
import { Keys } from "./keys.ts";
import { Clause, Predicate } from "./predicate.ts";

/** What a clause and its place in the trie cost beyond its record, in cells. */
const CLAUSE_OVERHEAD = 3 * RECORD_OVERHEAD;
/** What a predicate takes, with an empty trie, and what that takes for each argument. */
const PREDICATE_BYTES = 600;
const ARGUMENT_BYTES = 100;

/** The predicates of the program's modules, and the library's, which are loaded when they are first called. */
export class Database {
  readonly keys: Keys;
  readonly jumpTables = new JumpTables();
  readonly modules: Modules;
  /** The clauses to which a program has been given a reference, by the generation of their birth. */
  readonly referenced = new Map<number, Clause>();
  generation = 0;
  /** While this is set, a change to a dynamic predicate is a permission error. */
  isReadOnly = false;
  /** Whether any module has defined a hook for expansion. Until then, loading a clause need not look for one. */
  hasHooks = false;
  readonly #engine: Engine;
  readonly #system = new Map<Cell, Predicate | undefined>();
  /** What the goals of `user` mean, by the index of the functor. */
  readonly #resolved: (Predicate | undefined)[] = [];
  /** The predicates that have stand-ins. */
  readonly #lenders = new Set<Predicate>();
  #size = 0;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.keys = new Keys(engine);
    this.modules = new Modules(engine);
  }

  /**
   * What a goal with this functor calls in a module. The answer never changes, though the predicate's definition may.
   * While it has none, it stands in for the one that `definitionOf` finds.
   */
  resolve(functor: Cell, module: Module = this.modules.user): Predicate {
    if (module !== this.modules.user) {
      if (module.kind === "library") return this.system(functor) ?? this.resolve(functor);
      return module.predicates.get(functor) ?? this.#firstMention(functor, module);
    }
    const index = indexOf(functor);
    if (index < this.#resolved.length && this.#resolved[index]) return this.#resolved[index];
    const predicate = this.#firstMention(functor, module);
    while (this.#resolved.length < index) this.#resolved.push(undefined);
    this.#resolved[index] = predicate;
    return predicate;
  }

  system(functor: Cell): Predicate | undefined {
    if (!this.#system.has(functor)) this.#system.set(functor, this.#loadSystem(functor));
    return this.#system.get(functor);
  }

  /**
   * The definition that a call in a module runs: the module's own, what it imports, the same of its parent, or the
   * library's. Failing those, it is the definition of the one other module that has any.
   */
  definitionOf(functor: Cell, module: Module): Predicate | undefined {
    for (let next: Module | undefined = module; next; next = next.parent) {
      const found = next.own(functor) ?? next.imported(functor);
      if (found) return found;
      if (next.libraries.size > 0 && next.libraries.has(this.system(functor)?.library ?? ""))
        return this.system(functor);
    }
    const system = this.system(functor);
    const autoloaded = system && isAutoloaded(system.library) ? system : undefined;
    if (autoloaded && !(autoloaded.givesWay && module === this.modules.user)) return autoloaded;
    const others = module.parent || module === this.modules.user ? this.modules.definitions(functor) : [];
    return others.length === 1 ? others[0] : autoloaded;
  }

  /** The predicate that a module's clauses and declarations are about: its own, unless it imports one that is open to them. */
  modifiable(functor: Cell, module: Module = this.modules.user): Predicate {
    const predicate = this.resolve(functor, module);
    if (predicate.isProtected) throw this.#unmodifiable(predicate);
    const imported = predicate.kind === "undefined" ? module.imported(functor) : undefined;
    return imported && (imported.kind === "dynamic" || imported.isMultifile) ? imported : predicate;
  }

  /**
   * The predicate that `assert/1` and `retract/1` change, which may still be undefined. Modules may each make private
   * predicates of one name by asserting, so one of them takes another's only if that was declared dynamic.
   */
  changeable(functor: Cell, module: Module): Predicate {
    const predicate = this.modifiable(functor, module);
    if (predicate.kind !== "undefined" || module.kind === "mentioned") return predicate;
    const found = this.definitionOf(functor, module);
    if (!found || found.isLibrary) return predicate;
    const isShared = found.kind === "dynamic" && (found.isDeclaredDynamic || module === this.modules.user);
    return isShared || found === module.imported(functor) ? found : predicate;
  }

  /** Makes a predicate dynamic if it has no definition yet, and raises the error if it is static. */
  dynamic(predicate: Predicate): Predicate {
    if (this.isReadOnly) throw this.#unmodifiable(predicate);
    if (predicate.kind === "undefined") this.define(predicate, "dynamic");
    if (predicate.kind !== "dynamic") throw this.#unmodifiable(predicate);
    return predicate;
  }

  /** Gives a predicate a new definition, which has no clauses. */
  define(predicate: Predicate, kind: Predicate["kind"]): Predicate {
    for (const clause of predicate.clauses) this.remove(clause);
    const isNamed = predicate.module.predicates.get(predicate.functor) === predicate;
    if (isNamed && (kind === "undefined") !== (predicate.kind === "undefined")) this.forgetStandIns();
    const hasClauses = kind === "static" || kind === "dynamic";
    const tables = kind === "static" ? this.jumpTables : undefined;
    if (hasClauses && isHook(this.#engine.symbols.atomOf(predicate.functor))) this.hasHooks = true;
    predicate.kind = kind;
    predicate.trie = hasClauses ? new Trie(predicate.arity, this.keys, tables) : undefined;
    predicate.heat = 0;
    predicate.unmatched = undefined;
    predicate.setBody(hasClauses ? clausesEntry(predicate) : this.#undefinedEntry(predicate));
    return predicate;
  }

  /** Lets a module define one of the standard's predicates. Clauses that have been compiled go on calling the library's. */
  unprotect(functor: Cell, module: Module): void {
    if (!this.resolve(functor, module).isProtected) return;
    const predicate = this.#create(functor, module);
    if (module === this.modules.user) this.#resolved[indexOf(functor)] = predicate;
  }

  /** Has every stand-in look for its definition again, after a change to what the modules define or import. */
  forgetStandIns(): void {
    for (const lender of this.#lenders) {
      for (const standIn of lender.standIns ?? []) standIn.setBody(standIn.body);
      lender.standIns = undefined;
    }
    this.#lenders.clear();
  }

  table(predicate: Predicate, tabling: Code): void {
    predicate.tabling = tabling;
    if (predicate.kind === "undefined") this.define(predicate, "static");
    else this.#renewEntry(predicate);
  }

  declareMeta(predicate: Predicate, positions: readonly number[]): void {
    this.forgetStandIns();
    predicate.metaArguments = positions.length > 0 ? positions : undefined;
    this.#renewEntry(predicate);
  }

  /** Has every clause compiled again when it is next called. */
  recompile(): void {
    const own = this.modules.all().flatMap(({ predicates }) => [...predicates.values()]);
    for (const predicate of [...own, ...this.#system.values()]) {
      if (!predicate?.trie) continue;
      for (const clause of predicate.clauses)
        [clause.program, clause.generated, clause.heat] = [undefined, undefined, 0];
      this.#cool(predicate);
    }
  }

  /** The checked head and body of a clause that is given in `context`, and the module that it is for. */
  split(clause: Cell, context: Module = this.modules.user): [head: Cell, body: Cell, module: Module] {
    const engine = this.#engine;
    const [source, term] = this.modules.strip(clause, context);
    const isRule = engine.functorOf(term) === NECK;
    const [module, written] = this.modules.strip(isRule ? engine.arg(term, 0) : term, source);
    const head = callableArgument(engine, written);
    if (!isRule) return [head, TRUE, module];
    const body = qualified(engine, module === source ? undefined : source.name, engine.arg(term, 1));
    return [head, bodyArgument(engine, body), module];
  }

  add(predicate: Predicate, head: Cell, body: Cell, atEnd = true): Clause {
    const engine = this.#engine;
    const term = record(engine, engine.struct(NECK, [head, body]), false);
    if (this.#size + term.length > engine.capacity) throw resourceError("program_space");
    // The branches of a control construct are never removed, and go with the code of their clause.
    const bytes = bytesOfCells(term.length + CLAUSE_OVERHEAD);
    if (isBranches(engine, predicate)) engine.memory.use(bytes);
    else engine.memory.hold(bytes);
    if (predicate.kind === "dynamic") this.#size += term.length + CLAUSE_OVERHEAD;
    else if (predicate.heat > 0) this.#cool(predicate);
    const born = ++this.generation;
    const clause = new Clause(predicate, term, atEnd ? born : -born, born);
    this.keys.file(predicate.trie, clause);
    predicate.count++;
    return clause;
  }

  remove(clause: Clause): void {
    const { owner } = clause;
    clause.removed = true;
    clause.died = ++this.generation;
    if (owner.kind === "dynamic") this.#size -= clause.record.length + CLAUSE_OVERHEAD;
    this.#engine.memory.release(bytesOfCells(clause.record.length + CLAUSE_OVERHEAD));
    this.#engine.retired.add(clause);
    if (this.referenced.size > 0) this.referenced.delete(clause.born);
    if (++owner.litter > --owner.count + 8) {
      owner.trie?.compact();
      owner.litter = 0;
    }
  }

  /** Forgets the plan and the code that were made of the predicate as it was. */
  #cool(predicate: Predicate): void {
    predicate.heat = 0;
    predicate.setBody(clausesEntry(predicate));
  }

  #indicator(functor: Cell): string {
    const { symbols } = this.#engine;
    return `${symbols.text(functor)}/${symbols.arityOf(functor)}`;
  }

  #renewEntry(predicate: Predicate): void {
    if (predicate.trie) this.#cool(predicate);
    else predicate.setBody(predicate.body);
  }

  #unmodifiable(predicate: Predicate): Fault {
    return permissionError("modify", "static_procedure", this.modules.indicator(predicate));
  }

  /** A protected predicate is called directly, unless it takes a stand-in to qualify its meta-arguments. */
  #firstMention(functor: Cell, module: Module): Predicate {
    const system = isProtected(this.#indicator(functor)) ? this.system(functor) : undefined;
    if (system && (module === this.modules.user || !system.metaArguments)) return system;
    const predicate = this.#create(functor, module);
    predicate.isProtected = system !== undefined;
    return predicate;
  }

  #create(functor: Cell, module: Module): Predicate {
    const arity = this.#engine.symbols.arityOf(functor);
    if (arity > MAX_PROCEDURE_ARITY) throw representationError("max_procedure_arity");
    this.#engine.memory.hold(PREDICATE_BYTES + ARGUMENT_BYTES * arity);
    const predicate = this.define(new Predicate(functor, arity, module), "undefined");
    module.predicates.set(functor, predicate);
    return predicate;
  }

  #loadSystem(functor: Cell): Predicate | undefined {
    const engine = this.#engine;
    const indicator = this.#indicator(functor);
    const predicate = new Predicate(functor, engine.symbols.arityOf(functor), this.modules.library);
    predicate.isProtected = true;
    predicate.metaArguments = metaArgumentsOf(indicator);
    predicate.builtin = BUILTINS.get(indicator);
    if (predicate.builtin) {
      predicate.kind = "builtin";
      predicate.library = "system";
      predicate.setBody(entryOf(predicate, predicate.builtin));
      return predicate;
    }
    const top = engine.registers[H];
    for (const [{ library, isCore }, clause] of libraryClauses(engine, engine.symbols.text(functor))) {
      const [head, body] = this.split(clause);
      if (engine.functorOf(head) !== functor) continue;
      if (predicate.kind === "undefined") this.define(predicate, "static");
      predicate.library = library;
      predicate.givesWay = !isCore;
      this.add(predicate, head, body);
    }
    engine.registers[H] = top;
    return predicate.kind === "undefined" ? undefined : predicate;
  }

  #undefinedEntry(predicate: Predicate): Code {
    return (engine) => {
      const definition = this.definitionOf(predicate.functor, predicate.module);
      if (definition) {
        this.#lenders.add(definition);
        definition.addStandIn(predicate);
        return predicate.entry;
      }
      const indicator = this.modules.indicator(predicate);
      if (engine.flags.unknown === "error") throw new Fault(["existence_error", "procedure", indicator], indicator);
      if (engine.flags.unknown === "warning")
        engine.streams.warn(`unknown procedure ${this.#indicator(predicate.functor)}`);
      return engine.backtrack();
    };
  }
}
