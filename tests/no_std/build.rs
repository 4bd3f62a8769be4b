fn main() {
    dahu_gen::build("src/sums.mly");
    dahu_gen::build("src/bits.lalrpop");
}
