:- dynamic noted/1, doubled/1.
term_expansion(word(W), [known(W), (word --> [W])]).
term_expansion(note(N), []) :- assertz(noted(N)).
term_expansion([A, B], pair(A, B)).
term_expansion(long(X), _, short(X), _).
goal_expansion(twice(A, B), B is 2 * A).
goal_expansion(logged(X), (true, logged(X))).

word(ash).
note(1).
[a, b].
long(1).
logged(yes).
nested(L) :- ( twice(1, A) -> \+ twice(A, 5), setof(B, C^(member(C, [A]), twice(C, B)), L) ; fail ).
calls_itself(X) :- logged(X).
number(N) --> [M], { twice(M, N) }.
:- twice(2, N), assertz(doubled(N)).

?- known(X), phrase(word, [X]).
%= ash
?- noted(A), pair(B, C), short(D), X = [A, B, C, D].
%= [1,a,b,1]
?- nested(A), calls_itself(B), phrase(number(C), [4]), doubled(D), X = [A, B, C, D].
%= [[4],yes,8,4]
?- expand_term(word(elm), X).
%= [known(elm),word([elm|A],A)]
?- member(T, [_, a, (a :- twice(1, _)), long(2)]), expand_term(T, X).
%= A ; a ; a:-A is 2*1 ; short(2)
?- expand_goal(findall(A, twice(1, A), _), X).
%= findall(A,A is 2*1,B)
