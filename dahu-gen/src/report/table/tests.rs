use super::{TableFormat, TableLayout};

fn written(table: &TableLayout, format: TableFormat, rows: &[[&str; 2]]) -> String {
    let mut out = Vec::new();
    table.write(&mut out, format, rows.iter().map(|row| row.map(String::from))).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn text_is_aligned_by_display_width() {
    let table = TableLayout::new(["a", "b"]).flush_right(0).divide_at(1);
    let text = written(&table, TableFormat::Text, &[["名詞", "x"], ["e\u{301}", "\t"]]);
    assert_eq!(text, "   a | b\n---- | --\n名詞 | x\n   e\u{301} | \\t\n");
}

#[test]
fn markdown_has_no_markup_from_cells() {
    let text = written(&TableLayout::new(["|", "<script>"]), TableFormat::Markdown, &[["\\", "$ *a* $"]]);
    assert_eq!(text, "| \\| | &lt;script> |\n|---|---|\n| \\\\ | \\$ \\*a\\* \\$ |\n");
}

#[test]
fn csv_has_no_formula() {
    let text = written(&TableLayout::new(["=1+1", "+"]), TableFormat::Csv, &[["\"", "@a,b"]]);
    assert_eq!(text, "'=1+1,+\n\"\"\"\",\"'@a,b\"\n");
}

#[test]
fn json_has_an_object_for_each_row() {
    let text = written(&TableLayout::new(["a", "b"]), TableFormat::Json, &[["1", "\""], ["2", ""]]);
    assert_eq!(text, "[{\"a\":\"1\",\"b\":\"\\\"\"},{\"a\":\"2\",\"b\":\"\"}]\n");
}
