//! The terminals of a random grammar, with their `extern` or `match`.

use crate::rng::Rng;

pub struct Terminal {
    /// As rules write it.
    pub name: String,
    pub samples: &'static [&'static str],
}

pub struct Tokens {
    pub terminals: Vec<Terminal>,
    pub declaration: String,
    /// A function of the harness.
    pub lexer: &'static str,
    pub location: Option<&'static str>,
    /// Whether a terminal matches the empty string. `!` would drop such tokens for ever.
    pub has_empty: bool,
}

type Samples = &'static [&'static str];

const STRINGS: [(&str, Samples); 18] = [
    (r#""a""#, &["a"]),
    (r#""b""#, &["b"]),
    (r#""c""#, &["c"]),
    (r#""ab""#, &["ab"]),
    (r#""if""#, &["if"]),
    (r#""Z""#, &["Z"]),
    (r#""(""#, &["("]),
    (r#"")""#, &[")"]),
    (r#""+""#, &["+"]),
    (r#""++""#, &["++"]),
    (r#""*""#, &["*"]),
    (r#"",""#, &[","]),
    (r#""0""#, &["0"]),
    (r#""\\""#, &["\\"]),
    (r#""\"""#, &["\""]),
    (r#""'""#, &["'"]),
    (r#""é""#, &["é"]),
    (r#""→""#, &["→"]),
];

/// Some overlap, so that only tiers can tell them apart.
const REGEXES: [(&str, Samples); 12] = [
    (r#"r"[0-9]+""#, &["1", "42"]),
    (r#"r"\d+\.\d*""#, &["1.", "٣.٤"]),
    (r#"r"[a-z]+""#, &["x", "iff"]),
    (r#"r"\w+""#, &["_1", "ñu"]),
    (r#"r"\p{Greek}+""#, &["αβ"]),
    (r#"r"(?i)sk""#, &["SK", "sk", "ſ\u{212a}"]),
    (r##"r#""[^"]*""#"##, &["\"\"", "\"a €\""]),
    (r#"r"<.*?>""#, &["<>", "<a>"]),
    (r#"r"=|==|=>""#, &["=", "==", "=>"]),
    (r#"r"@{2,3}""#, &["@@", "@@@"]),
    (r#"r" ;""#, &[" ;"]),
    (r#"r"[\[\]&&[^\]]]""#, &["["]),
];

const EMPTY: (&str, Samples) = (r#"r"-*""#, &["-", "--"]);

const SKIPS: [&str; 5] = [r#"r"\s*""#, r#"r"\s+""#, r#"r" +""#, r#"" ""#, r#"r"[ ~]""#];

const PATTERNS: [(&str, &str, Samples); 17] = [
    (r#""a""#, "Tok::Mark('a')", &["a"]),
    (r#""b""#, "Tok::Mark('b')", &["b"]),
    (r#""c""#, "Tok::Mark('c')", &["c"]),
    (r#""d""#, "Tok::Mark('d')", &["d"]),
    (r#""(""#, "Tok::Mark('(')", &["("]),
    (r#"")""#, "Tok::Mark(')')", &[")"]),
    (r#""\\""#, r"Tok::Mark('\\')", &["\\"]),
    ("Plus", "Tok::Mark('+')", &["+"]),
    ("comma", "Tok::Mark(',')", &[","]),
    (r#"".""#, "Tok::Dot", &["."]),
    (r#""zero""#, "Tok::Number(ZERO)", &["0"]),
    ("Number", "Tok::Number(<i64>)", &["7", "12"]),
    (r#""word""#, "Tok::Word(<&'t str>)", &["if", "xy"]),
    ("Pair", "Tok::Pair(<u8>, <u8>)", &["1:2"]),
    ("Second", "Tok::Pair(u8::MIN, <u8>)", &["0:3"]),
    ("Sized", "Tok::Field { name: <&'t str>, size: Some(<u8>) }", &["n=1"]),
    (r#""open field""#, "Tok::Field { size: None, .. }", &["n="]),
];

pub fn random(rng: &mut Rng) -> Tokens {
    if rng.percent(50) { built_in(rng) } else { external(rng) }
}

fn some_of<T: Clone>(all: &[T], count: usize, rng: &mut Rng) -> Vec<T> {
    let mut all = all.to_vec();
    rng.shuffle(&mut all);
    all.truncate(count);
    all
}

fn external(rng: &mut Rng) -> Tokens {
    let (lexer, location, error) = rng.pick(&[
        ("fallible", Some("usize"), "type Error = String;"),
        ("fallible", Some("usize"), "type Error = String;"),
        ("located", Some("At"), ""),
        ("bare", None, ""),
    ]);
    let chosen = some_of(&PATTERNS, rng.between(7, 14), rng);
    let entries: String = chosen.iter().map(|(name, pattern, _)| format!("        {name} => {pattern},\n")).collect();
    let located = location.map(|ty| format!("type Location = {ty};")).unwrap_or_default();
    Tokens {
        terminals: chosen.into_iter().map(|(name, _, samples)| Terminal { name: name.into(), samples }).collect(),
        declaration: format!("extern {{\n    {located} {error}\n    enum Tok<'t> {{\n{entries}    }}\n}}\n"),
        lexer,
        location,
        has_empty: false,
    }
}

fn built_in(rng: &mut Rng) -> Tokens {
    let mut chosen = some_of(&STRINGS, rng.between(6, 11), rng);
    chosen.extend(some_of(&REGEXES, rng.between(0, 4), rng));
    let has_empty = rng.percent(10);
    chosen.extend(has_empty.then_some(EMPTY));
    rng.shuffle(&mut chosen);
    let mut terminals: Vec<_> =
        chosen.into_iter().map(|(name, samples)| Terminal { name: name.into(), samples }).collect();
    let declaration = if rng.percent(65) { match_block(&mut terminals, rng) } else { String::new() };
    Tokens { terminals, declaration, lexer: "text", location: Some("usize"), has_empty }
}

/// It renames some of the terminals.
fn match_block(terminals: &mut [Terminal], rng: &mut Rng) -> String {
    let mut tiers = vec![String::new(); rng.between(1, 3)];
    let has_others = rng.percent(70);
    let mut entries = Vec::new();
    for (index, terminal) in terminals.iter_mut().enumerate() {
        match rng.below(if has_others { 8 } else { 4 }) {
            0 | 1 => entries.push(terminal.name.clone()),
            renaming @ (2 | 3) => {
                let name = if renaming == 2 { format!("T{index}") } else { format!("\"t {index}\"") };
                entries.push(format!("{} => {name}", std::mem::replace(&mut terminal.name, name.clone())));
            }
            _ => {}
        }
    }
    if rng.percent(50) {
        entries.push(format!("{} => {{}}", rng.pick(&SKIPS)));
        entries.extend(rng.percent(50).then(|| r#"r"%[^ ]*" => {}"#.into()));
    }
    for entry in entries.iter().map(String::as_str).chain(has_others.then_some("_")) {
        let tier = rng.below(tiers.len());
        tiers[tier] += &format!("    {entry},\n");
    }
    format!("match {{\n{}}}\n", tiers.join("} else {\n"))
}
