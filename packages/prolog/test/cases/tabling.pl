% Tables under a negation, a condition, a cut or findall/3. A table that does not depend on its caller is complete first.
:- table reach/2, unreached/1, degree/2, first/1, closed/1, safe/1, win/1.
edge(1, 2). edge(2, 1). edge(2, 3). edge(4, 1).
reach(A, B) :- reach(A, C), edge(C, B).
reach(A, B) :- edge(A, B).
unreached(N) :- unreached(N) ; between(1, 4, N), \+ reach(1, N).
degree(N, D) :- degree(M, _), edge(M, N), aggregate_all(count, reach(N, _), D).
degree(4, 3).
first(N) :- first(N) ; ( reach(3, _) -> N = some ; N = none ) ; reach(4, N), N > 2, !.
closed(N) :- closed(N) ; between(1, 4, N), forall(reach(N, M), reach(M, _)).
safe(N) :- safe(M), N is M + 1, N < 4, once(reach(M, _)), ( reach(N, 1) *-> true ; true ), call((true, !)).
safe(1).
win(N) :- member(N-M, [a-b, b-c, c-d]), \+ win(M).

% These depend on themselves, but no answer ever comes too late.
:- table holds/0, never/0, known/0, derived/0, counted/1, called/1.
holds :- \+ never.
never :- holds, fail.
known.
known :- derived.
derived :- ( known -> true ; throw(wrong) ).
counted(N) :- findall(M, (counted(M), M > 5), Ms), length(Ms, N).
called(0).
called(N) :- G = (called(M), M < 2, N is M + 1), call(G).

:- table liar/0, ping/0, pong/0, chosen/1, soft/1, cut//0, bag/1, all/0, one/1, late/1, meta/1.
liar :- \+ liar.
ping :- \+ pong.
pong :- \+ ping.
chosen(N) :- ( chosen(_) -> N = 1 ; N = 2 ).
soft(N) :- ( soft(_), member(_, [1, 2]) *-> N = 1 ; N = 2 ).
cut --> cut, [+], !, [n].
cut --> [n].
bag(N) :- findall(x, bag(_), Xs), length(Xs, N).
all :- forall(all, fail).
one(N) :- once(one(M)), N is M + 1.
one(0).
late(N) :- late(M), reach(1, N), N > M, !.
late(0).
meta(N) :- G = (meta(M), !, N is M + 1), call(G).
meta(0).

sorted(X, Goal, Xs) :- abolish_all_tables, findall(X, Goal, Found), msort(Found, Xs).
refused(Goal, Name) :- catch((Goal, fail), error(permission_error(cut, incomplete_table, Name), _), true).

?- member(P, [unreached, first, closed, safe, win]), sorted(N, call(P, N), X).
%= [4] ; [3,none] ; [3] ; [1,2,3] ; [a,c]
?- sorted(N-D, degree(N, D), X).
%= [1-3,2-3,3-0,4-3]
?- member(G, [holds, never, known, derived, counted(_), called(_)]), sorted(G, G, X).
%= [holds] ; [] ; [known] ; [derived] ; [counted(0)] ; [called(0),called(1),called(2)]
?- member(G, [liar, ping, chosen(_), soft(_), bag(_), all, one(_), late(_), meta(_)]), refused(G, X).
%= liar/0 ; ping/0 ; chosen/1 ; soft/1 ; bag/1 ; all/0 ; one/1 ; late/1 ; meta/1
?- phrase(cut, [n]), refused(phrase(cut, [n, +, n]), X).
%= cut/2

:- table distance(_, _, min), route(+, +, lattice(shorter/3)), total(_, sum), ends(first, last), best(max, _, _), widest(po(>=)).
road(a, b, 4).
road(a, c, 1).
road(c, b, 1).
road(b, a, 2).
distance(A, B, D) :- distance(A, C, D1), distance(C, B, D2), D is D1 + D2.
distance(A, B, D) :- road(A, B, D).
route(A, B, [A|Rest]) :- road(A, C, _), route(C, B, Rest).
route(A, A, [A]).
shorter(A, B, Best) :- length(A, M), length(B, N), ( M =< N -> Best = A ; Best = B ).
total(From, N) :- road(From, _, N).
ends(N, N) :- member(N, [2, 3, 1]).
widest(N) :- member(N, [2, 3, 1]).
best(Score-(A + B)) --> best(S1-A), [+], best(S2-B), { Score is S1 + 2 * S2 }.
best(1-N) --> [N], { integer(N) }.

?- setof(B-D, distance(a, B, D), X).
%= [a-4,b-2,c-1]
?- member(X, [4, 2]), distance(a, b, X).
%= 2
?- route(c, a, X).
%= [c,b,a]
?- total(a, S), ends(F, L), widest(W), X = [S, F, L, W].
%= [5,2,1,3]
?- phrase(best(X), [1, +, 2, +, 3]).
%= 7-(1+(2+3))
?- table(odd_mode(_, most)).
%= domain_error(table_mode,most)
