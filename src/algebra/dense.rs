//! Products of polynomials that fill much of the box around their exponents.
//!
//! The exponents of a term become the digits of one index, and the coefficients get a common
//! denominator. What remains is a [convolution](super::convolution).

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::budget::{MAX_BITS, gcd_cost};
use super::convolution::{Layout, convolve};
use super::rational::scaled;
use super::{Budget, Monomial, Rational, Result, Symbol, Term, Value, integer};

/// With more, a box that fits into memory is nearly empty.
const MOST_SYMBOLS: usize = 6;

/// The exponents of one symbol.
struct Axis {
    symbol: Symbol,
    /// The least one in each factor.
    least: [i32; 2],
    /// How many there are in the product.
    count: usize,
}

pub(super) struct DenseProduct<'a> {
    factors: [&'a [Term]; 2],
    denominators: [BigUint; 2],
    axes: Vec<Axis>,
    pub(super) cost: u64,
}

/// `None` if it is so much longer than the terms' own that it would bloat them.
fn common_denominator(terms: &[Term]) -> Option<BigUint> {
    let longest = terms.iter().map(|term| term.coefficient.bits()).max()?;
    terms.iter().try_fold(BigUint::from(1u8), |common, term| {
        let own = term.coefficient.parts().1;
        Some(&common / integer::gcd(&common, &own) * &*own)
            .filter(|common| common.bits() <= (2 * longest + 64).min(MAX_BITS / 64))
    })
}

impl<'a> DenseProduct<'a> {
    /// `None` if there are roots, or the box is too large.
    pub(super) fn new(factors: [&'a [Term]; 2]) -> Option<Self> {
        let mut symbols: Vec<Symbol> = Vec::new();
        for term in factors.into_iter().flatten() {
            for (symbol, _) in term.monomial.powers() {
                if let Err(at) = symbols.binary_search(symbol) {
                    symbols.insert(at, *symbol);
                }
            }
            if symbols.len() > MOST_SYMBOLS || !term.monomial.radicands().is_empty() {
                return None;
            }
        }
        let axis = |symbol| {
            let [left, right] =
                factors.map(|terms| terms.iter().map(move |term| term.monomial.exponent(symbol)));
            let least = [left.clone().min()?, right.clone().min()?];
            let first = least[0]
                .checked_add(least[1])
                .filter(|&sum| sum != i32::MIN)?;
            let last = left.max()?.checked_add(right.max()?)?;
            Some(Axis {
                symbol,
                least,
                count: last.checked_sub(first)? as usize + 1,
            })
        };
        let axes: Vec<Axis> = symbols.into_iter().map(axis).collect::<Option<_>>()?;
        let count = axes
            .iter()
            .try_fold(1u64, |count, axis| count.checked_mul(axis.count as u64))?;
        let denominators = [
            common_denominator(factors[0])?,
            common_denominator(factors[1])?,
        ];
        let bits = [0, 1].map(|side| {
            let numerators = factors[side]
                .iter()
                .map(|term| term.coefficient.parts().0.bits());
            numerators.max().unwrap_or(0) + denominators[side].bits()
        });
        let words = |bits: [u64; 2]| (bits[0] + bits[1]) / 64 + 1;
        let reducing = gcd_cost(
            words(bits),
            words(denominators.each_ref().map(BigUint::bits)),
        );
        let cost = Layout::new(count, bits, std::ptr::eq(factors[0], factors[1])).cost()?
            + count * (100 + reducing);
        Some(Self {
            factors,
            denominators,
            axes,
            cost,
        })
    }

    /// One factor as a polynomial in one variable.
    fn coefficients(&self, side: usize) -> Vec<BigInt> {
        let mut coefficients = Vec::new();
        for term in self.factors[side] {
            let index = self.axes.iter().fold(0, |index, axis| {
                index * axis.count
                    + (term.monomial.exponent(axis.symbol) - axis.least[side]) as usize
            });
            coefficients.resize(coefficients.len().max(index + 1), BigInt::ZERO);
            let (above, below) = term.coefficient.parts();
            coefficients[index] = scaled(&above, &(&self.denominators[side] / &*below));
        }
        coefficients
    }

    fn monomial(&self, index: usize) -> Monomial {
        let mut place: usize = self.axes.iter().map(|axis| axis.count).product();
        let powers = self.axes.iter().map(|axis| {
            place /= axis.count;
            let digit = (index / place % axis.count) as i32;
            (axis.symbol, axis.least[0] + axis.least[1] + digit)
        });
        Monomial::new(powers.filter(|power| power.1 != 0), Vec::new())
    }

    pub(super) fn value(&self, budget: &Budget) -> Result<Value> {
        budget.foresee(self.cost)?;
        let left = self.coefficients(0);
        let right = (!std::ptr::eq(self.factors[0], self.factors[1])).then(|| self.coefficients(1));
        let mut product: Vec<(usize, BigInt)> =
            convolve(&left, right.as_ref().unwrap_or(&left), budget)?
                .into_iter()
                .enumerate()
                .filter(|(_, above)| !above.is_zero())
                .collect();
        // Terms are sorted with the higher powers first.
        product.reverse();
        let below = &self.denominators[0] * &self.denominators[1];
        Value::from_terms(product.into_iter().map(|(index, above)| {
            Ok(Term {
                monomial: self.monomial(index),
                coefficient: Rational::new(above, below.clone(), budget)?,
            })
        }))
    }
}
