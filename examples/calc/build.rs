fn main() {
    dahu_gen::build("src/calc.mly");
}
