use super::{MAX_BYTES, page};
use crate::diagnostic::{Diagnostics, Sources};
use crate::lr::{self, Method};
use crate::pipeline::{self, Options};

#[test]
fn the_limit_on_size_holds_at_its_edge() {
    let sources = Sources::of("sum", "E : E + E | id");
    let lowered = pipeline::read(&sources, &Options::default(), &mut Diagnostics::default()).unwrap();
    let automaton = lr::build(&lowered.grammar, Method::Lalr).unwrap();
    let inquiry = pipeline::inquiry(&lowered, &automaton);
    let whole = page(&sources, inquiry, MAX_BYTES).unwrap();
    let between = |open, close| whole.split_once(open).unwrap().1.split_once(close).unwrap().0.len();
    let size = between("<template id=\"diagrams\">\n", "</template>") + between("json\">", "</script>");
    assert_eq!(page(&sources, inquiry, size).unwrap(), whole);
    assert!(page(&sources, inquiry, size - 1).is_err());
}
