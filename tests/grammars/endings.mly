%token NEWLINE EOF WORD
%start <usize> closed open lines

%%

closed: words = WORD* EOF { words.len() }
open: WORD { 1 }
lines: all = line* { all.len() }
line: WORD endrule(NEWLINE | EOF) {}
