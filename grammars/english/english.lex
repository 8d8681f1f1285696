; The words of english.patr.
;
; An entry has the word (\w), its category (\c), its gloss (\g), which is
; also its predicate in the translation, and its features (\f). Those are
; the names of templates from section 11 of the grammar. A word with several
; uses has an entry for each. To add a word, copy the entries of one that is
; like it.

; ==== Pronouns and names

\w I
\c Pron
\g I
\f first sg nom

\w me
\c Pron
\g I
\f first sg acc

\w he
\c Pron
\g he
\f third sg nom

\w him
\c Pron
\g he
\f third sg acc

\w she
\c Pron
\g she
\f third sg nom

\w her
\c Pron
\g she
\f third sg acc

\w we
\c Pron
\g we
\f first pl nom

\w us
\c Pron
\g we
\f first pl acc

\w they
\c Pron
\g they
\f third pl nom

\w them
\c Pron
\g they
\f third pl acc

\w you
\c Pron
\g you
\f second pl

\w it
\c Pron
\g it
\f third sg

\w it
\c Pron
\f dummy-it

\w there
\c Pron
\f dummy-there

\w everyone
\c Pron
\g everyone
\f indefinite

\w someone
\c Pron
\g someone
\f indefinite

\w nobody
\c Pron
\g nobody
\f indefinite

\w everything
\c Pron
\g everything
\f indefinite

\w something
\c Pron
\g something
\f indefinite

\w nothing
\c Pron
\g nothing
\f indefinite

\w Kim
\c Name
\g Kim

\w Sandy
\c Name
\g Sandy

\w Lee
\c Name
\g Lee

\w Robin
\c Name
\g Robin

\w Alex
\c Name
\g Alex

\w Mary
\c Name
\g Mary

\w John
\c Name
\g John

\w London
\c Name
\g London

\w Paris
\c Name
\g Paris


; ==== Determiners and numerals

\w the
\c Det
\g the
\f definite

\w a
\c Det
\g a
\f sg count before-consonant

\w an
\c Det
\g a
\f sg count before-vowel

\w this
\c Det
\g this
\f sg definite

\w that
\c Det
\g that
\f sg definite

\w these
\c Det
\g this
\f pl definite

\w those
\c Det
\g that
\f pl definite

\w every
\c Det
\g every
\f sg count

\w each
\c Det
\g each
\f sg count

\w many
\c Det
\g many
\f pl

\w several
\c Det
\g several
\f pl

\w few
\c Det
\g few
\f pl

\w all
\c Det
\g all
\f pl

\w most
\c Det
\g most
\f pl

\w much
\c Det
\g much
\f mass

\w some
\c Det
\g some

\w no
\c Det
\g no

\w my
\c Det
\g my
\f definite

\w your
\c Det
\g your
\f definite

\w his
\c Det
\g his
\f definite

\w her
\c Det
\g her
\f definite

\w its
\c Det
\g its
\f definite

\w our
\c Det
\g our
\f definite

\w their
\c Det
\g their
\f definite

\w 's
\c Poss

\w one
\c Num
\g one
\f sg

\w two
\c Num
\g two
\f pl

\w three
\c Num
\g three
\f pl

\w four
\c Num
\g four
\f pl

\w five
\c Num
\g five
\f pl

\w ten
\c Num
\g ten
\f pl


; ==== Nouns
; "human" and "nonhuman" choose between "who" and "which". An animal may
; take either.

; ---- People

\w artist
\c N
\g artist
\f sg human vowel

\w artists
\c N
\g artist
\f pl human vowel

\w boy
\c N
\g boy
\f sg human

\w boys
\c N
\g boy
\f pl human

\w brother
\c N
\g brother
\f sg human

\w brothers
\c N
\g brother
\f pl human

\w child
\c N
\g child
\f sg human

\w children
\c N
\g child
\f pl human

\w doctor
\c N
\g doctor
\f sg human

\w doctors
\c N
\g doctor
\f pl human

\w farmer
\c N
\g farmer
\f sg human

\w farmers
\c N
\g farmer
\f pl human

\w friend
\c N
\g friend
\f sg human

\w friends
\c N
\g friend
\f pl human

\w girl
\c N
\g girl
\f sg human

\w girls
\c N
\g girl
\f pl human

\w king
\c N
\g king
\f sg human

\w kings
\c N
\g king
\f pl human

\w linguist
\c N
\g linguist
\f sg human

\w linguists
\c N
\g linguist
\f pl human

\w man
\c N
\g man
\f sg human

\w men
\c N
\g man
\f pl human

\w mother
\c N
\g mother
\f sg human

\w mothers
\c N
\g mother
\f pl human

\w person
\c N
\g person
\f sg human

\w people
\c N
\g person
\f pl human

\w queen
\c N
\g queen
\f sg human

\w queens
\c N
\g queen
\f pl human

\w sister
\c N
\g sister
\f sg human

\w sisters
\c N
\g sister
\f pl human

\w student
\c N
\g student
\f sg human

\w students
\c N
\g student
\f pl human

\w teacher
\c N
\g teacher
\f sg human

\w teachers
\c N
\g teacher
\f pl human

\w thief
\c N
\g thief
\f sg human

\w thieves
\c N
\g thief
\f pl human

\w woman
\c N
\g woman
\f sg human

\w women
\c N
\g woman
\f pl human

; ---- Animals

\w bird
\c N
\g bird
\f sg

\w birds
\c N
\g bird
\f pl

\w cat
\c N
\g cat
\f sg

\w cats
\c N
\g cat
\f pl

\w dog
\c N
\g dog
\f sg

\w dogs
\c N
\g dog
\f pl

\w duck
\c N
\g duck
\f sg

\w ducks
\c N
\g duck
\f pl

\w elephant
\c N
\g elephant
\f sg vowel

\w elephants
\c N
\g elephant
\f pl vowel

\w fox
\c N
\g fox
\f sg

\w foxes
\c N
\g fox
\f pl

\w goat
\c N
\g goat
\f sg

\w goats
\c N
\g goat
\f pl

\w horse
\c N
\g horse
\f sg

\w horses
\c N
\g horse
\f pl

\w mouse
\c N
\g mouse
\f sg

\w mice
\c N
\g mouse
\f pl

\w owl
\c N
\g owl
\f sg vowel

\w owls
\c N
\g owl
\f pl vowel

\w sheep
\c N
\g sheep
\f sg

\w sheep
\c N
\g sheep
\f pl

; ---- Things

\w apple
\c N
\g apple
\f sg nonhuman vowel

\w apples
\c N
\g apple
\f pl nonhuman vowel

\w barn
\c N
\g barn
\f sg nonhuman

\w barns
\c N
\g barn
\f pl nonhuman

\w book
\c N
\g book
\f sg nonhuman

\w books
\c N
\g book
\f pl nonhuman

\w box
\c N
\g box
\f sg nonhuman

\w boxes
\c N
\g box
\f pl nonhuman

\w cake
\c N
\g cake
\f sg nonhuman

\w cakes
\c N
\g cake
\f pl nonhuman

\w car
\c N
\g car
\f sg nonhuman

\w cars
\c N
\g car
\f pl nonhuman

\w city
\c N
\g city
\f sg nonhuman

\w cities
\c N
\g city
\f pl nonhuman

\w door
\c N
\g door
\f sg nonhuman

\w doors
\c N
\g door
\f pl nonhuman

\w egg
\c N
\g egg
\f sg nonhuman vowel

\w eggs
\c N
\g egg
\f pl nonhuman vowel

\w garden
\c N
\g garden
\f sg nonhuman

\w gardens
\c N
\g garden
\f pl nonhuman

\w grammar
\c N
\g grammar
\f sg nonhuman

\w grammars
\c N
\g grammar
\f pl nonhuman

\w hill
\c N
\g hill
\f sg nonhuman

\w hills
\c N
\g hill
\f pl nonhuman

\w house
\c N
\g house
\f sg nonhuman

\w houses
\c N
\g house
\f pl nonhuman

\w idea
\c N
\g idea
\f sg nonhuman vowel

\w ideas
\c N
\g idea
\f pl nonhuman vowel

\w key
\c N
\g key
\f sg nonhuman

\w keys
\c N
\g key
\f pl nonhuman

\w letter
\c N
\g letter
\f sg nonhuman

\w letters
\c N
\g letter
\f pl nonhuman

\w park
\c N
\g park
\f sg nonhuman

\w parks
\c N
\g park
\f pl nonhuman

\w picture
\c N
\g picture
\f sg nonhuman

\w pictures
\c N
\g picture
\f pl nonhuman

\w problem
\c N
\g problem
\f sg nonhuman

\w problems
\c N
\g problem
\f pl nonhuman

\w river
\c N
\g river
\f sg nonhuman

\w rivers
\c N
\g river
\f pl nonhuman

\w sentence
\c N
\g sentence
\f sg nonhuman

\w sentences
\c N
\g sentence
\f pl nonhuman

\w song
\c N
\g song
\f sg nonhuman

\w songs
\c N
\g song
\f pl nonhuman

\w story
\c N
\g story
\f sg nonhuman

\w stories
\c N
\g story
\f pl nonhuman

\w table
\c N
\g table
\f sg nonhuman

\w tables
\c N
\g table
\f pl nonhuman

\w telescope
\c N
\g telescope
\f sg nonhuman

\w telescopes
\c N
\g telescope
\f pl nonhuman

\w toy
\c N
\g toy
\f sg nonhuman

\w toys
\c N
\g toy
\f pl nonhuman

\w tree
\c N
\g tree
\f sg nonhuman

\w trees
\c N
\g tree
\f pl nonhuman

\w window
\c N
\g window
\f sg nonhuman

\w windows
\c N
\g window
\f pl nonhuman

\w word
\c N
\g word
\f sg nonhuman

\w words
\c N
\g word
\f pl nonhuman

; ---- Mass nouns

\w advice
\c N
\g advice
\f mass nonhuman vowel

\w bread
\c N
\g bread
\f mass nonhuman

\w furniture
\c N
\g furniture
\f mass nonhuman

\w information
\c N
\g information
\f mass nonhuman vowel

\w milk
\c N
\g milk
\f mass nonhuman

\w money
\c N
\g money
\f mass nonhuman

\w music
\c N
\g music
\f mass nonhuman

\w rice
\c N
\g rice
\f mass nonhuman

\w water
\c N
\g water
\f mass nonhuman


; ==== Auxiliaries

\w can
\c Aux
\g can
\f modal

\w could
\c Aux
\g could
\f modal

\w may
\c Aux
\g may
\f modal

\w might
\c Aux
\g might
\f modal

\w must
\c Aux
\g must
\f modal

\w should
\c Aux
\g should
\f modal

\w will
\c Aux
\g will
\f modal

\w would
\c Aux
\g would
\f modal

\w can't
\c Aux
\g can
\f modal negative

\w cannot
\c Aux
\g can
\f modal negative

\w couldn't
\c Aux
\g could
\f modal negative

\w shouldn't
\c Aux
\g should
\f modal negative

\w won't
\c Aux
\g will
\f modal negative

\w wouldn't
\c Aux
\g would
\f modal negative

\w do
\c Aux
\g do
\f support present-other

\w don't
\c Aux
\g do
\f support present-other negative

\w does
\c Aux
\g do
\f support present-3sg

\w doesn't
\c Aux
\g do
\f support present-3sg negative

\w did
\c Aux
\g do
\f support past

\w didn't
\c Aux
\g do
\f support past negative

\w do
\c Aux
\g do
\f imperative

\w don't
\c Aux
\g do
\f imperative negative

\w have
\c Aux
\g perfect
\f perfect operator present-other

\w haven't
\c Aux
\g perfect
\f perfect operator present-other negative

\w has
\c Aux
\g perfect
\f perfect operator present-3sg

\w hasn't
\c Aux
\g perfect
\f perfect operator present-3sg negative

\w had
\c Aux
\g perfect
\f perfect operator past

\w hadn't
\c Aux
\g perfect
\f perfect operator past negative

\w have
\c Aux
\g perfect
\f perfect base

\w am
\c Aux
\g be
\f copula operator present-1sg

\w is
\c Aux
\g be
\f copula operator present-3sg

\w isn't
\c Aux
\g be
\f copula operator present-3sg negative

\w are
\c Aux
\g be
\f copula operator present-pl

\w aren't
\c Aux
\g be
\f copula operator present-pl negative

\w was
\c Aux
\g be
\f copula operator past subj-sg

\w wasn't
\c Aux
\g be
\f copula operator past subj-sg negative

\w were
\c Aux
\g be
\f copula operator past subj-pl

\w weren't
\c Aux
\g be
\f copula operator past subj-pl negative

\w be
\c Aux
\g be
\f copula base

\w been
\c Aux
\g be
\f copula participle

\w being
\c Aux
\g be
\f copula ing not-progressive

\w to
\c Aux
\f infinitive

\w not
\c Neg


; ==== Verbs
; A participle that names the lexical rule "passive" is a passive as well.

; ---- No complement: "the dog barks"

\w arrive
\c V
\g arrive
\f intransitive plain

\w arrives
\c V
\g arrive
\f intransitive present-3sg

\w arrived
\c V
\g arrive
\f intransitive past-or-participle

\w arriving
\c V
\g arrive
\f intransitive ing

\w bark
\c V
\g bark
\f intransitive plain

\w barks
\c V
\g bark
\f intransitive present-3sg

\w barked
\c V
\g bark
\f intransitive past-or-participle

\w barking
\c V
\g bark
\f intransitive ing

\w bite
\c V
\g bite
\f intransitive plain

\w bites
\c V
\g bite
\f intransitive present-3sg

\w bit
\c V
\g bite
\f intransitive past

\w bitten
\c V
\g bite
\f intransitive participle

\w biting
\c V
\g bite
\f intransitive ing

\w dance
\c V
\g dance
\f intransitive plain

\w dances
\c V
\g dance
\f intransitive present-3sg

\w danced
\c V
\g dance
\f intransitive past-or-participle

\w dancing
\c V
\g dance
\f intransitive ing

\w die
\c V
\g die
\f intransitive plain

\w dies
\c V
\g die
\f intransitive present-3sg

\w died
\c V
\g die
\f intransitive past-or-participle

\w dying
\c V
\g die
\f intransitive ing

\w eat
\c V
\g eat
\f intransitive plain

\w eats
\c V
\g eat
\f intransitive present-3sg

\w ate
\c V
\g eat
\f intransitive past

\w eaten
\c V
\g eat
\f intransitive participle

\w eating
\c V
\g eat
\f intransitive ing

\w fall
\c V
\g fall
\f intransitive plain

\w falls
\c V
\g fall
\f intransitive present-3sg

\w fell
\c V
\g fall
\f intransitive past

\w fallen
\c V
\g fall
\f intransitive participle

\w falling
\c V
\g fall
\f intransitive ing

\w laugh
\c V
\g laugh
\f intransitive plain

\w laughs
\c V
\g laugh
\f intransitive present-3sg

\w laughed
\c V
\g laugh
\f intransitive past-or-participle

\w laughing
\c V
\g laugh
\f intransitive ing

\w leave
\c V
\g leave
\f intransitive plain

\w leaves
\c V
\g leave
\f intransitive present-3sg

\w left
\c V
\g leave
\f intransitive past-or-participle

\w leaving
\c V
\g leave
\f intransitive ing

\w live
\c V
\g live
\f intransitive plain

\w lives
\c V
\g live
\f intransitive present-3sg

\w lived
\c V
\g live
\f intransitive past-or-participle

\w living
\c V
\g live
\f intransitive ing

\w read
\c V
\g read
\f intransitive plain

\w reads
\c V
\g read
\f intransitive present-3sg

\w read
\c V
\g read
\f intransitive past-or-participle

\w reading
\c V
\g read
\f intransitive ing

\w return
\c V
\g return
\f intransitive plain

\w returns
\c V
\g return
\f intransitive present-3sg

\w returned
\c V
\g return
\f intransitive past-or-participle

\w returning
\c V
\g return
\f intransitive ing

\w run
\c V
\g run
\f intransitive plain

\w runs
\c V
\g run
\f intransitive present-3sg

\w ran
\c V
\g run
\f intransitive past

\w run
\c V
\g run
\f intransitive participle

\w running
\c V
\g run
\f intransitive ing

\w sing
\c V
\g sing
\f intransitive plain

\w sings
\c V
\g sing
\f intransitive present-3sg

\w sang
\c V
\g sing
\f intransitive past

\w sung
\c V
\g sing
\f intransitive participle

\w singing
\c V
\g sing
\f intransitive ing

\w sleep
\c V
\g sleep
\f intransitive plain

\w sleeps
\c V
\g sleep
\f intransitive present-3sg

\w slept
\c V
\g sleep
\f intransitive past-or-participle

\w sleeping
\c V
\g sleep
\f intransitive ing

\w smile
\c V
\g smile
\f intransitive plain

\w smiles
\c V
\g smile
\f intransitive present-3sg

\w smiled
\c V
\g smile
\f intransitive past-or-participle

\w smiling
\c V
\g smile
\f intransitive ing

\w smoke
\c V
\g smoke
\f intransitive plain

\w smokes
\c V
\g smoke
\f intransitive present-3sg

\w smoked
\c V
\g smoke
\f intransitive past-or-participle

\w smoking
\c V
\g smoke
\f intransitive ing

\w stay
\c V
\g stay
\f intransitive plain

\w stays
\c V
\g stay
\f intransitive present-3sg

\w stayed
\c V
\g stay
\f intransitive past-or-participle

\w staying
\c V
\g stay
\f intransitive ing

\w swim
\c V
\g swim
\f intransitive plain

\w swims
\c V
\g swim
\f intransitive present-3sg

\w swam
\c V
\g swim
\f intransitive past

\w swum
\c V
\g swim
\f intransitive participle

\w swimming
\c V
\g swim
\f intransitive ing

\w walk
\c V
\g walk
\f intransitive plain

\w walks
\c V
\g walk
\f intransitive present-3sg

\w walked
\c V
\g walk
\f intransitive past-or-participle

\w walking
\c V
\g walk
\f intransitive ing

; ---- Weather: "it rains"

\w rain
\c V
\g rain
\f weather plain

\w rains
\c V
\g rain
\f weather present-3sg

\w rained
\c V
\g rain
\f weather past-or-participle

\w raining
\c V
\g rain
\f weather ing

\w snow
\c V
\g snow
\f weather plain

\w snows
\c V
\g snow
\f weather present-3sg

\w snowed
\c V
\g snow
\f weather past-or-participle

\w snowing
\c V
\g snow
\f weather ing

; ---- An object: "the cat chased the mouse"

\w bite
\c V
\g bite
\f transitive plain

\w bites
\c V
\g bite
\f transitive present-3sg

\w bit
\c V
\g bite
\f transitive past

\w bitten
\c V
\g bite
\f transitive participle passive

\w biting
\c V
\g bite
\f transitive ing

\w build
\c V
\g build
\f transitive plain

\w builds
\c V
\g build
\f transitive present-3sg

\w built
\c V
\g build
\f transitive past

\w built
\c V
\g build
\f transitive participle passive

\w building
\c V
\g build
\f transitive ing

\w buy
\c V
\g buy
\f transitive plain

\w buys
\c V
\g buy
\f transitive present-3sg

\w bought
\c V
\g buy
\f transitive past

\w bought
\c V
\g buy
\f transitive participle passive

\w buying
\c V
\g buy
\f transitive ing

\w catch
\c V
\g catch
\f transitive plain

\w catches
\c V
\g catch
\f transitive present-3sg

\w caught
\c V
\g catch
\f transitive past

\w caught
\c V
\g catch
\f transitive participle passive

\w catching
\c V
\g catch
\f transitive ing

\w chase
\c V
\g chase
\f transitive plain

\w chases
\c V
\g chase
\f transitive present-3sg

\w chased
\c V
\g chase
\f transitive past

\w chased
\c V
\g chase
\f transitive participle passive

\w chasing
\c V
\g chase
\f transitive ing

\w devour
\c V
\g devour
\f transitive plain

\w devours
\c V
\g devour
\f transitive present-3sg

\w devoured
\c V
\g devour
\f transitive past

\w devoured
\c V
\g devour
\f transitive participle passive

\w devouring
\c V
\g devour
\f transitive ing

\w drink
\c V
\g drink
\f transitive plain

\w drinks
\c V
\g drink
\f transitive present-3sg

\w drank
\c V
\g drink
\f transitive past

\w drunk
\c V
\g drink
\f transitive participle passive

\w drinking
\c V
\g drink
\f transitive ing

\w eat
\c V
\g eat
\f transitive plain

\w eats
\c V
\g eat
\f transitive present-3sg

\w ate
\c V
\g eat
\f transitive past

\w eaten
\c V
\g eat
\f transitive participle passive

\w eating
\c V
\g eat
\f transitive ing

\w find
\c V
\g find
\f transitive plain

\w finds
\c V
\g find
\f transitive present-3sg

\w found
\c V
\g find
\f transitive past

\w found
\c V
\g find
\f transitive participle passive

\w finding
\c V
\g find
\f transitive ing

\w know
\c V
\g know
\f transitive plain

\w knows
\c V
\g know
\f transitive present-3sg

\w knew
\c V
\g know
\f transitive past

\w known
\c V
\g know
\f transitive participle passive

\w knowing
\c V
\g know
\f transitive ing

\w like
\c V
\g like
\f transitive plain

\w likes
\c V
\g like
\f transitive present-3sg

\w liked
\c V
\g like
\f transitive past

\w liked
\c V
\g like
\f transitive participle passive

\w liking
\c V
\g like
\f transitive ing

\w love
\c V
\g love
\f transitive plain

\w loves
\c V
\g love
\f transitive present-3sg

\w loved
\c V
\g love
\f transitive past

\w loved
\c V
\g love
\f transitive participle passive

\w loving
\c V
\g love
\f transitive ing

\w meet
\c V
\g meet
\f transitive plain

\w meets
\c V
\g meet
\f transitive present-3sg

\w met
\c V
\g meet
\f transitive past

\w met
\c V
\g meet
\f transitive participle passive

\w meeting
\c V
\g meet
\f transitive ing

\w open
\c V
\g open
\f transitive plain

\w opens
\c V
\g open
\f transitive present-3sg

\w opened
\c V
\g open
\f transitive past

\w opened
\c V
\g open
\f transitive participle passive

\w opening
\c V
\g open
\f transitive ing

\w parse
\c V
\g parse
\f transitive plain

\w parses
\c V
\g parse
\f transitive present-3sg

\w parsed
\c V
\g parse
\f transitive past

\w parsed
\c V
\g parse
\f transitive participle passive

\w parsing
\c V
\g parse
\f transitive ing

\w please
\c V
\g please
\f transitive plain

\w pleases
\c V
\g please
\f transitive present-3sg

\w pleased
\c V
\g please
\f transitive past

\w pleased
\c V
\g please
\f transitive participle passive

\w pleasing
\c V
\g please
\f transitive ing

\w race
\c V
\g race
\f transitive plain

\w races
\c V
\g race
\f transitive present-3sg

\w raced
\c V
\g race
\f transitive past

\w raced
\c V
\g race
\f transitive participle passive

\w racing
\c V
\g race
\f transitive ing

\w read
\c V
\g read
\f transitive plain

\w reads
\c V
\g read
\f transitive present-3sg

\w read
\c V
\g read
\f transitive past

\w read
\c V
\g read
\f transitive participle passive

\w reading
\c V
\g read
\f transitive ing

\w see
\c V
\g see
\f transitive plain

\w sees
\c V
\g see
\f transitive present-3sg

\w saw
\c V
\g see
\f transitive past

\w seen
\c V
\g see
\f transitive participle passive

\w seeing
\c V
\g see
\f transitive ing

\w send
\c V
\g send
\f transitive plain

\w sends
\c V
\g send
\f transitive present-3sg

\w sent
\c V
\g send
\f transitive past

\w sent
\c V
\g send
\f transitive participle passive

\w sending
\c V
\g send
\f transitive ing

\w write
\c V
\g write
\f transitive plain

\w writes
\c V
\g write
\f transitive present-3sg

\w wrote
\c V
\g write
\f transitive past

\w written
\c V
\g write
\f transitive participle passive

\w writing
\c V
\g write
\f transitive ing

\w have
\c V
\g have
\f transitive plain

\w has
\c V
\g have
\f transitive present-3sg

\w had
\c V
\g have
\f transitive past-or-participle

\w having
\c V
\g have
\f transitive ing

\w want
\c V
\g want
\f transitive plain

\w wants
\c V
\g want
\f transitive present-3sg

\w wanted
\c V
\g want
\f transitive past-or-participle

\w wanting
\c V
\g want
\f transitive ing

; ---- Two objects: "gave the child a toy"

\w give
\c V
\g give
\f ditransitive plain

\w gives
\c V
\g give
\f ditransitive present-3sg

\w gave
\c V
\g give
\f ditransitive past

\w given
\c V
\g give
\f ditransitive participle passive

\w giving
\c V
\g give
\f ditransitive ing

\w send
\c V
\g send
\f ditransitive plain

\w sends
\c V
\g send
\f ditransitive present-3sg

\w sent
\c V
\g send
\f ditransitive past

\w sent
\c V
\g send
\f ditransitive participle passive

\w sending
\c V
\g send
\f ditransitive ing

\w buy
\c V
\g buy
\f ditransitive plain

\w buys
\c V
\g buy
\f ditransitive present-3sg

\w bought
\c V
\g buy
\f ditransitive past-or-participle

\w buying
\c V
\g buy
\f ditransitive ing

; ---- An object and an oblique: "gave a toy to the child"

\w give
\c V
\g give
\f object-oblique to plain

\w gives
\c V
\g give
\f object-oblique to present-3sg

\w gave
\c V
\g give
\f object-oblique to past

\w given
\c V
\g give
\f object-oblique to participle passive

\w giving
\c V
\g give
\f object-oblique to ing

\w send
\c V
\g send
\f object-oblique to plain

\w sends
\c V
\g send
\f object-oblique to present-3sg

\w sent
\c V
\g send
\f object-oblique to past

\w sent
\c V
\g send
\f object-oblique to participle passive

\w sending
\c V
\g send
\f object-oblique to ing

\w put
\c V
\g put
\f object-place plain

\w puts
\c V
\g put
\f object-place present-3sg

\w put
\c V
\g put
\f object-place past

\w put
\c V
\g put
\f object-place participle passive

\w putting
\c V
\g put
\f object-place ing

; ---- An oblique: "relies on me"

\w belong
\c V
\g belong
\f oblique to plain

\w belongs
\c V
\g belong
\f oblique to present-3sg

\w belonged
\c V
\g belong
\f oblique to past-or-participle

\w belonging
\c V
\g belong
\f oblique to ing

\w listen
\c V
\g listen
\f oblique to plain

\w listens
\c V
\g listen
\f oblique to present-3sg

\w listened
\c V
\g listen
\f oblique to past-or-participle

\w listening
\c V
\g listen
\f oblique to ing

\w rely
\c V
\g rely
\f oblique on plain

\w relies
\c V
\g rely
\f oblique on present-3sg

\w relied
\c V
\g rely
\f oblique on past-or-participle

\w relying
\c V
\g rely
\f oblique on ing

\w look
\c V
\g look
\f oblique at plain

\w looks
\c V
\g look
\f oblique at present-3sg

\w looked
\c V
\g look
\f oblique at past-or-participle

\w looking
\c V
\g look
\f oblique at ing

\w wait
\c V
\g wait
\f oblique for plain

\w waits
\c V
\g wait
\f oblique for present-3sg

\w waited
\c V
\g wait
\f oblique for past-or-participle

\w waiting
\c V
\g wait
\f oblique for ing

; ---- A particle: "picked the book up"

\w pick
\c V
\g pick-up
\f transitive up plain

\w picks
\c V
\g pick-up
\f transitive up present-3sg

\w picked
\c V
\g pick-up
\f transitive up past

\w picked
\c V
\g pick-up
\f transitive up participle passive

\w picking
\c V
\g pick-up
\f transitive up ing

\w take
\c V
\g take-off
\f transitive off plain

\w takes
\c V
\g take-off
\f transitive off present-3sg

\w took
\c V
\g take-off
\f transitive off past

\w taken
\c V
\g take-off
\f transitive off participle passive

\w taking
\c V
\g take-off
\f transitive off ing

\w give
\c V
\g give-up
\f intransitive up plain

\w gives
\c V
\g give-up
\f intransitive up present-3sg

\w gave
\c V
\g give-up
\f intransitive up past

\w given
\c V
\g give-up
\f intransitive up participle

\w giving
\c V
\g give-up
\f intransitive up ing

; ---- A clause: "thinks that Sandy left"

\w believe
\c V
\g believe
\f clause statement plain

\w believes
\c V
\g believe
\f clause statement present-3sg

\w believed
\c V
\g believe
\f clause statement past

\w believed
\c V
\g believe
\f clause statement participle impersonal

\w believing
\c V
\g believe
\f clause statement ing

\w say
\c V
\g say
\f clause statement plain

\w says
\c V
\g say
\f clause statement present-3sg

\w said
\c V
\g say
\f clause statement past

\w said
\c V
\g say
\f clause statement participle impersonal

\w saying
\c V
\g say
\f clause statement ing

\w think
\c V
\g think
\f clause statement plain

\w thinks
\c V
\g think
\f clause statement present-3sg

\w thought
\c V
\g think
\f clause statement past

\w thought
\c V
\g think
\f clause statement participle impersonal

\w thinking
\c V
\g think
\f clause statement ing

\w ask
\c V
\g ask
\f clause question plain

\w asks
\c V
\g ask
\f clause question present-3sg

\w asked
\c V
\g ask
\f clause question past-or-participle

\w asking
\c V
\g ask
\f clause question ing

\w wonder
\c V
\g wonder
\f clause question plain

\w wonders
\c V
\g wonder
\f clause question present-3sg

\w wondered
\c V
\g wonder
\f clause question past-or-participle

\w wondering
\c V
\g wonder
\f clause question ing

\w know
\c V
\g know
\f clause plain

\w knows
\c V
\g know
\f clause present-3sg

\w knew
\c V
\g know
\f clause past

\w known
\c V
\g know
\f clause participle impersonal

\w knowing
\c V
\g know
\f clause ing

\w tell
\c V
\g tell
\f object-clause plain

\w tells
\c V
\g tell
\f object-clause present-3sg

\w told
\c V
\g tell
\f object-clause past

\w told
\c V
\g tell
\f object-clause participle passive

\w telling
\c V
\g tell
\f object-clause ing

\w ask
\c V
\g ask
\f object-clause question plain

\w asks
\c V
\g ask
\f object-clause question present-3sg

\w asked
\c V
\g ask
\f object-clause question past

\w asked
\c V
\g ask
\f object-clause question participle passive

\w asking
\c V
\g ask
\f object-clause question ing

\w seem
\c V
\g seem
\f it-clause statement plain

\w seems
\c V
\g seem
\f it-clause statement present-3sg

\w seemed
\c V
\g seem
\f it-clause statement past-or-participle

\w seeming
\c V
\g seem
\f it-clause statement ing

; ---- Control: "tries to sleep", "persuaded him to leave"

\w decide
\c V
\g decide
\f subject-control to-VP plain

\w decides
\c V
\g decide
\f subject-control to-VP present-3sg

\w decided
\c V
\g decide
\f subject-control to-VP past-or-participle

\w deciding
\c V
\g decide
\f subject-control to-VP ing

\w promise
\c V
\g promise
\f subject-control to-VP plain

\w promises
\c V
\g promise
\f subject-control to-VP present-3sg

\w promised
\c V
\g promise
\f subject-control to-VP past-or-participle

\w promising
\c V
\g promise
\f subject-control to-VP ing

\w try
\c V
\g try
\f subject-control to-VP plain

\w tries
\c V
\g try
\f subject-control to-VP present-3sg

\w tried
\c V
\g try
\f subject-control to-VP past-or-participle

\w trying
\c V
\g try
\f subject-control to-VP ing

\w want
\c V
\g want
\f subject-control to-VP plain

\w wants
\c V
\g want
\f subject-control to-VP present-3sg

\w wanted
\c V
\g want
\f subject-control to-VP past-or-participle

\w wanting
\c V
\g want
\f subject-control to-VP ing

\w enjoy
\c V
\g enjoy
\f subject-control ing-VP plain

\w enjoys
\c V
\g enjoy
\f subject-control ing-VP present-3sg

\w enjoyed
\c V
\g enjoy
\f subject-control ing-VP past-or-participle

\w enjoying
\c V
\g enjoy
\f subject-control ing-VP ing

\w ask
\c V
\g ask
\f object-control to-VP plain

\w asks
\c V
\g ask
\f object-control to-VP present-3sg

\w asked
\c V
\g ask
\f object-control to-VP past

\w asked
\c V
\g ask
\f object-control to-VP participle passive

\w asking
\c V
\g ask
\f object-control to-VP ing

\w persuade
\c V
\g persuade
\f object-control to-VP plain

\w persuades
\c V
\g persuade
\f object-control to-VP present-3sg

\w persuaded
\c V
\g persuade
\f object-control to-VP past

\w persuaded
\c V
\g persuade
\f object-control to-VP participle passive

\w persuading
\c V
\g persuade
\f object-control to-VP ing

\w promise
\c V
\g promise
\f promising to-VP plain

\w promises
\c V
\g promise
\f promising to-VP present-3sg

\w promised
\c V
\g promise
\f promising to-VP past-or-participle

\w promising
\c V
\g promise
\f promising to-VP ing

; ---- Raising: "seems to sleep", "believe him to be honest"

\w seem
\c V
\g seem
\f subject-raising to-VP plain

\w seems
\c V
\g seem
\f subject-raising to-VP present-3sg

\w seemed
\c V
\g seem
\f subject-raising to-VP past-or-participle

\w seeming
\c V
\g seem
\f subject-raising to-VP ing

\w tend
\c V
\g tend
\f subject-raising to-VP plain

\w tends
\c V
\g tend
\f subject-raising to-VP present-3sg

\w tended
\c V
\g tend
\f subject-raising to-VP past-or-participle

\w tending
\c V
\g tend
\f subject-raising to-VP ing

\w keep
\c V
\g keep
\f subject-raising ing-VP plain

\w keeps
\c V
\g keep
\f subject-raising ing-VP present-3sg

\w kept
\c V
\g keep
\f subject-raising ing-VP past-or-participle

\w keeping
\c V
\g keep
\f subject-raising ing-VP ing

\w believe
\c V
\g believe
\f object-raising to-VP plain

\w believes
\c V
\g believe
\f object-raising to-VP present-3sg

\w believed
\c V
\g believe
\f object-raising to-VP past

\w believed
\c V
\g believe
\f object-raising to-VP participle passive

\w believing
\c V
\g believe
\f object-raising to-VP ing

\w expect
\c V
\g expect
\f object-raising to-VP plain

\w expects
\c V
\g expect
\f object-raising to-VP present-3sg

\w expected
\c V
\g expect
\f object-raising to-VP past

\w expected
\c V
\g expect
\f object-raising to-VP participle passive

\w expecting
\c V
\g expect
\f object-raising to-VP ing

\w want
\c V
\g want
\f object-raising to-VP plain

\w wants
\c V
\g want
\f object-raising to-VP present-3sg

\w wanted
\c V
\g want
\f object-raising to-VP past-or-participle

\w wanting
\c V
\g want
\f object-raising to-VP ing

\w make
\c V
\g make
\f object-raising bare-VP plain

\w makes
\c V
\g make
\f object-raising bare-VP present-3sg

\w made
\c V
\g make
\f object-raising bare-VP past-or-participle

\w making
\c V
\g make
\f object-raising bare-VP ing

\w made
\c V
\g make
\f made-to

; ---- A predicative: "seems happy", "consider him clever"

\w seem
\c V
\g seem
\f subject-raising with-AP plain

\w seems
\c V
\g seem
\f subject-raising with-AP present-3sg

\w seemed
\c V
\g seem
\f subject-raising with-AP past-or-participle

\w seeming
\c V
\g seem
\f subject-raising with-AP ing

\w become
\c V
\g become
\f subject-raising with-AP-or-NP plain

\w becomes
\c V
\g become
\f subject-raising with-AP-or-NP present-3sg

\w became
\c V
\g become
\f subject-raising with-AP-or-NP past

\w become
\c V
\g become
\f subject-raising with-AP-or-NP participle

\w becoming
\c V
\g become
\f subject-raising with-AP-or-NP ing

\w consider
\c V
\g consider
\f object-raising with-AP-or-NP plain

\w considers
\c V
\g consider
\f object-raising with-AP-or-NP present-3sg

\w considered
\c V
\g consider
\f object-raising with-AP-or-NP past

\w considered
\c V
\g consider
\f object-raising with-AP-or-NP participle passive

\w considering
\c V
\g consider
\f object-raising with-AP-or-NP ing


; ==== Adjectives

\w angry
\c A
\g angry
\f property vowel

\w big
\c A
\g big
\f property

\w black
\c A
\g black
\f property

\w careful
\c A
\g careful
\f property

\w clever
\c A
\g clever
\f property

\w eager
\c A
\g eager
\f property vowel

\w easy
\c A
\g easy
\f property vowel

\w famous
\c A
\g famous
\f property

\w good
\c A
\g good
\f property

\w green
\c A
\g green
\f property

\w happy
\c A
\g happy
\f property

\w hard
\c A
\g hard
\f property

\w honest
\c A
\g honest
\f property vowel

\w hungry
\c A
\g hungry
\f property

\w new
\c A
\g new
\f property

\w old
\c A
\g old
\f property vowel

\w proud
\c A
\g proud
\f property

\w red
\c A
\g red
\f property

\w sad
\c A
\g sad
\f property

\w small
\c A
\g small
\f property

\w tall
\c A
\g tall
\f property

\w tired
\c A
\g tired
\f property

\w white
\c A
\g white
\f property

\w young
\c A
\g young
\f property

\w bigger
\c A
\g bigger
\f alone-or-compared

\w better
\c A
\g better
\f alone-or-compared

\w happier
\c A
\g happier
\f alone-or-compared

\w older
\c A
\g older
\f alone-or-compared vowel

\w smaller
\c A
\g smaller
\f alone-or-compared

\w taller
\c A
\g taller
\f alone-or-compared

\w younger
\c A
\g younger
\f alone-or-compared

\w afraid
\c A
\g afraid
\f property only-predicative

\w asleep
\c A
\g asleep
\f property only-predicative

\w former
\c A
\g former
\f property only-attributive

\w main
\c A
\g main
\f property only-attributive

; ---- With a complement

\w afraid
\c A
\g afraid
\f oblique of

\w fond
\c A
\g fond
\f oblique of

\w proud
\c A
\g proud
\f oblique of

\w afraid
\c A
\g afraid
\f clause statement

\w happy
\c A
\g happy
\f clause statement

\w sure
\c A
\g sure
\f clause statement

\w able
\c A
\g able
\f subject-control to-VP

\w eager
\c A
\g eager
\f subject-control to-VP

\w happy
\c A
\g happy
\f subject-control to-VP

\w certain
\c A
\g certain
\f subject-raising to-VP

\w likely
\c A
\g likely
\f subject-raising to-VP

\w likely
\c A
\g likely
\f it-clause statement

\w easy
\c A
\g easy
\f tough

\w hard
\c A
\g hard
\f tough


; ==== Adverbs and words of degree

\w carefully
\c Adv
\g carefully
\f gradable

\w happily
\c Adv
\g happily
\f gradable

\w loudly
\c Adv
\g loudly
\f gradable

\w often
\c Adv
\g often
\f gradable

\w quickly
\c Adv
\g quickly
\f gradable

\w quietly
\c Adv
\g quietly
\f gradable

\w slowly
\c Adv
\g slowly
\f gradable

\w always
\c Adv
\g always
\f only-middle

\w never
\c Adv
\g never
\f only-middle

\w here
\c Adv
\g here
\f not-middle

\w today
\c Adv
\g today
\f not-middle

\w tomorrow
\c Adv
\g tomorrow
\f not-middle

\w yesterday
\c Adv
\g yesterday
\f not-middle

\w now
\c Adv
\g now

\w sometimes
\c Adv
\g sometimes

\w very
\c Deg
\g very

\w extremely
\c Deg
\g extremely
\f vowel

\w much
\c Deg
\g much
\f of-comparative


; ==== Prepositions and particles

\w at
\c P
\g at
\f place

\w behind
\c P
\g behind
\f place

\w beside
\c P
\g beside
\f place

\w by
\c P
\g by
\f place

\w in
\c P
\g in
\f place

\w near
\c P
\g near
\f place

\w on
\c P
\g on
\f place

\w under
\c P
\g under
\f place

\w about
\c P
\g about

\w after
\c P
\g after

\w before
\c P
\g before

\w for
\c P
\g for

\w from
\c P
\g from

\w past
\c P
\g past

\w through
\c P
\g through

\w to
\c P
\g to

\w with
\c P
\g with

\w without
\c P
\g without

\w of
\c P
\g of
\f not-adverbial

\w than
\c P
\g than
\f not-adverbial not-adnominal

\w up
\c Prt

\w off
\c Prt


; ==== Words that join and introduce clauses

\w and
\c Conj
\g and

\w or
\c Conj
\g or

\w but
\c Conj
\g but

\w both
\c Corr
\f <pairs-with> = and

\w either
\c Corr
\f <pairs-with> = or

\w after
\c Sub
\g after

\w although
\c Sub
\g although

\w because
\c Sub
\g because

\w before
\c Sub
\g before

\w if
\c Sub
\g if

\w when
\c Sub
\g when

\w while
\c Sub
\g while

\w that
\c C
\f declarative

\w whether
\c C
\g whether
\f interrogative

\w if
\c C
\g whether
\f interrogative

; ---- In questions

\w who
\c Wh
\g who
\f wh-noun

\w whom
\c Wh
\g who
\f wh-noun acc-filler

\w what
\c Wh
\g what
\f wh-noun

\w where
\c Wh
\g where
\f wh-place

\w when
\c Wh
\g when
\f wh-adverb

\w why
\c Wh
\g why
\f wh-adverb

\w how
\c Wh
\g how
\f wh-adverb

\w which
\c WhDet
\g which

\w what
\c WhDet
\g what

\w whose
\c WhDet
\g whose

\w how many
\c WhDet
\g how-many
\f pl

\w how
\c WhDeg
\g how

; ---- In relative clauses

\w who
\c RelP
\f relative-noun of-human

\w whom
\c RelP
\f relative-noun of-human acc-filler

\w which
\c RelP
\f relative-noun of-nonhuman

\w where
\c RelP
\f relative-place

\w whose
\c RelDet
