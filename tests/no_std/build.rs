fn main() {
    dahu_gen::build("src/sums.mly");
}
