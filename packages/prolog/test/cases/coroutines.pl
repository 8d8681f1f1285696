pick(1) :- !.
pick(2).
tested(1, Y, X) :- Y == woken, X = seen.
later(A, Y, X) :- true(A), A = 1, Y == woken, X = seen.
true(_).
from(N, L) :- freeze(L, (L = [N|T], M is N + 1, from(M, T))).
shape(f(_), f).
shape(g(_), g).
attr_unify_hook(Domain, Value) :- member(Value, Domain).

?- freeze(X, X > 1), pick(X).
%= 2
?- freeze(A, Y = woken), tested(A, Y, X) ; freeze(A, Y = woken), later(A, Y, X).
%= seen ; seen
?- freeze(A, member(X, [1, 2])), A = go.
%= 1 ; 2
?- from(5, L), phrase([A, B, C], L, _), X = A+B+C.
%= 5+6+7
?- freeze(A, A \= f(_)), shape(A, X).
%= g
?- dif(f(A, B), f(B, 2)), member(A, [1, 2]), member(B, [1, 2]), X = A-B.
%= 1-1 ; 1-2 ; 2-1
?- dif(A, B), A = C, B = C.
%= no
?- when((ground(A) ; ?=(B, C)), X = ran), var(X), B = C, A = 1.
%= ran
?- dif(A, a), copy_term(A, B), ( B = a -> X = lost ; copy_term(A, _, X) ).
%= [dif(A,a)]
?- put_attr(X, user, [1, 3]), between(1, 3, X).
%= 1 ; 3
?- make_new_attvar(V), attvar(V), get_attr_lowlevel(V, []), put_attr_lowlevel(V, k, 1), get_attr_lowlevel(V, X).
%= att(k,1,[])
?- freeze(X, fail), bind_attvar(X, quietly), attvar_method(hProlog).
%= quietly
?- put_attr(V, k, 1), ( put_attr(V, k, 2), fail ; get_attr(V, k, X) ), del_attr(V, k), \+ attvar(V).
%= 1
