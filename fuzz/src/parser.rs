//! A generated parser. On any text its plain, push and recovering parses end, agree, and drop every value.

use std::ops::Range;

use dahu_runtime::{ErrorKind, LineIndex, Repair};

use crate::counted::Counted;
use language::{Error, ProgramParser, Token, TokenKind};

mod language {
    dahu_runtime::include_parser!("language");
}

pub fn check(input: &[u8]) {
    let Ok(text) = dahu_runtime::decode(input) else { return };
    {
        let plain = language::parse_program_str(&text);
        check_recovery(&text, &plain);
        check_agreement(&plain, &language::parse_program(language::lex(&text)));
        check_agreement(&plain, &push(&text));
        check_endless_eof(&text, &plain);
    }
    assert_eq!(Counted::alive(), 0, "every value is dropped");
}

/// What two parses must say alike of an error. The message is not among it, since a repair adds to it.
fn facts(error: &Error) -> (ErrorKind, Range<usize>, Option<TokenKind>, Vec<TokenKind>) {
    (error.kind(), error.span(), error.found(), error.expected().collect())
}

/// A pull parser may run an action, and fail in it, before it looks at a token that is wrong too. The parsers that try
/// each token first report that token.
fn check_first_error(plain: &Error, other: &Error) {
    let failed_before = plain.kind() == ErrorKind::Action && other.kind() != ErrorKind::Action;
    if failed_before {
        assert!(plain.span().end <= other.span().start, "{plain:?} comes before {other:?}");
    } else {
        assert_eq!(facts(plain), facts(other));
    }
}

fn check_agreement(plain: &Result<Counted, Error>, other: &Result<Counted, Error>) {
    match (plain, other) {
        (Err(plain), Err(other)) => check_first_error(plain, other),
        _ => assert_eq!(plain.as_ref().ok(), other.as_ref().ok()),
    }
}

fn push(text: &str) -> Result<Counted, Error> {
    let mut parser = ProgramParser::new();
    for item in language::lex(text) {
        let (start, token, end) = item?;
        let accepts = parser.accepts(token.kind());
        assert_eq!(accepts, parser.expected().any(|kind| kind == token.kind()));
        let fed = parser.feed((start, token, end));
        assert_eq!(accepts, !fed.as_ref().is_err_and(|error| error.kind() == ErrorKind::Syntax));
        fed?;
    }
    parser.finish()
}

fn check_recovery(text: &str, plain: &Result<Counted, Error>) {
    let (built, errors) = language::parse_program_str_recovering(text);
    match plain {
        Ok(value) => assert_eq!((built.as_ref(), errors.len()), (Some(value), 0)),
        Err(first) => check_first_error(first, errors.first().expect("a wrong text has an error")),
    }
    let lines = LineIndex::new(text);
    errors.iter().chain(plain.as_ref().err()).for_each(|error| check_error(&lines, error));
    check_lexer_errors(text, &errors);

    let messages = |errors: &[Error]| errors.iter().map(|error| (error.span(), error.to_string())).collect::<Vec<_>>();
    let (from_tokens, their_errors) = language::parse_program_recovering(language::lex(text));
    assert_eq!((built, messages(&errors)), (from_tokens, messages(&their_errors)), "text and tokens recover alike");
}

/// Recovery in this language reads all of the text, so it reports all that the lexer refuses.
fn check_lexer_errors(text: &str, errors: &[Error]) {
    let refused: Vec<_> = language::lex(text).filter_map(Result::err).map(|error| error.span()).collect();
    let reported: Vec<_> = errors.iter().filter(|error| error.kind() == ErrorKind::Lexer).map(Error::span).collect();
    assert_eq!(reported, refused, "each error of the lexer is reported once");
}

/// A scanner that answers `EOF` for ever is asked for one at most.
fn check_endless_eof(text: &str, plain: &Result<Counted, Error>) {
    let source = || {
        let past_the_end = std::iter::from_fn(|| panic!("it has read past an `EOF`"));
        language::lex(text).chain([Ok((text.len(), Token::EOF, text.len()))]).chain(past_the_end)
    };
    assert_eq!(language::parse_program(source()).ok().as_ref(), plain.as_ref().ok());
    let (built, errors) = language::parse_program_recovering(source());
    assert_eq!(built.filter(|_| errors.is_empty()).as_ref(), plain.as_ref().ok());
    check_lexer_errors(text, &errors);
}

fn check_error(lines: &LineIndex, error: &Error) {
    let text = lines.text();
    assert_eq!(error.render_with("input", lines), error.render("input", text));
    let repaired = error.repairs().iter().map(|repair| match repair {
        Repair::Insert(_, at) => *at..*at,
        Repair::Delete(_, span) => span.clone(),
        _ => error.span(),
    });
    for span in repaired.chain([error.span()]).chain(error.related().map(|(span, _)| span)) {
        assert!(text.get(span.clone()).is_some(), "{span:?} of {error:?} lies in the text");
    }
    assert!(error.expected().all(|kind| Some(kind) != error.found()), "what was found was not expected: {error:?}");
    // The text that is rendered may not be the one that was parsed.
    for shown in [text, &text[text.ceil_char_boundary(1)..], ""] {
        assert!(error.render("input", shown).starts_with("input:"));
    }
}
