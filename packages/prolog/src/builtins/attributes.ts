// hProlog's low-level predicates for attributed variables. Attributes are a chain `att(Key, Value, Rest)` ending in `[]`.
import { ATT, addressOf, type Cell, pointer } from "@patr/cells";
import { Fault, typeError } from "../heap/errors.ts";
import { type Heap, isAttributed, isVariable } from "../heap/heap.ts";
import { known, NIL } from "../heap/symbols.ts";
import { atomArgument } from "../terms/arguments.ts";
import { unify } from "../terms/unify.ts";
import { cycleCheck, variablesOf } from "../terms/walk.ts";
import { action, type Builtins, pure, test } from "./builtin.ts";

const ATTRIBUTE = known("att", 3);

const attributesOf = (heap: Heap, term: Cell): Cell =>
  isAttributed(term) ? heap.deref(heap.cells[addressOf(term) + 1]) : NIL;

function setAttributes(heap: Heap, variable: Cell, attributes: Cell): void {
  if (!isVariable(variable)) throw new Fault(["uninstantiation_error", variable]);
  if (isAttributed(variable)) heap.assign(addressOf(variable) + 1, attributes);
  else {
    const address = heap.allocate(2);
    heap.cells[address] = pointer(ATT, address);
    heap.cells[address + 1] = attributes;
    heap.bind(variable, heap.cells[address]);
  }
}

function pairsOf(heap: Heap, term: Cell): Map<Cell, Cell> {
  const pairs = new Map<Cell, Cell>();
  const step = cycleCheck(heap, attributesOf(heap, term));
  for (let rest = attributesOf(heap, term); heap.functorOf(rest) === ATTRIBUTE; rest = heap.arg(rest, 2)) {
    pairs.set(heap.arg(rest, 0), heap.arg(rest, 1));
    step();
  }
  return pairs;
}

const chain = (heap: Heap, pairs: Map<Cell, Cell>): Cell =>
  [...pairs].reduceRight((rest, [key, value]) => heap.struct(ATTRIBUTE, [key, value, rest]), NIL);

const putAttribute = action((heap, variable, key, value) => {
  atomArgument(heap, key);
  setAttributes(heap, variable, chain(heap, pairsOf(heap, variable).set(key, value)));
});

const getAttribute = pure((heap, term, key, value) => {
  const found = pairsOf(heap, term).get(key);
  return found !== undefined && unify(heap, value, found);
});

export const ATTRIBUTES: Builtins = {
  "attvar/1": test((_, term) => isAttributed(term)),
  "make_new_attvar/1": action((heap, variable) => setAttributes(heap, variable, NIL)),
  "put_attr_lowlevel/2": action(setAttributes),
  "get_attr_lowlevel/2": pure(
    (heap, term, attributes) => isAttributed(term) && unify(heap, attributes, attributesOf(heap, term)),
  ),
  "put_attr_lowlevel/3": putAttribute,
  "get_attr_lowlevel/3": getAttribute,
  "bind_attvar/2": action((heap, variable, value) => {
    if (!isAttributed(variable)) throw typeError("attvar", variable);
    if (value !== variable) heap.assign(addressOf(variable), value);
  }),
  "attvar_method/1": pure((heap, method) => unify(heap, method, heap.atom("hProlog"))),
  "put_attr/3": putAttribute,
  "get_attr/3": getAttribute,
  "del_attr/2": action((heap, term, key) => {
    const pairs = pairsOf(heap, term);
    if (pairs.delete(key))
      heap.assign(addressOf(term) + (pairs.size ? 1 : 0), pairs.size ? chain(heap, pairs) : heap.variable());
  }),
  "term_attvars/2": pure((heap, term, list) => {
    const found = new Set(variablesOf(heap, term).filter(isAttributed));
    for (const variable of found) {
      for (const inner of variablesOf(heap, attributesOf(heap, variable))) if (isAttributed(inner)) found.add(inner);
    }
    return unify(heap, list, heap.list([...found]));
  }),
};
