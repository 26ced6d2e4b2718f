//! One small language with arrow functions beside tuples, decided in four ways. Each counts the arrows.

use ll1::ll1;

macro_rules! arrows {
    ($(#[$($attribute:tt)*])* $name:ident: $($rules:tt)*) => {
        ll1! {
            $(#[$($attribute)*])*
            pub grammar $name;

            skip r"[ \n]+";
            token NAME = "[a-z]+";
            token NUMBER = "[0-9]+";

            pub program -> usize ::= all:(e ";")* { all.iter().sum() };
            list -> usize ::= all:e* % "," { all.iter().sum() };
            e -> usize ::= #[left(1)] a:e "+" b:e { a + b }
                         | #[left(2)] a:e "/" b:e { a + b }
                         | #[postfix(3)] a:e "(" b:list ")" { a + b }
                         | NAME { 0 }
                         | NUMBER { 0 }
                         | other;
            body -> usize ::= "=>" "{" count:e "}" { count + 1 };
            $($rules)*
        }
    };
}

// This one accepts more: any expression may stand for a parameter.
arrows! { ByOneToken:
    other -> usize ::= "(" a:list ")" b:body? { a + b.unwrap_or(0) };
}

arrows! { #[lookahead] ByLookahead:
    other -> usize ::= "(" _:NAME* % "," ")" body | "(" list ")";
}

arrows! { ByGuard:
    other -> usize ::= #[ahead(parameters "=>")] _:parameters body | "(" list ")";
    parameters ::= "(" NAME* % "," ")";
}

arrows! { #[lookahead] WithRegex:
    #[contextual] token REGEX = "/[a-z]+/";
    other -> usize ::= "(" _:NAME* % "," ")" body | "(" list ")" | REGEX { 0 };
}
