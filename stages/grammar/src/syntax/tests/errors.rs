//! What the tree holds of a file with errors.

use super::{outline_of, try_read};
use crate::syntax::Dialect;
use crate::syntax::ast::DeclarationKind;

#[test]
fn a_tree_holds_all_that_could_be_read() {
    let text = "%token A B 0xZ C\n%tokne D\n%lexer { 'a' => A; 'b' -> B; /* 1 */ 'c' => B; }\n%start s\n%%\n\
                s: A B %prec | A ! | B\n// 2\nt: A A A\n";
    for dialect in [Dialect::Mly, Dialect::Yacc] {
        let (ast, messages) = try_read(dialect, None, text);
        assert_eq!(messages.len(), 5, "{messages:?}");
        let kinds: Vec<_> = ast.declarations.iter().map(|declaration| &declaration.kind).collect();
        let [DeclarationKind::Tokens(tokens), DeclarationKind::Lexer, DeclarationKind::Start(_)] = kinds[..] else {
            panic!("{kinds:?}")
        };
        assert_eq!(tokens[0].name.text, "A");
        assert_eq!(outline_of(&ast), "s:[2, 1, 1] t:[3]");
        assert_eq!((ast.comments.len(), ast.lexer.unwrap().rules.len()), (2, 2));
    }
    let (ast, messages) = try_read(Dialect::Plain, None, "E : a\nwhat is this\nF : b c");
    assert_eq!((outline_of(&ast).as_str(), messages.len()), ("E:[1] F:[2]", 1));
}

#[test]
fn a_lexer_section_that_is_never_closed_keeps_its_rules_and_the_grammar() {
    let (ast, messages) = try_read(Dialect::Mly, None, "%lexer { 'a' => A; mode m { 'b' => B;\n%%\ns: A B");
    assert_eq!(messages, ["this mode is never closed"]);
    assert_eq!((outline_of(&ast).as_str(), ast.lexer.unwrap().rules.len()), ("s:[2]", 2));
}

#[test]
fn a_misplaced_lexer_section_gives_one_error() {
    let (ast, messages) = try_read(Dialect::Mly, None, "%% s: A\n%lexer { 'a' | 'b' => A; }\nt: A");
    assert_eq!((outline_of(&ast).as_str(), messages.len()), ("s:[1] t:[1]", 1));
}

#[test]
fn every_cut_of_a_file_is_read() {
    let text = "%generics <T> where T: Copy\n%token <u8> A \"é\" { X(n) => n }\n%lexer { let d = r#\"\"\"#i; /* /* é */ */\n\
                mode m includes initial { d followed_by'é' => A { 1 }, pop } }\n%%\ns: ref x = f(A | é)? { '}' }\n%%\n";
    for dialect in [Dialect::Mly, Dialect::Yacc] {
        for (cut, _) in text.char_indices() {
            let (head, _) = try_read(dialect, None, &text[..cut]);
            assert!(head.declarations.iter().all(|declaration| declaration.span.end as usize <= cut));
            // What follows the cut is read too, as if its start had been deleted.
            let (tail, _) = try_read(dialect, None, &format!("%lexer {{{}", &text[cut..]));
            assert!(tail.lexer.is_some());
        }
    }
    assert_eq!(try_read(Dialect::Mly, None, text).1, [""; 0]);
}

#[test]
fn lalrpop_is_read_only_with_its_feature() {
    use crate::diagnostic::{Diagnostics, Sources};
    let sources = Sources::of("g.lalrpop", "grammar; pub Top = \"a\";");
    let mut diagnostics = Diagnostics::default();
    let ast = crate::syntax::read(sources.grammar(), crate::syntax::Dialect::Lalrpop, None, &mut diagnostics);
    let is_named = diagnostics.iter().any(|error| error.render(&sources, false).contains("features = [\"lalrpop\"]"));
    assert_eq!((ast.rules.len(), is_named), if crate::syntax::HAS_LALRPOP { (1, false) } else { (0, true) });
}
