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

#[test]
fn a_page_draws_a_hundred_conflicts_and_counts_the_rest() {
    let page = |rules: usize| {
        let text: String = (0..rules).map(|rule| format!("S : R{rule}\nR{rule} : word\n")).collect();
        Scratch::with("g", text).run(&["report", "g"]).ok()
    };
    let drawn = |page: &str| page.matches(r#""title":"reduce/reduce"#).count();
    let (few, many, countless) = (page(14), page(15), page(800));
    assert_eq!([&few, &many, &countless].map(|page| drawn(page)), [91, 100, 100]);
    assert!(
        !few.contains("leaves out") && many.contains("draws 100 pairs of items in conflict, and leaves out 5 more")
    );
    assert!(countless.contains("leaves out at least 249900 more"));
}
