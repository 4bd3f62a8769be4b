fn main() {
    dahu_gen::build("src/json.mly");
    dahu_gen::build("src/json_lexer.mly");
    dahu_gen::build("src/source_lexer.mly");
}
