(* The lambda calculus, as an OCaml project would read it. (* Comments nest, and "*)" ends none. *) *)
%{
  open Syntax
  (* Paths are joined with //, and a record starts with { *)
  let ( // ) = Filename.concat
  let closer = {|%}|}
%}

%parameter <Config : sig val strict : bool end>
%token <string> IDENT
%token FUN "fun" ARROW "->" LPAREN "(" RPAREN ")" COMMA ",";
%token EOF
%start <[> `Term of Syntax.term ] * (int -> 'a list)> main
%type <Syntax.term> term, application

%%

main:
| t = term; EOF
    { `Term t, fun _ -> [] }

term:
| "fun"; xs = IDENT+; "->"; t = term
    { List.fold_right (fun x t' -> Lam (x, t')) xs t (* } *) }
| t = located(application)
    { t }
;;

application:
| atom
    { $1 }
| f = application; a = atom
    { App { f; a; mark = '}'; quote = '"' } }

%public atom:
| x = IDENT
    { Var ("lib" // x) }
| ts = delimited("(", separated_nonempty_list(",", term), ")")
    { match ts with [t] -> t | _ -> Tuple ts }

%inline located(X):
| x = X
    { { it = x; at = ($startpos, $endpos(x)) } }

%%

let unused = "{"
