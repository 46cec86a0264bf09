//! Symbols, and products of their powers and of square roots.

use std::cmp::Ordering;
use std::rc::Rc;

use smallvec::SmallVec;

use super::{ArithmeticError, Result, Value};

/// A Latin or Greek letter with up to two subscripts, packed so that comparing is one instruction.
/// Greek letters sort first, which prints λx rather than xλ. It is aligned like its exponent, so a
/// power has no padding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C, packed(4))]
pub(crate) struct Symbol(u64);

impl Symbol {
    pub(crate) const MAX_SUBSCRIPT: u32 = 9_999_999;
    const LATIN: u64 = 1 << 63;
    const SUBSCRIPT_SHIFTS: [u32; 2] = [24, 0];

    pub(crate) fn new(letter: char, subscripts: &[u32]) -> Self {
        let alphabet = if letter.is_ascii() { Self::LATIN } else { 0 };
        let packed = subscripts
            .iter()
            .zip(Self::SUBSCRIPT_SHIFTS)
            .map(|(&index, shift)| u64::from(index + 1) << shift);
        Self(alphabet | u64::from(letter) << 48 | packed.sum::<u64>())
    }

    pub(crate) fn letter(self) -> char {
        char::from_u32(((self.0 & !Self::LATIN) >> 48) as u32)
            .unwrap_or(char::REPLACEMENT_CHARACTER)
    }

    /// Whether it is e or π, which stay symbols in an exact value and are numbers in a decimal.
    pub(crate) fn is_number(self) -> bool {
        self == Self::new('e', &[]) || self == Self::new('π', &[])
    }

    pub(crate) fn subscripts(self) -> impl Iterator<Item = u32> {
        Self::SUBSCRIPT_SHIFTS
            .into_iter()
            .filter_map(move |shift| ((self.0 >> shift) as u32 & 0xff_ffff).checked_sub(1))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Monomial {
    /// Sorted by symbol; no exponent is zero.
    powers: SmallVec<[(Symbol, i32); 2]>,
    /// The sorted, distinct numbers under root signs: −1, primes, or sums that hold roots
    /// themselves.
    radicands: Option<Rc<Vec<Value>>>,
}

impl Monomial {
    pub(super) fn new(
        powers: impl IntoIterator<Item = (Symbol, i32)>,
        radicands: Vec<Value>,
    ) -> Self {
        Self {
            powers: powers.into_iter().collect(),
            radicands: (!radicands.is_empty()).then(|| Rc::new(radicands)),
        }
    }

    pub(crate) fn powers(&self) -> &[(Symbol, i32)] {
        &self.powers
    }

    pub(super) fn exponent(&self, symbol: Symbol) -> i32 {
        let own = self.powers.iter().find(|power| power.0 == symbol);
        own.map_or(0, |power| power.1)
    }

    pub(crate) fn radicands(&self) -> &[Value] {
        self.radicands.as_ref().map_or(&[], |radicands| radicands)
    }

    pub(crate) fn is_one(&self) -> bool {
        self.powers.is_empty() && self.radicands.is_none()
    }

    /// With room for the allocator's own bytes.
    #[inline(always)]
    pub(super) fn heap_bytes(&self) -> u64 {
        if self.powers.spilled() {
            16 * self.powers.capacity() as u64
        } else {
            0
        }
    }

    /// A positive power of its symbols.
    pub(super) fn to_the(&self, exponent: usize) -> Result<Self> {
        let mut powers = self.powers.clone();
        for (_, own) in &mut powers {
            let product = i32::try_from(i128::from(*own) * exponent as i128).ok();
            *own = product
                .filter(|&own| own != i32::MIN)
                .ok_or(ArithmeticError::TooLarge)?;
        }
        Ok(Self {
            powers,
            radicands: None,
        })
    }

    /// The product with a power of one symbol.
    #[inline(always)]
    pub(super) fn times_power(&self, power: (Symbol, i32)) -> Result<Self> {
        let own = self.powers();
        // A recurrence brings in ever later symbols.
        let mut at = own.len();
        while at > 0 && own[at - 1].0 >= power.0 {
            at -= 1;
        }
        if own.len() < 2 || own.get(at).is_some_and(|own| own.0 == power.0) {
            return Ok(self.times(&Self::new([power], Vec::new()))?.0);
        }
        let mut powers = Vec::with_capacity(own.len() + 1);
        powers.extend_from_slice(own);
        powers.insert(at, power);
        Ok(Self {
            powers: SmallVec::from_vec(powers),
            radicands: self.radicands.clone(),
        })
    }

    /// The product, and the radicands of the roots that both factors had, which leave it as plain
    /// factors.
    pub(super) fn times(&self, other: &Self) -> Result<(Self, Vec<Value>)> {
        let mut powers = SmallVec::new();
        if self.powers.len() > 2 || other.powers.len() > 2 {
            powers.reserve_exact(self.powers.len() + other.powers.len());
        }
        let mut rest = other.powers();
        for &(symbol, mut exponent) in &self.powers {
            while let Some((&(theirs, added), later)) =
                rest.split_first().filter(|(first, _)| first.0 <= symbol)
            {
                if theirs == symbol {
                    exponent = exponent
                        .checked_add(added)
                        .filter(|&sum| sum != i32::MIN)
                        .ok_or(ArithmeticError::TooLarge)?;
                } else {
                    powers.push((theirs, added));
                }
                rest = later;
            }
            if exponent != 0 {
                powers.push((symbol, exponent));
            }
        }
        powers.extend_from_slice(rest);
        let (radicands, squared) = match (&self.radicands, &other.radicands) {
            (Some(mine), Some(theirs)) => {
                let (squared, mut single): (Vec<_>, Vec<_>) =
                    mine.iter().cloned().partition(|root| theirs.contains(root));
                single.extend(
                    theirs
                        .iter()
                        .filter(|root| !squared.contains(root))
                        .cloned(),
                );
                single.sort();
                ((!single.is_empty()).then(|| Rc::new(single)), squared)
            }
            (either, None) | (None, either) => (either.clone(), Vec::new()),
        };
        Ok((Self { powers, radicands }, squared))
    }
}

/// The order of printing: higher powers of earlier symbols first. Multiplying by symbols preserves
/// it.
impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        let mine = self.powers();
        let theirs = other.powers();
        let shared = mine
            .iter()
            .zip(theirs)
            .take_while(|(left, right)| left == right)
            .count();
        match (mine.get(shared), theirs.get(shared)) {
            (None, None) => self.radicands.cmp(&other.radicands),
            (Some(left), Some(right)) if left.0 == right.0 => right.1.cmp(&left.1),
            (Some(left), Some(right)) if left.0 < right.0 => 0.cmp(&left.1),
            (Some(left), None) => 0.cmp(&left.1),
            (_, Some(right)) => right.1.cmp(&0),
        }
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
