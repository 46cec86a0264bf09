//! Compares the vector with the closed form on some of its entries, where there are too many for
//! all.

use num_bigint::BigUint;

use super::Theorem;
use crate::algebra::{Budget, MILLION, integer};
use crate::markup::counted;
use crate::vector::Vector;

const SAMPLE_WORK: u64 = 300 * MILLION;
/// The least size. Forcing terms may add to it.
const SAMPLE_SIZE: usize = 32;

#[derive(Debug, PartialEq)]
pub(crate) struct Sample {
    pub(crate) size: usize,
    /// How many of its entries are not zero.
    pub(crate) nonzero: usize,
    pub(crate) differing: usize,
}

impl Sample {
    /// `None` if not one entry could be computed.
    pub(super) fn take(theorem: &Theorem) -> Option<Self> {
        let closed_form = theorem.closed_form.as_ref()?;
        let budget = Budget::new(SAMPLE_WORK);
        let mut sample = Self {
            size: 0,
            nonzero: 0,
            differing: 0,
        };
        for index in indices(&theorem.vector) {
            let Ok(entry) = theorem.vector.entry(&index, &budget) else {
                break;
            };
            let Ok(term) = closed_form.term(&index, &budget) else {
                break;
            };
            sample.size += 1;
            sample.nonzero += usize::from(!entry.is_zero());
            sample.differing += usize::from(entry != term);
        }
        (sample.size > 0).then_some(sample)
    }

    pub(super) fn note(&self) -> String {
        let size = counted(self.size, "entry", "entries");
        let zeros = if self.nonzero == 0 { ", all zero" } else { "" };
        let outcome = if self.differing == 0 {
            "agree".to_owned()
        } else {
            format!("differ in {}", self.differing)
        };
        format!(
            "On a sample of {size}{zeros}, the vector’s definition and the closed form {outcome}."
        )
    }
}

/// Three in four are drawn from the entries that are not zero; the others are blind, and so test
/// the zeros too. Then comes an entry for each forcing term that is not yet among them.
pub(super) fn indices(vector: &Vector) -> Vec<BigUint> {
    let forced = vector.forced_indices();
    let mut ranks = scattered(vector.nonzero_count().max(&1u8.into()).clone());
    let drawn =
        scattered(vector.length().clone())
            .zip(0..)
            .map(|(blind, number): (BigUint, usize)| {
                let nonzero = (number % 4 != 3).then(|| vector.nth_nonzero(&ranks.next()?));
                nonzero.flatten().unwrap_or(blind)
            });
    let wanted = SAMPLE_SIZE - forced.len().min(SAMPLE_SIZE / 4);
    let mut indices: Vec<BigUint> = Vec::new();
    for index in drawn.take(2 * SAMPLE_SIZE) {
        if !indices.contains(&index) && !forced.contains(&index) {
            indices.push(index);
        }
        if indices.len() == wanted {
            break;
        }
    }
    // A short budget should reach both kinds.
    let later = indices.split_off(indices.len().min(4));
    indices.into_iter().chain(forced).chain(later).collect()
}

/// Indices that are the same on every run, and whose digits follow no pattern that a layer could
/// share.
fn scattered(length: BigUint) -> impl Iterator<Item = BigUint> {
    let modulus = integer::power_of_two(length.bits() as usize + 64) + 1u8;
    let multiplier = BigUint::from(3u8).pow(length.bits() as u32 + 64) % &modulus;
    let states = std::iter::successors(Some(multiplier.clone()), move |state| {
        Some(state * &multiplier % &modulus)
    });
    states.map(move |state| state % &length)
}
