// The error of a mode that is left open comes last, and points back at where the mode opened.
%token WORD SEMI ";"
%start <Vec<std::ops::Range<usize>>> items

%lexer {
  r"\w+" => WORD;
  r" +"  => skip;
  "<"    => skip, push tag;
  mode tag {
    r"\w+" => WORD;
    ">"    => skip, pop;
  }
}

%%

items: all = item* { all }

item <std::ops::Range<usize>>: WORD WORD ";" { $loc } | error ";" { $loc }
