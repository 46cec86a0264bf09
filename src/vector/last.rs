//! Changing only the last entry of a vector, as the paper does for forcing terms and corrections.

use std::rc::Rc;

use super::{Blocks, Coefficient, Listed, Operation, Vector};

impl Vector {
    /// v + c·(0, …, 0, 1)
    pub(super) fn adding_to_last(&self, step: usize, addend: Coefficient) -> Self {
        if addend.value().is_zero() {
            return self.clone();
        }
        let (front, last) = self.split_last();
        let last = last.entrywise(None, Some(Rc::new(Listed::of_step(step, [addend]))));
        Self::concatenation(front.into_iter().chain([last]))
    }

    /// The entries before the last, if there are any, and the last. This recurses only down to
    /// where the last entry was changed before.
    pub(super) fn split_last(&self) -> (Option<Self>, Self) {
        match self.operation() {
            _ if self.is_single() => (None, self.clone()),
            Operation::Ones => (Some(Self::ones(self.length() - 1u8)), Self::ones(1u8)),
            Operation::Concatenation(blocks) => {
                let at = blocks.parts().len() - 1;
                let (front, last) = blocks.parts()[at].split_last();
                let scaled = |mut parts: Vec<Self>, skipped: usize| match blocks.coefficients() {
                    Some((row, first)) => Blocks::new(parts)
                        .scaled(Rc::clone(row), first + skipped)
                        .into_vector(),
                    None if parts.len() == 1 => parts.remove(0),
                    None => Self::concatenation(parts),
                };
                (
                    Some(scaled(
                        blocks.parts()[..at].iter().cloned().chain(front).collect(),
                        0,
                    )),
                    scaled(vec![last], at),
                )
            }
            Operation::Kronecker { left, right, inks } => {
                let (left_front, left_last) = left.split_last();
                let (right_front, right_last) = right.split_last();
                let copies = left_front.map(|front| front.kronecker_in_inks_of(*inks, right));
                let last_copy =
                    right_front.map(|front| left_last.kronecker_in_inks_of(*inks, &front));
                let front = Self::concatenation(copies.into_iter().chain(last_copy));
                (
                    Some(front),
                    left_last.kronecker_in_inks_of(*inks, &right_last),
                )
            }
            Operation::Entrywise(_) => {
                unreachable!("the paper changes no last entry of a listed vector")
            }
        }
    }
}
