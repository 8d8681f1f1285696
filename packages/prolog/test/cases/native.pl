table_of(Pairs, T) :- pairs_to_hash(Pairs, T).
count(empty_ht, 0).
count(ht(_, _, Rest), N) :- count(Rest, M), N is M + 1.
second(array(_, X, _), X).
initial(string(char(C, _, _), _), C).

?- table_of([b-2, a-1], T), puthash(c, T, 3, U), remhash(a, U, V), X = [T, U, V].
%= [ht(a,1,ht(b,2,empty_ht)),ht(a,1,ht(b,2,ht(c,3,empty_ht))),ht(b,2,ht(c,3,empty_ht))]
?- table_of([f(1)-a, g-b, f(2)-c], T), gethash(f(K), T, V), X = K-V.
%= 1-a ; 2-c
?- table_of([a-1, b-2], T), remhash(_, T, X).
%= ht(b,2,empty_ht) ; ht(a,1,empty_ht)
?- table_of([a-V], T), gethash(a, T, shared), count(T, N), size(T, N), X = V-N.
%= shared-1
?- puthash(s"k", empty_ht, 1, T), gethash(string(char(0'k, 0, 0)), T, X) ; gethash(b, ht(a, 1, ht(b, 2, empty_ht)), X).
%= 1 ; 2
?- puthash(f(_), empty_ht, 1, _).
%= instantiation_error
?- gethash(a, ht(b, 1, ht(a, 2, empty_ht)), _).
%= type_error(hash_table,ht(b,1,ht(a,2,empty_ht)))
?- argh(2, array(a, b, c), x, A), argh(1, A, y, B), second(B, S), X = [A, B, S].
%= [array(a,x,c),array(y,x,c),x]
?- native_form(array(V, V, W), A), copy_term(A, B), argh(1, B, x, C), arg(2, C, y), X = A-B-C, var(W).
%= array(A,A,B)-array(y,y,C)-array(x,y,C)
?- gra(1, array(a, b), X) ; gra(2, X, array(a, b)).
%= array(A,b) ; array(a,A)
?- argh(4, array(a), x, _).
%= domain_error(array_index,4)
?- argh(1, f(a), x, _).
%= type_error(array,f(a))
?- argh(1, s"ab", char(0'é, 0, 0), X) ; initial(s"😀!", X) ; s"ab" =.. X.
%= s"éb" ; 128512 ; [string,char(97,0,0),char(98,0,0)]
?- uppercase(s"straße", X) ; capitalize(s"éCOLE", X) ; downcase(char(0'Σ, 0, 0), X).
%= s"STRASSE" ; s"École" ; char(963,0,0)
?- alphabetic(char(0'ж, 0, 0)), digit(char(0'7, 0, 0)), \+ alphabetic(char(0'7, 0, 0)), \+ uppercase(char(0'7, 0, 0), _).
%= yes
?- substring(s"banana", 2, 4, X) ; substring(s"banana", A, B, s"ana"), X = A-B.
%= s"ana" ; 2-4 ; 4-6
?- substring(s"ab", 1, 3, _).
%= domain_error(string_index,3)
?- ilist_to_string([104, 105], S), string_to_ilist(S, X), string(S), \+ string(hi), \+ string(string(hi)).
%= [104,105]
?- char_to_int(a, _).
%= type_error(char,a)
?- string_concat(ab, 1, S), string_length(S, N), sub_string(S, 1, 2, _, T), number_string(M, s" 4 "), X = [N, T, M].
%= [3,s"b1",4]
?- ilist_to_binary([0, 65, 255], X), atomic(X), size(X, 3), term_to_atom(X, A), term_to_atom(Y, A), X == Y.
%= b"\x0\A\xff\"
?- term_to_bytes(f(A, [A|_], s"é\0\", -1.5, -123456789012345678901234567890, b"xyz", char(97, 0, 0)), B), bytes_to_term(B, X).
%= f(A,[A|B],s"é\x0\",-1.5,-123456789012345678901234567890,b"xyz",char(97,0,0))
?- table_of([a-1, b-2], T), term_to_bytes(f(T), B), bytes_to_term(B, f(U)), is_native(U), findall(U, true, [X]), is_native(X).
%= ht(a,1,ht(b,2,empty_ht))
?- split_string(" a  b   c ", " ", " ", X) ; split_string("a,  ,b", ",", " ", X).
%= [s"a",s"b",s"c"] ; [s"a",s"",s"b"]
