:- op(200, xf, ago).
parsed(Text, X) :- catch(term_to_atom(X, Text), error(syntax_error(_), _), X = syntax_error).
said(Format, Args, X) :- format(atom(X), Format, Args).

?- member(X, [1 - -1, - a, -(1), - (1^2), -(-(a)), -(-), 1 - (2 - 3), (a :- b, c), f((a, b)), \+ (a, b), [-], a = \+, 2 ago]).
%= 1- -1 ; -a ; -(1) ; -(1^2) ; - -a ; - (-) ; 1-(2-3) ; a:-b,c ; f((a,b)) ; \+ (a,b) ; [-] ; a=(\+) ; 2 ago
?- member(X, ['a b', 'A', '', 'it''s', '\n', é, 'É', 山羊, '/*', '.', {a}, '{}'(a, b), 1.0e22, 1.0e-7, -0.0]).
%= 'a b' ; 'A' ; '' ; 'it\'s' ; '\n' ; é ; 'É' ; 山羊 ; '/*' ; '.' ; {a} ; {}(a,b) ; 1.0e+22 ; 1.0e-7 ; -0.0
?- member(T, ['0''a', '0xff', '16''ff', '"a\\x62\\"', 'f(a:-b)', 'table-noun', '[table, dynamic]', 'a|b', '1=2=3', 'f(a', 'a b', '''\\z''']), parsed(T, X).
%= 97 ; 255 ; 255 ; [97,98] ; f((a:-b)) ; (table)-noun ; [table,dynamic] ; a;b ; syntax_error ; syntax_error ; syntax_error ; syntax_error
?- said("~a~t~8|~w~t~6+~t~2f~8+", [ab, f(x), 3.14159], X) ; said("~D ~2d ~e ~8r ~c~s", [1234567, 314, 1.5, 8, 0'a, "bc"], X).
%= 'ab      f(x)      3.14' ; '1,234,567 3.14 1.500000e+00 10 abc'
?- said("~w ~w", [a], _).
%= format('too few arguments')
?- sub_atom('a😀b😀', X, 1, _, '😀') ; atom_concat(X, _, '😀a').
%= 1 ; 3 ; '' ; '😀' ; '😀a'
?- atomic_list_concat(X, ',', 'a,b,') ; split_string("/a//b/ ", "/", " ", X).
%= [a,b,''] ; [s"",s"a",s"",s"b",s""]
?- open(f, write, W), writeq(W, f(A, 'é', A)), write(W, '.\nz'), close(W),
    open(f, read, R), read(R, T), get_char(R, C), peek_char(R, E), close(R), X = T-C-E.
%= f(A,é,A)-z-end_of_file
?- open(b, write, W, [type(binary)]), put_byte(W, 255), close(W),
    open(b, read, R, [type(binary)]), get_byte(R, 255), get_byte(R, -1), catch(get_byte(R, _), error(permission_error(_, X, _), _), close(R)).
%= past_end_of_stream
?- open(nowhere, read, _).
%= existence_error(source_sink,nowhere)
?- with_output_to(atom(X), portray_clause((a(V, _) :- b(V), "c"))).
%= 'a(A, B) :-\n    b(A),\n    [99].\n'
?- A = f(A), B = f(f(B)), A = B, A == B, copy_term(A, C), ground(C), cyclic_term(C), \+ unify_with_occurs_check(D, f(D)).
%= yes
?- L = [a|L], catch(length(L, _), error(type_error(X, _), _), true).
%= list
?- member(End, ['\n', '\r\n', '\r']), open(f, write, W), format(W, '% comment~wa.~w', [End, End]), close(W),
    open(f, read, R), read(R, X), close(R).
%= a ; a ; a

:- public size/2, peek//0.
:- mode size(+, -).
agreement(sg|pl).
go() :- true.
size([], N) => N = 0.
size([_|T], N), T \== stop => size(T, M), N is M + 1.
twins(A, f(A, "s"), R) => R = yes.
twins(_, _, R) => R = no.
peek, Back --> [W], { Back = [W, W] }.

?- member(T, [(dynamic =(a, b), c), table-noun, table-(a)]), functor(T, N, A), X = N/A.
%= (dynamic)/1 ; (-)/2 ; (-)/2
?- member(X, [-((a, b)), \ (a * b), \+ (a + b) * c, - - (1), -(-(a :- b)), public - x]).
%= - (a,b) ; \ (a*b) ; \+ (a+b)*c ; - -(1) ; - - (a:-b) ; public-x
?- agreement(A), A = (X | _), go().
%= sg
?- size([a, b], X).
%= 2
?- size(_, X).
%= existence_error(matching_rule,size(A,B))
?- member(A-B, [1-1, 1-_, _-_]), twins(A, f(B, "s"), X).
%= yes ; no ; no
?- phrase(peek, [a, b], X).
%= [a,a,b]
?- atom_codes('a\c
   b
 c', X).
%= [97,98,10,32,99]
?- X = [1_000_000, -2_5, 123_456_789_012_345_678_901].
%= [1000000,-25,123456789012345678901]
?- atom_number('1_000', X).
%= no
