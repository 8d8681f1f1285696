:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).
reads(Body, Atom, Rest) :- atom_codes(Atom, Codes), phrase(Body, Codes, Left), atom_codes(Rest, Left).
writes(Body, Atom) :- phrase(Body, Codes), atom_codes(Atom, Codes).
shown(Goal, Atom) :- with_output_to(atom(Atom), Goal).
word(W) --> [W], { W \== and }.
bracket(_, Term) :- write([Term]).
:- use_module(library(record)).
:- record noun(form, number:oneof([sg, pl])=sg), gap(depth:integer=0).
typing(Text, Goal) :- open_string(Text, In), current_input(Old), setup_call_cleanup(set_input(In), once(Goal), set_input(Old)).
:- format_predicate(b, bracket(_, _)).

?- member(T, ['12.', '1e3x', '+1.5e-2', '.5', '-7 ', '2e']), reads(number(N), T, R), X = N/R.
%= 12/'.' ; 1000.0/x ; 0.015/'' ; -7/' ' ; 2/e
?- reads((blanks, integer(A), whites, xinteger(B), eol, nonblanks(Cs)), ' \n-3 \t1F\r\nab c', R), X = [A, B, Cs, R].
%= [-3,31,[97,98],' c']
?- reads((string(S), ";"), 'a;b;', R), X = S-R.
%= [97]-'b;' ; [97,59,98]-''
?- reads((string_without(",;", S), remainder(Rest)), 'a;b', _), X = S-Rest.
%= [97]-[59,98]
?- reads((prolog_var_name(V), white, alpha_to_lower(L), blanks_to_nl), 'Ab_1 Q  ', R), X = V-L-R.
%= 'Ab_1'-113-''
?- reads(float(_), '3', _).
%= no
?- writes((integer(12), " ", float(1.5), atom(ab), xinteger(255), blanks, digits("07")), X).
%= '12 1.5abff07'
?- reads(sequence(digit, X), '12', _).
%= [49,50] ; [49] ; []
?- member(L, [[ash, and, elm], [ash, and], []]), phrase(sequence(word, [and], X), L).
%= [ash,elm] ; []
?- reads(sequence("[", integer, ",", "]", X), '[1,22]', '').
%= [1,22]
?- writes(sequence(integer, ",", [1, 2]), X).
%= '1,2'
?- member(T, ['1', x]), reads(optional(integer(X), { X = none }), T, _).
%= 1 ; none
?- phrase(foreach(member(W, [a, b]), [W, Shared], [and]), L), Shared = s, X = L.
%= [a,s,and,b,s]
?- open('t.txt', write, S), write(S, '4 2'), close(S), phrase_from_file((integer(A), blank, integer(B)), "t.txt"), X = A+B.
%= 4+2
?- read_file_to_string('t.txt', S, []), atom_string(X, S).
%= '4 2'
?- open_string("ab, c;d", In), read_string(In, 2, A), read_string(In, ";", ", ", E, B), atomic_list_concat([A, E, B], /, X).
%= 'ab/59/c'

?- reset_gensym, gensym(e, A), gensym(x, B), gensym(e, C), X = [A, B, C].
%= [e1,x1,e2]
?- recordz(k(1), b), recorda(k(2), a), recordz(k, c, Ref), findall(V, recorded(k(_), V), Vs), instance(Ref, I),
   forall(recorded(_, _, R), erase(R)), \+ recorded(k, _), X = Vs-I.
%= [a,b]-c
?- assertz((noted(Y) :- Y = 1), Ref), clause(H, B, Ref), erase(Ref), \+ noted(_), X = (H :- B).
%= noted(A):-A=1
?- flag(n, _, 0), flag(n, A, A + 2), flag(n, X, X).
%= 2

?- tokenize_atom('It\'s 3.5 kg, -2 a1 1a', X).
%= ['It','\'',s,3.5,kg,',',-2,a1,1,a]
?- shown(writef('%w %p %s %4L|%4R|%5C|\\65\\%%n%r', [a, 'B c', "abc", l, r, c, 0'x, ab, 2]), X).
%= 'a \'B c\' abc l   |   r|  c  |A%xabab'
?- to_lower(0'Q, A), to_upper(0'q, B), upper_lower(U, 0'q), \+ upper_lower(0'q, _), X = [A, B, U].
%= [113,81,81]
?- normalize_space(atom(X), "  a \n b  ").
%= 'a b'
?- string_concat("ab", "c", S), sub_string(S, 1, _, 0, T), atomic_list_concat([T, "d"], " ", X).
%= 'bc d'
?- concat_atom([a, 1], -, A), atomic_concat(A, 2, B), text_concat(B, c, X).
%= 'a-12c'
?- format(atom(X), "~@ ~b", [write(a), b]).
%= 'a [b]'
?- shown(write_term(+, [fullstop(true), nl(true)]), X).
%= '+ .\n'

?- limit(2, offset(1, member(X, [a, b, c, d]))).
%= b ; c
?- distinct(X, member(X-_, [a-1, b-1, a-2])).
%= a ; b
?- order_by([desc(N), asc(X)], member(X-N, [c-1, b-2, a-1])).
%= b ; a ; c
?- member(L, [[a, b, c], [a, b], []]), findnsols(2, Y, member(Y, L), X).
%= [a,b] ; [c] ; [a,b] ; []
?- aggregate(sum(N), member(K-N, [a-1, b-2, a-3]), S), X = K-S.
%= a-4 ; b-2
?- aggregate(count, K^member(K, [a, b]), X).
%= 2
?- foreach(member(Y, [1, 2]), dif(X, Y)), member(X, [1, 2, 3]).
%= 3
?- option(a(A), [b(1), a = 2]), option(c(C), [], none), select_option(b(B), [b(1), d(2)], R), X = [A, C, B, R].
%= [2,none,1,[d(2)]]
?- sub_term(X, f(a, g(b))).
%= f(a,g(b)) ; a ; g(b) ; b
?- T = f(1), ( setarg(1, T, 2), fail ; true ), arg(1, T, A), ( nb_setarg(1, T, 3), fail ; true ), X = A-T.
%= 1-f(3)
?- clumped([a, a, b, a], X).
%= [a-2,b-1,a-1]
?- file_name_extension(S, E, 'a.b/c.pl'), file_name_extension(c, pl, P), file_directory_name('a/b/c', D), X = [S, E, P, D].
%= ['a.b/c',pl,'c.pl','a/b']
?- default_noun(A), make_noun([number(pl), case(acc)], B, Left), default_gap(C), X = [A, B, Left, C].
%= [noun(A,sg),noun(B,pl),[case(acc)],gap(0)]
?- set_form_of_noun(ox, noun(a, pl), N), noun_number(N, A), noun_data(form, N, B), set_number_of_noun(sg, N), X = A-B-N.
%= pl-ox-noun(ox,sg)
?- member(X, [noun(a, sg), noun(a, dual), noun(_, _), _, gap(1)]), is_noun(X).
%= noun(a,sg) ; noun(A,B)
?- make_gap([depth(a)], _).
%= type_error(integer,a)
?- typing('The dog_s bark, 3.5\nnext', readln(X)).
%= ['The',dog_s,bark,',',3.5]
?- typing('Ann''s Ox\nsleeps? no', readln(Words, Last, ".?", "'", lowercase)), X = Words-Last.
%= ['ann\'s',ox,sleeps,?]-63
?- typing('ab\nc', (current_input(In), read_line_to_codes(In, X, Rest), read_line_to_codes(In, Rest, _))).
%= [97,98,10,99]
?- member(Type, [to_lower('A'), to_lower(a), to_upper(ж), upper(ж), upper('A')]), char_type(X, Type).
%= a ; a ; 'Ж' ; 'Ж'
?- char_type('A', to_lower(X)), char_type(a, to_lower('A')), char_type('A', to_lower(a)), \+ to_lower(0'a, 0'A).
%= a
?- aggregate_all(r(count, sum(N), max(N)), member(N, [1, 2]), X).
%= r(2,3,2)
?- scanl(plus, [1, 2], 0, A), sublist(atom, [a, 1], B), mapsubterms([a, b]>>true, f(a, g(a, _)), C), X = A-B-C.
%= [0,1,3]-[a]-f(b,g(b,A))
