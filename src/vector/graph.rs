//! The nodes, and the operations that build them.

use std::cell::OnceCell;
use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::One;

use super::sum::StoredSum;
use super::{Blocks, Coefficient, Coefficients, Listed};
use crate::algebra::{Budget, Result, Size, Value};
use crate::markup::Ink;

/// Cheap to clone.
#[derive(Clone)]
pub(crate) struct Vector(pub(super) Rc<Node>);

/// Tells nodes apart, as long as they live.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct NodeId(*const Node);

type KnownSum = dyn Fn(&Budget) -> Result<Value>;

pub(super) struct Node {
    operation: Operation,
    length: BigUint,
    pub(super) has_addends: bool,
    pub(super) known_sum: Option<Box<KnownSum>>,
    pub(super) sum: OnceCell<StoredSum>,
    pub(super) nonzero_count: OnceCell<BigUint>,
}

pub(crate) enum Operation {
    Ones,
    /// Vectors side by side, each perhaps scaled by a coefficient.
    Concatenation(Blocks),
    Kronecker {
        left: Vector,
        right: Vector,
        inks: Side,
    },
    Entrywise(Entrywise),
}

/// Which factor of a Kronecker product colours it. Where the left one has no colour, the right one
/// does.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Left,
    Right,
}

/// **a** **v** + **c**, entry by entry. Its entries follow no pattern, so they must be few enough
/// to list.
pub(crate) struct Entrywise {
    pub(crate) inner: Vector,
    pub(crate) factors: Option<Rc<dyn Coefficients>>,
    pub(crate) addends: Option<Rc<dyn Coefficients>>,
    /// `None` if listing them was too much work.
    pub(super) sizes: OnceCell<Option<Box<[Size]>>>,
    pub(super) nonzero_indices: OnceCell<Box<[u32]>>,
}

impl Entrywise {
    /// An entry, from that of the inner vector.
    pub(super) fn apply(&self, at: usize, mut entry: Value, budget: &Budget) -> Result<Value> {
        if let Some(factors) = self.factors.as_ref().filter(|_| !entry.is_zero()) {
            entry = entry.times(&factors.value(at, budget)?, budget)?;
        }
        match &self.addends {
            Some(addends) => entry.plus(&addends.value(at, budget)?, budget),
            None => Ok(entry),
        }
    }
}

impl Vector {
    pub(super) fn new(operation: Operation, length: BigUint) -> Self {
        let has_addends = match &operation {
            Operation::Ones => false,
            Operation::Concatenation(blocks) => blocks.has_addends(),
            Operation::Kronecker { right, .. } => right.0.has_addends,
            Operation::Entrywise(entrywise) => {
                entrywise.addends.is_some() || entrywise.inner.0.has_addends
            }
        };
        let node = Node {
            operation,
            length,
            has_addends,
            known_sum: None,
            sum: OnceCell::new(),
            nonzero_count: OnceCell::new(),
        };
        Self(Rc::new(node))
    }

    /// 1ₘ
    pub(crate) fn ones(length: impl Into<BigUint>) -> Self {
        Self::new(Operation::Ones, length.into())
    }

    /// A vector of one entry.
    pub(crate) fn single(step: usize, entry: Coefficient) -> Self {
        Self::ones(1u8).scaled(step, entry)
    }

    /// A vector that is given entry by entry.
    pub(crate) fn array(entries: impl Coefficients + 'static) -> Self {
        Self::ones(entries.count()).entrywise(Some(Rc::new(entries)), None)
    }

    /// u ⌣ v ⌣ …
    pub(crate) fn concatenation(parts: impl IntoIterator<Item = Self>) -> Self {
        Blocks::new(parts.into_iter().collect()).into_vector()
    }

    /// u × v. Forcing terms may be in the right factor only, which keeps an entry a sum of
    /// products.
    pub(crate) fn kronecker(&self, right: &Self) -> Self {
        self.kronecker_in_inks_of(Side::Left, right)
    }

    pub(crate) fn kronecker_in_inks_of(&self, inks: Side, right: &Self) -> Self {
        debug_assert!(!self.0.has_addends);
        let length = self.length() * right.length();
        Self::new(
            Operation::Kronecker {
                left: self.clone(),
                right: right.clone(),
                inks,
            },
            length,
        )
    }

    pub(crate) fn scaled(&self, step: usize, by: Coefficient) -> Self {
        Self::concatenation([self.clone()]).scaled_blockwise(Listed::of_step(step, [by]))
    }

    /// The same entries in another colour.
    pub(crate) fn inked(&self, ink: Ink) -> Self {
        Self::concatenation([self.clone()]).scaled_blockwise(Listed::inks([ink]))
    }

    /// Each part of a concatenation times a coefficient of its own.
    ///
    /// # Panics
    ///
    /// Unless this comes straight from [`Self::concatenation`].
    pub(crate) fn scaled_blockwise(&self, by: impl Coefficients + 'static) -> Self {
        match self.operation() {
            Operation::Concatenation(blocks) if blocks.coefficients().is_none() => {
                blocks.scaled(Rc::new(by), 0).into_vector()
            }
            _ => unreachable!("only a plain concatenation has blocks to scale"),
        }
    }

    pub(crate) fn entrywise(
        &self,
        factors: Option<Rc<dyn Coefficients>>,
        addends: Option<Rc<dyn Coefficients>>,
    ) -> Self {
        let entrywise = Entrywise {
            inner: self.clone(),
            factors,
            addends,
            sizes: OnceCell::new(),
            nonzero_indices: OnceCell::new(),
        };
        Self::new(Operation::Entrywise(entrywise), self.length().clone())
    }

    /// Gives a vector that was just built a quicker way to its sum. Entries and listings never use
    /// it.
    pub(crate) fn summing_to(mut self, sum: impl Fn(&Budget) -> Result<Value> + 'static) -> Self {
        if let Some(node) = Rc::get_mut(&mut self.0).filter(|node| !node.length.is_one()) {
            node.known_sum = Some(Box::new(sum));
        }
        self
    }

    pub(crate) fn length(&self) -> &BigUint {
        &self.0.length
    }

    pub(crate) fn is_single(&self) -> bool {
        self.0.length.is_one()
    }

    pub(crate) fn operation(&self) -> &Operation {
        &self.0.operation
    }

    pub(crate) fn id(&self) -> NodeId {
        NodeId(Rc::as_ptr(&self.0))
    }

    /// Finishes each node that is not yet done, after the operands that it needs.
    pub(crate) fn bottom_up<'a, E>(
        &'a self,
        is_done: impl Fn(&Self) -> bool,
        mut needs: impl FnMut(&'a Self, &mut dyn FnMut(&'a Self)),
        mut finish: impl FnMut(&'a Self) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut pending = vec![(self, false)];
        while let Some((vector, is_ready)) = pending.pop() {
            if is_ready {
                finish(vector)?;
            } else if !is_done(vector) {
                pending.push((vector, true));
                needs(vector, &mut |operand| {
                    pending.extend((!is_done(operand)).then_some((operand, false)))
                });
            }
        }
        Ok(())
    }
}

impl Node {
    fn take_operands(&mut self, into: &mut Vec<Vector>) {
        match std::mem::replace(&mut self.operation, Operation::Ones) {
            Operation::Ones => {}
            Operation::Concatenation(blocks) => into.extend(blocks.into_unshared_parts()),
            Operation::Kronecker { left, right, .. } => into.extend([left, right]),
            Operation::Entrywise(entrywise) => into.push(entrywise.inner),
        }
    }
}

/// The derived drop would recurse as deep as the graph is.
impl Drop for Node {
    fn drop(&mut self) {
        let mut operands = Vec::new();
        self.take_operands(&mut operands);
        while let Some(Vector(node)) = operands.pop() {
            if let Some(mut node) = Rc::into_inner(node) {
                node.take_operands(&mut operands);
            }
        }
    }
}
