%{
#[derive(Debug, PartialEq)]
pub enum Problem {
    Lexer(char),
    Negative,
}

impl From<char> for Problem {
    fn from(c: char) -> Self {
        Self::Lexer(c)
    }
}

impl std::fmt::Display for Problem {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}
%}

%token <i32> INT
%token COMMA "," EOF
%error <Problem>
%start <Vec<i32>> numbers
%start <i32> number

%%

numbers: all = separated_list(",", number) EOF { all }

number: n = INT { if n < 0 { return Err(Problem::Negative); } n }
