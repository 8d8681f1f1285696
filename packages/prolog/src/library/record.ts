// `:- record word(form, number:atom=sg).` defines the predicates that make a `word/2`, and read and change its fields.
export const RECORD = `
:- library(record).
record(Given) :-
    strip_module(Given, Module, Spec),
    '$must_be'(compound, Spec, record/1),
    (   Spec = (First, Others) -> record(Module:First), record(Module:Others)
    ;   Spec =.. [Name|Declared], maplist('$field', Declared, Fields),
        findall(Clause, '$record_clause'(Module, Name, Fields, Clause), Clauses),
        forall(member((Head :- _), Clauses), retractall(Module:Head)),
        forall(member(Clause, Clauses), assertz(Module:Clause))
    ).
'$field'(Declared, field(Name, Type, Default)) :-
    ( subsumes_term(_ = _, Declared) -> Declared = (Typed = Default) ; Typed = Declared ),
    ( subsumes_term(_ : _, Typed) -> Typed = Name:Type ; Name = Typed, Type = any ),
    '$must_be'(atom, Name, record/1).

'$record_clause'(Module, Name, Fields, (Head :- Body)) :-
    same_length(Fields, Values), Record =.. [Name|Values],
    (   '$whole_record'(Module, Name, Fields, Record, Parts, Arguments, Body)
    ;   nth1(Index, Fields, field(Field, Type, _)), nth1(Index, Values, Value, Rest),
        nth1(Index, NewValues, New, Rest), Changed =.. [Name|NewValues], Setting =.. [Field, New],
        member(Parts-Arguments-Body, [
            [Name, Field]-[Record, Value]-true,
            [Name, data]-[Field, Record, Value]-true,
            [set, Field, of, Name]-[New, Record, Changed]-must_be(Type, New),
            [set, Name, field]-[Setting, Record, Changed]-must_be(Type, New),
            [set, Field, of, Name]-[New, Term]-( must_be(Type, New), setarg(Index, Term, New) ),
            [nb_set, Field, of, Name]-[New, Term]-( must_be(Type, New), nb_setarg(Index, Term, New) )
        ])
    ),
    atomic_list_concat(Parts, '_', Predicate), Head =.. [Predicate|Arguments].
'$whole_record'(Module, Name, Fields, Record, Parts, Arguments, Body) :-
    findall(Value, member(field(_, _, Value), Fields), Defaults), Default =.. [Name|Defaults],
    atomic_list_concat([set, Name, field], '_', Set),
    member(Parts-Arguments-Body, [
        [default, Name]-[Default]-true,
        [is, Name]-[Term]-( nonvar(Term), Term = Record, '$has_field_types'(Fields, Record) ),
        [make, Name]-[Settings, New]-'$set_fields'(Settings, Module:Set, Default, New, []),
        [make, Name]-[Settings, New, Left]-'$set_fields'(Settings, Module:Set, Default, New, Left),
        [set, Name, fields]-[Settings, Old, New]-'$set_fields'(Settings, Module:Set, Old, New, []),
        [set, Name, fields]-[Settings, Old, New, Left]-'$set_fields'(Settings, Module:Set, Old, New, Left)
    ]).
'$has_field_types'(Fields, Record) :-
    forall(( nth1(Index, Fields, field(_, Type, _)), arg(Index, Record, Value), nonvar(Value) ), '$is'(Type, Value)).
'$set_fields'([], _, Record, Record, []).
'$set_fields'([Setting|Settings], Set, Old, New, Left) :-
    ( call(Set, Setting, Old, Next) -> Left = Rest ; Next = Old, Left = [Setting|Rest] ),
    '$set_fields'(Settings, Set, Next, New, Rest).
`;
