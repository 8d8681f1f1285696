// The text predicates of older programs, and reading whole lines and files.
export const TEXT = String.raw`
atomic_concat(A, B, Atom) :- atomic_list_concat([A, B], Atom).
concat(A, B, Atom) :- atom_concat(A, B, Atom).
concat_atom(List, Atom) :- atomic_list_concat(List, Atom).
concat_atom(List, Separator, Atom) :- atomic_list_concat(List, Separator, Atom).
atomics_to_string(List, String) :- atomics_to_string(List, '', String).
atomics_to_string(List, Separator, String) :- with_output_to(string(String), '$write_joined'(List, Separator)).
'$write_joined'([], _).
'$write_joined'([X|Xs], Separator) :-
    ( ( is_list(X), X = [_|_] ) -> format("~s", [X]) ; write(X) ),
    ( Xs == [] -> true ; format("~s", [Separator]), '$write_joined'(Xs, Separator) ).
string_to_list(String, Codes) :- string_codes(String, Codes).
atom_to_chars(Term, Codes) :- format(codes(Codes), "~w", [Term]).
format_to_chars(Template, Arguments, Codes) :- format(codes(Codes), Template, Arguments).
read_from_chars(Codes, Term) :- read_term_from_atom(Codes, Term, []).
read_from_codes(Codes, Term) :- read_term_from_atom(Codes, Term, []).
write_to_codes(Term, Codes) :- format(codes(Codes), "~w", [Term]).
sformat(String, Template) :- sformat(String, Template, []).
sformat(String, Template, Arguments) :- format(string(String), Template, Arguments).
term_string(Term, String, Options) :-
    ( var(String) -> with_output_to(string(String), system:write_term(Term, [quoted(true)|Options])) ; read_term_from_atom(String, Term, Options) ).
text_concat(A, B, Whole) :-
    (   member(X, [A, B, Whole]), string(X) -> string_concat(A, B, Whole)
    ;   member(X, [A, B, Whole]), nonvar(X), X = [First|_]
    ->  ( integer(First) -> Spell = string_codes ; Spell = string_chars ),
        maplist('$as_list'(Spell), [A, B, Whole], [As, Bs, All]), append(As, Bs, All)
    ;   atom_concat(A, B, Whole)
    ).
'$as_list'(Spell, Text, List) :- ( var(Text) -> List = Text ; call(system:Spell, Text, List) ).
sub_atom_icasechk(Atom, Start, Part) :- downcase_atom(Atom, A), downcase_atom(Part, P), sub_atom(A, Start, _, _, P), !.
normalize_space(Sink, Text) :-
    split_string(Text, " \t\r\n", "", Fields), exclude('$is_empty', Fields, Words), atomics_to_string(Words, ' ', Joined),
    format(Sink, "~s", [Joined]).
'$is_empty'(String) :- string_length(String, 0).
string_lines(String, Lines) :-
    (   var(String) -> append(Lines, [''], Ended), atomics_to_string(Ended, '\n', String)
    ;   split_string(String, "\n", "", Fields), once(( append(Lines, [Last], Fields), '$is_empty'(Last) ; Lines = Fields ))
    ).

display(Term) :- write_term(Term, [ignore_ops(true)]).
ansi_format(_, Template, Arguments) :- format(Template, Arguments).
print_term(Term, Options) :- current_output(Current), option(output(Stream), Options, Current), writeq(Stream, Term).
ttyflush :- flush_output(user_output).
ttynl :- nl(user_output).
put(Stream, Code) :- Value is Code, put_code(Stream, Value).
get0(Stream, Code) :- get_code(Stream, Code).
get_single_char(Code) :- get_code(user_input, Code).
skip(Code) :- current_input(Stream), skip(Stream, Code).
skip(Stream, Char) :- ( Char = [Code] -> true ; '$code_of'(Char, Code) ), repeat, get_code(Stream, Next), ( Next == Code ; Next == -1 ), !.
append(File) :- '$stream_of'(File, append, Stream), set_output(Stream).
set_stream(Stream, Property) :- ( Property = alias(Alias) -> '$set_alias'(Stream, Alias) ; true ).
is_stream(Stream) :- nonvar(Stream), ( atom(Stream) -> stream_property(_, alias(Stream)) ; Stream = '$stream'(_), stream_property(Stream, _) ), !.
format_predicate(Letter, Given) :-
    '$code_of'(Letter, Code), char_code(Char, Code), strip_module(Given, Module, Head), functor(Head, Name, Arity),
    '$format_predicate'(Char, (Module:Name)/Arity).
'$output_of'(Goal, Text) :- with_output_to(string(Text), system:ignore(Goal)).

writef(Template) :- writef(Template, []).
writef(Template, Arguments) :- string_codes(Template, Codes), '$writef'(Codes, Arguments).
swritef(String, Template) :- swritef(String, Template, []).
swritef(String, Template, Arguments) :- with_output_to(string(String), system:writef(Template, Arguments)).
'$writef'([], _).
'$writef'([Code|Codes], Arguments) :-
    (   Code == 0'%, '$writef_field'(Arguments, Left, Codes, Rest) -> true
    ;   Code == 0'\\, '$writef_escape'(Escaped, Codes, Rest) -> put_code(Escaped), Left = Arguments
    ;   put_code(Code), Left = Arguments, Rest = Codes
    ),
    '$writef'(Rest, Left).
'$writef_escape'(Code) --> [Letter], { memberchk(Letter-Code, [0'n-10, 0'l-10, 0'r-13, 0't-9, 0'\\-0'\\, 0'%-0'%]) }, !.
'$writef_escape'(Code) --> digits([D|Ds]), ( "\\" -> [] ; [] ), { number_codes(Code, [D|Ds]) }.
'$writef_field'([X|Xs], Xs) -->
    [Letter], { memberchk(Letter-Template, [0'w-"~w", 0'd-"~w", 0'p-"~p", 0'q-"~q", 0's-"~s", 0'n-"~c"]), !, format(Template, [X]) }.
'$writef_field'([X, Times|Xs], Xs) --> "r", !, { forall(between(1, Times, _), write(X)) }.
'$writef_field'(Xs, Xs) --> "f", !, { flush_output }.
'$writef_field'([X|Xs], Xs) -->
    digits([D|Ds]), [Letter],
    { to_lower(Letter, Side), memberchk(Side-Template, [0'l-"~w~t~*|", 0'r-"~t~w~*|", 0'c-"~t~w~t~*|"]),
      number_codes(Width, [D|Ds]), format(atom(Text), Template, [X, Width]), write(Text) }.

:- library(ctypes).
is_alnum(X) :- code_type(X, alnum).
is_alpha(X) :- code_type(X, csym).
is_ascii(X) :- code_type(X, ascii).
is_csym(X) :- code_type(X, csym).
is_csymf(X) :- code_type(X, csymf).
is_digit(X) :- code_type(X, digit).
is_endline(X) :- code_type(X, end_of_line).
is_graph(X) :- code_type(X, graph).
is_lower(X) :- code_type(X, lower).
is_newline(X) :- code_type(X, newline).
is_period(X) :- code_type(X, period).
is_punct(X) :- code_type(X, punct).
is_quote(X) :- code_type(X, quote).
is_space(X) :- code_type(X, space).
is_upper(X) :- code_type(X, upper).
is_white(X) :- code_type(X, white).
to_lower(X, Lower) :- ( var(X), nonvar(Lower) -> to_upper(Lower, X) ; code_type(X, to_lower(Code)), Lower = Code ).
to_upper(X, Upper) :- ( var(X), nonvar(Upper) -> to_lower(Upper, X) ; code_type(X, to_upper(Code)), Upper = Code ).
upper_lower(Upper, Lower) :- ( var(Upper), nonvar(Lower) -> code_type(Lower, lower(Upper)) ; code_type(Upper, upper(Lower)) ).

:- library(porter_stem).
% A token is a number, a run of letters and digits, or any other character but layout.
tokenize_atom(Text, Tokens) :- string_codes(Text, Codes), '$tokens'(alnum, Found, Codes, []), Tokens = Found.
'$tokens'(Class, Tokens) --> blanks, ( '$token'(Class, Token) -> { Tokens = [Token|Rest] }, '$tokens'(Class, Rest) ; { Tokens = [] } ).
'$token'(Class, Number) --> \+ "+", ( { Class == alnum } -> [] ; \+ "-" ), number(Number), !.
'$token'(Class, Word) --> ( '$letters'(Class, [Code|Codes]) -> [] ; [Code], { Codes = [] } ), { atom_codes(Word, [Code|Codes]) }.
'$letters'(Class, Codes) -->
    (   [Code], { '$is_class'(Code, alnum) ; Class = also(Others), memberchk(Code, Others) }
    ->  { Codes = [Code|Rest] }, '$letters'(Class, Rest)
    ;   { Codes = [] }
    ).

:- library(readln).
readln(Tokens) :- readln(Tokens, _).
readln(Tokens, Last) :- readln(Tokens, Last, _, _, _).
% The character that stops the reading is a token too, unless it is layout.
readln(Tokens, Last, Stops, Letters, Case) :-
    ( var(Stops) -> Ends = [10] ; string_codes(Stops, Ends) ),
    ( var(Letters) -> Others = [0'_] ; string_codes(Letters, Others) ),
    current_input(Stream), '$read_until'(Stream, [-1|Ends], End, Read),
    ( End == -1 -> All = Read ; append(Read, [End], All) ),
    ( Case == lowercase -> maplist(to_lower, All, Codes) ; Codes = All ),
    '$tokens'(also(Others), Found, Codes, []), Tokens-Last = Found-End.

:- library(readutil).
read_line_to_codes(Stream, Codes, Tail) :-
    '$read_until'(Stream, [-1, 10], End, Line), ( End == -1 -> Tail = [], Codes = Line ; append(Line, [End|Tail], Codes) ).
read_line_to_codes(Stream, Codes) :-
    read_line_to_string(Stream, Line), ( Line == end_of_file -> Codes = -1 ; string_codes(Line, Codes) ).
read_stream_to_codes(Stream, Codes) :- read_stream_to_codes(Stream, Codes, []).
read_stream_to_codes(Stream, Codes, Tail) :- '$read_units'(get_code, Stream, -1, Found, Tail), Codes = Found.
read_string(Stream, Length, String) :-
    (   var(Length) -> read_stream_to_codes(Stream, Codes), length(Codes, Length)
    ;   findall(Code, ( between(1, Length, _), \+ at_end_of_stream(Stream), get_code(Stream, Code) ), Codes)
    ),
    string_codes(String, Codes).
read_string(Stream, Ends, Padding, End, String) :-
    string_codes(Ends, Stops), '$read_until'(Stream, [-1|Stops], Found, Codes), End = Found, split_string(Codes, "", Padding, [String]).
read_file_to_codes(File, Codes, Options) :-
    option(tail(Tail), Options, []),
    ( option(type(binary), Options) -> '$read_file'(File, binary, get_byte, -1, Codes, Tail) ; '$read_file'(File, text, get_code, -1, Codes, Tail) ).
read_file_to_string(File, String, _) :- read_file_to_codes(File, Codes, []), string_codes(String, Codes).
read_file_to_terms(File, Terms, Options) :- option(tail(Tail), Options, []), '$read_file'(File, text, read, end_of_file, Terms, Tail).
'$read_file'(File, Type, Read, End, Units, Tail) :-
    ( '$path'(File, Path), '$is_file'(Path) -> true ; '$path'(File, Path) -> true ; '$error'(existence_error(source_sink, File), _) ),
    setup_call_cleanup(open(Path, read, Stream, [type(Type)]), '$read_units'(Read, Stream, End, Found, Tail), close(Stream)),
    Units = Found.
'$read_units'(Read, Stream, End, Units, Tail) :-
    call(Read, Stream, Unit), ( Unit == End -> Units = Tail ; Units = [Unit|Rest], '$read_units'(Read, Stream, End, Rest, Tail) ).
'$read_until'(Stream, Stops, End, Codes) :-
    get_code(Stream, Code), ( memberchk(Code, Stops) -> End = Code, Codes = [] ; Codes = [Code|Rest], '$read_until'(Stream, Stops, End, Rest) ).
`;
