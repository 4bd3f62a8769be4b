//! `Builder` as a tool uses it: a grammar from a string, a parser in memory, and diagnostics as data.

use dahu_gen::{Builder, Diagnostic, Location, Severity};
use serde_json::json;

use crate::support::Scratch;

const SPARE_TOKEN: &str = "%token <u8> N\n%token SPARE\n%start <u8> s\n%%\ns: n = N { n }\n";
const TWO_TYPES: &str = "// é\n%token <u8> É\n%token <i8> É\n%start s\n%%\ns: É\n";

fn diagnostics(name: &str, text: &str) -> Vec<Diagnostic> {
    Builder::from_text(name, text).generate().unwrap_err().diagnostics().to_vec()
}

fn ends(location: &Location) -> [usize; 4] {
    [location.line, location.column, location.end_line, location.end_column]
}

#[test]
fn a_string_gives_the_same_parser_as_a_file_and_writes_nothing() {
    let scratch = Scratch::with("g.mly", SPARE_TOKEN);
    let from_text = Builder::from_text("nowhere/g.mly", SPARE_TOKEN).output(scratch.path("g.rs")).verbose(true);
    let generated = from_text.generate().unwrap();
    assert_eq!(generated.code, scratch.run(&["generate", "g.mly", "-o", "-"]).ok());
    assert_eq!(generated.code, Builder::new(scratch.path("g.mly")).generate().unwrap().code);
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 1);

    from_text.build().unwrap();
    assert_eq!(scratch.read("g.rs"), generated.code);
}

#[test]
fn the_name_gives_the_dialect() {
    assert!(Builder::from_text("g.y", "%%\ns: 'a';").generate().is_ok());
    assert_eq!(diagnostics("g.mly", "%%\ns: 'a';")[0].message, "a `.mly` grammar has no character literals");
}

#[test]
fn warnings_come_with_the_parser_unless_they_are_denied() {
    let builder = Builder::from_text("g.mly", SPARE_TOKEN);
    let [warning] = &builder.generate().unwrap().warnings[..] else { panic!() };
    assert_eq!((warning.severity, warning.message.as_str()), (Severity::Warning, "the token `SPARE` is unused"));

    let error = builder.deny_warnings(true).generate().unwrap_err();
    let [denied] = error.diagnostics() else { panic!("{error}") };
    assert_eq!((denied.severity, &denied.location), (Severity::Error, &warning.location));
    assert_eq!(denied.notes, ["this warning is an error because warnings are denied"]);
}

#[test]
fn a_diagnostic_has_all_its_parts() {
    let error = Builder::from_text("dir/g.mly", TWO_TYPES).generate().unwrap_err();
    let [found] = error.diagnostics() else { panic!("{error}") };
    assert_eq!(found.message, "the token `É` is declared with two different types");
    assert_eq!((found.location.file.as_str(), found.location.range.clone()), ("dir/g.mly", 33..35));
    assert_eq!((ends(&found.location), &found.label), ([3, 13, 3, 14], &None));
    assert_eq!(found.remedies, ["keep one of the declarations"]);
    let [first] = &found.related[..] else { panic!("{error}") };
    assert_eq!((ends(&first.location), first.label.as_str()), ([2, 13, 2, 14], "first declared here"));
    assert_eq!(found.to_string(), error.to_string());

    let unclosed = &diagnostics("g.mly", "%%\ns: {")[0];
    assert_eq!(unclosed.label.as_deref(), Some("no `}` matches this"));
}

#[test]
fn a_range_is_in_the_text_as_it_was_given() {
    let text = "%token A\n%start s\n%%\ns: A(A,\n  A)\n";
    for (mark, line_end) in [("", "\n"), ("", "\r\n"), ("", "\r"), ("\u{FEFF}", "\n"), ("\u{FEFF}", "\r\n")] {
        let given = format!("{mark}{}", text.replace('\n', line_end));
        let location = diagnostics("g.mly", &given).remove(0).location;
        assert_eq!(ends(&location), [4, 4, 5, 5]);
        assert_eq!(given[location.range], format!("A(A,{line_end}  A)"));
    }
}

#[test]
fn a_string_has_the_limits_of_a_file() {
    assert!(diagnostics("g", "E : a\n\nF : \0")[0].message.starts_with("line 3 has a NUL byte"));
    assert!(diagnostics("g", &" ".repeat((8 << 20) + 1))[0].message.contains("larger than the limit of 8 MiB"));
}

#[test]
fn a_missing_file_is_no_diagnostic() {
    let error = Builder::new(Scratch::new().path("g.mly")).generate().unwrap_err();
    assert!(error.diagnostics().is_empty() && error.to_string().starts_with("error: cannot read"), "{error}");
}

#[test]
fn json_gives_the_file_and_both_ends() {
    let scratch = Scratch::with("g.mly", TWO_TYPES);
    for command in ["check", "generate", "parse"] {
        let result = scratch.run(&[command, "g.mly", "--format", "json"]).json();
        let place = ["file", "line", "column", "end_line", "end_column"].map(|key| &result["diagnostics"][0][key]);
        assert_eq!(json!(place), json!(["g.mly", 3, 13, 3, 14]), "{command}");
    }
}
