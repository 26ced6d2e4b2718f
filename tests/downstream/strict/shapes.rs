//! Grammars whose plainest expansion would draw a lint.

use ll1::ll1;

ll1! {
    #[tree(Node)]
    pub grammar Undocumented;

    token lower_case = r"[a-z]+";

    pub CamelCase ::= SHOUTED | ε;
    pub new -> u8 ::= { 0 };
    pub from_str -> () ::= "a"* "b"+ % "," "c"? _:lower_case;
    pub type -> (u8, u8) ::= (a, b):pair { (b, a) };
    pub(crate) never_called ::= "(" never_called ")" | ();
    #[recover(())]
    SHOUTED ::= "!" SHOUTED? ";";
    pair -> (u8, u8) ::= ("x" { 1 }) ("y" { 2 } | "z" { unreachable!() });
}

ll1! {
    #[tree(PrivateNode)]
    grammar NeverUsed;

    pub only ::= "a";
}

ll1! {
    pub grammar Crowded<'a, T: Copy, const N: usize>(
        count: u8, name: String, items: &'a [T; N], mut seen: Vec<u8>, call: &mut dyn FnMut(u8),
        _spare: bool,
    );

    #[recover(None)]
    pub all -> Option<(usize, Vec<T>)> ::= "a" {
        seen.push(count);
        call(seen[0]);
        Some((name.len(), items.to_vec()))
    };
}

/// The author's own code is still linted.
#[expect(clippy::cast_possible_truncation, reason = "the action has such a cast")]
pub mod linted {
    ll1::ll1! {
        pub grammar Length;

        pub length -> u8 ::= letters:"a"+ { letters.len() as u8 };
    }
}
