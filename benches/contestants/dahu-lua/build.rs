fn main() {
    dahu_gen::build("src/lua.mly");
}
