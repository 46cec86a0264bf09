//! The paper's brackets: [l, m] is l zeros, then m ones, and so on for ever.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// Entry `index` of [l, m].
pub(crate) fn bracket(l: u64, m: u64, index: u64) -> bool {
    index % (l + m) >= l
}

/// Entry `index` of [l·2ᵏ, m·2ᵏ], which is [l, m] with each entry repeated 2ᵏ times.
pub(super) fn wide_bracket(l: u32, m: u32, k: usize, index: &BigUint) -> bool {
    ((index >> k) % (l + m))
        .to_u32()
        .is_some_and(|place| place >= l)
}

/// The largest i for which entry `index` of [2ⁱ − 1, 1] is 1. It is 1 for all smaller i too.
pub(super) fn longest_period_ending_at(index: &BigUint) -> usize {
    (index + 1u8).trailing_zeros().unwrap_or_default() as usize
}
