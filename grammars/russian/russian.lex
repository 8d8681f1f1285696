; The words of russian.patr. After \f come the names of templates from the
; grammar.

; ==== Nouns

\w девочка
\c N
\g girl
\f f animate sg nom

\w девочку
\c N
\g girl
\f f animate sg acc

\w девочки
\c N
\g girl
\f f animate sg gen

\w девочке
\c N
\g girl
\f f animate sg dat/prep

\w девочкой
\c N
\g girl
\f f animate sg ins

\w девочки
\c N
\g girl
\f f animate pl nom

\w девочек
\c N
\g girl
\f f animate pl acc/gen

\w девочкам
\c N
\g girl
\f f animate pl dat

\w собака
\c N
\g dog
\f f animate sg nom

\w собаку
\c N
\g dog
\f f animate sg acc

\w собаки
\c N
\g dog
\f f animate sg gen

\w собаке
\c N
\g dog
\f f animate sg dat/prep

\w собакой
\c N
\g dog
\f f animate sg ins

\w собаки
\c N
\g dog
\f f animate pl nom

\w собак
\c N
\g dog
\f f animate pl acc/gen

\w книга
\c N
\g book
\f f inanimate sg nom

\w книгу
\c N
\g book
\f f inanimate sg acc

\w книги
\c N
\g book
\f f inanimate sg gen

\w книге
\c N
\g book
\f f inanimate sg dat/prep

\w книгой
\c N
\g book
\f f inanimate sg ins

\w книги
\c N
\g book
\f f inanimate pl nom/acc

\w книг
\c N
\g book
\f f inanimate pl gen

\w мать
\c N
\g mother
\f f animate sg nom/acc

\w матери
\c N
\g mother
\f f animate sg gen/dat/prep

\w матерью
\c N
\g mother
\f f animate sg ins

\w дочь
\c N
\g daughter
\f f animate sg nom/acc

\w дочери
\c N
\g daughter
\f f animate sg gen/dat/prep

\w дочерью
\c N
\g daughter
\f f animate sg ins

\w мальчик
\c N
\g boy
\f m animate sg nom

\w мальчика
\c N
\g boy
\f m animate sg acc/gen

\w мальчику
\c N
\g boy
\f m animate sg dat

\w мальчиком
\c N
\g boy
\f m animate sg ins

\w мальчике
\c N
\g boy
\f m animate sg prep

\w мальчики
\c N
\g boy
\f m animate pl nom

\w мальчиков
\c N
\g boy
\f m animate pl acc/gen

\w учитель
\c N
\g teacher
\f m animate sg nom

\w учителя
\c N
\g teacher
\f m animate sg acc/gen

\w учителю
\c N
\g teacher
\f m animate sg dat

\w учителем
\c N
\g teacher
\f m animate sg ins

\w учителе
\c N
\g teacher
\f m animate sg prep

\w дом
\c N
\g house
\f m inanimate sg nom/acc

\w дома
\c N
\g house
\f m inanimate sg gen

\w дому
\c N
\g house
\f m inanimate sg dat

\w домом
\c N
\g house
\f m inanimate sg ins

\w доме
\c N
\g house
\f m inanimate sg prep

\w письмо
\c N
\g letter
\f n inanimate sg nom/acc

\w письма
\c N
\g letter
\f n inanimate sg gen

\w письму
\c N
\g letter
\f n inanimate sg dat

\w письмом
\c N
\g letter
\f n inanimate sg ins

\w письме
\c N
\g letter
\f n inanimate sg prep

\w письма
\c N
\g letter
\f n inanimate pl nom/acc


; ==== Pronouns

\w я
\c Pron
\g I
\f first sg nom

\w меня
\c Pron
\g I
\f first sg acc/gen

\w мне
\c Pron
\g I
\f first sg dat/prep

\w мной
\c Pron
\g I
\f first sg ins

\w он
\c Pron
\g he
\f m sg nom

\w его
\c Pron
\g he
\f m sg acc

\w ему
\c Pron
\g he
\f m sg dat

\w она
\c Pron
\g she
\f f sg nom

\w её
\c Pron
\g she
\f f sg acc

\w ей
\c Pron
\g she
\f f sg dat

\w они
\c Pron
\g they
\f pl nom

\w их
\c Pron
\g they
\f pl acc

\w им
\c Pron
\g they
\f pl dat


; ==== Adjectives

\w новый
\c A
\g new
\f m sg adj-nom

\w новый
\c A
\g new
\f m sg adj-acc inanimate

\w нового
\c A
\g new
\f m sg adj-acc animate

\w нового
\c A
\g new
\f m/n sg adj-gen

\w новому
\c A
\g new
\f m/n sg adj-dat

\w новым
\c A
\g new
\f m/n sg adj-ins

\w новом
\c A
\g new
\f m/n sg adj-prep

\w новое
\c A
\g new
\f n sg adj-nom/acc

\w новая
\c A
\g new
\f f sg adj-nom

\w новую
\c A
\g new
\f f sg adj-acc

\w новой
\c A
\g new
\f f sg adj-oblique

\w новые
\c A
\g new
\f pl adj-nom

\w новые
\c A
\g new
\f pl adj-acc inanimate

\w новых
\c A
\g new
\f pl adj-acc animate

\w новых
\c A
\g new
\f pl adj-gen/prep

\w новым
\c A
\g new
\f pl adj-dat

\w старый
\c A
\g old
\f m sg adj-nom

\w старый
\c A
\g old
\f m sg adj-acc inanimate

\w старого
\c A
\g old
\f m sg adj-acc animate

\w старого
\c A
\g old
\f m/n sg adj-gen

\w старому
\c A
\g old
\f m/n sg adj-dat

\w старым
\c A
\g old
\f m/n sg adj-ins

\w старом
\c A
\g old
\f m/n sg adj-prep

\w старое
\c A
\g old
\f n sg adj-nom/acc

\w старая
\c A
\g old
\f f sg adj-nom

\w старую
\c A
\g old
\f f sg adj-acc

\w старой
\c A
\g old
\f f sg adj-oblique

\w старые
\c A
\g old
\f pl adj-nom

\w старые
\c A
\g old
\f pl adj-acc inanimate

\w старых
\c A
\g old
\f pl adj-acc animate

\w старых
\c A
\g old
\f pl adj-gen/prep

\w старым
\c A
\g old
\f pl adj-dat

\w умный
\c A
\g clever
\f m sg adj-nom

\w умный
\c A
\g clever
\f m sg adj-acc inanimate

\w умного
\c A
\g clever
\f m sg adj-acc animate

\w умного
\c A
\g clever
\f m/n sg adj-gen

\w умному
\c A
\g clever
\f m/n sg adj-dat

\w умным
\c A
\g clever
\f m/n sg adj-ins

\w умном
\c A
\g clever
\f m/n sg adj-prep

\w умное
\c A
\g clever
\f n sg adj-nom/acc

\w умная
\c A
\g clever
\f f sg adj-nom

\w умную
\c A
\g clever
\f f sg adj-acc

\w умной
\c A
\g clever
\f f sg adj-oblique

\w умные
\c A
\g clever
\f pl adj-nom

\w умные
\c A
\g clever
\f pl adj-acc inanimate

\w умных
\c A
\g clever
\f pl adj-acc animate

\w умных
\c A
\g clever
\f pl adj-gen/prep

\w умным
\c A
\g clever
\f pl adj-dat


; ==== Verbs

\w сплю
\c V
\g sleep
\f present-1sg

\w спит
\c V
\g sleep
\f present-3sg

\w спят
\c V
\g sleep
\f present-3pl

\w спал
\c V
\g sleep
\f past-m

\w спала
\c V
\g sleep
\f past-f

\w спали
\c V
\g sleep
\f past-pl

\w упал
\c V
\g fall
\f past-m

\w упала
\c V
\g fall
\f past-f

\w упало
\c V
\g fall
\f past-n

\w упали
\c V
\g fall
\f past-pl

\w читаю
\c V
\g read
\f takes-acc present-1sg

\w читает
\c V
\g read
\f takes-acc present-3sg

\w читают
\c V
\g read
\f takes-acc present-3pl

\w читал
\c V
\g read
\f takes-acc past-m

\w читала
\c V
\g read
\f takes-acc past-f

\w читали
\c V
\g read
\f takes-acc past-pl

\w вижу
\c V
\g see
\f takes-acc present-1sg

\w видит
\c V
\g see
\f takes-acc present-3sg

\w видят
\c V
\g see
\f takes-acc present-3pl

\w видел
\c V
\g see
\f takes-acc past-m

\w видела
\c V
\g see
\f takes-acc past-f

\w видели
\c V
\g see
\f takes-acc past-pl

\w люблю
\c V
\g love
\f takes-acc present-1sg

\w любит
\c V
\g love
\f takes-acc present-3sg

\w любят
\c V
\g love
\f takes-acc present-3pl

\w дал
\c V
\g give
\f takes-acc-dat past-m

\w дала
\c V
\g give
\f takes-acc-dat past-f

\w дали
\c V
\g give
\f takes-acc-dat past-pl

\w помогаю
\c V
\g help
\f takes-dat present-1sg

\w помогает
\c V
\g help
\f takes-dat present-3sg

\w помогают
\c V
\g help
\f takes-dat present-3pl

\w боюсь
\c V
\g fear
\f takes-gen present-1sg

\w боится
\c V
\g fear
\f takes-gen present-3sg

\w боятся
\c V
\g fear
\f takes-gen present-3pl

\w горжусь
\c V
\g be-proud-of
\f takes-ins present-1sg

\w гордится
\c V
\g be-proud-of
\f takes-ins present-3sg

\w гордятся
\c V
\g be-proud-of
\f takes-ins present-3pl


; ==== Prepositions

\w в
\c P
\g in
\f <governs> = prep

\w о
\c P
\g about
\f <governs> = prep

\w с
\c P
\g with
\f <governs> = ins

\w без
\c P
\g without
\f <governs> = gen

\w для
\c P
\g for
\f <governs> = gen
