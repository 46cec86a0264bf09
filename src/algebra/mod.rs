//! Exact values: rationals, square roots, and polynomials in symbols with powers of either sign.
//!
//! Every operation that can be slow takes a [`Budget`] and pays before it works.

mod approx;
pub(crate) mod array;
mod budget;
mod convolution;
mod dense;
mod fraction;
pub(crate) mod integer;
mod interval;
mod logarithm;
pub(crate) mod matrix;
mod monomial;
mod number;
mod pace;
mod polynomial;
mod power;
mod powering;
mod product;
mod rational;
mod rational_function;
mod residue;
mod root;
pub(crate) mod sink;
mod sum;
mod transcendental;
mod transform;
mod univariate;
mod value;

pub(crate) use approx::{Magnitude, Size};
pub(crate) use budget::{
    ArithmeticError, Budget, MAX_BITS, MAX_KEPT_BYTES, MILLION, Result, bytes_with,
};
pub(crate) use convolution::{convolve, long_product};
pub(crate) use fraction::Fraction;
pub(crate) use interval::{Interval, Precision};
pub(crate) use monomial::{Monomial, Symbol};
pub(crate) use number::{Enclosure, Number, SHOWN_BITS};
pub(crate) use pace::Pace;
pub(crate) use polynomial::Term;
pub(crate) use powering::ConstantRecursive;
pub(crate) use product::Product;
pub(crate) use rational::Rational;
pub(crate) use rational_function::RationalFunction;
pub(crate) use sum::Sum;
pub(crate) use univariate::{MOST_DEGREE, Polynomial};
pub(crate) use value::Value;

#[cfg(test)]
pub(crate) mod tests;
