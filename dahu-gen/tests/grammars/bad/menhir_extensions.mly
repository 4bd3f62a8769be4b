%token A [@cost 1]
%attribute A [@cost 2]
%[@whole grammar]
%start s
%%
let s := x = A; { x }
let t(X) == X
u [@name u]: A {}
v: A [@name a] {}
