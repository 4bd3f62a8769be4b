//! `dahu show lexer`.

use std::io::{self, Write};

use clap::ValueEnum;
use serde_json::{Value, json};

use super::arguments::GrammarArgs;
use super::console::{self, Failure, Outcome};
use crate::lexer;
use crate::lexer::view::{Graph, Vertex, View};
use crate::report::dot;
use crate::report::table::{self, TableLayout};

/// The NFA, the DFA and the minimal DFA of the `%lexer` section
#[derive(clap::Args)]
pub(super) struct ShowLexerArgs {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Print only this automaton [default: all three]
    #[arg(long, ignore_case = true)]
    stage: Option<Stage>,
    /// Tables, or graphs for Graphviz
    #[arg(long, ignore_case = true, default_value = "text")]
    format: LexerFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Stage {
    Nfa,
    Dfa,
    Minimal,
}

impl Stage {
    fn key(self) -> &'static str {
        ["nfa", "dfa", "minimal"][self as usize]
    }

    fn title(self, graph: &Graph) -> String {
        let name = ["NFA", "DFA", "Minimal DFA"][self as usize];
        format!("{name}: {} state{}", graph.len(), if graph.len() == 1 { "" } else { "s" })
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum LexerFormat {
    Text,
    #[value(alias = "md")]
    Markdown,
    Csv,
    Json,
    Dot,
}

pub(super) fn run(args: &ShowLexerArgs) -> Outcome {
    let sources = args.grammar.sources()?;
    let lowered = args.grammar.read(&sources)?;
    let Some(section) = &lowered.lexer else {
        return Err(Failure::Wrong(format!("{} has no `%lexer` section", sources.grammar().name)));
    };
    let lexer =
        args.grammar.run_stages(&sources, |diagnostics| lexer::build(&lowered.grammar, section, diagnostics))?;

    let mut view = View::new(&lowered.grammar, &lexer);
    let stages = Stage::value_variants().iter().filter(|&&stage| args.stage.is_none_or(|only| only == stage));
    let graph = |&stage: &Stage| match stage {
        Stage::Nfa => (stage, view.nfa()),
        Stage::Dfa => (stage, view.dfa()),
        Stage::Minimal => (stage, view.minimal_dfa()),
    };
    let graphs: Vec<_> = stages.map(graph).collect();
    console::stream(|out| match args.format {
        LexerFormat::Text => write_tables(out, &graphs, table::TableFormat::Text, ""),
        LexerFormat::Markdown => write_tables(out, &graphs, table::TableFormat::Markdown, "## "),
        LexerFormat::Csv => write_csv(out, &graphs),
        LexerFormat::Json => {
            writeln!(out, "{}", graphs.iter().map(|(stage, graph)| (stage.key(), json(graph))).collect::<Value>())
        }
        LexerFormat::Dot => write_dot(out, &graphs),
    })
}

const COLUMNS: [&str; 6] = ["state", "starts", "accepts", "on", "go to", "NFA states"];

/// A row for each edge, or one for a state that has none. Unless `repeat`, only a state's first row describes it.
fn rows(graph: &Graph, repeat: bool) -> impl Iterator<Item = [String; 6]> + Clone {
    graph.iter().enumerate().flat_map(move |(number, vertex)| {
        (0..vertex.edges.len().max(1)).map(move |edge| {
            let (on, to) = vertex.edges.get(edge).map(|(on, to)| (on.clone(), to.to_string())).unwrap_or_default();
            if edge > 0 && !repeat {
                return [String::new(), String::new(), String::new(), on, to, String::new()];
            }
            let subset: Vec<_> = vertex.subset.iter().map(usize::to_string).collect();
            [number.to_string(), vertex.starts.join("; "), vertex.accepts.join("; "), on, to, subset.join(" ")]
        })
    })
}

fn write_tables(
    out: &mut dyn Write,
    graphs: &[(Stage, Graph)],
    format: table::TableFormat,
    heading: &str,
) -> io::Result<()> {
    for (index, (stage, graph)) in graphs.iter().enumerate() {
        writeln!(out, "{}{heading}{}\n", if index == 0 { "" } else { "\n" }, stage.title(graph))?;
        let width = COLUMNS.len() - usize::from(*stage != Stage::Dfa);
        let table = TableLayout::new(COLUMNS[..width].iter().copied()).flush_right(0).flush_right(4);
        table.write(out, format, rows(graph, false).map(|row| row[..width].to_vec()))?;
    }
    Ok(())
}

fn write_csv(out: &mut dyn Write, graphs: &[(Stage, Graph)]) -> io::Result<()> {
    let all = graphs
        .iter()
        .flat_map(|(stage, graph)| rows(graph, true).map(|row| [&[stage.key().into()], &row[..]].concat()));
    TableLayout::new(["stage"].into_iter().chain(COLUMNS)).write(out, table::TableFormat::Csv, all)
}

fn json(graph: &Graph) -> Value {
    let state = |(number, vertex): (usize, &Vertex)| {
        let edges: Value = vertex.edges.iter().map(|(on, to)| json!({"on": on, "to": to})).collect();
        let mut state = json!({"state": number, "starts": vertex.starts, "accepts": vertex.accepts, "edges": edges});
        if !vertex.subset.is_empty() {
            state["nfa_states"] = json!(vertex.subset);
        }
        state
    };
    graph.iter().enumerate().map(state).collect()
}

/// One drawing, with a box for each automaton.
fn write_dot(out: &mut dyn Write, graphs: &[(Stage, Graph)]) -> io::Result<()> {
    writeln!(out, "digraph lexer {{\n  rankdir=LR;\n  node [shape=circle];")?;
    // Graphviz stacks boxes from the bottom up.
    for (stage, graph) in graphs.iter().rev() {
        let key = stage.key();
        writeln!(out, "  subgraph cluster_{key} {{\n    label={};", dot::quote(&stage.title(graph)))?;
        for (number, vertex) in graph.iter().enumerate() {
            if vertex.accepts.is_empty() {
                writeln!(out, "    {key}{number} [label={number}];")?;
            } else {
                let label = dot::quote(&format!("{number}: {}", vertex.accepts.join("; ")));
                writeln!(out, "    {key}{number} [label={label}, shape=ellipse, peripheries=2];")?;
            }
            if !vertex.starts.is_empty() {
                writeln!(
                    out,
                    "    {key}{number}_start [label={}, shape=plain];",
                    dot::quote(&vertex.starts.join("; "))
                )?;
                writeln!(out, "    {key}{number}_start -> {key}{number};")?;
            }
            for (on, to) in &vertex.edges {
                writeln!(out, "    {key}{number} -> {key}{to} [label={}];", dot::quote(on))?;
            }
        }
        writeln!(out, "  }}")?;
    }
    writeln!(out, "}}")
}
