:- dynamic p/1, q/2, counter/1.
reset :- retractall(p(_)), forall(member(N, [1, 2, 3]), assertz(p(N))).
det(Goal) :- call_cleanup(Goal, Done = true), ( var(Done) -> throw(choice_point_left) ; true ).
mixed(a, atom).
mixed(1, integer).
mixed(1.0, float).
mixed(4294967296, big).
mixed(s"one", string).
mixed(s"two", other_string).
mixed(char(97, 0, 0), a).
mixed(char(98, 0, 0), b).
mixed(f(g(1)), one).
mixed(f(g(2)), two).
mixed([x|_], x).
mixed([y|_], y).
own(string(name), 1).
own(string(text), 2).
own(array(int, _), 3).
own(int, 4).
word(det) --> [the].
word(noun) --> [goat].
word(name) --> [new, york].
word(adjective) --> [new, old].
wild(a, 1).
wild(_, 2).
wild(b, 3).
wild(a, 4).
churn(0) :- !.
churn(N) :- assertz((r(X) :- ( X = N ; X = 0 ), retract((r(_) :- _)), p(_), X > 0)), once(r(N)), M is N - 1, churn(M).

?- reset, p(X), ( X = 1 -> retract(p(2)), assertz(p(4)) ; true ).
%= 1 ; 2 ; 3
?- reset, forall(retract(p(N)), asserta(p(N))), p(X).
%= 3 ; 2 ; 1
?- retractall(q(_, _)), forall(between(1, 200, N), assertz(q(N, f(N)))), det(q(7, X)), det(q(Y, f(9))), Y == 9.
%= f(7)
?- retractall(q(_, _)), assertz(q(a, 1)), assertz(q(b, 2)), q(a, _), asserta(q(_, 0)), assertz(q(a, 3)), q(a, X).
%= 0 ; 1 ; 3
?- member(K, [a, 1, 1.0, 4294967296, s"one", char(97, 0, 0), f(g(1)), [x]]), det(mixed(K, X)).
%= atom ; integer ; float ; big ; string ; a ; one ; x
?- ordinary_form(s"one", S), det(mixed(S, X)) ; int_to_char(97, C), det(mixed(C, X)).
%= string ; a
?- mixed(string(char(0't, _, _), _, _), X) ; det(mixed(X, integer)).
%= other_string ; 1
?- det(own(string(name), X)) ; det(own(array(_, 3), X)).
%= 1 ; 3
?- det(word(X, [the], _)) ; det(word(X, [new, york], _)).
%= det ; name
?- wild(a, X) ; wild(c, X).
%= 1 ; 2 ; 4 ; 2
?- assertz((s(A) :- A, b)), retract((s(_) :- X)).
%= call(A),b
?- assertz(gone(1)), abolish(gone/1), gone(_).
%= existence_error(procedure,gone/1)
?- assertz(wild(z, 0)).
%= permission_error(modify,static_procedure,wild/2)
?- clause(wild(b, X), true).
%= 2 ; 3
?- reset, churn(700), garbage_collect, churn(700) % once
    .
%= yes
?- numlist(1, 300, L), assertz((big([A|L], Y) :- Y = f(A, L))), big([z|_], f(X, [_, 2|_])), abolish(big/2).
%= z
