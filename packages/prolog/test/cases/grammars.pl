peek(X), [X] --> [X].
digits([D|Ds]) --> [D], { D < 5 }, !, digits(Ds).
digits([]) --> [].
either(R) --> ( [a] -> [b], { R = then } ; \+ [z], [_], { R = else } ).
twice(G) --> call(G, a), call(G, b).
token(T) --> [T].
spelled --> "ab", s"c".
:- table sum//1, even/1, odd/1, path/2, hidden//0, guarded/1, distinct/2, inner/1, outer/1.
sum(S) --> sum(A), [+, B], { S is A + B }.
sum(N) --> [N].
even(0).
even(N) :- odd(M), M < 6, N is M + 1.
odd(N) :- even(M), N is M + 1.
path(A, B) :- path(A, C), path(C, B).
path(A, B) :- member(A-B, [1-2, 2-3, 3-1, 4-1]).
hidden --> maybe, hidden, [x].
hidden --> [].
maybe --> [] | [o].
guarded(0).
guarded(N) :- catch(catch((guarded(M), ( M =:= 1 -> throw(one) ; true )), zero, true), one, M = 5), M < 6, N is M + 1.
distinct(A, B) :- dif(A, B).
inner(N) :- member(N, [1, 2]).
outer(L) :- findall(N, inner(N), Ns), \+ inner(3), msort(Ns, L).
sorted(X, Goal, Xs) :- findall(X, Goal, Found), msort(Found, Xs).

?- phrase(peek(A), [a, b], R), X = A-R.
%= a-[a,b]
?- phrase(digits(X), [1, 2, 7], _).
%= [1,2]
?- member(W, [[a, b], [a], [c], [z]]), phrase(either(X), W).
%= then ; else
?- phrase(twice(token), X) ; phrase(spelled, X) ; phrase(s"hi", X).
%= [a,b] ; [97,98,99] ; [104,105]
?- phrase(spelled, s"abcd", X) ; phrase(s"é", s"é😀", s"😀"), X = rest ; phrase([], s"", X).
%= [100] ; rest ; []
?- phrase(spelled, abc).
%= type_error(list,abc)
?- phrase(1, []).
%= type_error(callable,1)
?- phrase(sum(X), [1, +, 2, +, 3]).
%= 6
?- abolish_all_tables, sorted(N, even(N), X) ; sorted(N, odd(N), X).
%= [0,2,4,6] ; [1,3,5,7]
?- abolish_all_tables, sorted(B, path(4, B), X) ; aggregate_all(count, path(_, _), X).
%= [1,2,3] ; 12
?- phrase(hidden, [o, x, x]), \+ phrase(hidden, [o, o, x]).
%= yes
?- abolish_all_tables, sorted(N, guarded(N), X).
%= [0,1,6]
?- distinct(A, B), member(A-B, [a-a, a-b]), X = B.
%= b
?- abolish_all_tables, dif(N, 1), inner(N), outer(X).
%= [1,2]
?- setup_call_cleanup(set_prolog_flag(double_quotes, string), phrase(spelled, s"abc"), set_prolog_flag(double_quotes, codes)).
%= type_error(list,s"abc")
