//! The plain parse: it pulls tokens from a source, and stops at the first error.

use super::diagnose::Syntax;
use super::driver::{Feed, Lookahead, Stop, run};
use super::ending::Ending;
use super::parser::{Actions, ErrorOf, Log, Parser};
use super::source::{Next, Source};
use super::stack::{Stack, View};
use super::tables::Tables;
use super::trial::Probe;

/// Parses from the state `start`, and leaves the result on its value stack.
///
/// It is not inlined, so that all start symbols share it.
#[inline(never)]
pub fn parse<G: Actions<P>, P>(
    values: &mut G,
    start: usize,
    source: impl Source<G, P>,
    mut params: P,
) -> Result<(), ErrorOf<G>> {
    let tables = values.tables();
    let mut stack = Stack::new(start, tables.max_depth);
    let feed = Pull { source, ending: Ending::default() };
    match run(&mut stack, values, &mut Log::new(), feed, &mut params) {
        Stop::Accepted => Ok(()),
        stop => Err(explain(stop, &mut stack, values)),
    }
}

#[cold]
#[inline(never)]
fn explain<G: Parser>(stop: Stop<G, Pause<G>>, stack: &mut Stack, values: &G) -> ErrorOf<G> {
    let tables = values.tables();
    let lookahead = match stop {
        Stop::Accepted => unreachable!("only a parse that failed is explained"),
        Stop::Paused(Pause::Lexer(error)) | Stop::TooDeep(error) | Stop::Failed(error, _, None) => return error,
        Stop::Paused(Pause::Refused(lookahead)) => lookahead,
        Stop::Refused(lookahead, checkpoint) => {
            stack.rewind(checkpoint);
            lookahead
        }
        // A default reduction can run an action on a token that is wrong anyway. The token is then the error, as it
        // is for the push parser.
        Stop::Failed(error, _, Some((lookahead, checkpoint))) => {
            stack.rewind(checkpoint);
            if Probe::default().takes(tables, stack.view(), lookahead.column) {
                return error;
            }
            lookahead
        }
    };
    Syntax::deferred(tables, stack.view(), lookahead.column).into_error(lookahead.span(), values.kinds())
}

enum Pause<G: Parser> {
    Lexer(ErrorOf<G>),
    /// A token on which the parser would never stop.
    Refused(Lookahead<G::Token>),
}

struct Pull<S> {
    source: S,
    ending: Ending,
}

impl<G: Parser, P, S: Source<G, P>> Feed<G, P> for Pull<S> {
    type Pause = Pause<G>;

    #[inline(always)]
    fn next(
        &mut self,
        tables: &Tables<G::Word>,
        stack: View,
        end: usize,
        params: &mut P,
    ) -> Result<Lookahead<G::Token>, Pause<G>> {
        let lookahead = match self.source.next(params) {
            Next::Token(start, token, end) => Lookahead { column: G::column(&token), token: Some(token), start, end },
            Next::End if tables.eof.is_none() && !tables.shifts_end => Lookahead::supplied(tables.end, end),
            Next::End => match self.ending.next(tables, stack, &mut Probe::default()) {
                Some(column) => Lookahead::supplied(column, end),
                None => return Err(Pause::Refused(Lookahead::supplied(tables.end, end))),
            },
            Next::Error(error) => return Err(Pause::Lexer(error)),
        };
        if tables.may_loop && !Probe::default().takes(tables, stack, lookahead.column) {
            return Err(Pause::Refused(lookahead));
        }
        Ok(lookahead)
    }

    #[inline(always)]
    fn shifted(&mut self, tables: &Tables<G::Word>, column: usize, _: &mut Log<G::Kind, G::User>) {
        self.ending.shifted(tables, column);
    }
}
