//! Fractions in lowest terms that stay in machine words while they fit.
//!
//! A route multiplies millions of small numbers; `num-rational` would allocate and run a gcd for
//! each.

use std::borrow::Cow;
use std::fmt;
use std::rc::Rc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::budget::{MAX_BITS, gcd_cost, product_cost};
use super::integer::{gcd, words, wrapping_product};
use super::{ArithmeticError, Budget, Result, long_product};

/// Each number has one form, so the derived equality is exact. The derived order is not by size.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rational(Form);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    Integer(Wide),
    Fraction(i64, u64),
    Big(Rc<(BigInt, BigUint)>),
}

/// Packed, since the alignment of `i128` would make every value a third larger. Never `i128::MIN`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(C, packed(8))]
struct Wide(i128);

impl Rational {
    pub(crate) const ZERO: Self = Self(Form::Integer(Wide(0)));
    pub(crate) const ONE: Self = Self(Form::Integer(Wide(1)));

    /// Reduces a fraction whose denominator is not zero.
    pub(crate) fn new(numerator: BigInt, denominator: BigUint, budget: &Budget) -> Result<Self> {
        let (numerator, denominator) = cancel(&numerator, &denominator, budget)?;
        Self::reduced(numerator.into_owned(), denominator.into_owned()).within_limit()
    }

    /// A fraction that is known to be in lowest terms, unless it is zero.
    pub(crate) fn of_coprime(numerator: BigInt, denominator: BigUint) -> Result<Self> {
        if numerator.is_zero() {
            return Ok(Self::ZERO);
        }
        Self::reduced(numerator, denominator).within_limit()
    }

    fn reduced(numerator: BigInt, denominator: BigUint) -> Self {
        match (numerator.to_i128(), denominator.to_u64()) {
            (Some(whole), Some(1)) if whole != i128::MIN => Self(Form::Integer(Wide(whole))),
            (Some(above), Some(below)) if above.unsigned_abs() < 1 << 63 => {
                Self(Form::Fraction(above as i64, below))
            }
            _ => Self(Form::Big(Rc::new((numerator, denominator)))),
        }
    }

    fn reduced_words(numerator: i128, denominator: u128) -> Self {
        match u64::try_from(denominator) {
            Ok(1) => numerator.into(),
            Ok(below) if numerator.unsigned_abs() < 1 << 63 => {
                Self(Form::Fraction(numerator as i64, below))
            }
            _ => Self::reduced(numerator.into(), denominator.into()),
        }
    }

    fn within_limit(self) -> Result<Self> {
        if self.bits() <= MAX_BITS {
            Ok(self)
        } else {
            Err(ArithmeticError::TooLarge)
        }
    }

    /// Exactly the value of a finite float.
    pub(crate) fn of_float(float: f64, budget: &Budget) -> Option<Self> {
        let (mantissa, exponent, sign) =
            num_traits::Float::integer_decode(Some(float).filter(|float| float.is_finite())?);
        let above = (BigInt::from(mantissa) * sign) << exponent.max(0);
        Self::new(above, BigUint::from(1u8) << (-exponent).max(0), budget).ok()
    }

    pub(crate) fn parts(&self) -> (Cow<'_, BigInt>, Cow<'_, BigUint>) {
        match &self.0 {
            &Form::Integer(Wide(whole)) => (Cow::Owned(whole.into()), Cow::Owned(BigUint::one())),
            &Form::Fraction(above, below) => (Cow::Owned(above.into()), Cow::Owned(below.into())),
            Form::Big(big) => (Cow::Borrowed(&big.0), Cow::Borrowed(&big.1)),
        }
    }

    fn word_parts(&self) -> Option<(i64, u64)> {
        match self.0 {
            Form::Integer(Wide(whole)) => Some((whole.try_into().ok()?, 1)),
            Form::Fraction(above, below) => Some((above, below)),
            Form::Big(_) => None,
        }
    }

    #[inline(always)]
    pub(crate) fn to_i128(&self) -> Option<i128> {
        if let Form::Integer(Wide(whole)) = self.0 {
            Some(whole)
        } else {
            None
        }
    }

    /// `None` unless both its parts fit machine words.
    pub(super) fn to_short_f64(&self) -> Option<f64> {
        let (above, below) = self.word_parts()?;
        Some(above as f64 / below as f64)
    }

    pub(crate) fn to_integer(&self) -> Option<BigInt> {
        let (numerator, denominator) = self.parts();
        denominator.is_one().then(|| numerator.into_owned())
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.to_i128() == Some(0)
    }

    pub(crate) fn is_negative(&self) -> bool {
        match &self.0 {
            &Form::Integer(Wide(whole)) => whole < 0,
            &Form::Fraction(above, _) => above < 0,
            Form::Big(big) => big.0.is_negative(),
        }
    }

    /// The length of the longer of numerator and denominator.
    pub(crate) fn bits(&self) -> u64 {
        let length = |number: u128| u64::from(u128::BITS - number.leading_zeros());
        match &self.0 {
            &Form::Integer(Wide(whole)) => length(whole.unsigned_abs()),
            &Form::Fraction(above, below) => length(above.unsigned_abs().max(below).into()),
            Form::Big(big) => big.0.bits().max(big.1.bits()),
        }
    }

    #[inline(always)]
    pub(super) fn heap_bytes(&self) -> u64 {
        if let Form::Big(big) = &self.0 {
            112 + (big.0.bits() + big.1.bits()) / 8
        } else {
            0
        }
    }

    /// The library doubles a number's memory for one more digit, and only a copy has none to spare.
    #[inline(always)]
    pub(super) fn shrink_to_fit(&mut self) {
        if let Form::Big(big) = &mut self.0
            && let Some(parts) = Rc::get_mut(big)
        {
            // The second copy takes the place of the original, which leaves no hole in the heap.
            let copy = std::mem::take(parts).clone();
            *parts = copy.clone();
        }
    }

    pub(crate) fn negated(&self) -> Self {
        match &self.0 {
            &Form::Integer(Wide(whole)) => Self(Form::Integer(Wide(-whole))),
            &Form::Fraction(above, below) => Self(Form::Fraction(-above, below)),
            Form::Big(big) => Self(Form::Big(Rc::new((-&big.0, big.1.clone())))),
        }
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() {
            self.negated()
        } else {
            self.clone()
        }
    }

    pub(crate) fn inverse(&self) -> Result<Self> {
        if self.is_zero() {
            return Err(ArithmeticError::DivisionByZero);
        }
        if let Some((above, below)) = self.word_parts() {
            return Ok(Self::reduced_words(
                i128::from(below) * i128::from(above.signum()),
                above.unsigned_abs().into(),
            ));
        }
        let (numerator, denominator) = self.parts();
        let above = BigInt::from_biguint(numerator.sign(), denominator.into_owned());
        Ok(Self::reduced(above, numerator.magnitude().clone()))
    }

    pub(crate) fn floor(&self, budget: &Budget) -> Result<Self> {
        if let Some((above, below)) = self.word_parts() {
            return Ok(i128::from(above).div_euclid(below.into()).into());
        }
        let (numerator, denominator) = self.parts();
        budget.charge(product_cost(
            words(numerator.magnitude()),
            words(&denominator),
        ))?;
        Ok(numerator.div_floor(&denominator.into_owned().into()).into())
    }

    /// The product, if it is plainly a machine integer. Cheaper in WebAssembly than `checked_mul`.
    #[inline(always)]
    pub(super) fn quick_times(&self, other: &Self) -> Option<Self> {
        let left = self.to_i128()?;
        let right = other.to_i128()?;
        // With a negative number's bits flipped, its size is at most 2 to the bits that are left.
        let spare =
            (left ^ (left >> 127)).leading_zeros() + (right ^ (right >> 127)).leading_zeros();
        if spare <= u128::BITS + 1 {
            return None;
        }
        Some(Self(Form::Integer(Wide(wrapping_product(left, right)))))
    }

    pub(crate) fn times(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if let Some(product) = self.quick_times(other) {
            return Ok(product);
        }
        if let (Some((a, b)), Some((c, d))) = (self.word_parts(), other.word_parts()) {
            budget.charge(60)?;
            let first = a.unsigned_abs().gcd(&d);
            let second = c.unsigned_abs().gcd(&b);
            let size = i128::from(a.unsigned_abs() / first) * i128::from(c.unsigned_abs() / second);
            let numerator = if (a < 0) == (c < 0) { size } else { -size };
            return Ok(Self::reduced_words(
                numerator,
                u128::from(b / second) * u128::from(d / first),
            ));
        }
        let (a, b) = self.parts();
        let (c, d) = other.parts();
        let (a, d) = cancel(&a, &d, budget)?;
        let (c, b) = cancel(&c, &b, budget)?;
        budget.charge(product_cost(words(&b), words(&d)))?;
        Self::reduced(long_product(&a, &c, budget)?, &*b * &*d).within_limit()
    }

    pub(crate) fn plus(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if let Some(sum) = self
            .to_i128()
            .zip(other.to_i128())
            .and_then(|(a, b)| a.checked_add(b))
        {
            return Ok(sum.into());
        }
        let (a, b) = self.parts();
        let (c, d) = other.parts();
        let longest = self.bits().max(other.bits()) / 64;
        if b.is_one() && d.is_one() {
            budget.charge(70 + longest)?;
            return Self::from(&*a + &*c).within_limit();
        }
        // Only a factor that the denominators share can cancel (Knuth, TAOCP 4.5.1).
        budget.charge(
            gcd_cost(words(&b), words(&d)) + 5 * product_cost(longest, words(&b).max(words(&d))),
        )?;
        let shared = gcd(&b, &d);
        let b_own = &*b / &shared;
        let d_own = &*d / &shared;
        let numerator = scaled(&a, &d_own) + scaled(&c, &b_own);
        if numerator.is_zero() {
            return Ok(Self::ZERO);
        }
        let (numerator, shared) = cancel(&numerator, &shared, budget)?;
        Self::reduced(numerator.into_owned(), b_own * d_own * &*shared).within_limit()
    }

    /// Like [`Self::plus`], but reuses the digits of a long integer.
    pub(super) fn add(&mut self, other: &Self, budget: &Budget) -> Result<()> {
        if let (Form::Big(mine), Form::Big(theirs)) = (&mut self.0, &other.0)
            && let Some((total, denominator)) = Rc::get_mut(mine)
            && denominator.is_one()
            && theirs.1.is_one()
            && total.sign() == theirs.0.sign()
        {
            budget.charge(15 + words(theirs.0.magnitude()))?;
            *total += &theirs.0;
        } else {
            *self = self.plus(other, budget)?;
        }
        Ok(())
    }

    pub(super) fn power(&self, exponent: u32, budget: &Budget) -> Result<Self> {
        let least_bits = self.bits().saturating_sub(1) * u64::from(exponent);
        if least_bits > MAX_BITS {
            return Err(ArithmeticError::TooLarge);
        }
        budget.charge(60 + 2 * product_cost(least_bits / 64, least_bits / 64))?;
        let (numerator, denominator) = self.parts();
        Self::reduced(numerator.pow(exponent), denominator.pow(exponent)).within_limit()
    }
}

pub(super) fn scaled(number: &BigInt, factor: &BigUint) -> BigInt {
    BigInt::from_biguint(number.sign(), number.magnitude() * factor)
}

/// Both numbers without their common factor.
fn cancel<'a>(
    above: &'a BigInt,
    below: &'a BigUint,
    budget: &Budget,
) -> Result<(Cow<'a, BigInt>, Cow<'a, BigUint>)> {
    if !below.is_one() {
        budget.charge(60 + gcd_cost(words(above.magnitude()), words(below)))?;
        let common = gcd(above.magnitude(), below);
        if !common.is_one() {
            let above = BigInt::from_biguint(above.sign(), above.magnitude() / &common);
            return Ok((Cow::Owned(above), Cow::Owned(below / common)));
        }
    }
    Ok((Cow::Borrowed(above), Cow::Borrowed(below)))
}

impl From<i128> for Rational {
    fn from(whole: i128) -> Self {
        if whole == i128::MIN {
            BigInt::from(whole).into()
        } else {
            Self(Form::Integer(Wide(whole)))
        }
    }
}

impl From<BigInt> for Rational {
    fn from(whole: BigInt) -> Self {
        Self::reduced(whole, BigUint::one())
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (numerator, denominator) = self.parts();
        if denominator.is_one() {
            write!(out, "{numerator}")
        } else {
            write!(out, "{numerator}/{denominator}")
        }
    }
}
