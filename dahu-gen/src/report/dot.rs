//! Text inside Graphviz's DOT language.

use super::visible;

/// Graphviz's scanner gives up on a long run of characters, so a longer one is continued on the next line.
const LONGEST_RUN: usize = 2000;

/// `text` as a DOT string, quotes included, that Graphviz draws as it is.
pub(crate) fn quote(text: &str) -> String {
    format!("\"{}\"", escape(text))
}

/// A DOT string that draws each of the lines flush left.
pub(crate) fn quote_lines(lines: impl IntoIterator<Item: AsRef<str>>) -> String {
    let lines: String = lines.into_iter().map(|line| escape(line.as_ref()) + "\\l").collect();
    format!("\"{lines}\"")
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for (at, character) in visible(text).chars().enumerate() {
        if (at + 1) % LONGEST_RUN == 0 {
            escaped.push_str("\\\n");
        }
        match character {
            '"' | '\\' => escaped.extend(['\\', character]),
            // Graphviz reads HTML entities in every label.
            '&' => escaped.push_str("&amp;"),
            _ => escaped.push(character),
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn symbols_stay_text() {
        assert_eq!(quote(r#"a"\N&lt;"#), r#""a\"\\N&amp;lt;""#);
        assert_eq!(quote("a\nb"), r#""a\\nb""#);
        assert_eq!(quote_lines(["a\\", "b"]), r#""a\\\lb\l""#);
    }

    #[test]
    fn long_runs_are_continued() {
        assert_eq!(quote(&"a".repeat(LONGEST_RUN - 1)).lines().count(), 1);
        assert_eq!(quote(&"a".repeat(LONGEST_RUN)).lines().count(), 2);
    }
}
