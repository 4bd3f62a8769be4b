//! The tasks. Each has one parse for each statement.

use harness::sentences::{self, Recovery};
use harness::serve;
use parser::Token;

mod parser {
    dahu_runtime::include_parser!("postgresql");
}

pub fn main() {
    let (task, text) = harness::task();
    let mut statements = sentences::tokens(&text, |word| Token::from_name(word).expect("a token of the grammar"));
    match task.as_str() {
        "sql" => serve_verdicts(&statements, plain),
        "recovering" => serve_verdicts(&statements, |statement| recover(statement).first_error),
        "push" => serve_verdicts(&statements, push),
        "recovery" => {
            statements.retain(|statement| plain(statement).is_some());
            serve(&statements, |all| all.iter().map(|one| recover(one)).collect(), sentences::recovery_figures);
        }
        _ => panic!("no task `{task}`"),
    }
}

fn serve_verdicts(statements: &[Vec<Token>], first_error: impl Fn(&[Token]) -> Option<usize>) {
    serve(statements, |all| sentences::verdicts(all.iter().map(|one| first_error(one))), |digest| digest);
}

fn plain(statement: &[Token]) -> Option<usize> {
    parser::parse_stmtblock(statement.iter().copied()).err().map(|error| error.span().start)
}

fn push(statement: &[Token]) -> Option<usize> {
    let mut parser = parser::StmtblockParser::new();
    let result = statement.iter().try_for_each(|&token| parser.feed(token));
    result.and_then(|()| parser.finish()).err().map(|error| error.span().start)
}

fn recover(statement: &[Token]) -> Recovery {
    let (result, errors) = parser::parse_stmtblock_recovering(statement.iter().copied());
    let first_error = errors.first().map(|error| error.span().start);
    Recovery { first_error, errors: errors.len(), finished: result.is_some() }
}
