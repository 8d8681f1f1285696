export const TERMS = String.raw`
compound_name_arguments(Term, Name, Arguments) :- ( nonvar(Term) -> '$must_be'(compound, Term, compound_name_arguments/3) ; true ), Term =.. [Name|Arguments].
compound_name_arity(Term, Name, Arity) :- ( nonvar(Term) -> '$must_be'(compound, Term, compound_name_arity/3) ; true ), functor(Term, Name, Arity).
duplicate_term(Term, Copy) :- copy_term(Term, Copy).
term_variables(Term, Variables, Tail) :- term_variables(Term, Own), append(Own, Tail, Variables).
numbervars(Term) :- numbervars(Term, 0, _).
numbervars(Term, Start, End, Options) :-
    (   option(singletons(true), Options)
    ->  term_variables(Term, Variables), include('$occurs_once'(Term), Variables, Lone), maplist(=('$VAR'('_')), Lone)
    ;   true
    ),
    numbervars(Term, Start, End).
'$occurs_once'(Term, Variable) :- occurrences_of_var(Variable, Term, 1).
simple(Term) :- \+ compound(Term).

:- library(terms).
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).
subsumes(General, Specific) :- subsumes_term(General, Specific), General = Specific.
variant(A, B) :- A =@= B.
mapargs(Goal, Term, Other) :- Term =.. [Name|Arguments], maplist(Goal, Arguments, Others), Other =.. [Name|Others].
mapsubterms(Goal, Term, Other) :-
    ( nonvar(Term), call(Goal, Term, Own) -> Other = Own ; compound(Term) -> mapargs(system:mapsubterms(Goal), Term, Other) ; Other = Term ).

:- library(occurs).
sub_term(Term, Term).
sub_term(Part, Term) :- compound(Term), Term =.. [_|Arguments], member(Argument, Arguments), sub_term(Part, Argument).
contains_term(Part, Term) :- once(sub_term(Part, Term)).
sub_var(Part, Term) :- sub_term(Each, Term), Each == Part, !.
contains_var(Part, Term) :- sub_var(Part, Term).
free_of_var(Part, Term) :- \+ sub_var(Part, Term).
occurrences_of_var(Part, Term, N) :- aggregate_all(count, ( sub_term(Each, Term), Each == Part ), N).

:- library(option).
option(Option, Options) :- Option =.. [Name, Value], '$option'(Name, Options, Found), Value = Found.
option(Option, Options, Default) :-
    Option =.. [Name, Value], ( '$option'(Name, Options, Found) -> Value = Found ; Value = Default ).
select_option(Option, Options, Rest) :-
    Option =.. [Name, Value], select(Each, Options, Rest), '$option'(Name, [Each], Found), !, Value = Found.
select_option(Option, Options, Rest, Default) :-
    Option =.. [Name, Value], General =.. [Name, Found],
    ( select_option(General, Options, Rest) -> Value = Found ; Value = Default, Rest = Options ).
merge_options(New, Old, Merged) :- exclude('$is_set_in'(New), Old, Kept), append(New, Kept, All), sort(All, Merged).
'$is_set_in'(Options, Option) :- ( Option = (Name = _) -> true ; functor(Option, Name, _) ), '$option'(Name, Options, _).
'$option'(Name, Options, Value) :-
    '$must_be'(list, Options, _), Option =.. [Name, Value], ( memberchk(Option, Options) -> true ; memberchk(Name = Value, Options) ).

:- library(random).
random(Low, High, X) :- ( integer(Low), integer(High) -> X is Low + random(High - Low) ; X is Low + (High - Low) * random_float ).
random_member(X, List) :- length(List, N), N > 0, Index is random(N), nth0(Index, List, X).
random_select(X, List, Rest) :- length(List, N), N > 0, Index is random(N), nth0(Index, List, X, Rest), !.
random_permutation(List, Shuffled) :- map_list_to_pairs('$random_key', List, Pairs), keysort(Pairs, Sorted), pairs_values(Sorted, Shuffled).
'$random_key'(_, Key) :- Key is random_float.
maybe :- random(2) =:= 0.
maybe(Probability) :- random_float < Probability.

:- library(solution_sequences).
call_nth(Goal, N) :-
    ( var(N) -> true ; '$must_be'(nonneg, N, call_nth/2), N > 0 ),
    Counter = count(0), call(Goal), arg(1, Counter, Before), Count is Before + 1, nb_setarg(1, Counter, Count),
    ( nonvar(N) -> Count =:= N, ! ; N = Count ).
limit(Most, Goal) :- ( Most == infinite -> call(Goal) ; Most > 0, call_nth(Goal, N), ( N =:= Most -> ! ; true ) ).
offset(Skipped, Goal) :- call_nth(Goal, N), N > Skipped.
distinct(Goal) :- distinct(Goal, Goal).
distinct(Witness, Goal) :-
    flag('$distinct', Id, Id + 1),
    call_cleanup(( Goal, '$first_time'(Id, Witness) ), retractall('$state':seen(Id, _))).
'$first_time'(Id, Witness) :-
    copy_term_nat(Witness, Copy), numbervars(Copy), \+ '$has'(seen(Id, Copy)), assertz('$state':seen(Id, Copy)).
order_by(Orders, Goal) :-
    term_variables(Goal, Variables), findall(Orders-Variables, Goal, Rows),
    length(Orders, N), findall(Index, ( between(1, N, Back), Index is N + 1 - Back ), Indices),
    foldl('$order_by'(Orders), Indices, Rows, Sorted), member(_-Variables, Sorted).
'$order_by'(Orders, Index, Rows, Sorted) :-
    nth1(Index, Orders, Order), ( Order = desc(_) -> Direction = (@>=) ; Direction = (@=<) ),
    findall(Key-Row, ( member(Row, Rows), Row = Keys-_, nth1(Index, Keys, Key) ), Pairs),
    sort(1, Direction, Pairs, SortedPairs), pairs_values(SortedPairs, Sorted).
% Each solution is the next N answers, or those that are left.
findnsols(N, Template, Goal, List) :-
    flag('$chunk', Id, Id + 1),
    call_cleanup(
        (   N > 0, call_nth(Goal, Count), assertz('$state':chunk(Id, Template)), Count mod N =:= 0,
            assertz('$state':taken(Id)), '$take_chunk'(Id, Chunk)
        ;   '$take_chunk'(Id, Chunk), ( Chunk == [] -> \+ '$has'(taken(Id)) ; true )
        ),
        ( retractall('$state':chunk(Id, _)), retractall('$state':taken(Id)) )),
    List = Chunk.
'$take_chunk'(Id, Chunk) :- findall(X, retract('$state':chunk(Id, X)), Chunk).

:- library(aggregate).
aggregate(Spec, Goal, Result) :- bagof(Spec, Goal, Specs), aggregate_all(Spec, system:member(Spec, Specs), Result).
aggregate_all(Spec, Discriminator, Goal, Result) :-
    findall(Discriminator-Spec, Goal, Pairs), sort(Pairs, Set), aggregate_all(Spec, system:member(_-Spec, Set), Result).
foreach(Generator, Goal) :- '$instances'(Generator, Goal, Goals), '$call_each'(Goals).
% A copy of Term for each solution. The variables that the generator does not have are shared by all.
'$instances'(Generator, Term, Instances) :-
    term_variables(Generator, Own), term_variables(Own-Term, All), append(Own, Shared, All),
    findall(Shared-Term, Generator, Pairs), pairs_keys_values(Pairs, Keys, Instances), maplist(=(Shared), Keys).
`;
