export const COROUTINES = String.raw`
'$run_woken'(Newest) :- reverse(Newest, Goals), '$call_each'(Goals).
'$call_each'([]).
'$call_each'([Goal|Goals]) :- call(Goal), '$call_each'(Goals).

% A variable with these attributes has been bound to Value.
'$wake'([], _) :- !.
'$wake'(att(Key, Attribute, Rest), Value) :- !, '$hook'(Key, Attribute, Value), '$wake'(Rest, Value).
'$wake'(Attributes, Value) :- call(attr_unify_hook(Attributes, Value)).
'$hook'('$suspended', Newest, _) :- !, reverse(Newest, Suspensions), '$resume'(Suspensions).
'$hook'(Key, Attribute, Value) :-
    (   current_predicate(attr_unify_hook/3) -> call(attr_unify_hook(Key, Attribute, Value))
    ;   current_module(Key) -> call(Key:attr_unify_hook(Attribute, Value))
    ;   call(attr_unify_hook(Attribute, Value))
    ).

% The first of the variables to be bound runs the goal, which tests its condition and may suspend again.
'$suspend'(Term, Goal) :- term_variables(Term, Variables), '$suspend_each'(Variables, _Done-Goal).
'$suspend_each'([], _).
'$suspend_each'([Variable|Variables], Suspension) :-
    ( get_attr(Variable, '$suspended', Old) -> '$drop_done'(Old, Others) ; Others = [] ),
    put_attr(Variable, '$suspended', [Suspension|Others]),
    '$suspend_each'(Variables, Suspension).
'$drop_done'(Old, Others) :- ( Old = [Done-_|Rest], nonvar(Done) -> '$drop_done'(Rest, Others) ; Others = Old ).
'$resume'([]).
'$resume'([Done-Goal|Rest]) :- ( var(Done) -> Done = done, call(Goal) ; true ), '$resume'(Rest).

freeze(X, Goal) :- ( var(X) -> '$suspend'(X, freeze(X, Goal)) ; call(Goal) ).

% Two terms cannot become identical until their first difference is gone.
dif(X, Y) :-
    X \== Y,
    (   unifiable(X, Y, [V = T|_]) -> ( var(T) -> '$suspend'(V-T, dif(X, Y)) ; '$suspend'(V, dif(X, Y)) )
    ;   true
    ).

when(Condition, Goal) :-
    '$blockers'(Condition, Blockers),
    ( Blockers == [] -> call(Goal) ; '$suspend'(Blockers, when(Condition, Goal)) ).
'$blockers'(Condition, _) :- var(Condition), !, '$error'(instantiation_error, when/2).
'$blockers'(nonvar(X), Blockers) :- !, ( var(X) -> Blockers = [X] ; Blockers = [] ).
'$blockers'(ground(X), Blockers) :- !, ( term_variables(X, [V|_]) -> Blockers = [V] ; Blockers = [] ).
'$blockers'(?=(X, Y), Blockers) :- !, ( unifiable(X, Y, Equations) -> Blockers = Equations ; Blockers = [] ).
'$blockers'((A, B), Blockers) :- !, '$blockers'(A, As), '$blockers'(B, Bs), ( As == [] -> Blockers = Bs ; Blockers = As ).
'$blockers'((A ; B), Blockers) :- !,
    '$blockers'(A, As), '$blockers'(B, Bs), ( ( As == [] ; Bs == [] ) -> Blockers = [] ; Blockers = As-Bs ).
'$blockers'(Condition, _) :- '$error'(domain_error(when_condition, Condition), when/2).

frozen(X, Goal) :- '$residue'([X], Goals), '$conjunction'(Goals, Goal).
'$conjunction'([], true).
'$conjunction'([Goal|Goals], Body) :- ( Goals == [] -> Body = Goal ; Body = (Goal, Rest), '$conjunction'(Goals, Rest) ).

copy_term(Term, Copy, Goals) :-
    '$constraints'(Term, Residue), copy_term_nat(Term-Residue, Copy-Goals).

'$constraints'(Term, Goals) :- term_attvars(Term, Variables), '$residue'(Variables, Goals).

% The goals that would give the variables their attributes again.
'$residue'(Variables, Goals) :- foldl('$pending', Variables, Pairs, []), list_to_set(Pairs, Set), '$open_goals'(Set, Goals).
'$pending'(Variable, Pairs, Rest) :-
    ( get_attr_lowlevel(Variable, Attributes) -> '$pending'(Attributes, Variable, Pairs, Rest) ; Pairs = Rest ).
'$pending'(att('$suspended', Newest, More), Variable, Pairs, Rest) :- !,
    '$reverse'(Newest, Others, Pairs), '$pending'(More, Variable, Others, Rest).
'$pending'(att(Key, Value, More), Variable, [_-put_attr(Variable, Key, Value)|Pairs], Rest) :- !,
    '$pending'(More, Variable, Pairs, Rest).
'$pending'(_, _, Rest, Rest).
'$open_goals'([], []).
'$open_goals'([Done-Goal|Pairs], Goals) :-
    ( ( nonvar(Done) ; Goal = dif(X, Y), ?=(X, Y) ) -> Goals = Rest ; Goals = [Goal|Rest] ),
    '$open_goals'(Pairs, Rest).
`;
