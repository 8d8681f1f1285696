export const GRAMMARS = String.raw`
call_dcg(Body, Start, End) :- phrase(Body, Start, End).

:- library(dcg/basics).
% Most of these take as much as they can, and leave no choice point.
eos([], []).
remainder(Rest, Rest, []).
blank --> '$code'(space, _).
blanks --> '$span'(space, _).
white --> '$code'(white, _).
whites --> '$span'(white, _).
nonblank(Code) --> '$code'(graph, Code).
nonblanks(Codes) --> '$span'(graph, Codes).
digit(Code) --> '$code'(digit, Code).
digits(Codes) --> '$span'(digit, Codes).
eol --> ( "\n" -> [] ; "\r\n" -> [] ; eos ).
blanks_to_nl --> ( "\n" -> [] ; blank -> blanks_to_nl ; eos ).
string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).
string_without(Stops, Codes) --> { string(Stops) -> string_codes(Stops, List) ; List = Stops }, '$until'(List, Codes).
alpha_to_lower(Lower) -->
    [Code], ( { nonvar(Code) } -> { '$is_class'(Code, csymf), Code \== 0'_, to_lower(Code, Lower) } ; { Code = Lower } ).
prolog_var_name(Name) -->
    [First], { First == 0'_ -> true ; '$is_class'(First, upper) }, '$span'(csym, Rest), { atom_codes(Name, [First|Rest]) }.
prolog_symbol(Name) -->
    [First], { char_type(First, prolog_symbol) }, '$span'(prolog_symbol, Rest), { atom_codes(Name, [First|Rest]) }.
csym(Code) --> '$code'(csym, Code).
csyms(Codes) --> '$span'(csym, Codes).
xdigit(Weight) --> [Code], { nonvar(Code), char_type(Code, xdigit(Weight)) }.
xdigits(Weights) --> ( xdigit(Weight) -> { Weights = [Weight|Rest] }, xdigits(Rest) ; { Weights = [] } ).
xinteger(N) --> { integer(N) }, !, '$formatted'("~16r", N).
xinteger(N) --> xdigits([First|Rest]), { foldl('$shift_in', Rest, First, N) }.
atom(Atom) --> '$formatted'("~a", Atom).
integer(N) --> { nonvar(N) }, !, '$formatted'("~d", N).
integer(N) --> '$signed'(Codes, []), { number_codes(N, Codes) }.
number(N) --> { nonvar(N) }, !, '$formatted'("~w", N).
number(N) -->
    '$signed'(Codes, Fraction),
    ( ".", digits([D|Ds]) -> { append([0'., D|Ds], Exponent, Fraction) } ; { Fraction = Exponent } ),
    ( ( "e" ; "E" ), '$signed'(Power, []) -> { Exponent = [0'e|Power] } ; { Exponent = [] } ),
    { number_codes(N, Codes) }.
float(X) --> { float(X) }, !, '$formatted'("~w", X).
float(X) --> number(N), { float(N), X = N }.

'$code'(Class, Code) --> [Code], { nonvar(Code), '$is_class'(Code, Class) }.
'$is_class'(X, Class) :- '$code_of'(X, Code), '$code_class'(Code, Class).
'$span'(Class, Codes) --> ( { Codes = [Code|Rest] }, '$code'(Class, Code) -> '$span'(Class, Rest) ; { Codes = [] } ).
'$until'(Stops, Codes) -->
    ( { Codes = [Code|Rest] }, [Code], { \+ memberchk(Code, Stops) } -> '$until'(Stops, Rest) ; { Codes = [] } ).
'$signed'(Codes, Tail) -->
    ( "-" -> { Codes = [0'-|Unsigned] } ; "+" -> { Codes = Unsigned } ; { Codes = Unsigned } ),
    digits([First|Rest]), { append([First|Rest], Tail, Unsigned) }.
'$shift_in'(Digit, N0, N) :- N is 16 * N0 + Digit.
'$formatted'(Template, X, Start, End) :- format(codes(Codes), Template, [X]), append(Codes, End, Start).

:- library(dcg/high_order).
sequence(Element, [X|Xs]) --> call(Element, X), sequence(Element, Xs).
sequence(_, []) --> [].
% A separator commits to another element.
sequence(Element, Separator, List) -->
    ( { List = [X|Xs] }, call(Element, X) *-> '$separated'(Element, Separator, Xs) ; { List = [] } ).
sequence(Start, Element, Separator, End, List) --> Start, sequence(Element, Separator, List), End, !.
'$separated'(Element, Separator, List) -->
    (   { List \== [] }, Separator -> { List = [X|Xs] }, call(Element, X), '$separated'(Element, Separator, Xs)
    ;   { List = [] }
    ).
optional(Match, Default) --> ( Match -> [] ; Default ).
foreach(Generator, Element) --> foreach(Generator, Element, []).
foreach(Generator, Element, Separator) -->
    { '$instances'(Generator, Element, Elements) },
    ( { Elements = [First|Rest] } -> First, '$each_after'(Rest, Separator) ; [] ).
'$each_after'([], _) --> [].
'$each_after'([Element|Elements], Separator) --> Separator, Element, '$each_after'(Elements, Separator).

:- library(pure_input).
phrase_from_file(Body, File) :- phrase_from_file(Body, File, []).
phrase_from_file(Body, File, Options) :- read_file_to_codes(File, Codes, Options), phrase(Body, Codes).
phrase_from_stream(Body, Stream) :- read_stream_to_codes(Stream, Codes), phrase(Body, Codes).
stream_to_lazy_list(Stream, Codes) :- read_stream_to_codes(Stream, Codes).
syntax_error(What, _, _) :- throw(error(syntax_error(What), _)).
`;
