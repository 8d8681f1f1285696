// The hooks by which a program rewrites its own clauses and goals as they are loaded. `'$hooks'/3` gives those of a
// module: for each module that has any, in the order in which they apply, a list of `Module:Name/Arity`.
export const EXPANSION = String.raw`
expand_term(Term, Expanded) :-
    '$source_module'(Module),
    ( var(Term) -> Own = Term ; '$expand_term'(Module, Term, Own) ),
    ( is_list(Own) -> maplist('$translate'(Module), Own, Expanded) ; '$translate'(Module, Own, Expanded) ).
'$translate'(Module, Term, Clause) :- ( dcg_translate_rule(Term, Rule) -> true ; Rule = Term ), '$expand_body'(Module, Rule, Clause).
expand_goal(Goal, Expanded) :- '$source_module'(Module), '$expand_body'(Module, (:- Goal), (:- Expanded)).

% The result is a term or a list of terms. What one module's hook gives goes on to the next module's.
'$expand_term'(Module, Term, Result) :- '$hooks'(Module, term_expansion, Hooks), '$expand_by'(Hooks, Term, Result).
'$expand_by'([], Term, Term).
'$expand_by'([Hook|Hooks], Term, Result) :-
    (   '$call_hook'(Hook, Term, Own)
    ->  ( is_list(Own) -> maplist('$expand_by'(Hooks), Own, Parts), flatten(Parts, Result) ; '$expand_by'(Hooks, Own, Result) )
    ;   '$expand_by'(Hooks, Term, Result)
    ).
% A hook with four arguments is also given the layout of the term, which is always unknown.
'$call_hook'(Hook, Term, Result) :-
    member(Module:Name/Arity, Hook),
    ( Arity == 2 -> call(Module:Name, Term, Result) ; call(Module:Name, Term, _, Result, _) ), !.

'$expand_body'(Module, Clause, Expanded) :-
    (   nonvar(Clause), member(Clause-Expanded, [(Head :- Body)-(Head :- New), (:- Body)-(:- New)])
    ->  '$hooks'(Module, goal_expansion, Hooks), '$expand_goal'(Hooks, [], Body, New)
    ;   Expanded = Clause
    ).
% A goal is expanded until no hook applies, but not again inside its own expansion.
'$expand_goal'(Hooks, Outer, Goal, Expanded) :-
    (   ( Hooks == [] ; var(Goal) ) -> Expanded = Goal
    ;   \+ ( member(Earlier, Outer), Earlier =@= Goal ), member(Hook, Hooks), '$call_hook'(Hook, Goal, Next)
    ->  '$expand_goal'(Hooks, [Goal|Outer], Next, Expanded)
    ;   '$subgoals'(Goal, Goals, Expanded, New) -> maplist('$expand_goal'(Hooks, Outer), Goals, New)
    ;   Expanded = Goal
    ).
% A goal with the goals inside it, and a goal of the same form with others in their places.
'$subgoals'(Goal, Goals, Other, Others) :-
    Goal =.. [Name|Goals], memberchk(Name, [',', ;, ->, *->, \+, not, once, ignore, forall]),
    same_length(Goals, Others), Other =.. [Name|Others].
'$subgoals'(call(A), [A], call(B), [B]).
'$subgoals'(X^A, [A], X^B, [B]).
'$subgoals'(catch(A, Ball, C), [A, C], catch(B, Ball, D), [B, D]).
'$subgoals'(Goal, [A], Other, [B]) :-
    Goal =.. [Name, X, A|Rest], memberchk(Name, [findall, bagof, setof, aggregate_all]), Other =.. [Name, X, B|Rest].
`;
