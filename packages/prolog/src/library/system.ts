export const SYSTEM = String.raw`
consult(Files) :- '$each_file'(Files, '$consult').
'.'(File, Files) :- consult([File|Files]).
ensure_loaded(Files) :- '$each_file'(Files, '$ensure_loaded').
use_module(Files) :- ensure_loaded(Files).
use_module(Files, _) :- ensure_loaded(Files).
'$each_file'(Files, Load) :-
    (   is_list(Files) -> forall(member(File, Files), '$each_file'(File, Load))
    ;   subsumes_term(library(_), Files) -> true
    ;   '$path'(Files, Path), call(Load, Path)
    ).
'$path'(Spec, Path) :-
    ( nonvar(Spec), Spec = Folder/Name -> '$path'(Folder, Start), atomic_list_concat([Start, /, Name], Path) ; Path = Spec ).
module(_, Exports) :- forall(member(op(Priority, Type, Name), Exports), op(Priority, Type, Name)).
meta_predicate(_).
mode(_).
encoding(_).
style_check(Check) :- ( Check = -singleton -> '$check_singletons'(false) ; Check = +singleton -> '$check_singletons'(true) ; true ).
initialization(Goal, When) :- ( When == main -> '$set_main'(Goal) ; When == now -> call(Goal) ; initialization(Goal) ).

expand_term(Term, Expanded) :-
    ( nonvar(Term), current_predicate(term_expansion/2), call(term_expansion(Term, Own)) -> true ; Own = Term ),
    ( dcg_translate_rule(Own, Clause) -> Expanded = Clause ; Expanded = Own ).
'C'([Word|Rest], Word, Rest).

predicate_property(Head, Property) :-
    ( var(Head) -> current_predicate(Name/Arity), functor(Head, Name, Arity) ; true ),
    '$properties'(Head, Properties),
    ( nonvar(Property) -> memberchk(Property, Properties) ; member(Property, Properties) ).

listing(Spec) :-
    ( Spec = Name/Arity -> true ; Spec = Name//N -> Arity is N + 2 ; Name = Spec ),
    forall(( current_predicate(Name/Arity), functor(Head, Name, Arity) ), '$list'(Head, Name/Arity)).
'$list'(Head, Indicator) :-
    ( predicate_property(Head, dynamic) -> format(":- dynamic ~q.~n~n", [Indicator]) ; true ),
    forall(clause(Head, Body), portray_clause((Head :- Body))),
    nl.

portray_clause(Clause) :- current_output(Stream), portray_clause(Stream, Clause).
portray_clause(Stream, Clause) :-
    copy_term_nat(Clause, Copy),
    numbervars(Copy, 0, _),
    (   Copy = (Head :- true) -> '$portray'(Stream, Head, 1199)
    ;   Copy = (Head :- Body) -> '$portray'(Stream, Head, 1199), write(Stream, ' :-'), '$portray_body'(Body, Stream)
    ;   '$portray'(Stream, Copy, 1200)
    ),
    write(Stream, '.\n').
'$portray_body'((A, B), Stream) :- !, '$portray_body'(A, Stream), write(Stream, ','), '$portray_body'(B, Stream).
'$portray_body'(Goal, Stream) :- write(Stream, '\n    '), '$portray'(Stream, Goal, 999).
'$portray'(Stream, Term, Priority) :-
    with_output_to(atom(Text), write_term(Term, [quoted(true), numbervars(true), spacing(next_argument), priority(Priority)])),
    write(Stream, Text),
    ( sub_atom(Text, _, 1, 0, Last), sub_atom('+-*/\\^<>=~:.?@#&$', _, _, _, Last) -> write(Stream, ' ') ; true ).

with_output_to(Sink, Goal) :-
    current_output(Old),
    '$open_memory'(Stream),
    setup_call_cleanup(set_output(Stream), ( once(Goal), '$memory_text'(Stream, Sink) ), '$end_output'(Stream, Old)).
% The goal, or another query, may have closed the stream that was current.
'$end_output'(Stream, Old) :- catch(set_output(Old), error(existence_error(_, _), _), set_output(user_output)), close(Stream).
read_line_to_codes(Stream, Codes) :-
    read_line_to_string(Stream, Line), ( Line == end_of_file -> Codes = -1 ; string_codes(Line, Codes) ).
atom_to_term(Text, Term, Names) :- read_term_from_atom(Text, Term, [variable_names(Names)]).
see(File) :- '$stream_of'(File, read, Stream), set_input(Stream).
seeing(Stream) :- current_input(Stream).
seen :- current_input(Stream), close(Stream).
tell(File) :- '$stream_of'(File, write, Stream), set_output(Stream).
telling(Stream) :- current_output(Stream).
told :- current_output(Stream), close(Stream).
'$stream_of'(File, Mode, Stream) :-
    (   File == user -> ( Mode == read -> Stream = user_input ; Stream = user_output )
    ;   atom(File), stream_property(Stream, alias(File)) -> true
    ;   nonvar(File), stream_property(Stream, file_name(File)), \+ '$used_elsewhere'(Stream) -> true
    ;   nonvar(File), File = '$stream'(_), stream_property(File, _) -> Stream = File
    ;   open(File, Mode, Stream)
    ).
get0(Code) :- get_code(Code).
get(Code) :- get_code(Next), ( Next >= 0, Next =< 32 -> get(Code) ; Code = Next ).
put(Code) :- Value is Code, put_code(Value).

print_message(Kind, Message) :-
    (   ( Kind == error ; Kind == warning ) -> message_to_string(Message, Text), format(user_error, "~w: ~w~n", [Kind, Text])
    ;   true
    ).
time(Goal) :-
    statistics(cputime, Start),
    ( call(Goal) *-> Succeeded = true ; Succeeded = false ),
    statistics(cputime, End),
    format(user_error, "% ~3f seconds~n", [End - Start]),
    Succeeded == true.

char_type(Char, Type) :- '$char_type'(char, Char, Type).
code_type(Code, Type) :- '$char_type'(code, Code, Type).
'$char_type'(Kind, X, Type) :-
    ( var(X) -> between(0, 255, Code), '$as'(Kind, Code, X) ; '$code_of'(X, Code) ),
    '$has_type'(Type, Code, Kind).
'$code_of'(X, Code) :- ( integer(X) -> Code = X ; char_code(X, Code) ).
'$as'(code, Code, Code).
'$as'(char, Code, Char) :- char_code(Char, Code).
'$has_type'(Type, _, _) :- var(Type), !, '$error'(instantiation_error, char_type/2).
'$has_type'(digit(Weight), Code, _) :- !, Code >= 0'0, Code =< 0'9, Weight is Code - 0'0.
'$has_type'(upper(Lower), Code, Kind) :- !, '$code_class'(Code, upper), '$recase'(downcase_atom, Code, Kind, Lower).
'$has_type'(lower(Upper), Code, Kind) :- !, '$code_class'(Code, lower), '$recase'(upcase_atom, Code, Kind, Upper).
'$has_type'(to_lower(Lower), Code, Kind) :- !, '$recase'(downcase_atom, Code, Kind, Lower).
'$has_type'(to_upper(Upper), Code, Kind) :- !, '$recase'(upcase_atom, Code, Kind, Upper).
'$has_type'(Class, Code, _) :- '$code_class'(Code, Class).
'$recase'(Change, Code, Kind, X) :-
    char_code(Char, Code), call(Change, Char, Text),
    ( atom_codes(Text, [Other]) -> true ; Other = Code ),
    ( var(X) -> '$as'(Kind, Other, X) ; '$code_of'(X, Other) ).
`;
