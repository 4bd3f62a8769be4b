//! What each dialect means by a grammar, beyond how it spells one.
//!
//! A dialect is a reader and one of these values. The stages after `syntax` ask the value, and never which dialect it
//! is, so a new dialect adds a value here and no case to them.

use super::Host;
use crate::diagnostic::Severity;
use crate::grammar::TokenId;

#[derive(Debug)]
pub struct Conventions {
    /// The method where none is asked for, by the name that `--method` gives it.
    pub default_method: &'static str,
    /// What a conflict is where no `%expect` counts it.
    pub unexpected_conflicts: Severity,
    /// What a slip is that Bison lets pass, and that its grammars may therefore have: an alias given twice, a `%prec`
    /// of an unknown name, a type for a name with no rule.
    pub slips: Severity,
    /// Whether to warn where precedence removes a shift that meets several reductions, which Menhir never does.
    pub warns_of_three_way: bool,
    /// Whether the first rule is the start symbol where `%start` names none.
    pub starts_at_first_rule: bool,
    /// Whether an instance is expanded even where it is only an argument that is never used. Its literals are then tokens.
    pub expands_arguments: bool,
    pub library: Option<Library>,
    pub api: Api,
    pub tokens: TokenConventions,
    pub actions: ActionConventions,
    pub advice: AdviceConventions,
}

/// The rules that a grammar may use with no definition. They give options and lists their shapes, and instances their
/// spelling.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Library {
    /// `standard.mly`, with instances such as `list(pair(a,b))`.
    Menhir,
    /// `standard.lalrpop`, with instances such as `Pair<A, B>*`.
    Lalrpop,
}

/// Whose items, locations and errors the generated module has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Api {
    Dahu,
    Lalrpop,
}

#[derive(Debug)]
pub struct TokenConventions {
    pub implicit: ImplicitTokens,
    /// The names that stand for a token with no declaration.
    pub built_in: &'static [(&'static str, TokenId)],
    /// Whether a precedence line declares the tokens that it names.
    pub declared_by_levels: bool,
    /// Whether a `%prec` declares the token that it names, where an alternative has that as a symbol.
    pub declared_by_prec: bool,
    /// The names that are ordinary tokens with no declaration, in a grammar that uses them and has no such rule.
    pub predeclared: &'static [&'static str],
    /// Whether `%token` must give each token a word of its own, and the same type or none each time.
    pub strict_declarations: bool,
    /// Whether a token named `EOF` is the end of the input.
    pub has_eof: bool,
    /// Whether a declaration lists a lexer's tokens, so that it is no slip if the rules use only some.
    pub may_be_unused: bool,
}

/// Which symbols are tokens just by being used.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ImplicitTokens {
    None,
    /// Those in quotes.
    Literals,
    /// All that have no rule.
    All,
}

#[derive(Debug)]
pub struct ActionConventions {
    pub style: ActionStyle,
    /// Whether an alternative with no action shares the next one's.
    pub are_shared: bool,
    /// Whether a rule with no declared type gets one from its actions. Otherwise it has `()`, or `api.value.type`.
    pub infer_types: bool,
    /// The language that code is likely to be in where it is not Rust.
    pub other_host: Host,
}

/// How an action names values and positions, and gives its own value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ActionStyle {
    /// It is an expression over bound patterns and `$n`, with positions such as `$startpos(x)`.
    Expression,
    /// It may set `$$`, reads `$n`, `$name` and `$<tag>n`, and has the positions `@n` and `@$`. A missing one is
    /// `$$ = $1`.
    Assignment,
    /// It is an expression over named symbols and `<>`. A missing one gives the symbols that `<…>` selects, or else all.
    Selection,
}

/// What a remedy may tell the user to write.
#[derive(Debug)]
pub struct AdviceConventions {
    /// Whether there are declarations, such as `%left` and `%expect`.
    pub has_declarations: bool,
    pub has_inline: bool,
    /// Whether alternatives can have levels, as by `#[precedence]`.
    pub has_tiers: bool,
    pub spellings: &'static Spellings,
    /// How a file asks for the method of this name, as an imperative.
    pub ask_for_method: fn(&str) -> Option<String>,
    pub write_rules: &'static str,
}

/// How a remedy writes the things that several dialects have.
#[derive(Debug)]
pub struct Spellings {
    pub inline: &'static str,
    /// Around the arguments of a rule.
    pub brackets: [char; 2],
    /// What to do about arguments after a symbol that takes none.
    pub no_arguments: &'static str,
    /// How to declare the lifetime `'a`.
    pub lifetime: &'static str,
    /// How to give a meaning to an undefined name.
    pub define: fn(&str) -> String,
}

static WITH_DIRECTIVES: Spellings = Spellings {
    inline: "%inline",
    brackets: ['(', ')'],
    no_arguments: GROUPS,
    lifetime: "%generics <'a>",
    define: |word| match word.contains(char::is_lowercase) {
        true => format!("write a rule `{word}: …`, or declare a token: `%token {word}`"),
        false => format!("declare it: `%token {word}`"),
    },
};

static AS_IN_LALRPOP: Spellings = Spellings {
    inline: "#[inline]",
    brackets: ['<', '>'],
    no_arguments: "remove them; to select the next symbol, put a space before its `<`",
    lifetime: "grammar<'a>",
    define: |word| format!("write a rule `{word} = …;`, or give a terminal this name in `match` or in `extern`"),
};

/// The remedy for a group in parentheses that stands alone.
pub const GROUPS: &str =
    "a group is the argument of a rule: `option(a b)`, `list(a | b)`, or `endrule(a | b)` for once";

const RULES_AFTER_SEPARATOR: &str = "write them after a line with `%%`, such as `sum: NUM | sum PLUS NUM`";

pub static MLY: Conventions = Conventions {
    default_method: "ielr",
    unexpected_conflicts: Severity::Error,
    slips: Severity::Error,
    warns_of_three_way: true,
    starts_at_first_rule: false,
    expands_arguments: false,
    library: Some(Library::Menhir),
    api: Api::Dahu,
    tokens: TokenConventions {
        implicit: ImplicitTokens::None,
        built_in: &[("error", TokenId::ERROR)],
        declared_by_levels: false,
        declared_by_prec: false,
        predeclared: &[],
        strict_declarations: true,
        has_eof: true,
        may_be_unused: false,
    },
    actions: ActionConventions {
        style: ActionStyle::Expression,
        are_shared: true,
        infer_types: true,
        other_host: Host::Ocaml,
    },
    advice: AdviceConventions {
        has_declarations: true,
        has_inline: true,
        has_tiers: false,
        spellings: &WITH_DIRECTIVES,
        ask_for_method: |_| None,
        write_rules: RULES_AFTER_SEPARATOR,
    },
};

pub static YACC: Conventions = Conventions {
    default_method: "lalr",
    unexpected_conflicts: Severity::Warning,
    slips: Severity::Warning,
    warns_of_three_way: false,
    starts_at_first_rule: true,
    expands_arguments: false,
    library: None,
    api: Api::Dahu,
    tokens: TokenConventions {
        implicit: ImplicitTokens::Literals,
        built_in: &[("error", TokenId::ERROR), ("YYerror", TokenId::ERROR), ("YYEOF", TokenId::END)],
        declared_by_levels: true,
        declared_by_prec: true,
        predeclared: &["YYUNDEF"],
        strict_declarations: false,
        has_eof: true,
        may_be_unused: false,
    },
    actions: ActionConventions {
        style: ActionStyle::Assignment,
        are_shared: false,
        infer_types: false,
        other_host: Host::C,
    },
    advice: AdviceConventions {
        has_declarations: true,
        has_inline: false,
        has_tiers: false,
        spellings: &WITH_DIRECTIVES,
        ask_for_method: |method| (method == "ielr").then(|| "declare `%define lr.type ielr`".into()),
        write_rules: RULES_AFTER_SEPARATOR,
    },
};

pub static PLAIN: Conventions = Conventions {
    default_method: "ielr",
    unexpected_conflicts: Severity::Error,
    slips: Severity::Error,
    warns_of_three_way: false,
    starts_at_first_rule: true,
    expands_arguments: false,
    library: None,
    api: Api::Dahu,
    tokens: TokenConventions {
        implicit: ImplicitTokens::All,
        built_in: &[("error", TokenId::ERROR)],
        declared_by_levels: false,
        declared_by_prec: false,
        predeclared: &[],
        strict_declarations: false,
        has_eof: true,
        may_be_unused: false,
    },
    actions: ActionConventions {
        style: ActionStyle::Expression,
        are_shared: false,
        infer_types: false,
        other_host: Host::C,
    },
    advice: AdviceConventions {
        has_declarations: false,
        has_inline: false,
        has_tiers: false,
        spellings: &WITH_DIRECTIVES,
        ask_for_method: |method| Some(format!("make `{method}` the first line")),
        write_rules: "write one production a line, such as `E : E + T`",
    },
};

pub static LALRPOP: Conventions = Conventions {
    default_method: "ielr",
    unexpected_conflicts: Severity::Error,
    slips: Severity::Error,
    warns_of_three_way: false,
    starts_at_first_rule: false,
    expands_arguments: true,
    library: Some(Library::Lalrpop),
    api: Api::Lalrpop,
    tokens: TokenConventions {
        implicit: ImplicitTokens::Literals,
        built_in: &[("!", TokenId::ERROR)],
        declared_by_levels: false,
        declared_by_prec: false,
        predeclared: &[],
        strict_declarations: false,
        has_eof: false,
        may_be_unused: true,
    },
    actions: ActionConventions {
        style: ActionStyle::Selection,
        are_shared: false,
        infer_types: true,
        other_host: Host::Rust,
    },
    advice: AdviceConventions {
        has_declarations: false,
        has_inline: true,
        has_tiers: true,
        spellings: &AS_IN_LALRPOP,
        ask_for_method: |_| None,
        write_rules: "write them after `grammar;`, such as `pub Sum = { Num, Sum \"+\" Num };`",
    },
};
