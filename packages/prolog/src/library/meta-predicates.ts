// The built-ins that take goals, clauses or the names of predicates, and so must know which module calls them.

/** For each set of positions, counted from 0, the predicates that have such arguments there. A bare name has any arity. */
const TABLE: readonly [positions: readonly number[], indicators: string][] = [
  [
    [0],
    String.raw`call \+/1 not/1 once/1 ignore/1 apply/2 time/1 assertion/1 call_nth/2 distinct/1 phrase call_dcg/3
    phrase_from_file phrase_from_stream/2 maplist foldl include/3 exclude/3 partition convlist/3 predsort/3
    map_list_to_pairs/3 max_member/3 min_member/3 map_assoc sequence/4 assert asserta assertz retract/1 retractall/1 abolish
    clause current_predicate/1 predicate_property/2 listing/1 dynamic discontiguous/1 multifile/1 thread_local/1 table/1
    meta_predicate/1 redefine_system_predicate/1 initialization consult/1 reconsult/1 compile/1 ensure_loaded/1 load_files
    use_module autoload reexport export/1 import/1 strip_module/3 record/1 context_module/1 checklist/2 sublist/3 scanl/4 mapargs/3 mapsubterms/3`,
  ],
  [
    [1],
    `findall bagof/3 setof/3 aggregate/3 aggregate_all/3 >> freeze/2 when/2 with_output_to/2 limit/2 offset/2
    order_by/2 distinct/2 current_predicate/2 format_predicate/2`,
  ],
  [[2], "findnsols/4 aggregate_all/4"],
  [[0, 1], "|/2 ./2 forall/2 call_cleanup/2 foreach/2 foreach/4 optional/4 sequence/5"],
  [[0, 2], "catch/3 catch_with_backtrace/3"],
  [[0, 1, 2], "setup_call_cleanup/3 foreach/5"],
  [[0, 1, 2, 3], "sequence/7"],
];

const POSITIONS = new Map(TABLE.flatMap(([positions, names]) => names.split(/\s+/).map((name) => [name, positions])));

/** The positions of a built-in's meta-arguments, given its `name/arity`. */
export const metaArgumentsOf = (indicator: string): readonly number[] | undefined =>
  POSITIONS.get(indicator) ?? POSITIONS.get(indicator.replace(/\/\d+$/, ""));
