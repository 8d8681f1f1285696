:- dynamic shared/1.
word(user).
last(_, mine).
twice(Goal) :- Goal, Goal.
de:word(hund).
it:(word(W) :- own(W)).
it:own(cane).
it:phrase_of(W) --> [W], { word(W) }.

:- module(en, [english/1, each/2, tag/2, noun//1, seen/1, op(200, xfx, of)]).
:- use_module(library(lists)).
:- op(200, xfx, via).
:- meta_predicate each(1, ?), tag(:, -).
:- dynamic seen/1, counter/1.
:- table path/1.
english(W) :- word(W).
word(cat).
word(a via b).
only_english(yes).
noun(W) --> [W], { word(W) }.
each(_, []).
each(Goal, [X|Xs]) :- call(Goal, X), each(Goal, Xs).
tag(Module:_, Module).
words(Ws) :- findall(W, word(W), Ws).
sets(Set) :- setof(W, N^( member(N, [1, 2]), word(W) ), Set).
controls(W) :- Goal = ( word(W), ! ; true ), catch(Goal, _, true), \+ \+ word(cat), maplist([Y]>>word(Y), [cat]).
final(X) :- last([a, b], X).
note(X) :- retractall(scratch(_)), assertz(scratch(X)).
path(en).
attr_unify_hook(Wanted, Wanted).

:- module(fr, [french/1]).
french(W) :- word(W).
word(chat).
final(X) :- last([a, b], X).
note(X) :- retractall(scratch(_)), assertz(scratch(X)).
share(X) :- retractall(shared(_)), assertz(shared(X)).
:- table path/1.
path(fr).
missing :- nowhere.

?- english(X) ; french(X) ; word(X) ; de:word(X) ; it:word(X).
%= cat ; via(a,b) ; chat ; user ; hund ; cane
?- member(M, [fr, de, other]), M:word(X).
%= chat ; hund ; user
?- call(fr:(word(X), ! ; word(X))) ; call(fr:word, X) ; fr:de:word(X).
%= chat ; chat ; hund
?- only_english(X).
%= yes
?- final(X).
%= existence_error(procedure,final/1)
?- fr:missing.
%= existence_error(procedure,fr:nowhere/0)
?- en:final(X) ; fr:final(X) ; lists:last([a], X).
%= b ; mine ; a
?- en:words(X) ; en:sets(X) ; en:controls(X).
%= [cat,via(a,b)] ; [cat,via(a,b)] ; cat
?- each(word, [X]) ; fr:each(word, [X]) ; en:each(word, [X]), X == cat.
%= user ; chat ; cat
?- tag(a, X) ; fr:tag(a, X) ; tag(de:a, X).
%= user ; fr ; de
?- phrase(noun(X), [cat]) ; phrase(en:([the], noun(X)), [the, cat]) ; phrase(it:phrase_of(X), [user]).
%= cat ; cat ; user
?- en:note(1), fr:note(2), en:scratch(A), fr:scratch(B), X = A-B.
%= 1-2
?- retractall(seen(_)), assertz(seen(1)), retractall(counter(_)), assertz(counter(2)), share(3), en:seen(A), en:counter(B), shared(C), X = [A, B, C].
%= [1,2,3]
?- retractall(es:shared(_)), assertz(es:shared(0)), \+ shared(0), clause(es:shared(X), true), retract(es:shared(X)).
%= 0
?- en:path(X) ; fr:path(X).
%= en ; fr
?- X = (a of b), \+ current_op(_, _, via), current_op(_, _, en:via).
%= a of b
?- X = (a via b).
%= via(a,b)
?- current_predicate(X:word/1).
%= user ; de ; it ; en ; fr
?- current_predicate(de:own/1).
%= no
?- predicate_property(english(_), imported_from(X)).
%= en
?- put_attr(V, en, 1), member(V, [0, 1]), X = V.
%= 1
?- fr:assertz(write(_)).
%= permission_error(modify,static_procedure,write/1)
