// The syntax of Lua 5.4. The tokens are in the order that they have for Logos.

%{
use crate::tree::*;

/// A list starts with the room that the first `push` gives it in the hand-written parser.
fn first<T>(item: T) -> Vec<T> {
    let mut all = Vec::with_capacity(4);
    all.push(item);
    all
}
%}

%derive(Clone, Copy)
%token AND "and" BREAK "break" DO "do" ELSE "else" ELSEIF "elseif" END "end" FALSE "false" FOR "for"
%token FUNCTION "function" GOTO "goto" IF "if" IN "in" LOCAL "local" NIL "nil" NOT "not" OR "or" REPEAT "repeat"
%token RETURN "return" THEN "then" TRUE "true" UNTIL "until" WHILE "while"
%token PLUS "+" MINUS "-" STAR "*" SLASH "/" SLASHES "//" PERCENT "%" CARET "^" HASH "#" AMPERSAND "&" TILDE "~"
%token PIPE "|" SHIFT_LEFT "<<" SHIFT_RIGHT ">>" EQUAL "==" NOT_EQUAL "~=" LESS_EQUAL "<=" GREATER_EQUAL ">="
%token LESS "<" GREATER ">" ASSIGN "=" OPEN "(" CLOSE ")" OPEN_BRACE "{" CLOSE_BRACE "}" OPEN_BRACKET "["
%token CLOSE_BRACKET "]" COLONS "::" SEMICOLON ";" COLON ":" COMMA "," DOT "." CONCAT ".." ELLIPSIS "..."
%token <&'input str> NAME NUMBER STRING
%token EOF

%left "or"
%left "and"
%left "<" ">" "<=" ">=" "~=" "=="
%left "|"
%left "~"
%left "&"
%left "<<" ">>"
%right ".."
%left "+" "-"
%left "*" "/" "//" "%"
%precedence UNARY
%right "^"

// A `(` that could start either arguments or the next statement starts arguments.
%precedence COMPLETE
%precedence "("

%start <Block<'input>> chunk

%lexer {
  let space = r"[ \t\r\n\x0B\x0C]";
  let hex = r"[0-9a-fA-F]";
  let escape = r#"\\([abfnrtv\\"'0-9]|x{hex}{hex}|u\{{hex}+\}|z{space}*|\r\n?|\n\r?)"#;

  // No pattern can count, so long brackets with three or more `=` are all one level.
  let long = r"\[\[([^\]]|\][^\]])*\]\]"
           | r"\[=\[([^\]]|\]+([^\]=]|=[^\]]))*\]+=\]"
           | r"\[==\[([^\]]|\](=?\])*(=?[^\]=]|==[^\]]))*\](=?\])*==\]"
           | r"\[===+\[([^\]]|\](=?=?\])*=*[^\]=])*\](=?=?\])*===+\]";

  r"[A-Za-z_][A-Za-z0-9_]*"                                   => NAME { $text };
  r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?"           => NUMBER { $text };
  r"0[xX]({hex}+(\.{hex}*)?|\.{hex}+)([pP][+-]?[0-9]+)?"      => NUMBER { $text };
  r#""([^"\\\r\n]|{escape})*""# | r"'([^'\\\r\n]|{escape})*'" => STRING { $text };
  long                                                        => STRING { $text };
  r"{space}+" | r"--{long}"                                   => skip;
  r"--([^\[\r\n][^\r\n]*|\[=*([^\[=\r\n][^\r\n]*)?)?"         => skip;
  r"(--)?\[=*\["                                              => skip { Err("unclosed long bracket")? };
}

%%

chunk: block EOF

block <Block<'input>>:
  | statements = statement* returns = option("return" separated_list(",", expr) ";"? { $2 })
    { Block { statements, returns } }

statement <Statement<'input>>:
  | ";"                                                       { Statement::Empty }
  | places = separated_nonempty_list(",", place) "=" v = exprs { Statement::Assign(places, v) }
  | c = call %prec COMPLETE                                   { Statement::Call(c) }
  | "::" name = NAME "::"                                     { Statement::Label(name) }
  | "break"                                                   { Statement::Break }
  | "goto" name = NAME                                        { Statement::Goto(name) }
  | "do" body = block "end"                                   { Statement::Do(Box::new(body)) }
  | "while" condition = expr "do" body = block "end"          { Statement::While(Box::new(Guarded { condition, body })) }
  | "repeat" body = block "until" condition = expr            { Statement::Repeat(Box::new(Guarded { condition, body })) }
  | "if" first = branch others = preceded("elseif", branch)* otherwise = preceded("else", block)? "end"
    { Statement::If(Box::new(If { first, others, otherwise })) }
  | "for" name = NAME "=" from = expr "," to = expr step = preceded(",", expr)? "do" body = block "end"
    { Statement::ForRange(Box::new(ForRange { name, from, to, step, body })) }
  | "for" names = separated_nonempty_list(",", NAME) "in" values = exprs "do" body = block "end"
    { Statement::ForIn(Box::new(ForIn { names, values, body })) }
  | "function" path = separated_nonempty_list(".", NAME) method = preceded(":", NAME)? function = function
    { Statement::Function(Box::new(Definition { path, method, function })) }
  | "local" "function" name = NAME f = function               { Statement::LocalFunction(name, Box::new(f)) }
  | "local" names = separated_nonempty_list(",", local) values = loption(preceded("=", exprs))
    { Statement::Local(names, values) }

branch <Guarded<'input>>: condition = expr "then" body = block { Guarded { condition, body } }

local <Local<'input>>: name = NAME attribute = delimited("<", NAME, ">")? { Local { name, attribute } }

function <Function<'input>>:
  | "(" (parameters, is_variadic) = parameters ")" body = block "end" { Function { parameters, is_variadic, body } }

parameters <(Vec<&'input str>, bool)>:
  | dots = boption("...")                    { (Vec::new(), dots) }
  | all = names                              { (all, false) }
  | all = names "," "..."                    { (all, true) }

// This list and `fields` are left-recursive, since a separator can also come after them.
names <Vec<&'input str>>:
  | name = NAME                 { first(name) }
  | all = names "," name = NAME { all.push(name); all }

%inline exprs: separated_nonempty_list(",", expr)

expr <Expr<'input>>:
  | "nil"                            { Expr::Nil }
  | "false"                          { Expr::Bool(false) }
  | "true"                           { Expr::Bool(true) }
  | "..."                            { Expr::Varargs }
  | n = NUMBER                       { Expr::Number(n) }
  | s = STRING                       { Expr::String(s) }
  | "function" f = function          { Expr::Function(Box::new(f)) }
  | t = table                        { Expr::Table(t) }
  | e = prefix %prec COMPLETE        { e }
  | op = unary e = expr %prec UNARY  { Expr::Unary(op, Box::new(e)) }
  | a = expr op = binary b = expr    { Expr::Binary(op, Box::new(a), Box::new(b)) }

%inline unary <Unary>:
  | "not" { Unary::Not }
  | "#"   { Unary::Length }
  | "-"   { Unary::Negate }
  | "~"   { Unary::Invert }

%inline binary <Binary>:
  | "or"  { Binary::Or }
  | "and" { Binary::And }
  | "<"   { Binary::Less }
  | ">"   { Binary::Greater }
  | "<="  { Binary::LessEqual }
  | ">="  { Binary::GreaterEqual }
  | "~="  { Binary::NotEqual }
  | "=="  { Binary::Equal }
  | "|"   { Binary::BitOr }
  | "~"   { Binary::BitXor }
  | "&"   { Binary::BitAnd }
  | "<<"  { Binary::ShiftLeft }
  | ">>"  { Binary::ShiftRight }
  | ".."  { Binary::Concat }
  | "+"   { Binary::Add }
  | "-"   { Binary::Subtract }
  | "*"   { Binary::Multiply }
  | "/"   { Binary::Divide }
  | "//"  { Binary::FloorDivide }
  | "%"   { Binary::Modulo }
  | "^"   { Binary::Power }

// It is inlined so that a call before `(` meets a shift, which precedence can settle, and not another reduction.
%inline prefix <Expr<'input>>:
  | e = place        { e }
  | c = call         { Expr::Call(c) }
  | "(" e = expr ")" { Expr::Group(Box::new(e)) }

place <Expr<'input>>:
  | name = NAME                   { Expr::Name(name) }
  | e = prefix "." name = NAME    { Expr::Member(Box::new(e), name) }
  | e = prefix "[" key = expr "]" { Expr::Index(Box::new(e), Box::new(key)) }

call <Box<Call<'input>>>:
  | callee = prefix method = ioption(preceded(":", NAME)) arguments = arguments
    { Box::new(Call { callee, method, arguments }) }

arguments <Vec<Expr<'input>>>:
  | "(" all = separated_list(",", expr) ")" { all }
  | t = table                               { vec![Expr::Table(t)] }
  | s = STRING                              { vec![Expr::String(s)] }

table <Vec<Field<'input>>>:
  | "{" "}"                         { Vec::new() }
  | "{" all = fields separator? "}" { all }

fields <Vec<Field<'input>>>:
  | f = field                        { first(f) }
  | all = fields separator f = field { all.push(f); all }

separator: "," | ";"

field <Field<'input>>:
  | value = expr                        { Field::Item(value) }
  | name = NAME "=" value = expr        { Field::Named(name, value) }
  | "[" key = expr "]" "=" value = expr { Field::Keyed(key, value) }
