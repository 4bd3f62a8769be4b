fn main() {
    dahu_gen::build("src/language.mly");
}
