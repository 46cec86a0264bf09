//! Numbers as decimals in which every digit is right.

use std::f64::consts::LOG10_2;

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Math, math};
use crate::algebra::{Budget, Enclosure, Interval, MILLION, Number, Precision, SHOWN_BITS, Value};

/// How many significant digits a decimal has where there is room.
pub(crate) const DIGITS: usize = 15;
const DECIMAL_WORK: u64 = 20 * MILLION;
/// A decimal that ends within this many places is written whole.
const MOST_PLACES: usize = 12;
/// A float has the last digit of an exponent up to this. A larger one is estimated twice.
const SURE_EXPONENT: i128 = 1 << 40;

/// d.ddd · 10^`exponent`
pub(crate) struct Decimal {
    is_negative: bool,
    digits: String,
    exponent: i128,
}

impl Decimal {
    /// For a real number.
    pub(crate) fn of(number: &Number, significant: usize) -> Option<Self> {
        let budget = Budget::new(DECIMAL_WORK);
        Self::of_interval(
            number.to_shown_accuracy(&budget)?.as_real()?,
            significant,
            &budget,
        )
    }

    fn of_interval(interval: &Interval, significant: usize, budget: &Budget) -> Option<Self> {
        let Some(size) = interval.magnitude() else {
            return Some(Self {
                is_negative: false,
                digits: "0".repeat(significant),
                exponent: 0,
            });
        };
        let precision = Precision {
            bits: 4 * SHOWN_BITS,
            budget,
        };
        let ten = Enclosure::of(&Value::integer(10), precision).ok()?;
        let shifted = |places: i128| {
            let scale = ten.power(&BigInt::from(places), precision).ok()?;
            interval.times(&scale.real, precision).ok()
        };
        let mut guess = (size.log2 * LOG10_2).floor() as i128;
        if guess.abs() > SURE_EXPONENT {
            guess += (shifted(-guess)?.magnitude()?.log2 * LOG10_2).floor() as i128;
        }
        // The float may be one off, and rounding may carry into a new digit.
        (guess - 1..=guess + 2).find_map(|exponent| {
            let digits = shifted(significant as i128 - 1 - exponent)?
                .nearest()
                .abs()
                .to_string();
            (digits.len() == significant).then_some(Self {
                is_negative: size.negative,
                digits,
                exponent,
            })
        })
    }

    /// `7.46364557897427e-1`
    pub(crate) fn scientific(&self) -> String {
        let (first, rest) = self.digits.split_at(1);
        format!(
            "{}{first}.{rest}e{}",
            if self.is_negative { "-" } else { "" },
            self.exponent
        )
    }

    /// With a power of ten only where the number is very large or small.
    pub(crate) fn math(&self) -> Math {
        let size = match usize::try_from(self.exponent) {
            Ok(places) if places + 1 == self.digits.len() => Math::Number(self.digits.clone()),
            Ok(places) if places < self.digits.len() => Math::Number(format!(
                "{}.{}",
                &self.digits[..=places],
                &self.digits[places + 1..]
            )),
            _ if (-4..0).contains(&self.exponent) => Math::Number(format!(
                "0.{}{}",
                "0".repeat((-1 - self.exponent) as usize),
                self.digits
            )),
            _ => math!(
                "#×10^#",
                Math::Number(format!("{}.{}", &self.digits[..1], &self.digits[1..])),
                self.exponent
            ),
        };
        if self.is_negative {
            math!("-#", size)
        } else {
            size
        }
    }
}

/// A fraction as the decimal that it is exactly, if that is short.
pub(crate) fn terminating(value: &Value) -> Option<Math> {
    let number = value.as_rational().filter(|number| number.bits() < 100)?;
    let (above, below) = number.parts();
    let scaled =
        |places: usize| above.magnitude() * BigInt::from(10).pow(places as u32).magnitude();
    let places = (0..=MOST_PLACES).find(|&places| (scaled(places) % &*below).bits() == 0)?;
    let mut digits = format!(
        "{:0>1$}",
        (scaled(places) / &*below).to_string(),
        places + 1
    );
    if places > 0 {
        digits.insert(digits.len() - places, '.');
    }
    let size = Math::Number(digits);
    Some(if number.is_negative() {
        math!("-#", size)
    } else {
        size
    })
}

/// A number that is not whole, in decimals: exact if they end soon, and else marked by ≈.
pub(crate) fn beside(number: &Number, significant: usize) -> Option<Math> {
    if let Number::Exact(value) = number {
        if value.terms().iter().all(|term| {
            term.coefficient.to_integer().is_some()
                && term.monomial.powers().is_empty()
                && term
                    .monomial
                    .radicands()
                    .iter()
                    .all(|root| root.to_whole() == Some(-1))
        }) {
            return None;
        }
        if let Some(exact) = terminating(value) {
            return Some(exact);
        }
    }
    rounded(number, significant)
}

/// Any number without symbols, marked by ≈.
pub(crate) fn rounded(number: &Number, significant: usize) -> Option<Math> {
    let budget = Budget::new(DECIMAL_WORK);
    let Enclosure { real, imaginary } = number.to_shown_accuracy(&budget)?;
    let part = |interval| Decimal::of_interval(interval, significant, &budget);
    if imaginary.is_zero() {
        return Some(math!("≈#", part(&real)?.math()));
    }
    let imaginary = part(&imaginary)?;
    let real = if real.is_zero() {
        Math::default()
    } else {
        part(&real)?.math()
    };
    let plus = if imaginary.is_negative || real == Math::default() {
        Math::default()
    } else {
        Math::Sign('+')
    };
    Some(math!(r"≈###\,i", real, plus, imaginary.math()))
}
