% Statements and questions about a farm, as a definite clause grammar.
%
%   patr parse -g grammars/questions.pl "which goat does the farmer feed in the barn"
%
% Each nonterminal builds its tree in its first argument. Number is passed
% between words that agree, and a question's gap is threaded through a pair of
% arguments: `gap` while it is still to be found, and `none` once it has been.
% The rules for np and vp are left-recursive, so `patr parse` tables them.

sentence(Tree) --> clause(Tree, none).
sentence(yes_no(Tree)) --> inverted(Tree, none).
sentence(question(Wh, VP)) --> wh(Wh, Number), vp(VP, Number, none, none).
sentence(question(Wh, Tree)) --> wh(Wh, _), inverted(Tree, gap).

clause(s(NP, VP), Gap) -->
    np(NP, Number, none, none),
    vp(VP, Number, Gap, none).

inverted(s(aux(Aux), NP, VP), Gap) -->
    [Aux], { auxiliary(Aux, Number) },
    np(NP, Number, none, none),
    vp(VP, base, Gap, none).

wh(wh(who), singular) --> [who].
wh(wh(which, N), Number) --> [which], noun(N, Number).

np(np(gap), _, gap, none) --> [].
np(np(Name), singular, Gap, Gap) --> [Name], { name(Name) }.
np(np(det(Det), N), Number, Gap, Gap) -->
    [Det], { determiner(Det, Number) },
    noun(N, Number).
np(np(N), plural, Gap, Gap) --> noun(N, plural).
np(np(NP, PP), Number, Gap, Gap) -->
    np(NP, Number, none, none),
    pp(PP, none, none).
np(np(NP, rel(that, VP)), Number, Gap, Gap) -->
    np(NP, Number, none, none),
    [that], vp(VP, Number, none, none).
np(np(NP, rel(that, S)), Number, Gap, Gap) -->
    np(NP, Number, none, none),
    [that], clause(S, gap).

pp(pp(p(P), NP), Gap0, Gap) -->
    [P], { preposition(P) },
    np(NP, _, Gap0, Gap).

vp(vp(V), Form, Gap, Gap) --> verb(V, Form, intransitive).
vp(vp(V, NP), Form, Gap0, Gap) -->
    verb(V, Form, transitive),
    np(NP, _, Gap0, Gap).
vp(vp(VP, PP), Form, Gap0, Gap) -->
    vp(VP, Form, Gap0, Gap1),
    pp(PP, Gap1, Gap).

noun(n(Word), singular) --> [Word], { noun_forms(Word, _) }.
noun(n(Word), plural) --> [Word], { noun_forms(_, Word) }.

verb(v(Word), singular, Kind) --> [Word], { verb_forms(_, Word, Kind) }.
verb(v(Word), plural, Kind) --> [Word], { verb_forms(Word, _, Kind) }.
verb(v(Word), base, Kind) --> [Word], { verb_forms(Word, _, Kind) }.

noun_forms(goat, goats).
noun_forms(goose, geese).
noun_forms(sheep, sheep).
noun_forms(farmer, farmers).
noun_forms(barn, barns).
noun_forms(field, fields).

verb_forms(bleat, bleats, intransitive).
verb_forms(sleep, sleeps, intransitive).
verb_forms(feed, feeds, transitive).
verb_forms(chase, chases, transitive).

name(ada).
name(omar).

determiner(the, _).
determiner(a, singular).
determiner(every, singular).
determiner(some, plural).

auxiliary(does, singular).
auxiliary(do, plural).

preposition(in).
preposition(near).
