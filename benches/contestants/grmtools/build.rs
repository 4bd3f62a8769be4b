use cfgrammar::yacc::YaccKind;
use lrlex::{CTTokenMapBuilder, DefaultLexerTypes};
use lrpar::{CTParserBuilder, RecoveryKind};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=src/expr.y");
    let builder = CTParserBuilder::<DefaultLexerTypes<u16>>::new().yacckind(YaccKind::Grmtools);
    let parser = builder.recoverer(RecoveryKind::None).grammar_in_src_dir("expr.y")?.build()?;
    CTTokenMapBuilder::<u16>::new("expr_tokens", parser.token_map()).allow_dead_code(true).build()
}
