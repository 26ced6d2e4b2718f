//! `#[max_height]`. The reference is the height of the lossless tree.

use crate::support::on_small_stack;
use ll1::{ErrorKind, Node, ll1};

enum Expr {
    Leaf,
    Pair(#[expect(dead_code, reason = "it is there to be dropped")] Box<(Expr, Expr)>),
}

fn pair(left: Expr, right: Expr) -> Expr {
    Expr::Pair(Box::new((left, right)))
}

#[test]
fn a_long_chain_is_refused_before_its_value_is_too_high_to_drop() {
    ll1! {
        #[max_height(1000)]
        #[rewrite]
        grammar G;
        pub all -> Vec<Expr> ::= (e ";")*;
        #[recover(Expr::Leaf)]
        pub e -> Expr ::= #[left(1)] a:e "+" b:e { pair(a, b) }
                        | #[right(2)] a:e "^" b:e { pair(a, b) }
                        | #[prefix(3)] "-" a:e { pair(a, Expr::Leaf) }
                        | "1" { Expr::Leaf };
        pub left -> Expr ::= a:left "1" { pair(a, Expr::Leaf) } | { Expr::Leaf };
        pub right -> Expr ::= "1" a:right { pair(a, Expr::Leaf) } | { Expr::Leaf };
    }
    on_small_stack(|| {
        let kind = |outcome: Result<Expr, ll1::Error>| outcome.err().map(|error| error.kind());
        for link in ["1+", "1^", "-"] {
            assert_eq!(kind(G::e(&(link.repeat(999) + "1"))), None);
            assert_eq!(kind(G::e(&(link.repeat(1000) + "1"))), Some(ErrorKind::TooDeep));
            assert_eq!(kind(G::e(&link.repeat(200_000))), Some(ErrorKind::TooDeep));
        }
        for parse in [G::left, G::right] {
            assert_eq!(kind(parse(&"1".repeat(999))), None);
            assert_eq!(kind(parse(&"1".repeat(200_000))), Some(ErrorKind::TooDeep));
        }
        assert_eq!(G::all(&"1+1;".repeat(5000)).map(|all| all.len()).ok(), Some(5000));

        let recovered = G::all_recovering(&format!("1;{}1;1+1;", "1+".repeat(5000)));
        assert!(recovered.errors.iter().map(ll1::Error::kind).eq([ErrorKind::TooDeep]));
        assert_eq!(recovered.value.map(|all| all.len()), Some(3));
    });
}

fn height<K: Copy>(node: Node<'_, K>) -> usize {
    if node.is_token() { 0 } else { 1 + node.children().map(height).max().unwrap_or(0) }
}

#[test]
fn the_limit_is_on_the_height_of_the_tree() {
    ll1! {
        #[max_height(7)]
        #[rewrite]
        #[tree(Kind)]
        grammar G;
        pub s ::= name "=" e | e | name name ":" s;
        e ::= #[left(1)] e "+" e | #[right(2)] e "^" e | #[prefix(3)] "-" e | call;
        call ::= call "(" s* % "," ")" | field | name | "1";
        field ::= call "." name;
        name ::= "x";
    }
    fn expression(rng: &mut fastrand::Rng, size: u32) -> String {
        match rng.u32(..=size.min(5)) {
            0 => "x".into(),
            1 => format!("-{}", expression(rng, size - 1)),
            2 => format!("1{}", ".x".repeat(rng.usize(..3))),
            3 => format!("{}^{}", expression(rng, size - 2), expression(rng, size - 2)),
            4 => format!("{}+{}", expression(rng, size - 1), expression(rng, size - 3)),
            _ => format!("x({},xx:x={})", expression(rng, size - 4), expression(rng, size - 5)),
        }
    }
    let (mut rng, mut refused) = (fastrand::Rng::with_seed(7), 0);
    for _ in 0..2000 {
        let text = ["", "x=", "xx:"][rng.usize(..3)].to_owned() + &expression(&mut rng, 7);
        let parse = G::s_tree(&text);
        assert_eq!(parse.errors, []);
        let wanted = (height(parse.tree.root()) > 7).then_some(ErrorKind::TooDeep);
        assert_eq!(G::s(&text).err().map(|error| error.kind()), wanted, "{text}");
        refused += usize::from(wanted.is_some());
    }
    assert!((200..1800).contains(&refused), "{refused}");
}
