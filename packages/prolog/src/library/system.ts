export const SYSTEM = String.raw`
'C'([Word|Rest], Word, Rest).

predicate_property(Given, Property) :-
    strip_module(Given, Module, Head),
    ( var(Head) -> current_predicate(Module:Name/Arity), functor(Head, Name, Arity) ; true ),
    '$properties'(Module:Head, Properties),
    ( Property == visible -> Properties \== [] ; nonvar(Property) -> memberchk(Property, Properties) ; member(Property, Properties) ).
current_predicate(Name, Given) :-
    strip_module(Given, Module, Head),
    ( var(Head) -> true ; functor(Head, Name, Arity) ),
    current_predicate(Module:Name/Arity), functor(Head, Name, Arity).

listing :- listing(_).
listing(Given) :-
    strip_module(Given, Module, Spec),
    (   is_list(Spec) -> forall(member(Each, Spec), listing(Module:Each))
    ;   ( Spec = Name/Arity -> true ; Spec = Name//N -> Arity is N + 2 ; Name = Spec ),
        forall(( current_predicate(Module:Name/Arity), functor(Head, Name, Arity) ), '$list'(Module, Head, Name/Arity))
    ).
'$list'(Module, Head, Indicator) :-
    ( predicate_property(Module:Head, dynamic) -> format(":- dynamic ~q.~n~n", [Indicator]) ; true ),
    forall(clause(Module:Head, Body), portray_clause((Head :- Body))),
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
    (   ( Kind == error ; Kind == warning ) -> '$message_text'(Message, Text), format(user_error, "~w: ~w~n", [Kind, Text])
    ;   true
    ).
print_message_lines(Stream, Prefix, Lines) :- ( atom(Prefix) -> format(Stream, Prefix, []) ; true ), '$lines_text'(Lines, Text), writeln(Stream, Text).
'$message_text'(Message, Text) :-
    (   subsumes_term(format(_, _), Message) -> Message = format(Template, Arguments), format(string(Text), Template, Arguments)
    ;   current_predicate(prolog:message/3), phrase(prolog:message(Message), Lines) -> '$lines_text'(Lines, Text)
    ;   message_to_string(Message, Text)
    ).
'$lines_text'(Lines, Text) :- with_output_to(string(Text), system:maplist('$write_line', Lines)).
'$write_line'(Item) :-
    (   Item == nl -> nl
    ;   ( Item = Template-Arguments ; Item = ansi(_, Template, Arguments) ) -> format(Template, Arguments)
    ;   Item == flush -> true
    ;   format(Item, [])
    ).
time(Goal) :-
    statistics(cputime, Start),
    ( call(Goal) *-> Succeeded = true ; Succeeded = false ),
    statistics(cputime, End),
    format(user_error, "% ~3f seconds~n", [End - Start]),
    Succeeded == true.

char_type(Char, Type) :- '$char_type'(char, Char, Type).
code_type(Code, Type) :- '$char_type'(code, Code, Type).
% Of X and the argument of to_lower/1 or to_upper/1, the one that is given is converted, and gives the other.
'$char_type'(Kind, X, Type) :-
    ground(Type), memberchk(Type-Change, [to_lower(Given)-downcase_atom, to_upper(Given)-upcase_atom]),
    '$code_of'(Given, Code), '$recase'(Change, Code, Kind, X), !.
'$char_type'(Kind, X, Type) :-
    var(X), ground(Type), memberchk(Type-Other, [upper(Given)-lower(X), lower(Given)-upper(X)]), !, '$char_type'(Kind, Given, Other).
'$char_type'(Kind, X, Type) :-
    ( var(X) -> between(0, 255, Code), '$as'(Kind, Code, X) ; '$code_of'(X, Code) ),
    '$has_type'(Type, Code, Kind).
'$code_of'(X, Code) :- ( integer(X) -> Code = X ; char_code(X, Code) ).
'$as'(code, Code, Code).
'$as'(char, Code, Char) :- char_code(Char, Code).
'$has_type'(Type, _, _) :- var(Type), !, '$error'(instantiation_error, char_type/2).
'$has_type'(digit(Weight), Code, _) :- !, Code >= 0'0, Code =< 0'9, Weight is Code - 0'0.
'$has_type'(xdigit(Weight), Code, _) :- !,
    char_code(Char, Code), downcase_atom(Char, Lower), sub_atom('0123456789abcdef', Weight, 1, _, Lower), !.
'$has_type'(code(Other), Code, _) :- !, Other = Code.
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
