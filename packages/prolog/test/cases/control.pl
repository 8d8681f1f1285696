% Each of these clauses rules out the other by its comparison, and binds a variable before it may fail.
sized(A, B, Kind, Wanted) :- A =< B, Kind = small, Wanted = small.
sized(A, B, Kind, Wanted) :- A > B, Kind = large, Wanted = large.
same_terms(Term, Term).
three(1).
three(2).
three(3).
first(X) :- three(X), !.
neck(a, 1) :- !.
neck(_, 2).
in_branch(X) :- three(X), ( X > 1 -> ! ; true ).
in_branch(9).
nested(X) :- ( three(X), ( X = 2 ; X = 3 ), ( true -> ! ; fail ) ; X = 8 ).
nested(9).
opaque(X) :- ( three(X), !, X > 1 -> true ; X = none ).
soft(Low, X) :- ( three(X), X > Low *-> true ; X = none ).
undone(a, f(1), N) :- N > 5, !.
undone(b, g(2), N) :- N > 2, !.
undone(c, h(3), _).
order(X, Y, le) :- X =< Y.
order(X, Y, gt) :- X > Y.
swap(0, A, B, A-B) :- !.
swap(N, A, B, R) :- M is N - 1, swap(M, B, A, R).
rethrow(X) :- catch(catch(throw(X), inner, true), outer, fail).
det(Goal, X) :- call_cleanup(Goal, Done = true), ( var(Done) -> X = nondet ; X = det ), !.
note(X) :- nb_getval(log, Xs), append(Xs, [X], Ys), nb_setval(log, Ys).
log(Goal, X) :- nb_setval(log, []), ( catch(Goal, Ball, note(caught(Ball))) -> true ; note(failed) ), nb_getval(log, X).
cut_then_fail :- call_cleanup(three(_), note(cleaned)), note(exited), !, fail.
append(mine, mine).
digit(own).

?- first(X).
%= 1
?- neck(a, X) ; neck(b, X) ; neck(_, X).
%= 1 ; 2 ; 1
?- in_branch(X).
%= 1 ; 2
?- nested(X).
%= 2
?- opaque(X).
%= none
?- soft(1, X) ; soft(3, X).
%= 2 ; 3 ; none
?- member(N, [1, 3, 7]), undone(A, B, N), X = A-B.
%= c-h(3) ; b-g(2) ; a-f(1)
?- order(1.5, 1, X) ; order(1+1, 2, X).
%= gt ; le
?- order(_, 1, _).
%= instantiation_error
?- swap(3, a, b, X).
%= b-a
?- G = !, three(X), G.
%= 1 ; 2 ; 3
?- call((three(X), ! ; X = 4)).
%= 1
?- call((fail, 1)).
%= type_error(callable,(fail,1))
?- call(',', three(X), X > 2).
%= 3
?- rethrow(inner), \+ rethrow(outer), rethrow(other).
%= ball(other)
?- catch(three(_), _, X = inner), throw(late).
%= ball(late)
?- catch((Y = 1, throw(f(Y))), f(X), var(Y)).
%= 1
?- missing(1).
%= existence_error(procedure,missing/1)
?- det(three(3), X) ; det(three(_), X) ; det(member(b, [a, b]), X).
%= det ; nondet ; det
?- log(cut_then_fail, X).
%= [exited,cleaned,failed]
?- log(setup_call_cleanup(note(set), (three(_), throw(up)), note(cleaned)), X).
%= [set,cleaned,caught(up)]
?- log((call_cleanup(three(_), note(cleaned)), throw(after)), X).
%= [cleaned,caught(after)]
?- log(call_cleanup(fail, note(cleaned)), X).
%= [cleaned,failed]
?- bagof(V, member(K-V, [b-1, a-2, b-3]), Vs), X = K-Vs.
%= a-[2] ; b-[1,3]
?- setof(K, V^member(K-V, [b-1, a-2, b-3]), X).
%= [a,b]
?- append(X, _) ; digit(X) ; ord_union([[b], [a]], X).
%= mine ; own ; [a,b]
?- assertz(atom_length(_, _)).
%= permission_error(modify,static_procedure,atom_length/2)
?- foldl([E, A, B]>>(B is A + E), [1, 2, 3], 0, X).
%= 6
?- aggregate_all(max(N, W), member(N-W, [1-a, 3-b, 2-c]), X).
%= max(3,b)
?- length(L, X), X >= 2, !, L = [_, _].
%= 2
?- predsort([O, A, B]>>compare(O, B, A), [1, 3, 2, 3], X).
%= [3,2,1]
?- b_setval(v, 1), ( b_setval(v, 2), fail ; b_getval(v, X) ).
%= 1

% Arguments that change places, and the results of arg/3 and functor/3, which need no variable.
rotate([], A, B, C, [A, B, C]).
rotate([N|Ns], A, B, C, Out) :- N > 0, rotate(Ns, B, f(C), A, Out).
rotate([N|Ns], A, B, _, Out) :- N =< 0, rotate([], B, A, A, [C|_]), rotate(Ns, C, A, C, Out).
alike(Term, Name/Arity-Last-Copy) :- functor(Term, N, A), functor(New, N, A), arg(A, Term, L), Name/Arity-Last-Copy = N/A-L-New.
?- rotate([1, 0, 1], a, b, c, X).
%= [b,f(f(c)),f(c)]
?- member(T, [f(a, b), [a], s"ab"]), alike(T, X0), X0 = X-_-_ ; alike(g(1), X).
%= f/2 ; '.'/2 ; string/2 ; g/1-1-g(A)
?- member(T, [_, a]), catch(alike(T, _), error(E, context(P, _)), X = E-P).
%= instantiation_error-functor/3 ; type_error(compound,a)-arg/3

% A compiled type test agrees with the built-in.
compiled(T, Types) :- findall(N, passes(N, T), Types).
passes(var, T) :- var(T).
passes(nonvar, T) :- nonvar(T).
passes(atom, T) :- atom(T).
passes(integer, T) :- integer(T).
passes(number, T) :- number(T).
passes(atomic, T) :- atomic(T).
passes(compound, T) :- compound(T).
?- freeze(V, true), arg(1, s"a", C), member(X, [_, V, a, [], 1, 1.0, 99999999999, f(x), [x], C, s"a", s"", b"a"]),
    findall(N, (member(N, [var, nonvar, atom, integer, number, atomic, compound]), call(N, X)), Types), \+ compiled(X, Types).
%= no
?- member(A, [1, 3]), ( sized(A, 2, X, large) ; var(X), X = undone ).
%= undone ; large ; undone
?- numlist(1, 300, L), append(L, A, A), append(L, Half, B), append(L, B, Half), same_terms(A, B), \+ same_terms(A, [0|B]).
%= yes
?- freeze(V, X = woken), same_terms(f(g(A), [A, V]), f(g(1), [_, 2])).
%= woken
