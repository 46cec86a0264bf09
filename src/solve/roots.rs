//! The complex roots of a polynomial without repeated ones. Floats find them, and interval
//! arithmetic then bounds how far off each is.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use num_complex::Complex64;

use crate::algebra::{
    Budget, Enclosure, Interval, Number, Polynomial, Precision, Rational, SHOWN_BITS, Value,
};
use crate::markup::{Math, math};

const MOST_ROUNDS: usize = 600;

/// A disc that holds exactly one root. If its centre is real, so is the root.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Disc {
    pub(crate) centre: Complex64,
    pub(crate) radius: f64,
}

/// `None` if floats cannot tell the roots apart.
pub(crate) fn isolated(monic: &Polynomial, budget: &Budget) -> Option<Vec<Disc>> {
    let coefficients: Vec<Complex64> = monic
        .coefficients()
        .iter()
        .map(Value::to_complex)
        .collect::<Option<_>>()?;
    budget
        .charge(MOST_ROUNDS as u64 * 10 * coefficients.len().pow(2) as u64)
        .ok()?;
    let is_real = coefficients.iter().all(|coefficient| coefficient.im == 0.0);
    let derivative = monic.derivative(budget).ok()?;
    let disc = |root: Complex64| {
        let centre = if is_real && root.im.abs() < 1e-9 * root.norm() {
            root.re.into()
        } else {
            root
        };
        // Some root is within degree · |p/p′| of any point.
        let ratio =
            size_bounds(monic, centre, budget)?.1 / size_bounds(&derivative, centre, budget)?.0;
        Some(Disc {
            centre,
            radius: monic.degree() as f64 * ratio,
        })
        .filter(|disc| disc.radius.is_finite())
    };
    let mut discs: Vec<Disc> = approximate(&coefficients)
        .into_iter()
        .map(disc)
        .collect::<Option<_>>()?;
    tiny_sort::stable::sort_by(&mut discs, |one, other| {
        (other.centre.norm() as f32)
            .total_cmp(&(one.centre.norm() as f32))
            .then(other.centre.im.total_cmp(&one.centre.im))
    });
    let is_apart = |(at, one): (usize, &Disc)| {
        discs[..at]
            .iter()
            .all(|other| (one.centre - other.centre).norm() > 2.0 * (one.radius + other.radius))
    };
    discs.iter().enumerate().all(is_apart).then_some(discs)
}

/// By the method of Durand and Kerner.
fn approximate(monic: &[Complex64]) -> Vec<Complex64> {
    let degree = monic.len() - 1;
    let reach = (1..=degree)
        .map(|lag| monic[degree - lag].norm().powf(1.0 / lag as f64))
        .fold(0.0, f64::max);
    let mut roots: Vec<Complex64> = (0..degree)
        .map(|at| Complex64::from_polar(reach, 0.4 + TAU * at as f64 / degree as f64))
        .collect();
    for _ in 0..MOST_ROUNDS {
        for at in 0..degree {
            let z = roots[at];
            let value = monic
                .iter()
                .rev()
                .fold(Complex64::ZERO, |value, coefficient| {
                    value * z + coefficient
                });
            let others: Complex64 = roots
                .iter()
                .enumerate()
                .filter(|other| other.0 != at)
                .map(|(_, other)| z - other)
                .product();
            roots[at] -= value / others;
        }
    }
    roots
}

/// Bounds on |p(z)| from below and from above.
fn size_bounds(polynomial: &Polynomial, z: Complex64, budget: &Budget) -> Option<(f64, f64)> {
    let precision = Precision {
        bits: 8 * SHOWN_BITS,
        budget,
    };
    let point = Disc {
        centre: z,
        radius: 0.0,
    }
    .enclosure(precision)?;
    let value = polynomial.enclosed_at(&point, precision).ok()?;
    let error = value.real.radius() + value.imaginary.radius();
    let size = Number::Approximate(value).to_complex()?.norm();
    Some(((size * 0.99 - error).max(0.0), size * 1.01 + error))
}

impl Disc {
    /// `None` past the range of floats.
    pub(crate) fn around(enclosure: &Enclosure) -> Option<Self> {
        let Enclosure { real, imaginary } = enclosure;
        let disc = Self {
            centre: Complex64::new(real.to_f64(), imaginary.to_f64()),
            radius: real.radius() + imaginary.radius(),
        };
        (disc.centre.is_finite() && disc.radius.is_finite()).then_some(disc)
    }

    /// The square around it, or the stretch of the axis if it is real.
    pub(crate) fn enclosure(self, precision: Precision) -> Option<Enclosure> {
        let interval =
            |float| Interval::of(&Rational::of_float(float, precision.budget)?, precision).ok();
        let margin = interval(self.radius)?.symmetric();
        let around = |middle| interval(middle)?.plus(&margin, precision).ok();
        let imaginary = if self.centre.im == 0.0 {
            Interval::default()
        } else {
            around(self.centre.im)?
        };
        Some(Enclosure {
            real: around(self.centre.re)?,
            imaginary,
        })
    }

    /// The radius, and what floats lose in computing with the centre.
    fn error(self) -> f64 {
        self.radius + self.centre.norm() * 1e-15
    }

    /// How the distances from 0 of two roots compare; `None` if their bounds overlap.
    pub(super) fn compare_size(self, other: Self) -> Option<Ordering> {
        let excess = self.centre.norm() - other.centre.norm();
        (excess.abs() > self.error() + other.error()).then(|| excess.total_cmp(&0.0))
    }

    /// A number within the radius of `middle`, to as many as six digits of the root's size.
    fn rounded(self, middle: f64) -> Option<(bool, Math)> {
        let most = (5.0 - self.centre.norm().max(1e-9).log10().floor()).max(0.0) as usize;
        let error = self.error();
        let digits = (0..=most).rev().find_map(|places| {
            let [low, high] = [middle.abs() - error, middle.abs() + error]
                .map(|bound| format!("{:.places$}", bound.max(0.0)));
            (low == high).then_some(low)
        })?;
        Some((middle < -error, Math::Number(digits)))
    }

    /// With ≈, and every digit right.
    pub(crate) fn decimal(self) -> Option<Math> {
        let (is_negative, size) = self.rounded(self.centre.re)?;
        let real = if is_negative { math!("-#", size) } else { size };
        if self.centre.im == 0.0 {
            return Some(math!("≈#", real));
        }
        let (is_negative, size) = self.rounded(self.centre.im)?;
        Some(math!(
            r"≈###\,i",
            real,
            if is_negative { '−' } else { '+' },
            size
        ))
    }

    pub(crate) fn modulus(self) -> Option<Math> {
        self.rounded(self.centre.norm())
            .map(|(_, size)| math!("≈#", size))
    }
}
