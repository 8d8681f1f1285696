// Libraries that remember something. They keep it as facts in the hidden module '$state'.
export const STATE = String.raw`
'$has'(Fact) :- clause('$state':Fact, true).

recorda(Key, Term) :- '$record_key'(Key, Plain), asserta('$state':'$record'(Plain, Term)).
recorda(Key, Term, Reference) :- '$record_key'(Key, Plain), asserta('$state':'$record'(Plain, Term), Reference).
recordz(Key, Term) :- '$record_key'(Key, Plain), assertz('$state':'$record'(Plain, Term)).
recordz(Key, Term, Reference) :- '$record_key'(Key, Plain), assertz('$state':'$record'(Plain, Term), Reference).
recorded(Key, Term) :- ( var(Key) -> Plain = Key ; '$record_key'(Key, Plain) ), '$has'('$record'(Plain, Term)).
recorded(Key, Term, Reference) :-
    ( var(Key) -> Plain = Key ; '$record_key'(Key, Plain) ), clause('$state':'$record'(Plain, Term), true, Reference).
instance(Reference, Term) :-
    clause(Head, Body, Reference),
    ( Head = '$record'(_, Recorded) -> Term = Recorded ; Body == true -> Term = Head ; Term = (Head :- Body) ).
current_key(Key) :- findall(Plain, '$has'('$record'(Plain, _)), All), sort(All, Keys), member(Key, Keys).
% Only the name and arity of a key count.
'$record_key'(Key, Plain) :- '$must_be'(nonvar, Key, _), functor(Key, Name, Arity), functor(Plain, Name, Arity).
assert(Clause, Reference) :- assertz(Clause, Reference).
abolish(Given, Arity) :- strip_module(Given, Module, Name), abolish(Module:Name/Arity).

flag(Key, Old, New) :- get_flag(Key, Old), ( atom(New) -> Value = New ; Value is New ), set_flag(Key, Value).
get_flag(Key, Value) :- '$record_key'(Key, Plain), ( '$has'(flag(Plain, Stored)) -> Value = Stored ; Value = 0 ).
set_flag(Key, Value) :- '$record_key'(Key, Plain), retractall('$state':flag(Plain, _)), assertz('$state':flag(Plain, Value)).
nb_current(Key, Value) :- ( var(Key) -> '$global_keys'(Keys), member(Key, Keys) ; true ), catch(b_getval(Key, Value), error(existence_error(_, _), _), fail).

:- library(gensym).
gensym(Base, Atom) :-
    ( retract('$state':gensym(Base, Last)) -> N is Last + 1 ; N = 1 ),
    atom_concat(Base, N, Made), assertz('$state':gensym(Base, N)), Atom = Made.
reset_gensym :- reset_gensym(_).
reset_gensym(Base) :- retractall('$state':gensym(Base, _)).

:- library(debug).
debug.
debug(Topic) :- ( debugging(Topic), ground(Topic) -> true ; assertz('$state':topic(Topic)) ).
debug(Topic, Template, Arguments) :-
    ( \+ \+ debugging(Topic) -> format(user_error, "% ", []), format(user_error, Template, Arguments), nl(user_error) ; true ).
debugging(Topic) :- '$has'(topic(Topic)).
nodebug.
nodebug(Topic) :- retractall('$state':topic(Topic)).
`;
