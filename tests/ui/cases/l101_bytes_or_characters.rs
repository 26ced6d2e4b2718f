ll1::ll1! {
    grammar Text;
    token HIGH = r"(?-u:[\x80-\xff])+";
    pub high ::= HIGH;
}

ll1::ll1! {
    #[bytes]
    grammar Bytes;
    token VOWEL = r"[aeé]";
    token WORD = r"(?u)\w+\b";
    pub word ::= VOWEL | WORD;
}

fn main() {}
