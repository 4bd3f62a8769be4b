%token <&'input str> WORD
%token <T> ITEM
%token BANG "!"
%generics <'a, T: Clone, U: From<T>, const N: usize>
%param <&'a mut Vec<U>> sink
%param <[u8; N]> weights
%start <usize> count
%start <(&'input str, T)> named

%%

count:
  | "!"                  { weights.iter().map(|&weight| usize::from(weight)).sum() }
  | n = count x = ITEM   { sink.push(x.into()); n + 1 }

named: name = WORD x = ITEM { sink.push(x.clone().into()); (name, x) }
