%{
use std::collections::HashSet;

#[derive(Debug, PartialEq)]
pub enum Fault {
    TooLarge,
    Reserved,
}

impl From<std::num::ParseIntError> for Fault {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::TooLarge
    }
}

impl std::fmt::Display for Fault {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}
%}
%error <Fault>
%param <&mut HashSet<&'input str>> types
%param <u8> radix
%token <&'input str> NAME TYPE STRING
%token <u8> BYTE
%token <std::ops::Range<usize>> HERE
%token TYPEDEF "typedef" SEMI ";"
%derive(Debug, PartialEq)
%start <Vec<String>> file

%lexer {
  r"[0-9]+" => BYTE { u8::from_str_radix($text, radix.into())? };
  "max"     => BYTE { if radix == 2 { return Ok(1); } radix - 1 };
  "goto"    => skip { return Err(Fault::Reserved) };
  "@"       => HERE { assert_eq!($loc, $startpos..$endpos); let _ = "$text"; $loc };
  r"\w+"    => { if types.contains($text) { Token::TYPE($text) } else { Token::NAME($text) } };
  r"\s+"    => skip;
  "'"       => more, push string;
  "(*"      => skip, push comment;
  "*)"      => skip, pop;
  mode string {
    r"[^']+" | "''" => more;
    "'"             => STRING { $text }, pop;
  }
  mode comment {
    "(*"      => skip, push comment;
    "*)"      => skip, pop;
    r"(?s:.)" => skip;
  }
}

%%

file: all = item* { all }

item <String>:
  | "typedef" name = NAME ";" { types.insert(name); format!("type {name}") }
  | ty = TYPE name = NAME ";" { format!("{name}: {ty}") }
  | byte = BYTE ";"           { byte.to_string() }
  | text = STRING ";"         { text.into() }
  | place = HERE ";"          { format!("{place:?}") }
  | error ";"                 { "?".into() }
