same(X, X).
wrapped(X, f(X)).
inside(X) :- X = f(Y), Y = g(X).
checking(Value, Goal) :- setup_call_cleanup(set_prolog_flag(occurs_check, Value), once(Goal), set_prolog_flag(occurs_check, false)).
cycles(X) :- member(X-Goal, [head-same(Y, f(Y)), nested-wrapped(Y, Y), body-inside(_), called-(Y = f(Y)), library-member(Y, [f(Y)])]), \+ \+ Goal.
at_once(X) :- set_prolog_flag(occurs_check, true), ( Y = f(Y) -> X = cyclic ; X = refused ), set_prolog_flag(occurs_check, false).

?- at_once(X).
%= refused
?- cycles(X).
%= head ; nested ; body ; called ; library
?- checking(true, findall(Kind, cycles(Kind), X)).
%= []
?- checking(true, (wrapped(a, X), same(X, f(_)))).
%= f(a)
?- checking(error, same(Y, f(Y))).
%= occurs_check(A,f(A))
