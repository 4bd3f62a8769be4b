%{
use crate::lexicon::Name;
use crate::tree::{Binary, Block, Count, Expr, ExprId, Function, Stmt, StmtId, Tree, Unary, unquote};
%}

%token <f64> NUMBER
%token <String> STRING
%token <Name> NAME
%token IF "SI/IF" THEN "ALORS/THEN" ELSE "SINON/ELSE" END "FIN/END" WHILE "TANTQUE/WHILE" DO "FAIRE/DO"
%token FOR "POUR/FOR" TO "JUSQUA/TO" STEP "PAS/STEP" FUNCTION "FONCTION/FUNCTION" RETURN "RETOURNER/RETURN"
%token VAR "SOIT/VAR" PRINT "AFFICHER/PRINT" READ "LIRE/READ" AND "ET/AND" OR "OU/OR" NOT "NON/NOT"
%token EQ "==" NE "!=" LT "<" LE "<=" GT ">" GE ">=" PLUS "+" MINUS "-" STAR "*" SLASH "/" PERCENT "%" CARET "^"
%token BANG "!" AMPERSAND "&" ASSIGN "=" COMMA "," SEMICOLON ";" LPAR "(" RPAR ")" LBRACKET "[" RBRACKET "]"

%left OR
%left AND
%precedence NOT
%left "==" "!="
%nonassoc "<" "<=" ">" ">="
%left "+" "-"
%left "*" "/" "%"
%precedence SIGN
%right "^"

%param <&mut Tree> tree
%start <Block> program

%lexer {
  r"(?i)si|if"                      => IF;
  r"(?i)alors|then"                 => THEN;
  r"(?i)sinon|else"                 => ELSE;
  r"(?i)fin|end"                    => END;
  r"(?i)tantque|while"              => WHILE;
  r"(?i)faire|do"                   => DO;
  r"(?i)pour|for"                   => FOR;
  r"(?i)jusqu'?[aà]|to"             => TO;
  r"(?i)pas|step"                   => STEP;
  r"(?i)fonction|function"          => FUNCTION;
  r"(?i)retourner|return"           => RETURN;
  r"(?i)soit|var"                   => VAR;
  r"(?i)afficher|print"             => PRINT;
  r"(?i)lire|read"                  => READ;
  r"(?i)et|and|&&"                  => AND;
  r"(?i)ou|or|\|\|"                 => OR;
  r"(?i)non|not"                    => NOT;
  r"(?i)vrai|true"                  => NUMBER { 1.0 };
  r"(?i)faux|false"                 => NUMBER { 0.0 };

  let decimal = r"[0-9]+\.?[0-9]*|\.[0-9]+";
  let inside = r#"[^"\\\n]|\\."#;
  r"{decimal}([eE][+-]?[0-9]+)?"    => NUMBER { $text.parse()? };
  r#""{inside}*"?"#                 => STRING { unquote($text)? };
  r"[\p{L}_]\w*"                    => NAME { tree.lexicon.intern($text) };
  r"\s+|(//|#).*"                   => skip;
}

%%

program: body = block { body }

// The last `;` of a block may be left out, after a mistake too.
block <Block>:
  | body = statements               { tree.block(body) }
  | body = statements last = simple { body.push(last); tree.block(body) }
  | body = statements error         { $errok; tree.block(body) }

statements <Vec<StmtId>>:
  |                                    { Vec::new() }
  | body = statements ";"              { body }
  | body = statements next = statement { body.push(next); body }
  | body = statements mistake          { body }

// Recovery. `error` stands for what is skipped, and `$errok` has the very next error reported too. A wrong header
// still opens its block, or the block's end would be a second error. A program with a mistake is never run.
mistake:
  | error ";"
  | simple error
    { $errok; }
  | wrong_header block preceded(ELSE, block)? END
    {}

wrong_header <()>:
  | IF error header_end | WHILE error header_end | FOR error header_end
  | FUNCTION error ")"  | FUNCTION error ";"
    { $errok; }

%inline header_end: THEN | DO | ";" {}

statement <StmtId>:
  | s = terminated(simple, ";") { s }
  | s = compound                { tree.stmt(s, $loc) }

%inline compound <Stmt>:
  | IF test = expr THEN yes = block no = preceded(ELSE, block)? END
    { Stmt::If(test, yes, no) }
  | WHILE test = expr DO body = block END
    { Stmt::While(test, body) }
  | FOR name = NAME "=" first = expr TO last = expr step = preceded(STEP, expr)? DO body = block END
    { Stmt::For(Count { name, first, last, step, body }) }
  | FUNCTION name = NAME params = parenthesized(NAME) body = block END
    { Stmt::Function(Function { name, params, body }) }

%inline simple <StmtId>: s = plain { tree.stmt(s, $loc) }

%inline plain <Stmt>:
  | value = expr                                 { Stmt::Expr(value) }
  | target = place "=" value = expr              { Stmt::Assign(target, value) }
  | VAR name = NAME value = preceded("=", expr)? { Stmt::Declare(name, value) }
  | PRINT values = parenthesized(expr)           { Stmt::Print(values) }
  | READ "(" target = place ")"                  { Stmt::Assign(target, tree.expr(Expr::Read, $loc)) }
  | RETURN value = expr?                         { Stmt::Return(value) }

expr <ExprId>:
  | e = operand                     { e }
  | a = expr op = binary b = expr   { tree.expr(Expr::Binary(op, a, b), $loc) }
  | op = sign e = expr %prec SIGN   { tree.expr(Expr::Unary(op, e), $loc) }
  | NOT e = expr                    { tree.expr(Expr::Unary(Unary::Not, e), $loc) }

%inline binary <Binary>:
  | OR   { Binary::Or }       | AND  { Binary::And }
  | "==" { Binary::Equal }    | "!=" { Binary::NotEqual }
  | "<"  { Binary::Less }     | "<=" { Binary::LessOrEqual }
  | ">"  { Binary::Greater }  | ">=" { Binary::GreaterOrEqual }
  | "+"  { Binary::Add }      | "-"  { Binary::Subtract }
  | "*"  { Binary::Multiply } | "/"  { Binary::Divide }
  | "^"  { Binary::Power }    | "%"  { Binary::Remainder }

%inline sign <Unary>: "+" { Unary::Plus } | "-" { Unary::Minus } | "!" { Unary::Not }

operand <ExprId>:
  | e = primary   { e }
  | e = pointee   { e }
  | "&" e = place { tree.expr(Expr::Address(e), $loc) }

// What can be assigned to, or pointed at.
place <ExprId>: e = variable | e = pointee { e }

%inline pointee <ExprId>: "*" e = operand { tree.expr(Expr::Pointee(e), $loc) }

%inline variable <ExprId>:
  | name = NAME                          { tree.expr(Expr::Name(name), $loc) }
  | array = primary "[" index = expr "]" { tree.expr(Expr::Index(array, index), $loc) }

primary <ExprId>:
  | e = variable                                { e }
  | e = delimited("(", expr, ")")               { e }
  | n = NUMBER                                  { tree.expr(Expr::Number(n), $loc) }
  | text = STRING                               { tree.expr(Expr::String(text), $loc) }
  | READ "(" ")"                                { tree.expr(Expr::Read, $loc) }
  | "[" items = separated_list(",", expr) "]"   { tree.expr(Expr::Array(items), $loc) }
  | callee = primary args = parenthesized(expr) { tree.expr(Expr::Call(callee, args), $loc) }

%inline parenthesized(X): items = delimited("(", separated_list(",", X), ")") { items }
