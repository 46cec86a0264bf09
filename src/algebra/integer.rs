//! Functions of whole numbers.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::budget::{MAX_BITS, gcd_cost, product_cost};
use super::{ArithmeticError, Budget, Result};

pub(crate) fn power_of_two(exponent: usize) -> BigUint {
    BigUint::one() << exponent
}

/// An index into something that is held in memory.
///
/// # Panics
///
/// If it does not fit a machine word, which nothing in memory can cause.
pub(crate) fn to_index(number: &BigUint) -> usize {
    number
        .to_usize()
        .expect("an index into memory fits a machine word")
}

pub(crate) fn words(number: &BigUint) -> u64 {
    number.bits() / 64 + 1
}

/// WebAssembly has no such instruction, and the compiler's stand-in is a call that does more.
#[inline(always)]
pub(super) fn wide_product(left: u64, right: u64) -> u128 {
    let (a, b) = (left >> 32, left & 0xffff_ffff);
    let (c, d) = (right >> 32, right & 0xffff_ffff);
    let outer = u128::from(a * c) << 64 | u128::from(b * d);
    outer + ((u128::from(a * d) + u128::from(b * c)) << 32)
}

#[inline(always)]
pub(super) fn wrapping_product(left: i128, right: i128) -> i128 {
    let (a, b) = ((left >> 64) as u64, left as u64);
    let (c, d) = ((right >> 64) as u64, right as u64);
    let crossed = a.wrapping_mul(d).wrapping_add(b.wrapping_mul(c));
    wide_product(b, d).wrapping_add(u128::from(crossed) << 64) as i128
}

/// log₂ of a number of any size; −∞ for zero.
pub(crate) fn log2(number: &BigUint) -> f64 {
    let (mantissa, exponent) = split_float(number);
    mantissa.log2() + f64::from(exponent)
}

/// The number as `mantissa · 2^exponent`, for numbers past the range of a float.
pub(crate) fn split_float(number: &BigUint) -> (f64, i32) {
    let mut digits = number.iter_u64_digits().rev();
    let high = digits.next().unwrap_or(0) as f64;
    match digits.next() {
        None => (high, 0),
        Some(low) => (high * 2f64.powi(64) + low as f64, 64 * digits.len() as i32),
    }
}

/// `part / whole` as a float, for numbers of any size.
pub(crate) fn ratio(part: &BigUint, whole: &BigUint) -> f64 {
    let (above, up) = split_float(part);
    let (below, down) = split_float(whole);
    above / below * 2f64.powi(up - down)
}

/// Lehmer's algorithm. The library's binary one clears one bit in a pass where this clears thirty.
pub(crate) fn gcd(left: &BigUint, right: &BigUint) -> BigUint {
    let (larger, smaller) = if left >= right {
        (left, right)
    } else {
        (right, left)
    };
    if smaller.is_zero() {
        return larger.clone();
    }
    let mut u = smaller.clone();
    let mut v = larger % smaller;
    while !v.is_zero() {
        if let (Some(u), Some(v)) = (u.to_u64(), v.to_u64()) {
            return u.gcd(&v).into();
        }
        (u, v) = match leading_steps(&u, &v) {
            [_, 0, _, _] => (v.clone(), u % v),
            [a, b, c, d] => (combine(a, &u, b, &v), combine(c, &u, d, &v)),
        };
    }
    u
}

/// Reduces a fraction whose denominator divides a power of `base`. With a short base this takes a
/// few passes, where a gcd takes one for each word.
pub(crate) fn cancel_powers_of(
    base: &BigUint,
    mut numerator: BigInt,
    mut denominator: BigUint,
    budget: &Budget,
) -> Result<(BigInt, BigUint)> {
    // Dividing by one digit of 32 bits is quickest.
    let probe = base.pow((32 / base.bits()).max(1) as u32);
    while !denominator.is_one() && !numerator.is_zero() {
        let length = words(numerator.magnitude()) + words(&denominator);
        budget.charge(2 * gcd_cost(length, words(&probe)))?;
        let shared = gcd(numerator.magnitude(), &probe);
        let common = if shared.is_one() {
            shared
        } else {
            gcd(&denominator, &shared)
        };
        if common.is_one() {
            break;
        }
        denominator /= &common;
        numerator /= BigInt::from(common);
    }
    Ok((numerator, denominator))
}

/// The divisor must divide the number. Its factors 2 are shifted out, which shortens the division.
pub(crate) fn exact_quotient(number: BigInt, divisor: &BigUint, budget: &Budget) -> Result<BigInt> {
    let twos = divisor.trailing_zeros().unwrap_or(0);
    let (number, odd) = (number >> twos, divisor >> twos);
    budget.charge(product_cost(words(number.magnitude()), words(&odd)))?;
    Ok(if odd.is_one() {
        number
    } else {
        number / BigInt::from(odd)
    })
}

/// The matrix of those steps of Euclid's algorithm that the leading digits decide.
fn leading_steps(u: &BigUint, v: &BigUint) -> [i64; 4] {
    let shift = u.bits() - 61;
    let leading = |number: &BigUint| (number >> shift).to_i64().unwrap_or(0);
    let mut x = leading(u);
    let mut y = leading(v);
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c != 0 && y + d != 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (x, y) = (y, x - quotient * y);
    }
    [a, b, c, d]
}

/// `a·u + b·v`, where `a` and `b` differ in sign and the result is not negative.
fn combine(a: i64, u: &BigUint, b: i64, v: &BigUint) -> BigUint {
    let first = u * a.unsigned_abs();
    let second = v * b.unsigned_abs();
    if b > 0 {
        second - first
    } else {
        first - second
    }
}

/// `top · (top − step) · (top − 2·step) ⋯`, with `count` factors.
pub(crate) fn falling(top: u64, step: u64, count: u64, budget: &Budget) -> Result<BigUint> {
    let bits = count.saturating_mul(u64::from(top.max(1).ilog2()) + 1);
    if bits > MAX_BITS {
        return Err(ArithmeticError::TooLarge);
    }
    budget.charge(60 + 4 * count + (bits / 64).pow(2))?;
    let mut product = BigUint::one();
    let mut pending = 1u64;
    for factor in (0..count).map(|index| top - index * step) {
        pending = pending.checked_mul(factor).unwrap_or_else(|| {
            product *= pending;
            factor
        });
    }
    Ok(product * pending)
}

/// The binomial coefficient; 0 where `bottom` exceeds `top`.
pub(crate) fn binomial(top: u64, bottom: u64, budget: &Budget) -> Result<BigUint> {
    let Some(rest) = top.checked_sub(bottom) else {
        return Ok(BigUint::ZERO);
    };
    let count = bottom.min(rest);
    let above = falling(top, 1, count, budget)?;
    let below = falling(count, 1, count, budget)?;
    budget.charge(product_cost(words(&above), words(&below)))?;
    Ok(above / below)
}

pub(crate) fn fibonacci(index: u64, budget: &Budget) -> Result<BigInt> {
    if index > MAX_BITS {
        return Err(ArithmeticError::TooLarge);
    }
    budget.charge(
        300 * u64::from(index.max(2).ilog2()) + 3 * product_cost(index / 128, index / 128),
    )?;
    let mut low = BigInt::ZERO;
    let mut high = BigInt::one();
    for digit in (0..u64::BITS - index.leading_zeros()).rev() {
        let even = &low * (&high * 2 - &low);
        let odd = &low * &low + &high * &high;
        (low, high) = if index >> digit & 1 == 1 {
            (odd.clone(), even + odd)
        } else {
            (even, odd)
        };
    }
    Ok(low)
}

/// The primes of a positive number with their exponents, by trial division up to a million.
/// What is left must be a prime below 10¹² or the square of a number, which is then listed whole.
pub(crate) fn factors(number: &BigUint, budget: &Budget) -> Result<Vec<(BigUint, u32)>> {
    const LARGEST_TRIAL: u64 = 1_000_000;
    let mut rest = number.clone();
    let mut found = Vec::new();
    for trial in std::iter::once(2).chain((3..).step_by(2)) {
        if rest.to_u64().is_some_and(|rest| rest < trial * trial) {
            found.extend((!rest.is_one()).then_some((rest, 1)));
            break;
        }
        if trial > LARGEST_TRIAL {
            found.push((exact_sqrt(&rest).ok_or(ArithmeticError::HardRadicand)?, 2));
            break;
        }
        let mut exponent = 0;
        while budget
            .charge(20 * words(&rest))
            .map(|()| (&rest % trial).is_zero())?
        {
            rest /= trial;
            exponent += 1;
        }
        found.extend((exponent > 0).then(|| (trial.into(), exponent)));
    }
    Ok(found)
}

pub(super) fn exact_sqrt(number: &BigUint) -> Option<BigUint> {
    Some(number.sqrt()).filter(|root| root * root == *number)
}

/// The sum of the divisors of a positive number.
pub(crate) fn divisor_sum(number: u32, budget: &Budget) -> Result<BigUint> {
    let geometric =
        |(prime, exponent): (BigUint, u32)| (prime.pow(exponent + 1) - 1u8) / (prime - 1u8);
    Ok(factors(&number.into(), budget)?
        .into_iter()
        .map(geometric)
        .product())
}
