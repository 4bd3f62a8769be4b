fn main() {
    dahu_gen::build("src/sql.mly");
}
