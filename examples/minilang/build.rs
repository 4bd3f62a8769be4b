fn main() {
    dahu_gen::build("src/minilang.mly");
}
