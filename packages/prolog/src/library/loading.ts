export const LOADING = String.raw`
consult(Files) :- '$load_files'(Files, consult, all, import).
reconsult(Files) :- consult(Files).
compile(Files) :- consult(Files).
'.'(File, Files) :-
    strip_module(File, Module, First), strip_module(Files, _, Others), consult(Module:[First|Others]).
ensure_loaded(Files) :- '$load_files'(Files, once, all, import).
include(File) :- '$load_files'(File, include, all, import).
use_module(Files) :- ensure_loaded(Files).
use_module(Files, Imports) :- '$load_files'(Files, once, Imports, import).
autoload(Files) :- use_module(Files).
autoload(Files, Imports) :- use_module(Files, Imports).
reexport(Files) :- reexport(Files, all).
reexport(Files, Imports) :- '$load_files'(Files, once, Imports, export).
load_files(Files) :- consult(Files).
load_files(Files, Options) :-
    option(if(If), Options, true),
    ( ( If == not_loaded ; If == changed ) -> How = once ; How = consult ),
    option(imports(Imports), Options, all),
    ( option(reexport(true), Options) -> Use = export ; Use = import ),
    strip_module(Files, Module, Plain),
    ( If == exists, \+ exists_source(Plain) -> true ; '$load_files'(Module:Plain, How, Imports, Use) ).

% Use says whether what is imported is exported too.
'$load_files'(Given, How, Imports, Use) :-
    strip_module(Given, Module, Files),
    (   is_list(Files), \+ '$spells_file'(Files) -> forall(member(File, Files), '$load_files'(Module:File, How, Imports, Use))
    ;   subsumes_term(library(_), Files), \+ '$source_path'(Files, _) -> '$load_library'(Files, Module, Imports, Use)
    ;   ( '$source_path'(Files, Path) -> true ; '$path'(Files, Path) -> true ; '$error'(existence_error(source_sink, Files), _) ),
        '$load'(Module:Path, How, Imports, Declared),
        forall(member(From, Declared), '$import_chosen'(Imports, From, Module, Use))
    ).
% A name in double quotes is read as a list of codes, or of characters, which could also be names themselves.
'$spells_file'([First|Rest]) :-
    (   integer(First) -> true
    ;   current_prolog_flag(double_quotes, chars), Rest \== [],
        forall(member(Char, [First|Rest]), ( atom(Char), atom_length(Char, 1) )), \+ '$find_source'(First, _)
    ).
'$load_library'(library(Spec), Module, Imports, Use) :-
    '$path'(Spec, Name),
    (   '$library'(Name, Library)
    ->  (   is_list(Imports) -> '$import_chosen'(Imports, library(Library), Module, Use)
        ;   '$import_library'(Library, Module),
            ( Use == export -> '$export'(Module, library(Library)) ; true ),
            ( Imports = except(Items) -> forall(member(as(Old, New), Items), '$import'(library(Library), Old, Module, New)) ; true )
        )
    ;   format(atom(Message), "there is no library(~w) here, so its predicates will be unknown", [Name]), '$warn'(Message)
    ).
'$import_chosen'(all, From, Module, Use) :- !,
    ( Use == export -> '$exports'(From, Items), forall(member(Item, Items), '$export'(Module, Item)) ; true ).
'$import_chosen'(except(Left), From, Module, Use) :- !,
    '$exports'(From, Exports),
    findall(Item, ( member(Export, Exports), '$unless_left_out'(Export, Left, Item) ), Items),
    '$import_chosen'(Items, From, Module, Use).
'$import_chosen'(Items, From, Module, Use) :-
    '$must_be'(list, Items, use_module/2),
    forall(( member(Item, Items), Item \= op(_, _, _) ), '$import_item'(Item, From, Module, Use)).
'$unless_left_out'(Export, Left, Item) :-
    (   member(as(Given, Name), Left), '$indicator'(Given, Export) -> Item = as(Export, Name)
    ;   \+ ( member(Given, Left), '$indicator'(Given, Export) ), Item = Export
    ).
'$import_item'(Item, From, Module, Use) :-
    ( Item = as(Given, Name) -> true ; Given = Item ),
    ( '$indicator'(Given, Old/Arity) -> true ; '$error'(type_error(predicate_indicator, Given), use_module/2) ),
    ( var(Name) -> Name = Old ; true ),
    '$import'(From, Old/Arity, Module, Name),
    ( Use == export -> '$export'(Module, Name/Arity) ; true ).
'$indicator'(Name/Arity, Name/Arity).
'$indicator'(Name//Count, Name/Arity) :- Arity is Count + 2.

module(Name, Exports, _) :- module(Name, Exports).
export(Given) :-
    strip_module(Given, Module, Item),
    ( Item = (A, B) -> export(Module:A), export(Module:B) ; '$export'(Module, Item) ).
import(Given) :- strip_module(Given, From, Item), '$source_module'(Module), '$import_item'(Item, From, Module, import).
module_property(Module, exports(Indicators)) :-
    current_module(Module), '$exports'(Module, Items), findall(Name/Arity, member(Name/Arity, Items), Indicators).
module_property(Module, file(File)) :- '$loaded'(File, Modules), member(Module, Modules).
source_file(File) :- '$loaded'(File, _).
context_module(Given) :- strip_module(Given, Module, Module).
strip_module(Term, Module, Plain) :- '$strip'(Term, user, Module, Plain).
'$strip'(Term, Outer, Module, Plain) :-
    ( nonvar(Term), Term = Name:Inner, atom(Name) -> '$strip'(Inner, Name, Module, Plain) ; Module = Outer, Plain = Term ).
'$source_module'(Module) :- ( '$load_context'(at(Loading, _, _, _)) -> Module = Loading ; Module = user ).

% Each path that a name may stand for: text, Folder/Name, or Alias(Name) with the user's file_search_path/2.
'$path'(Spec, _) :- var(Spec), !, '$error'(instantiation_error, _).
'$path'(Folder/Name, Path) :- !, '$path'(Folder, Start), '$path'(Name, End), directory_file_path(Start, End, Path).
'$path'(Spec, Path) :- compound(Spec), \+ string(Spec), Spec =.. [Alias, Name], !, '$folder'(Alias, Folder), '$path'(Folder/Name, Path).
'$path'(Text, Path) :- atomic_list_concat([Text], Path).
'$folder'(Alias, Folder) :- current_predicate(file_search_path/2), call(file_search_path(Alias, Folder)).
'$folder'(library, Folder) :- current_predicate(library_directory/1), call(library_directory(Folder)).
'$source_path'(Spec, Path) :- compound(Spec), '$path'(Spec, Path), '$find_source'(Path, _), !.
exists_source(Spec) :-
    ( '$path'(Spec, Path), '$find_source'(Path, _) -> true ; Spec = library(Given), '$path'(Given, Name), '$library'(Name, _) ).
exists_file(File) :- once('$path'(File, Path)), '$is_file'(Path).
absolute_file_name(Spec, Absolute) :- absolute_file_name(Spec, Absolute, []).
absolute_file_name(Spec, Options, Absolute) :- is_list(Options), var(Absolute), !, absolute_file_name(Spec, Absolute, Options).
absolute_file_name(Spec, Absolute, Options) :-
    (   option(file_type(Type), Options), memberchk(Type, [prolog, source]) -> Extensions = [pl, '']
    ;   option(extensions(Extensions), Options, [''])
    ),
    (   '$candidate'(Spec, Options, Extensions, Path), '$is_file'(Path) -> '$absolute_path'(Path, Absolute)
    ;   ( option(access(Access), Options, none), memberchk(Access, [none, write, append]) ; option(file_type(directory), Options) ),
        '$candidate'(Spec, Options, Extensions, Path) -> '$absolute_path'(Path, Absolute)
    ;   \+ option(file_errors(fail), Options), '$error'(existence_error(source_sink, Spec), absolute_file_name/3)
    ).
'$candidate'(Spec, Options, Extensions, Path) :-
    '$path'(Spec, Name),
    (   option(relative_to(Base), Options) -> ( '$is_file'(Base) -> file_directory_name(Base, Folder) ; Folder = Base )
    ;   prolog_load_context(directory, Folder)
    ;   Folder = '.'
    ),
    directory_file_path(Folder, Name, Stem), member(Extension, Extensions), file_name_extension(Stem, Extension, Path).
working_directory(Old, New) :-
    '$absolute_path'('.', Here), directory_file_path(Here, '', Old), ( New == Old -> true ; once('$path'(New, Path)), '$change_folder'(Path) ).
directory_file_path(Folder, Name, Path) :-
    (   nonvar(Path), var(Name) -> file_directory_name(Path, Folder), file_base_name(Path, Name)
    ;   atomic_list_concat([Name], Plain), sub_atom(Plain, 0, _, _, /) -> Path = Plain
    ;   atomic_list_concat([Folder], Start), sub_atom(Start, _, _, 0, /) -> atomic_list_concat([Start, Name], Path)
    ;   atomic_list_concat([Folder, /, Name], Path)
    ).
file_base_name(Path, Name) :- atomic_list_concat(Parts, /, Path), last(Parts, Name).
file_directory_name(Path, Folder) :-
    atomic_list_concat(Parts, /, Path), once(append(Folders, [_], Parts)),
    ( Folders == [] -> Folder = '.' ; Folders == [''] -> Folder = (/) ; atomic_list_concat(Folders, /, Folder) ).
file_name_extension(Stem, Extension, Path) :-
    (   nonvar(Path)
    ->  (   file_base_name(Path, Name), atomic_list_concat([_|Parts], '.', Name), last(Parts, Last)
        ->  Extension = Last, atomic_list_concat([Path], Whole), atom_concat('.', Last, End), atom_concat(Stem, End, Whole)
        ;   Extension = '', atomic_list_concat([Path], Stem)
        )
    ;   ( Extension == '' ; sub_atom(Extension, 0, _, _, '.') ) -> atomic_list_concat([Stem, Extension], Path)
    ;   file_name_extension(_, Extension, Stem) -> Path = Stem
    ;   atomic_list_concat([Stem, '.', Extension], Path)
    ).
prolog_load_context(module, Module) :- '$source_module'(Module).
prolog_load_context(Key, Value) :-
    '$load_context'(at(_, File, Folder, _)), member(Key-Value, [file-File, source-File, directory-Folder, dialect-swi]).
source_location(File, Line) :- '$load_context'(at(_, File, _, Line)).

initialization(Goal, When) :- ( When == main -> '$set_main'(Goal) ; When == now -> call(Goal) ; initialization(Goal) ).
main :-
    (   current_predicate(main/1) -> current_prolog_flag(argv, Arguments), call(main(Arguments))
    ;   throw(error(existence_error(procedure, main/0), main/0))
    ).

% Other systems have other flags, so a program that asks for one, or sets one in a directive, is not stopped by that.
'$condition'(Goal) :- catch(Goal, error(domain_error(prolog_flag, _), _), fail).
'$flag_directive'(Goal) :-
    catch(Goal, error(domain_error(prolog_flag, Flag), _),
          ( format(atom(Message), "there is no flag ~q here, so this has no effect", [Flag]), '$warn'(Message) )).
create_prolog_flag(Flag, Value, Options) :-
    ( option(keep(true), Options), '$condition'(current_prolog_flag(Flag, _)) -> true ; '$create_flag'(Flag, Value) ).
prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).
prolog_flag(Flag, Old, New) :- ignore(current_prolog_flag(Flag, Old)), ( var(New) -> true ; set_prolog_flag(Flag, New) ).
unknown(Old, New) :- current_prolog_flag(unknown, Old), ( New == trace -> Value = error ; Value = New ), set_prolog_flag(unknown, Value).

style_check(Check) :-
    (   is_list(Check) -> forall(member(Each, Check), style_check(Each))
    ;   Check = -singleton -> '$check_singletons'(false)
    ;   memberchk(Check, [+singleton, single_var, all]) -> '$check_singletons'(true)
    ;   true
    ).
no_style_check(Check) :- ( memberchk(Check, [single_var, all]) -> '$check_singletons'(false) ; true ).
dynamic(Predicates, _) :- dynamic(Predicates).
thread_local(Predicates) :- dynamic(Predicates).

% These are about compiling, debugging and the terminal, and change no answer.
mode(_).
encoding(_).
expects_dialect(_).
set_module(_).
predicate_options(_, _, _).
set_prolog_stack(_, _).
make.
trace.
notrace.
spy(_).
nospy(_).
leash(_).
nofileerrors.
prompt('|: ', _).
prompt1(_).
`;
