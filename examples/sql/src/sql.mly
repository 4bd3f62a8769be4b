%{
use crate::Command;
%}

// The tokens are the variants of an enum that Logos derives its lexer from.
%token_type <crate::lexer::Token<'input>>
%error <crate::lexer::Fault>

%token <&'input str> Name
%token Number String
%token Select "select" From "from" Where "where" Insert "insert" Into "into" Values "values"
%token And "AND" Or "OR" Null "null"
%token Equal "==" NotEqual "!=" Less "<" LessOrEqual "<=" Greater ">" GreaterOrEqual ">="
%token Plus "+" Minus "-" Star "*" Slash "/" Percent "%"
%token Open "(" Close ")" Comma "," Semicolon ";"

%left "OR"
%left "AND"
%left "+" "-"
%left "*" "/" "%"
%precedence SIGN

// With this, recovery can assume a missing name.
%insert Name { "?" }

%start <Vec<Command<'input>>> script

%%

script: commands = command* { commands }

command <Command<'input>>:
  | tables = query { Command::Select(tables) }
  | "insert" "into" table = Name tuple(Name)? "values" tuple(literal) ";" { Command::Insert(table) }

query: "select" columns "from" tables = source preceded("where", condition)? ";" { tables }

columns:
  | "*"                                {}
  | separated_nonempty_list(",", Name) {}

source <Vec<&'input str>>:
  | tables = separated_nonempty_list(",", Name)
  | tables = query
  | "(" tables = query ")"
    { tables }

condition:
  | expr comparison expr
  | condition "AND" condition
  | condition "OR" condition
  | "(" condition ")"
    {}

comparison: "==" | "!=" | "<" | "<=" | ">" | ">=" {}

expr:
  | Name | Number | String | "null"
  | "(" expr ")"
  | sign expr %prec SIGN
  | expr "+" expr | expr "-" expr | expr "*" expr | expr "/" expr | expr "%" expr
    {}

literal: Number | sign Number | String | "null" {}

%inline sign: "+" | "-" {}

%inline tuple(X): "(" separated_nonempty_list(",", X) ")" {}
