//! Whether the action of a group means the same wherever the group is written.

use super::block::ParsedBlock;
use super::keywords::{Visible, Vocabulary};
use super::script::{Shape, inputs_by_name, shape};
use crate::collections::CollectVec;
use crate::lower::limits::MAX_ACTION_BYTES;
use crate::lower::rules::ResolvedAlternative;
use crate::rust::Pattern;
use crate::syntax::Faults;

/// It does not where it may have a `static` of its own, or where its type may come from the place of its use.
pub(in crate::lower) fn can_serve_twins(alternative: &ResolvedAlternative) -> bool {
    let Some(action) = alternative.action else { return true };
    if action.code.text.len() > MAX_ACTION_BYTES {
        return false;
    }
    let patterns =
        alternative.producers.iter().map(|producer| Pattern::parse(producer.binding.as_ref()?).ok()).collect_vec();
    let (inputs, names) = (patterns.len(), inputs_by_name(&patterns));
    let vocabulary = Vocabulary::Parser(Visible { is_yacc: false, is_mid_rule: false, inputs, names, has_error: true });
    // Code that is not Rust is never compiled.
    let Ok(parsed) = ParsedBlock::new(&action.code, &vocabulary, &mut Faults::default()) else { return true };
    let patterns = patterns.iter().map(Option::as_ref).collect_vec();
    !parsed.statements.facts.may_keep_state && (action.ty.is_some() || shape(&parsed, &patterns) != Shape::Other)
}
