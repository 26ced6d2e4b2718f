//! Rust that edition 2024, in which the macro is written, would refuse.

use ll1::ll1;

mod gen {
    pub type Number = u8;
}

enum Token {
    Age { gen: u8 },
    Pair(&'static (u8, u8)),
}

macro_rules! done {
    ($value:expr) => {
        return Ok($value)
    };
}

ll1! {
    grammar Old(gen: u8);

    extern Token {
        AGE = Token::Age { gen } if gen > 1 => gen;
        PAIR = Token::Pair(&(a, b)) => a + b;
    }

    pub sum -> gen::Number ::= age:(gen:AGE { done!(gen) }) pair:PAIR { age + pair + gen };
}

#[test]
fn gen_is_a_name() {
    let tokens = vec![(Token::Age { gen: 2 }, 0..1), (Token::Pair(&(10, 20)), 1..2)];
    assert_eq!(Old::sum(tokens, 100).unwrap(), 132);
}
