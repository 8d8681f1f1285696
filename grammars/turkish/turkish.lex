; The morphs for turkish.patr. A suffix starts with a hyphen, and a clitic with an equals sign.

; ---- Nouns

\w ev
\c NStem
\g house
\f e-i voiced

\w at
\c NStem
\g horse
\f a-ı voiceless

\w kedi
\c NStem
\g cat
\f e-i vowel

\w okul
\c NStem
\g school
\f o-u voiced

\w göz
\c NStem
\g eye
\f ö-ü voiced

\w köy
\c NStem
\g village
\f ö-ü voiced

\w kuş
\c NStem
\g bird
\f o-u voiceless

\w elma
\c NStem
\g apple
\f a-ı vowel

\w süt
\c NStem
\g milk
\f ö-ü voiceless

\w kız
\c NStem
\g girl
\f a-ı voiced

\w adam
\c NStem
\g man
\f a-ı voiced

\w yol
\c NStem
\g road
\f o-u voiced

\w deniz
\c NStem
\g sea
\f e-i voiced

\w bahçe
\c NStem
\g garden
\f e-i vowel

\w araba
\c NStem
\g car
\f a-ı vowel

\w kutu
\c NStem
\g box
\f o-u vowel

\w öğretmen
\c NStem
\g teacher
\f e-i voiced

; ---- Nouns with two shapes

\w kitap
\c NStem
\g book
\f a-ı hard

\w kitab
\c NStem
\g book
\f a-ı soft

\w çocuk
\c NStem
\g child
\f o-u hard

\w çocuğ
\c NStem
\g child
\f o-u soft

\w köpek
\c NStem
\g dog
\f e-i hard

\w köpeğ
\c NStem
\g dog
\f e-i soft

\w ağaç
\c NStem
\g tree
\f a-ı hard

\w ağac
\c NStem
\g tree
\f a-ı soft

; This loan takes front vowels after its back ones.

\w saat
\c NStem
\g clock
\f e-i voiceless

; ---- Verbs

\w uyu
\c VStem
\g sleep
\f o-u vowel intransitive

\w koş
\c VStem
\g run
\f o-u voiceless intransitive

\w otur
\c VStem
\g sit
\f o-u voiced intransitive

\w gel
\c VStem
\g come
\f e-i voiced of-motion

\w git
\c VStem
\g go
\f e-i voiceless of-motion

\w dön
\c VStem
\g return
\f ö-ü voiced of-motion

\w gör
\c VStem
\g see
\f ö-ü voiced transitive

\w oku
\c VStem
\g read
\f o-u vowel transitive

\w sev
\c VStem
\g love
\f e-i voiced transitive

\w iç
\c VStem
\g drink
\f e-i voiceless transitive

\w al
\c VStem
\g take
\f a-ı voiced transitive

\w at
\c VStem
\g throw
\f a-ı voiceless transitive

; ---- Words that take no suffixes here

\w büyük
\c Adj
\g big

\w küçük
\c Adj
\g small

\w yeni
\c Adj
\g new

\w ben
\c Pron
\g 1SG
\f first singular

\w sen
\c Pron
\g 2SG
\f second singular

\w o
\c Pron
\g 3SG
\f third singular

\w biz
\c Pron
\g 1PL
\f first plural

\w siz
\c Pron
\g 2PL
\f second plural

\w beni
\c Pron
\g 1SG.ACC
\f first singular accusative

\w onu
\c Pron
\g 3SG.ACC
\f third singular accusative

; ---- Number and possession

\w -ler
\c Pl
\g PL
\f after-front after-anything e-i voiced

\w -lar
\c Pl
\g PL
\f after-back after-anything a-ı voiced

\w -im
\c Poss
\g 1SG.POSS
\f after-e-i with-vowel e-i voiced

\w -ım
\c Poss
\g 1SG.POSS
\f after-a-ı with-vowel a-ı voiced

\w -üm
\c Poss
\g 1SG.POSS
\f after-ö-ü with-vowel ö-ü voiced

\w -um
\c Poss
\g 1SG.POSS
\f after-o-u with-vowel o-u voiced

; This has no vowel of its own, so it passes on that of the stem.

\w -m
\c Poss
\g 1SG.POSS
\f after-vowel voiced <right back> = <left back> <right round> = <left round>

\w -imiz
\c Poss
\g 1PL.POSS
\f after-e-i with-vowel e-i voiced

\w -ımız
\c Poss
\g 1PL.POSS
\f after-a-ı with-vowel a-ı voiced

\w -ümüz
\c Poss
\g 1PL.POSS
\f after-ö-ü with-vowel ö-ü voiced

\w -umuz
\c Poss
\g 1PL.POSS
\f after-o-u with-vowel o-u voiced

\w -miz
\c Poss
\g 1PL.POSS
\f after-e-i after-vowel e-i voiced

\w -mız
\c Poss
\g 1PL.POSS
\f after-a-ı after-vowel a-ı voiced

\w -müz
\c Poss
\g 1PL.POSS
\f after-ö-ü after-vowel ö-ü voiced

\w -muz
\c Poss
\g 1PL.POSS
\f after-o-u after-vowel o-u voiced

; ---- Case

\w -i
\c Case
\g ACC
\f after-e-i with-vowel accusative

\w -ı
\c Case
\g ACC
\f after-a-ı with-vowel accusative

\w -ü
\c Case
\g ACC
\f after-ö-ü with-vowel accusative

\w -u
\c Case
\g ACC
\f after-o-u with-vowel accusative

\w -yi
\c Case
\g ACC
\f after-e-i after-vowel accusative

\w -yı
\c Case
\g ACC
\f after-a-ı after-vowel accusative

\w -yü
\c Case
\g ACC
\f after-ö-ü after-vowel accusative

\w -yu
\c Case
\g ACC
\f after-o-u after-vowel accusative

\w -e
\c Case
\g DAT
\f after-front with-vowel dative

\w -a
\c Case
\g DAT
\f after-back with-vowel dative

\w -ye
\c Case
\g DAT
\f after-front after-vowel dative

\w -ya
\c Case
\g DAT
\f after-back after-vowel dative

\w -de
\c Case
\g LOC
\f after-front with-d locative

\w -da
\c Case
\g LOC
\f after-back with-d locative

\w -te
\c Case
\g LOC
\f after-front with-t locative

\w -ta
\c Case
\g LOC
\f after-back with-t locative

\w -den
\c Case
\g ABL
\f after-front with-d ablative

\w -dan
\c Case
\g ABL
\f after-back with-d ablative

\w -ten
\c Case
\g ABL
\f after-front with-t ablative

\w -tan
\c Case
\g ABL
\f after-back with-t ablative

; The postposition ile, "with", is a clitic when it is written as part of the word.

\w =le
\c Case
\g COM
\f after-front after-consonant comitative

\w =la
\c Case
\g COM
\f after-back after-consonant comitative

\w =yle
\c Case
\g COM
\f after-front after-vowel comitative

\w =yla
\c Case
\g COM
\f after-back after-vowel comitative

; ---- The verb's suffixes

\w -me
\c Neg
\g NEG
\f after-front after-anything e-i vowel

\w -ma
\c Neg
\g NEG
\f after-back after-anything a-ı vowel

\w -di
\c Past
\g PST
\f after-e-i with-d e-i vowel

\w -dı
\c Past
\g PST
\f after-a-ı with-d a-ı vowel

\w -dü
\c Past
\g PST
\f after-ö-ü with-d ö-ü vowel

\w -du
\c Past
\g PST
\f after-o-u with-d o-u vowel

\w -ti
\c Past
\g PST
\f after-e-i with-t e-i vowel

\w -tı
\c Past
\g PST
\f after-a-ı with-t a-ı vowel

\w -tü
\c Past
\g PST
\f after-ö-ü with-t ö-ü vowel

\w -tu
\c Past
\g PST
\f after-o-u with-t o-u vowel

\w -m
\c Person
\g 1SG
\f first singular

\w -n
\c Person
\g 2SG
\f second singular

\w -k
\c Person
\g 1PL
\f first plural

\w -niz
\c Person
\g 2PL
\f after-e-i second plural

\w -nız
\c Person
\g 2PL
\f after-a-ı second plural

\w -nüz
\c Person
\g 2PL
\f after-ö-ü second plural

\w -nuz
\c Person
\g 2PL
\f after-o-u second plural

\w -ler
\c Person
\g 3PL
\f after-front third plural

\w -lar
\c Person
\g 3PL
\f after-back third plural
