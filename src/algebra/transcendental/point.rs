//! Functions at one number, from the crate dashu-float. It rounds correctly, so the true value is
//! within one unit of the last digit.

use std::cell::RefCell;
use std::thread::LocalKey;

use dashu_float::round::mode::HalfEven;
use dashu_float::{ConstCache, Context, Repr};
use dashu_int::IBig;
use num_bigint::BigInt;

use crate::algebra::{ArithmeticError, Interval, Precision, Result};

thread_local! {
    static CONSTANTS: RefCell<ConstCache> = const { RefCell::new(ConstCache::new()) };
    // Each to the most digits that were asked for so far.
    static PI: RefCell<Option<Interval>> = const { RefCell::new(None) };
    static E: RefCell<Option<Interval>> = const { RefCell::new(None) };
}

#[derive(Clone, Copy)]
pub(super) enum Primitive {
    Exp,
    Ln,
    Sin,
    Cos,
    Atan,
}

impl Primitive {
    /// Fitted to native times from 128 to 65,536 binary digits.
    fn cost(self, bits: u64) -> u64 {
        let words = bits / 64 + 1;
        let [fixed, linear, square, cube] = match self {
            Self::Exp => [10_000, 1000, 50, 0],
            Self::Sin | Self::Cos => [10_000, 2500, 130, 1],
            Self::Ln => [0, 15_000, 2000, 40],
            Self::Atan => [0, 35_000, 1000, 20],
        };
        fixed + words * (linear + words * (square + words * cube / 4))
    }

    /// The argument is one number, whose exponent fits 32 bits.
    pub(super) fn at(self, point: &Interval, precision: Precision) -> Result<Interval> {
        // To reduce an angle takes π to as many more digits as the angle has before its point.
        let whole_bits = match self {
            Self::Sin | Self::Cos => point.top().max(0) as u64,
            _ => 0,
        };
        precision
            .budget
            .charge(self.cost(precision.bits + whole_bits))?;
        self.unpaid(point, precision.bits)
    }

    fn unpaid(self, point: &Interval, bits: u64) -> Result<Interval> {
        let exponent = isize::try_from(point.exponent).map_err(|_| ArithmeticError::TooLarge)?;
        let digits = IBig::from_le_bytes(&point.middle.to_signed_bytes_le());
        let x = Repr::<2>::new(digits, exponent);
        let context = Context::<HalfEven>::new(bits as usize);
        let rounded = CONSTANTS.with_borrow_mut(|constants| match self {
            Self::Exp => context.exp(&x, Some(constants)),
            Self::Ln => context.ln(&x, Some(constants)),
            Self::Sin => context.sin(&x, Some(constants)),
            Self::Cos => context.cos(&x, Some(constants)),
            Self::Atan => context.atan(&x, Some(constants)),
        });
        let rounded = rounded.map_err(|_| ArithmeticError::TooLarge)?;
        Ok(around(rounded.value().repr(), bits))
    }
}

/// A float that was rounded to so many digits, with the margin of its last. Only an exact result
/// is rounded to 0.
fn around(float: &Repr<2>, bits: u64) -> Interval {
    let digits = BigInt::from_signed_bytes_le(&float.significand().to_le_bytes());
    if digits == BigInt::ZERO {
        return Interval::default();
    }
    // The library drops the zeros at the end.
    let zeros = bits.saturating_sub(digits.bits());
    Interval {
        middle: digits << zeros,
        radius: 1u8.into(),
        exponent: float.exponent() as i128 - i128::from(zeros),
    }
}

pub(super) fn pi(precision: Precision) -> Result<Interval> {
    remembered(&PI, precision, |bits| {
        let context = Context::<HalfEven>::new(bits as usize);
        let pi = CONSTANTS.with_borrow_mut(|constants| context.pi::<2>(Some(constants)));
        Ok(around(pi.value().repr(), bits))
    })
}

pub(super) fn e(precision: Precision) -> Result<Interval> {
    remembered(&E, precision, |bits| {
        Primitive::Exp.unpaid(&Interval::whole(1), bits)
    })
}

/// It costs the same whether or not it was known, so that no answer depends on an earlier one.
fn remembered(
    store: &'static LocalKey<RefCell<Option<Interval>>>,
    precision: Precision,
    compute: fn(u64) -> Result<Interval>,
) -> Result<Interval> {
    precision.budget.charge(200 + precision.bits / 8)?;
    let constant = match store.take() {
        Some(known) if known.middle.bits() > precision.bits => known,
        _ => compute((precision.bits + 1).next_power_of_two())?,
    };
    let shortened = constant.shortened(precision.bits);
    store.set(Some(constant));
    Ok(shortened)
}
