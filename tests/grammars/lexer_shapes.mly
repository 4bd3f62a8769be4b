// dahu generate --no-actions
// Each mode has another shape of DFA. A digit leads to the next mode.
%token IF "if" ELSE "else" LONG "abcabcabcabcabcabc" LESS "<" OPEN "<!--" A B C D

%lexer {
  "1" => skip, begin loops;
  r"[\p{L}_]+" => A;
  r"\s+" => skip;
  r"/\*([^*]|\*+[^*/])*\*+/" => B;
  r"[/*]" => C;

  // Loops with several ways in, and loops within loops.
  mode loops {
    "2" => skip, begin anchors;
    r#""([^"\\]|\\.)*""# => A;
    r#""""([^"]|""?[^"])*""""# => B;
    r"(a|b)*a(a|b){3}" => C;
    r"c((a+b)*c+é)*" => D;
    " " => skip;
  }
  mode anchors {
    "3" => skip, begin contexts;
    r"^a+" => A;
    r"[ab]+$" => B;
    r"\bc\b" => C;
    r"(?s:.)" => D;
  }
  mode contexts {
    "4" => skip, push keywords;
    r"a+" followed_by "é" => A;
    "b" followed_by r"a*c" => B;
    r"[ab]+" followed_by r"b+ *" => C;
    r"[^4]" => more;
  }
  mode keywords {
    "5" => skip, pop;
    "ab"i | "a_c"i => A;
    "abcabcabcabcabc"i | "abcabcabcabcabca"i => B;
    "cA" => C;
    r"[^ \n5]+" => D;
    r"[ \n]" => skip;
  }
}
