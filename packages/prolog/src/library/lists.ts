export const LISTS = String.raw`
:- library(lists).
append([], List, List).
append([X|Xs], List, [X|Rest]) :- append(Xs, List, Rest).
append(Lists, List) :- '$must_be'(list, Lists, append/2), '$append_all'(Lists, List).
'$append_all'([], []).
'$append_all'([List|Lists], All) :- append(List, Rest, All), '$append_all'(Lists, Rest).
prefix(Part, List) :- append(Part, _, List).

% Looking one element ahead leaves no choice point at the last.
member(X, [Y|Ys]) :- '$member'(Ys, X, Y).
'$member'(_, X, X).
'$member'([Y|Ys], X, _) :- '$member'(Ys, X, Y).
memberchk(X, [Y|Ys]) :- ( X = Y -> true ; memberchk(X, Ys) ).

length(List, N) :-
    '$skip_list'(List, Known, Rest),
    (   nonvar(N), \+ integer(N) -> '$error'(type_error(integer, N), length/2)
    ;   Rest == [] -> N = Known
    ;   nonvar(Rest) -> '$error'(type_error(list, List), length/2)
    ;   var(N) -> Rest \== N, '$lengthen'(Rest, Known, N)
    ;   N < 0 -> '$error'(domain_error(not_less_than_zero, N), length/2)
    ;   N >= Known, More is N - Known, '$fresh_list'(More, Rest)
    ).
'$lengthen'([], N, N).
'$lengthen'([_|Rest], Known, N) :- Next is Known + 1, '$lengthen'(Rest, Next, N).
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

reverse(List, Reversed) :- ( var(List) -> same_length(List, Reversed) ; true ), '$reverse'(List, [], Reversed).
'$reverse'([], List, List).
'$reverse'([X|Xs], Seen, List) :- '$reverse'(Xs, [X|Seen], List).

nth0(Index, List, X) :- '$nth'(0, Index, List, X, nth0/3).
nth0(Index, List, X, Rest) :- '$nth_rest'(0, Index, List, X, Rest).
nth1(Index, List, X) :- '$nth'(1, Index, List, X, nth1/3).
nth1(Index, List, X, Rest) :- '$nth_rest'(1, Index, List, X, Rest).
nth(Index, List, X) :- nth1(Index, List, X).
'$nth'(First, Index, [Y|Ys], X, _) :- var(Index), !, '$nth_any'(Ys, Y, X, First, Index).
'$nth'(First, Index, List, X, Place) :- '$must_be'(nonneg, Index, Place), Skip is Index - First, '$nth_skip'(Skip, List, X).
'$nth_skip'(0, List, X) :- !, List = [X|_].
'$nth_skip'(Skip, [_|Xs], X) :- Skip > 0, Next is Skip - 1, '$nth_skip'(Next, Xs, X).
'$nth_any'(_, X, X, Index, Index).
'$nth_any'([Y|Ys], _, X, Here, Index) :- Next is Here + 1, '$nth_any'(Ys, Y, X, Next, Index).
'$nth_rest'(Here, Index, List, X, Rest) :- Here == Index, !, List = [X|Rest].
'$nth_rest'(Index, Index, [X|Rest], X, Rest).
'$nth_rest'(Here, Index, [Y|Ys], X, [Y|Rest]) :- Next is Here + 1, '$nth_rest'(Next, Index, Ys, X, Rest).
last([X|Xs], Last) :- '$last'(Xs, X, Last).
'$last'([], Last, Last).
'$last'([X|Xs], _, Last) :- '$last'(Xs, X, Last).
nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Rest]) :- nextto(X, Y, Rest).

select(X, [Y|Ys], Rest) :- '$select'(Ys, Y, X, Rest).
select(X, [X|Rest], Y, [Y|Rest]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).
'$select'(Rest, X, X, Rest).
'$select'([Z|Zs], Y, X, [Y|Rest]) :- '$select'(Zs, Z, X, Rest).
selectchk(X, List, Rest) :- select(X, List, Found), !, Rest = Found.
permutation(Xs, Ys) :- same_length(Xs, Ys), '$permutation'(Xs, Ys).
'$permutation'([], []).
'$permutation'([X|Xs], [Y|Ys]) :- '$select'(Xs, X, Y, Rest), '$permutation'(Rest, Ys).
delete([], _, []).
delete([Y|Ys], X, Kept) :- ( Y \= X -> Kept = [Y|Rest] ; Kept = Rest ), delete(Ys, X, Rest).
flatten(List, Flat) :- '$flatten'(List, Found, []), Flat = Found.
'$flatten'(X, Flat, Rest) :-
    (   X == [] -> Flat = Rest
    ;   nonvar(X), X = [Head|Tail] -> '$flatten'(Head, Flat, Middle), '$flatten'(Tail, Middle, Rest)
    ;   Flat = [X|Rest]
    ).
numlist(Low, High, List) :- Low =< High, findall(X, between(Low, High, X), List).

sum_list(Xs, Sum) :- foldl('$add', Xs, 0, Sum).
sumlist(Xs, Sum) :- sum_list(Xs, Sum).
'$add'(X, Sum0, Sum) :- Sum is Sum0 + X.
max_list([X|Xs], Max) :- foldl('$max', Xs, X, Max).
'$max'(X, Max0, Max) :- Max is max(Max0, X).
min_list([X|Xs], Min) :- foldl('$min', Xs, X, Min).
'$min'(X, Min0, Min) :- Min is min(Min0, X).
max_member(Max, List) :- sort(0, @>=, List, [Max|_]).
min_member(Min, List) :- msort(List, [Min|_]).
max_member(Order, Max, [X|Xs]) :- foldl('$later'(Order), Xs, X, Max).
'$later'(Order, X, Best, Max) :- ( call(Order, X, Best) -> Max = Best ; Max = X ).
min_member(Order, Min, [X|Xs]) :- foldl('$earlier'(Order), Xs, X, Min).
'$earlier'(Order, X, Best, Min) :- ( call(Order, Best, X) -> Min = Best ; Min = X ).
proper_length(List, N) :- is_list(List), length(List, N).
clumped([], []).
clumped([X|Xs], [X-N|Counts]) :- '$run_of'(Xs, X, 1, N, Rest), clumped(Rest, Counts).
'$run_of'(List, X, N0, N, Rest) :- ( List = [Y|Ys], Y == X -> N1 is N0 + 1, '$run_of'(Ys, X, N1, N, Rest) ; N = N0, Rest = List ).

subtract([], _, []).
subtract([X|Xs], Ys, Set) :- ( memberchk(X, Ys) -> Set = Rest ; Set = [X|Rest] ), subtract(Xs, Ys, Rest).
intersection([], _, []).
intersection([X|Xs], Ys, Set) :- ( memberchk(X, Ys) -> Set = [X|Rest] ; Set = Rest ), intersection(Xs, Ys, Rest).
union(Xs, Ys, Set) :- subtract(Xs, Ys, Own), append(Own, Ys, Set).
subset([], _).
subset([X|Xs], Ys) :- memberchk(X, Ys), subset(Xs, Ys).
is_set(List) :- is_list(List), sort(List, Set), same_length(List, Set).
list_to_set(List, Set) :-
    '$must_be'(list, List, list_to_set/2),
    foldl('$number', List, Numbered, 0, _), sort(1, @<, Numbered, Firsts), sort(2, @<, Firsts, Pairs), pairs_keys(Pairs, Set).
'$number'(X, X-N, N, Next) :- Next is N + 1.

:- library(ordsets).
list_to_ord_set(List, Set) :- sort(List, Set).
ord_union(Xs, Ys, Set) :- append(Xs, Ys, All), sort(All, Set).
ord_union(Sets, Set) :- append(Sets, All), sort(All, Set).
ord_add_element(Xs, X, Set) :- sort([X|Xs], Set).
ord_del_element(Xs, X, Set) :- ord_subtract(Xs, [X], Set).
ord_memberchk(X, [Y|Ys]) :- ( X == Y -> true ; X @> Y, ord_memberchk(X, Ys) ).
ord_empty([]).
is_ordset(List) :- is_list(List), sort(List, Set), Set == List.
ord_insert(Xs, X, Set) :- ord_add_element(Xs, X, Set).
ord_disjoint(Xs, Ys) :- ord_intersection(Xs, Ys, []).
ord_intersect(Xs, Ys) :- \+ ord_disjoint(Xs, Ys).
ord_symdiff(Xs, Ys, Set) :- ord_subtract(Xs, Ys, As), ord_subtract(Ys, Xs, Bs), ord_union(As, Bs, Set).
ord_subset(Xs, Ys) :- ord_subtract(Xs, Ys, []).
ord_intersection(Xs, Ys, Set) :- ord_subtract(Xs, Ys, Own), ord_subtract(Xs, Own, Set).
ord_subtract([], _, []).
ord_subtract([X|Xs], Ys, Set) :-
    (   Ys = [Y|More], Y @=< X -> ( Y == X -> ord_subtract(Xs, More, Set) ; ord_subtract([X|Xs], More, Set) )
    ;   Set = [X|Rest], ord_subtract(Xs, Ys, Rest)
    ).

:- library(sort).
predsort(Order, List, Sorted) :-
    (   List = [_, _|_] -> length(List, N), Half is N // 2, length(Front, Half), append(Front, Back, List),
        predsort(Order, Front, Xs), predsort(Order, Back, Ys), '$merge'(Xs, Ys, Order, Sorted)
    ;   Sorted = List
    ).
'$merge'([], Ys, _, Ys) :- !.
'$merge'(Xs, [], _, Xs) :- !.
'$merge'([X|Xs], [Y|Ys], Order, Merged) :-
    call(Order, Outcome, X, Y), !,
    (   Outcome = (<) -> Merged = [X|Rest], '$merge'(Xs, [Y|Ys], Order, Rest)
    ;   Outcome = (>) -> Merged = [Y|Rest], '$merge'([X|Xs], Ys, Order, Rest)
    ;   Outcome = (=), '$merge'([X|Xs], Ys, Order, Merged)
    ).

:- library(pairs).
pairs_keys_values([], [], []).
pairs_keys_values([K-V|Pairs], [K|Ks], [V|Vs]) :- pairs_keys_values(Pairs, Ks, Vs).
pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).
transpose_pairs(Pairs, Sorted) :- pairs_keys_values(Pairs, Ks, Vs), pairs_keys_values(Flipped, Vs, Ks), keysort(Flipped, Sorted).
map_list_to_pairs(Goal, Values, Pairs) :- maplist(Goal, Values, Keys), pairs_keys_values(Pairs, Keys, Values).
group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Vs]|Groups]) :- '$same_key'(Pairs, K, Vs, Rest), group_pairs_by_key(Rest, Groups).
'$same_key'([K-V|Pairs], Key, Values, Rest) :- K == Key, !, Values = [V|Vs], '$same_key'(Pairs, Key, Vs, Rest).
'$same_key'(Rest, _, [], Rest).

:- library(apply).
maplist(_, []).
maplist(G, [A|As]) :- call(G, A), maplist(G, As).
maplist(_, [], []).
maplist(G, [A|As], [B|Bs]) :- call(G, A, B), maplist(G, As, Bs).
maplist(_, [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs]) :- call(G, A, B, C), maplist(G, As, Bs, Cs).
maplist(_, [], [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs], [D|Ds]) :- call(G, A, B, C, D), maplist(G, As, Bs, Cs, Ds).
maplist(_, [], [], [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es]) :- call(G, A, B, C, D, E), maplist(G, As, Bs, Cs, Ds, Es).
foldl(_, [], V, V).
foldl(G, [A|As], V0, V) :- call(G, A, V0, V1), foldl(G, As, V1, V).
foldl(_, [], [], V, V).
foldl(G, [A|As], [B|Bs], V0, V) :- call(G, A, B, V0, V1), foldl(G, As, Bs, V1, V).
foldl(_, [], [], [], V, V).
foldl(G, [A|As], [B|Bs], [C|Cs], V0, V) :- call(G, A, B, C, V0, V1), foldl(G, As, Bs, Cs, V1, V).
scanl(_, [], V, [V]).
scanl(G, [A|As], V0, [V0|Vs]) :- call(G, A, V0, V), scanl(G, As, V, Vs).
checklist(G, List) :- maplist(G, List).
sublist(G, List, Kept) :- include(G, List, Kept).
include(G, List, Kept) :- partition(G, List, Kept, _).
exclude(G, List, Kept) :- partition(G, List, _, Kept).
partition(_, [], [], []).
partition(G, [X|Xs], Yes, No) :- ( call(G, X) -> Yes = [X|Ys], No = Ns ; Yes = Ys, No = [X|Ns] ), partition(G, Xs, Ys, Ns).
partition(_, [], [], [], []).
partition(G, [X|Xs], Less, Equal, Greater) :-
    call(G, X, Order),
    (   Order = (<) -> Less = [X|Ls], partition(G, Xs, Ls, Equal, Greater)
    ;   Order = (=) -> Equal = [X|Es], partition(G, Xs, Less, Es, Greater)
    ;   Greater = [X|Gs], partition(G, Xs, Less, Equal, Gs)
    ).
convlist(_, [], []).
convlist(G, [X|Xs], List) :- ( call(G, X, Y) -> List = [Y|Ys] ; List = Ys ), convlist(G, Xs, Ys).

:- library(system).
% Tables and arrays. A key that is not ground is matched against each key in turn.
gethash(Key, Table, Value) :- ground(Key), !, '$gethash'(Key, Table, Value).
gethash(Key, Table, Value) :- hash_to_pairs(Table, Pairs), member(Key-Value, Pairs).
remhash(Key, Table, Smaller) :- ( ground(Key) -> true ; gethash(Key, Table, _) ), '$remhash'(Key, Table, Smaller).
pairs_to_hash(Pairs, Table) :- '$must_be'(list, Pairs, pairs_to_hash/2), foldl('$put_pair', Pairs, empty_ht, Table).
'$put_pair'(Pair, Table, Larger) :-
    ( Pair = Key-Value -> puthash(Key, Table, Value, Larger) ; '$error'(type_error(pair, Pair), pairs_to_hash/2) ).
gra(Index, A, B) :- ( var(A) -> argh(Index, B, _, A) ; argh(Index, A, _, B) ).

:- library(assoc).
% Association lists, on tables.
empty_assoc(empty_ht).
get_assoc(Key, Table, Value) :- '$gethash'(Key, Table, Value).
put_assoc(Key, Table, Value, Larger) :- puthash(Key, Table, Value, Larger).
list_to_assoc(Pairs, Table) :- pairs_to_hash(Pairs, Table).
del_assoc(Key, Table, Value, Smaller) :- get_assoc(Key, Table, Value), '$remhash'(Key, Table, Smaller).
gen_assoc(Key, Table, Value) :- gethash(Key, Table, Value).
is_assoc(Table) :- is_hash_table(Table).
min_assoc(Table, Key, Value) :- hash_to_pairs(Table, [Key-Value|_]).
max_assoc(Table, Key, Value) :- hash_to_pairs(Table, Pairs), last(Pairs, Key-Value).
map_assoc(Goal, Table) :- assoc_to_values(Table, Values), maplist(Goal, Values).
map_assoc(Goal, Table, Mapped) :-
    hash_to_pairs(Table, Pairs), pairs_keys_values(Pairs, Keys, Values), maplist(Goal, Values, Results),
    pairs_keys_values(New, Keys, Results), pairs_to_hash(New, Mapped).
ord_list_to_assoc(Pairs, Table) :- pairs_to_hash(Pairs, Table).
assoc_to_list(Table, Pairs) :- hash_to_pairs(Table, Pairs).
assoc_to_keys(Table, Keys) :- hash_to_pairs(Table, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Table, Values) :- hash_to_pairs(Table, Pairs), pairs_values(Pairs, Values).
`;
