use super::testing::grammar;
use super::*;

#[test]
fn textbook() {
    for (text, want) in [
        ("S -> a A d | b B d | a B e | b A e ; A -> c ; B -> c", [(13, 0, 6), (13, 0, 2), (13, 0, 2), (14, 0, 0)]),
        ("E -> G = D | D ; G -> * D | id ; D -> G", [(10, 1, 0), (10, 1, 0), (10, 0, 0), (14, 0, 0)]),
        (
            "A -> V | ( A . A ) | ( A S ) ; S -> , A S | ; V -> int | nil",
            [(15, 3, 0), (15, 0, 0), (15, 0, 0), (45, 0, 0)],
        ),
        (
            "E -> T X ; X -> + T X | ; T -> F Y ; Y -> * F Y | ; F -> ( E ) | id",
            [(16, 4, 0), (16, 0, 0), (16, 0, 0), (30, 0, 0)],
        ),
    ] {
        let got = [Method::Lr0, Method::Slr, Method::Lalr, Method::Canonical].map(|m| {
            let a = build(&grammar(text), m).unwrap();
            (a.states.len(), a.shift_reduce_count(), a.reduce_reduce_count())
        });
        assert_eq!(got, want);
    }
}
