// Drawing commands, as a C++ project would read them.
%skeleton "lalr1.cc"
%require "3.2"
%define api.value.type variant
%define api.token.constructor
%define api.namespace {draw::syntax}
%locations
%param { Driver& driver }

%code requires {
  #include <memory>
  namespace draw { class Driver; template <class T> using Own = std::unique_ptr<T>; }
}

%token END 0 "end of file"
%token DRAW "draw" CIRCLE _("circle")
%token <double> NUMBER
%nterm <std::vector<std::unique_ptr<Shape>>> commands
%nterm <std::function<auto (int) -> Shape*>> shape
%printer { yyo << $$.size() << '}'; } <std::vector<std::unique_ptr<Shape>>>;
%left '&'

%%
%start picture;
picture: commands { driver.keep(std::move($commands), R"json({"done": ")"})json"); };

commands[all]:
  %empty                    { $all = {}; }
| commands[old] "draw" shape { $all = std::move($old); $all.emplace_back($shape(1'000)); }
;

shape:
  "circle" NUMBER           { $$ = [r = $2](int) { return new Circle{r}; }; }
| "circle" error            { error(@2, "a radius should follow 'circle'"); }
| shape[a] '&' shape[b]     { $$ = both($a, $b); }
| '(' shape ')'             { $$ = $2; }
;
%%
void draw::syntax::parser::error(const location_type& at, const std::string& text) { std::cerr << at << text; }
