export const CONTROL = String.raw`
% A body that call/1 was given, and the choice point that its cuts go back to.
'$call'((A, B), Cut) :- !, '$call'(A, Cut), '$call'(B, Cut).
'$call'(!, Cut) :- !, '$cut'(Cut).
'$call'((If -> Then ; Else), Cut) :- !, ( call(If) -> '$call'(Then, Cut) ; '$call'(Else, Cut) ).
'$call'((If *-> Then ; Else), Cut) :- !, ( call(If) *-> '$call'(Then, Cut) ; '$call'(Else, Cut) ).
'$call'((A ; B), Cut) :- !, ( '$call'(A, Cut) ; '$call'(B, Cut) ).
'$call'((If -> Then), Cut) :- !, ( call(If) -> '$call'(Then, Cut) ).
'$call'((If *-> Then), Cut) :- !, call(If), '$call'(Then, Cut).
'$call'(Goal, _) :- call(Goal).

'$error'(Formal, Place) :- throw(error(Formal, context(Place, _))).

'$must_be'(Type, X, Place) :-
    (   '$is'(Type, X) -> true
    ;   ( var(X) ; Type == list, '$skip_list'(X, _, Rest), var(Rest) ), Type \== var -> '$error'(instantiation_error, Place)
    ;   Type == var -> '$error'(uninstantiation_error(X), Place)
    ;   ( Type == nonneg ; Type == positive_integer ), \+ integer(X) -> '$error'(type_error(integer, X), Place)
    ;   ( Type = oneof(_) ; Type = between(_, _), number(X) ) -> '$error'(domain_error(Type, X), Place)
    ;   Type == ground -> '$error'(instantiation_error, Place)
    ;   '$error'(type_error(Type, X), Place)
    ).
'$is'(integer, X) :- !, integer(X).
'$is'(nonneg, X) :- !, integer(X), X >= 0.
'$is'(positive_integer, X) :- !, integer(X), X > 0.
'$is'(list, X) :- !, is_list(X).
'$is'(boolean, X) :- !, ( X == true ; X == false ).
'$is'(any, _) :- !.
'$is'(list(Type), X) :- !, is_list(X), maplist('$is'(Type), X).
'$is'(oneof(Values), X) :- !, nonvar(X), memberchk(X, Values).
'$is'(between(Low, High), X) :- !, number(X), Low =< X, X =< High.
'$is'(pair, X) :- !, subsumes_term(_-_, X).
'$is'(char, X) :- !, atom(X), atom_length(X, 1).
'$is'(chars, X) :- !, '$is'(list(char), X).
'$is'(codes, X) :- !, '$is'(list(nonneg), X).
'$is'(text, X) :- !, ( atom(X) ; string(X) ; '$is'(chars, X) ; '$is'(codes, X) ), !.
'$is'(Type, X) :- call(Type, X).

'$partial_list'(List, Place) :-
    '$skip_list'(List, _, Rest),
    ( var(Rest) -> true ; Rest == [] -> true ; '$error'(type_error(list, List), Place) ).

must_be(Type, X) :- '$must_be'(Type, X, _).
is_of_type(Type, X) :- '$is'(Type, X).
permission_error(Action, Kind, X) :- throw(error(permission_error(Action, Kind, X), _)).
syntax_error(What) :- throw(error(syntax_error(What), _)).
instantiation_error(_) :- throw(error(instantiation_error, _)).
type_error(Type, X) :- throw(error(type_error(Type, X), _)).
domain_error(Domain, X) :- throw(error(domain_error(Domain, X), _)).
existence_error(Kind, X) :- throw(error(existence_error(Kind, X), _)).
assertion(Goal) :- ( \+ Goal -> throw(error(assertion_failed(Goal), _)) ; true ).

\+(Goal) :- \+ call(Goal).
not(Goal) :- \+ call(Goal).
once(Goal) :- call(Goal), !.
ignore(Goal) :- ( call(Goal) -> true ; true ).
forall(Condition, Action) :- \+ ( call(Condition), \+ call(Action) ).
apply(Goal, Extra) :- Call =.. [call, Goal|Extra], call(Call).
'|'(A, B) :- call((A ; B)).
catch_with_backtrace(Goal, Ball, Recovery) :- catch(Goal, Ball, Recovery).
abort :- throw('$aborted').
repeat.
repeat :- repeat.
halt :- halt(0).

setup_call_cleanup(Setup, Goal, Cleanup) :- once(Setup), call_cleanup(Goal, Cleanup).
'$clean_up'(Cleanup) :- ( call(Cleanup) -> true ; true ).

between(Low, High, X) :-
    '$must_be'(integer, Low, between/3),
    ( ( High == inf ; High == infinite ) -> Limit is inf ; '$must_be'(integer, High, between/3), Limit = High ),
    (   var(X) -> Low =< Limit, '$between'(Low, Limit, X)
    ;   '$must_be'(integer, X, between/3), Low =< X, X =< Limit
    ).
'$between'(Low, High, X) :- Low >= High, !, X = Low.
'$between'(X, _, X).
'$between'(Low, High, X) :- Next is Low + 1, '$between'(Next, High, X).

succ(X, Y) :- nonvar(X), !, '$must_be'(nonneg, X, succ/2), Y is X + 1.
succ(X, Y) :- '$must_be'(nonneg, Y, succ/2), Y > 0, X is Y - 1.
plus(X, Y, Z) :- ( var(X) -> X is Z - Y ; var(Y) -> Y is Z - X ; Z is X + Y ).
random(X) :- X is random_float.
random_between(Low, High, X) :- Low =< High, X is Low + random(High - Low + 1).

bagof(Template, Quantified, Bag) :-
    '$partial_list'(Bag, bagof/3),
    '$unquantified'(Quantified, Goal, Template, Hidden),
    term_variables(Hidden, Bound),
    term_variables(Bound-Goal, All),
    append(Bound, Free, All),
    (   Free == [] -> findall(Template, Goal, Found), Found \== [], Bag = Found
    ;   findall(Free-Template, Goal, Pairs),
        '$bind_variants'(Pairs),
        keysort(Pairs, Sorted),
        group_pairs_by_key(Sorted, Groups),
        member(Free-Bag, Groups)
    ).
'$unquantified'(Term, Goal, Hidden0, Hidden) :-
    (   nonvar(Term), Term = X^Inner -> '$unquantified'(Inner, Goal, X-Hidden0, Hidden)
    ;   nonvar(Term), Term = Module:Inner -> Goal = Module:Plain, '$unquantified'(Inner, Plain, Hidden0, Hidden)
    ;   Goal = Term, Hidden = Hidden0
    ).
setof(Template, Goal, Set) :- '$partial_list'(Set, setof/3), bagof(Template, Goal, Bag), sort(Bag, Set).

aggregate_all(Spec, _, _) :- var(Spec), !, '$error'(instantiation_error, aggregate_all/3).
aggregate_all(count, Goal, N) :- !, findall(x, Goal, Xs), length(Xs, N).
aggregate_all(count(X), Goal, N) :- !, findall(X, Goal, Xs), length(Xs, N).
aggregate_all(sum(X), Goal, Sum) :- !, findall(X, Goal, Xs), sum_list(Xs, Sum).
aggregate_all(bag(X), Goal, Bag) :- !, findall(X, Goal, Bag).
aggregate_all(set(X), Goal, Set) :- !, findall(X, Goal, Xs), sort(Xs, Set).
aggregate_all(max(X), Goal, Max) :- !, aggregate_all(max(X, _), Goal, max(Max, _)).
aggregate_all(min(X), Goal, Min) :- !, aggregate_all(min(X, _), Goal, min(Min, _)).
aggregate_all(max(X, W), Goal, max(Max, Witness)) :- !, '$best'(@>=, X, W, Goal, Max-Witness).
aggregate_all(min(X, W), Goal, min(Min, Witness)) :- !, '$best'(@=<, X, W, Goal, Min-Witness).
aggregate_all(Spec, Goal, Result) :-
    compound(Spec), Spec =.. [Name|Specs], maplist('$is_aggregate', Specs), !,
    findall(Specs, Goal, Rows), maplist('$aggregate_rows'(Specs, Rows), Specs, Results), Result =.. [Name|Results].
aggregate_all(Spec, _, _) :- '$error'(domain_error(aggregate, Spec), aggregate_all/3).
'$is_aggregate'(Spec) :- callable(Spec), functor(Spec, Name, _), memberchk(Name, [count, sum, bag, set, max, min]).
'$aggregate_rows'(Specs, Rows, Spec, Result) :- aggregate_all(Spec, system:member(Specs, Rows), Result).
'$best'(Order, X, Witness, Goal, Best) :-
    findall(Value-Witness, (Goal, catch(Value is X, error(type_error(_, _), _), Value = X)), Pairs),
    sort(1, Order, Pairs, [Best|_]).

% Mode-directed tabling: the values to keep for a key, given its best so far and new ones. It fails if nothing changes.
'$combine'(Module:Modes, Key, Key-Old, New, Best) :- maplist('$combine_value'(Module), Modes, Old, New, Best), Best \=@= Old.
'$combine_value'(_, first, Old, _, Old).
'$combine_value'(_, -, Old, _, Old).
'$combine_value'(_, last, _, New, New).
'$combine_value'(_, min, Old, New, Best) :- ( New @< Old -> Best = New ; Best = Old ).
'$combine_value'(_, max, Old, New, Best) :- ( New @> Old -> Best = New ; Best = Old ).
'$combine_value'(_, sum, Old, New, Sum) :- Sum is Old + New.
'$combine_value'(Module, lattice(Join), Old, New, Best) :- '$closure'(Module:Join, Goal), once(call(Goal, Old, New, Best)).
'$combine_value'(Module, po(Order), Old, New, Best) :- '$closure'(Module:Order, Goal), ( call(Goal, Old, New) -> Best = Old ; Best = New ).
'$closure'(Given, Module:Name) :- strip_module(Given, Module, Spec), ( Spec = Name/_ -> true ; functor(Spec, Name, _) ).

% Lambdas, as in [X, Y]>>Goal. One is copied before each call, but for the variables in Free/[X, Y]>>Goal.
'>>'(Parameters, Body) :- '$lambda'(Parameters, Body, []).
'>>'(Parameters, Body, A) :- '$lambda'(Parameters, Body, [A]).
'>>'(Parameters, Body, A, B) :- '$lambda'(Parameters, Body, [A, B]).
'>>'(Parameters, Body, A, B, C) :- '$lambda'(Parameters, Body, [A, B, C]).
'>>'(Parameters, Body, A, B, C, D) :- '$lambda'(Parameters, Body, [A, B, C, D]).
'>>'(Parameters, Body, A, B, C, D, E) :- '$lambda'(Parameters, Body, [A, B, C, D, E]).
'$lambda'(Free/Parameters, Body, Args) :- !, copy_term_nat(Free/Parameters-Body, Free/Ps-Goal), '$bind'(Ps, Args, Goal).
'$lambda'(Parameters, Body, Args) :- copy_term_nat(Parameters-Body, Ps-Goal), '$bind'(Ps, Args, Goal).
'$bind'([P|Ps], [A|As], Goal) :- !, P = A, '$bind'(Ps, As, Goal).
'$bind'(_, As, Goal) :- apply(Goal, As).
`;
