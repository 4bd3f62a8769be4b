//! The tokens of Lua, by the patterns that Dahu has.

#[derive(logos::Logos, Clone, Copy)]
#[logos(subpattern space = r"[ \t\r\n\x0B\x0C]")]
#[logos(subpattern hex = r"[0-9a-fA-F]")]
#[logos(subpattern escape = r#"\\([abfnrtv\\"'0-9]|x(?&hex)(?&hex)|u\{(?&hex)+\}|z(?&space)*|\r\n?|\n\r?)"#)]
#[logos(subpattern long0 = r"\[\[([^\]]|\][^\]])*\]\]")]
#[logos(subpattern long1 = r"\[=\[([^\]]|\]+([^\]=]|=[^\]]))*\]+=\]")]
#[logos(subpattern long2 = r"\[==\[([^\]]|\](=?\])*(=?[^\]=]|==[^\]]))*\](=?\])*==\]")]
#[logos(subpattern long3 = r"\[===+\[([^\]]|\](=?=?\])*=*[^\]=])*\](=?=?\])*===+\]")]
#[logos(subpattern long = r"(?&long0)|(?&long1)|(?&long2)|(?&long3)")]
#[logos(skip r"(?&space)+")]
#[logos(skip r"--(?&long)")]
#[logos(skip(r"--([^\[\r\n][^\r\n]*|\[=*([^\[=\r\n][^\r\n]*)?)?", allow_greedy = true))]
pub enum Token {
    #[token("and")]
    And,
    #[token("break")]
    Break,
    #[token("do")]
    Do,
    #[token("else")]
    Else,
    #[token("elseif")]
    Elseif,
    #[token("end")]
    End,
    #[token("false")]
    False,
    #[token("for")]
    For,
    #[token("function")]
    Function,
    #[token("goto")]
    Goto,
    #[token("if")]
    If,
    #[token("in")]
    In,
    #[token("local")]
    Local,
    #[token("nil")]
    Nil,
    #[token("not")]
    Not,
    #[token("or")]
    Or,
    #[token("repeat")]
    Repeat,
    #[token("return")]
    Return,
    #[token("then")]
    Then,
    #[token("true")]
    True,
    #[token("until")]
    Until,
    #[token("while")]
    While,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("//")]
    Slashes,
    #[token("%")]
    Percent,
    #[token("^")]
    Caret,
    #[token("#")]
    Hash,
    #[token("&")]
    Ampersand,
    #[token("~")]
    Tilde,
    #[token("|")]
    Pipe,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("==")]
    Equal,
    #[token("~=")]
    NotEqual,
    #[token("<=")]
    LessEqual,
    #[token(">=")]
    GreaterEqual,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("=")]
    Assign,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("::")]
    Colons,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token(".")]
    Dot,
    #[token("..")]
    Concat,
    #[token("...")]
    Ellipsis,
    #[regex(r"[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?")]
    #[regex(r"0[xX]((?&hex)+(\.(?&hex)*)?|\.(?&hex)+)([pP][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r"'([^'\\\r\n]|(?&escape))*'")]
    #[regex(r"(?&long)")]
    String,
    /// It is always an error.
    #[regex(r"(--)?\[=*\[", |_| false)]
    UnclosedBracket,
}
