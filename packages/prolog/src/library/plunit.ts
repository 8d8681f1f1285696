// A unit is a hidden module. Its own `term_expansion/2` turns each test into a fact that knows its line.
export const PLUNIT = String.raw`
:- library(plunit).
begin_tests(Unit) :- begin_tests(Unit, []).
begin_tests(Unit, Options) :-
    '$unit_module'(Unit, Module),
    '$enter_unit'(Module),
    retractall('$state':unit(Unit, _)), assertz('$state':unit(Unit, Options)),
    retractall('$state':test(Unit, _, _, _, _)),
    (   '$has'(expands(Module)) -> true
    ;   assertz('$state':expands(Module)), assertz(Module:(term_expansion(Term, []) :- '$note_test'(Unit, Term)))
    ).
end_tests(Unit) :- '$unit_module'(Unit, Module), '$leave_unit'(Module).
set_test_options(_).
'$unit_module'(Unit, Module) :- format(atom(Module), "plunit_~w", [Unit]).
'$note_test'(Unit, Term) :-
    nonvar(Term),
    ( Term = (Head :- Body) -> true ; Head = Term, Body = true ),
    ( Head = test(Name) -> Given = [] ; Head = test(Name, Given) ),
    ( is_list(Given) -> Options = Given ; Options = [Given] ),
    source_location(File, Line),
    assertz('$state':test(Unit, Name, Options, Body, File:Line)).

run_tests :- findall(Unit, '$has'(unit(Unit, _)), Units), run_tests(Units).
run_tests(Spec) :-
    findall(Outcome, ( '$chosen_unit'(Spec, Unit, Name), '$run_unit'(Unit, Name, Outcomes), member(Outcome, Outcomes) ), All),
    aggregate_all(count, member(passed, All), Passed),
    aggregate_all(count, member(failed, All), Failed),
    format(user_error, "% ~d passed, ~d failed~n", [Passed, Failed]),
    Failed =:= 0.
'$chosen_unit'(Spec, Unit, Name) :-
    (   is_list(Spec) -> member(Each, Spec), '$chosen_unit'(Each, Unit, Name)
    ;   Spec = Unit:Names -> ( is_list(Names) -> member(Name, Names) ; Name = Names )
    ;   Unit = Spec
    ).
'$run_unit'(Unit, Name, Outcomes) :-
    ( '$has'(unit(Unit, Options)) -> true ; '$error'(existence_error(unit_of_tests, Unit), run_tests/1) ),
    '$unit_module'(Unit, Module),
    '$if_enabled'(Module, Options, findall(Outcome, '$run_test'(Module, Unit, Name, Outcome), Outcomes)).
'$if_enabled'(Module, Options, Goal) :-
    \+ memberchk(blocked(_), Options),
    option(condition(Condition), Options, true), once(Module:Condition),
    option(setup(Setup), Options, true), option(cleanup(Cleanup), Options, true),
    ( call(Module:Setup) -> call_cleanup(once(system:Goal), Module:Cleanup) ; '$error'(assertion_failed(Setup), run_tests/1) ).
'$run_test'(Module, Unit, Name, Outcome) :-
    '$has'(test(Unit, Name, Options, Body, File:Line)),
    option(forall(Generator), Options, true), call(Module:Generator),
    catch('$if_enabled'(Module, Options, '$verdict'(Module, Options, Body, Verdict)), Ball, Verdict = raised(Ball)),
    (   Verdict == passed -> Outcome = passed
    ;   \+ memberchk(fixme(_), Options), Outcome = failed, '$complaint'(Verdict, Text),
        format(user_error, "~w:~d: test ~q: ~w~n", [File, Line, Name, Text])
    ).
'$verdict'(Module, Options, Body, Verdict) :-
    (   ( memberchk(throws(Wanted), Options) ; memberchk(error(Formal), Options), Wanted = error(Formal, _)
        ; memberchk(error(Formal, Context), Options), Wanted = error(Formal, Context) )
    ->  catch(( ignore(Module:Body), Verdict = 'it raised no exception' ), Ball,
              ( subsumes_term(Wanted, Ball) -> Verdict = passed ; Verdict = raised(Ball) ))
    ;   ( memberchk(fail, Options) ; memberchk(false, Options) ) -> ( call(Module:Body) -> Verdict = 'it succeeded' ; Verdict = passed )
    ;   member(Option, Options), Option =.. [Kind, Test], memberchk(Kind, [all, set])
    ->  Test =.. [Relation, Template, Given], findall(Template, Module:Body, All),
        ( Kind == set -> sort(All, Found), sort(Given, Wanted) ; Found = All, Wanted = Given ),
        Comparison =.. [Relation, Found, Wanted], '$check_answers'([true(Comparison)], Module, Verdict)
    ;   call(Module:Body) -> '$check_answers'(Options, Module, Verdict)
    ;   Verdict = 'it failed'
    ).
'$check_answers'([], _, passed).
'$check_answers'([Option|Options], Module, Verdict) :-
    (   Option = true(Test) -> true
    ;   functor(Option, Name, 2), memberchk(Name, [=, ==, =:=, =@=]) -> Test = Option
    ;   Test = true
    ),
    ( call(Module:Test) -> '$check_answers'(Options, Module, Verdict) ; Verdict = untrue(Test) ).
'$complaint'(raised(Ball), Text) :- !, message_to_string(Ball, Text).
'$complaint'(untrue(Test), Text) :- !, format(atom(Text), "wrong answer: ~q is false", [Test]).
'$complaint'(Text, Text).
`;
