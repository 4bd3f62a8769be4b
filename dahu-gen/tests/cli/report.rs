//! `dahu report`. What the page does in a browser is checked by `.ci/report/run`.

use crate::show::sample;
use crate::support::Scratch;

#[test]
fn the_page_is_whole_steady_and_made_despite_conflicts() {
    let scratch = sample("dangling-else");
    assert_eq!(scratch.run(&["report", "g", "-o", "g.html"]).ok(), "");
    let page = scratch.read("g.html");
    assert_eq!(scratch.run(&["report", "g"]).ok(), page);
    assert!(page.contains("<svg") && page.contains("shift/reduce conflict on `else`"));
    assert!(!page.contains(" src=") && !page.contains("\nimport ") && !page.contains("url("));
    assert!(page.split("href=\"").skip(1).all(|target| target.starts_with('#') || target.starts_with("data:")));
}

#[test]
fn no_symbol_becomes_markup() {
    let page = Scratch::with("g", "<s> : </script> <script> <!-- </template> @SCRIPT@\n").run(&["report", "g"]).ok();
    let counts = ["<script", "</script", "</template", "<!--", "<s>"].map(|markup| page.matches(markup).count());
    assert_eq!(counts, [2, 2, 1, 0, 0]);
}

#[test]
fn nothing_is_overwritten_by_mistake() {
    let scratch = Scratch::with("g", "S : a\n");
    assert_eq!(scratch.run(&["report", "g", "-o", "./g"]).status, 2);
    assert_eq!(scratch.read("g"), "S : a\n");
    scratch.write("wrong", "S : a\nb c\n");
    assert_eq!(scratch.run(&["report", "wrong", "-o", "g"]).status, 1);
    assert_eq!(scratch.read("g"), "S : a\n");
    assert_eq!(scratch.run(&["report", "g", "-o", "missing/g.html"]).status, 2);
}
