//! Writes random statements, and damages them. It knows nothing of the example's grammar, so it
//! can write what that forgot. It is loose on purpose: only SQLite says which are valid.

use fastrand::Rng;

/// All 147 that `sqlite3_keyword_name` gives.
pub const KEYWORDS: &str = "abort action add after all alter always analyze and as asc attach \
    autoincrement before begin between by cascade case cast check collate column commit conflict \
    constraint create cross current current_date current_time current_timestamp database default \
    deferrable deferred delete desc detach distinct do drop each else end escape except exclude \
    exclusive exists explain fail filter first following for foreign from full generated glob \
    group groups having if ignore immediate in index indexed initially inner insert instead \
    intersect into is isnull join key last left like limit match materialized natural no not \
    nothing notnull null nulls of offset on or order others outer over partition plan pragma \
    preceding primary query raise range recursive references regexp reindex release rename \
    replace restrict returning right rollback row rows savepoint select set table temp temporary \
    then ties to transaction trigger unbounded union unique update using vacuum values view \
    virtual when where window with without";

/// The keywords that a place for a name gets most often, as they may be names and have a use here.
const TWO_FACED: &str = "abort asc by cast conflict cross current current_date desc do end \
    exclude explain filter first following glob groups ignore indexed last left like match \
    materialized natural no nulls offset others outer over partition preceding query raise range \
    recursive replace row rows ties unbounded window with";

const SIGNS: &str = "( ( ( ) ) ) , , , . . * - + = == < || ~ a a b 1 1 's' ? \
    ! ' \" [ : 1a 1e 0x x'f' x'gg' /* --";

/// A name and its forms, with ` | ` between them. A word in capitals is a name from this table.
/// After a word, `?` makes it optional and `,` makes it a list. The first form is the shortest.
const FORMS: &[(&str, &str)] = &[
    ("STATEMENT", "SELECT | SELECT | SELECT | CHANGE | CHANGE | explain PLAN? SELECT"),
    ("PLAN", "query plan"),
    ("CHANGE", "WITH? INSERT | WITH? INSERT | WITH? UPDATE | WITH? DELETE"),
    ("INSERT", "VERB into TARGET NAMES? ROWS UPSERT? UPSERT? RETURNING?"),
    ("VERB", "insert | insert OR | replace"),
    ("OR", "or abort | or fail | or ignore | or replace | or rollback"),
    ("ROWS", "VALUES | SELECT | SELECT | default values"),
    ("UPSERT", "on conflict ACTION | on conflict ( TERM, ) WHERE? ACTION"),
    ("ACTION", "do nothing | do update set SET, WHERE?"),
    ("UPDATE", "update OR? TARGET INDEX? set SET, FROM? WHERE? RETURNING? ORDER? LIMIT?"),
    ("SET", "NAME = E | NAME == E | ( NAME ) = E"),
    ("DELETE", "delete from TARGET INDEX? WHERE? RETURNING? ORDER? LIMIT?"),
    ("TARGET", "PATH | PATH as NAME"),
    ("RETURNING", "returning RESULT,"),
    ("SELECT", "WITH? COMPOUND? COMPOUND? CORE ORDER? LIMIT? | WITH? COMPOUND? VALUES"),
    ("COMPOUND", "CORE union all? | CORE intersect | CORE except | VALUES union all?"),
    ("WITH", "with recursive? CTE,"),
    ("CTE", "NAME NAMES? as ( SELECT ) | NAME as not? materialized ( SELECT )"),
    ("CORE", "select SOME? RESULT, FROM? WHERE? GROUP? HAVING? WINDOWS?"),
    ("SOME", "distinct | all"),
    ("VALUES", "values ROW,"),
    ("ROW", "( E )"),
    ("RESULT", "E ALIAS? | E ALIAS? | E ALIAS | * | NAME . *"),
    ("ALIAS", "as? NAME"),
    ("FROM", "from TABLE JOIN? JOIN?"),
    ("TABLE", "PATH ALIAS? INDEX? | PATH ALIAS | PATH ( LIST? ) ALIAS? | ( INNER ) ALIAS?"),
    ("INNER", "TABLE JOIN? | SELECT"),
    ("JOIN", ", TABLE ON? | natural? SIDE? join TABLE ON?"),
    ("SIDE", "inner | cross | left outer? | right outer? | full outer? | outer left"),
    ("ON", "on E | using NAMES"),
    ("INDEX", "not indexed | indexed by NAME"),
    ("WHERE", "where E"),
    ("GROUP", "group by E,"),
    ("HAVING", "having E"),
    ("WINDOWS", "window NAME as WINDOW | window NAME as ( ) , NAME as ( ORDER? FRAME? )"),
    ("WINDOW", "( NAME? PARTITION? ORDER? FRAME? )"),
    ("PARTITION", "partition by E,"),
    ("FRAME", "UNIT START EXCLUDE? | UNIT between START and END EXCLUDE?"),
    ("UNIT", "rows | range | groups"),
    ("START", "current row | unbounded preceding | E preceding"),
    ("END", "current row | unbounded following | E following"),
    ("EXCLUDE", "exclude no others | exclude current row | exclude group | exclude ties"),
    ("ORDER", "order by TERM,"),
    ("TERM", "E DIRECTION? | E DIRECTION? nulls first | E DIRECTION? nulls last"),
    ("DIRECTION", "asc | desc"),
    ("LIMIT", "limit E | limit E offset E | limit E , E"),
    ("E", "ATOM | ATOM | ATOM | ATOM | E INFIX E | PREFIX E | E TEST | CALL | NESTED"),
    ("ATOM", "NAME | NAME | PATH . NAME | LITERAL"),
    (
        "LITERAL",
        "1 | 1. | .5 | 2.5E-3 | 0xFf | 'it''s' | X'0a' | x'' | null | current_time | BOUND",
    ),
    ("BOUND", "? | ?7 | :a | @1 | $a::b(c)"),
    ("INFIX", "and | or | and | or | is not? | is not? distinct from | SIGN | SIGN | SIGN"),
    (
        "SIGN",
        "= | == | != | <> | < | <= | > | >= | & | BAR | << | >> | + | - | * | / | % | || | -> | ->>",
    ),
    ("BAR", "|"),
    ("PREFIX", "not | not | - | + | ~"),
    ("TEST", "NULL | collate NAME | not? between E and E | not? LIKE E ESCAPE? | not? in SOURCE"),
    ("NULL", "isnull | notnull | not null"),
    ("LIKE", "like | glob | regexp | match"),
    ("ESCAPE", "escape E"),
    ("SOURCE", "PATH | PATH ( LIST? ) | ( LIST? ) | ( SELECT )"),
    ("CALL", "NAME ( SOME? LIST? ) | NAME ( * ) FILTER? OVER? | NAME ( LIST? ) FILTER? OVER"),
    ("FILTER", "filter ( WHERE )"),
    ("OVER", "over NAME | over WINDOW"),
    ("NESTED", "( E, ) | exists? ( SELECT ) | CASE | cast ( E as TYPE? ) | raise ( RAISED )"),
    ("CASE", "case E? WHEN WHEN? ELSE? end"),
    ("WHEN", "when E then E"),
    ("ELSE", "else E"),
    ("TYPE", "NAME NAME? | NAME ( -? 1 ) | NAME ( 1.5 , +? 2 )"),
    ("RAISED", "ignore | abort , NAME | fail , NAME | rollback , NAME"),
    ("LIST", "E,"),
    ("NAMES", "( NAME, )"),
    ("PATH", "NAME | NAME | NAME . NAME"),
    ("NAME", "a | b | t | x | c$1 | é | \"a\"\"b\" | [c] | `d` | 'e' | KEYWORD"),
];

fn pick(random: &mut Rng, words: &'static str) -> &'static str {
    let words: Vec<&str> = words.split(' ').collect();
    words[random.usize(..words.len())]
}

/// `room` bounds the depth. Without any, forms are as short as they can be.
fn write(random: &mut Rng, word: &'static str, room: u32, words: &mut Vec<&'static str>) {
    let before = |sign| word.strip_suffix(sign).filter(|rest: &&str| !rest.is_empty());
    if let Some(optional) = before('?') {
        if room > 0 && random.u8(..3) == 0 {
            write(random, optional, room, words);
        }
    } else if let Some(item) = before(',') {
        write(random, item, room, words);
        if room > 0 && random.u8(..4) == 0 {
            words.push(",");
            write(random, word, room, words);
        }
    } else if word == "KEYWORD" {
        words.push(pick(random, TWO_FACED));
    } else if let Some((_, forms)) = FORMS.iter().find(|(name, _)| *name == word) {
        let forms: Vec<&str> = forms.split(" | ").collect();
        let is_free = room > 0 || ["ATOM", "NAME"].contains(&word);
        let form = forms[if is_free { random.usize(..forms.len()) } else { 0 }];
        for part in form.split(' ') {
            write(random, part, room.saturating_sub(1), words);
        }
    } else {
        words.push(word);
    }
}

/// The tokens of one statement.
pub fn statement(random: &mut Rng) -> Vec<&'static str> {
    loop {
        let (mut words, room) = (Vec::new(), random.u32(4..12));
        write(random, "STATEMENT", room, &mut words);
        if words.len() <= 60 {
            return words;
        }
    }
}

/// The statement with one slip. Its verb is spared, or it could become a statement of another kind.
pub fn damaged(random: &mut Rng, words: &[&'static str]) -> String {
    let first = 1 + words.iter().take_while(|it| ["explain", "query", "plan"].contains(it)).count();
    let mut words: Vec<String> = words.iter().map(|&word| word.to_owned()).collect();
    let source = [KEYWORDS, TWO_FACED, SIGNS][random.usize(..3)];
    let (at, other) = (random.usize(first..words.len()), pick(random, source).to_owned());
    match random.u8(..8) {
        0 | 1 => drop(words.remove(at)),
        2 | 3 => words.insert(at + random.usize(..2), other),
        4 | 5 => words[at] = other,
        6 => words.swap(at, (at - 1).max(first)),
        _ => {
            let joined = words.remove(at);
            words[at - 1] += &joined;
        }
    }
    words.join(" ")
}
