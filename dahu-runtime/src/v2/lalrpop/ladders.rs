//! Where a symbol ends up on a ladder of precedence levels.
//!
//! LALRPOP's grammars have a rule for each level, so an operand is renamed a dozen times before the next token is
//! shifted. Those moves depend only on two states and a column, and a text repeats few of these.

use alloc::vec::Vec;

const SLOTS: usize = 1024;
/// A parse with fewer climbs than this would spend more on clearing the slots than it could save.
const WARM_UP: usize = 64;

/// The state below the symbol, the state on it, and the column.
type Foot = [u32; 3];

#[derive(Default)]
pub(super) struct Ladders {
    /// Each foot has one slot, and takes it from any other.
    slots: Vec<(Foot, u32)>,
    climbs: usize,
}

impl Ladders {
    /// The state that `climb` gives for this foot.
    #[inline(always)]
    pub fn top(&mut self, [below, state, column]: [usize; 3], climb: impl FnOnce() -> usize) -> usize {
        let foot = [below as u32, state as u32, column as u32];
        let hash = (foot[0] << 20 ^ foot[1] << 8 ^ foot[2]).wrapping_mul(0x9E37_79B9);
        match self.slots.get_mut((hash >> (u32::BITS - SLOTS.ilog2())) as usize) {
            Some((known, top)) if *known == foot => *top as usize,
            Some(slot) => {
                *slot = (foot, climb() as u32);
                slot.1 as usize
            }
            None => {
                self.warm_up();
                climb()
            }
        }
    }

    #[cold]
    fn warm_up(&mut self) {
        self.climbs += 1;
        if self.climbs == WARM_UP {
            self.slots.resize(SLOTS, ([u32::MAX; 3], 0));
        }
    }
}
