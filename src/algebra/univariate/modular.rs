//! Polynomials modulo a large prime, and their factors there.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::algebra::{Budget, Result};

/// A polynomial modulo a prime, from the constant up.
pub(super) type Residues = Vec<BigInt>;

pub(super) struct Field<'a> {
    pub(super) prime: BigInt,
    pub(super) budget: &'a Budget,
}

impl Field<'_> {
    fn charge(&self, products: usize) -> Result<()> {
        self.budget
            .charge(products as u64 * (50 + (self.prime.bits() / 32).pow(2)))
    }

    pub(super) fn reduced(&self, polynomial: Vec<BigInt>) -> Residues {
        let mut reduced: Residues = polynomial
            .iter()
            .map(|coefficient| coefficient.mod_floor(&self.prime))
            .collect();
        while reduced.pop_if(|last| last.is_zero()).is_some() {}
        reduced
    }

    pub(super) fn monic(&self, polynomial: &Residues) -> Residues {
        let inverse = polynomial
            .last()
            .and_then(|leading| leading.modinv(&self.prime))
            .unwrap_or_default();
        self.reduced(
            polynomial
                .iter()
                .map(|coefficient| coefficient * &inverse)
                .collect(),
        )
    }

    pub(super) fn product(&self, left: &Residues, right: &Residues) -> Result<Residues> {
        self.charge(left.len() * right.len())?;
        let mut product = vec![BigInt::ZERO; left.len() + right.len()];
        for (at, left) in left.iter().enumerate() {
            product[at..]
                .iter_mut()
                .zip(right)
                .for_each(|(sum, right)| *sum += left * right);
        }
        Ok(self.reduced(product))
    }

    /// The quotient and the remainder by a monic divisor.
    fn divided(&self, mut rest: Residues, divisor: &Residues) -> Result<(Residues, Residues)> {
        let mut quotient = vec![BigInt::ZERO; (rest.len() + 1).saturating_sub(divisor.len())];
        self.charge(quotient.len() * divisor.len())?;
        for at in (0..quotient.len()).rev() {
            quotient[at] = rest[at + divisor.len() - 1].mod_floor(&self.prime);
            rest[at..]
                .iter_mut()
                .zip(divisor)
                .for_each(|(rest, coefficient)| *rest -= coefficient * &quotient[at]);
        }
        Ok((quotient, self.reduced(rest)))
    }

    /// Monic, as `left` must be.
    pub(super) fn gcd(&self, left: &Residues, right: &Residues) -> Result<Residues> {
        let mut pair = (left.clone(), right.clone());
        while !pair.1.is_empty() {
            let divisor = self.monic(&pair.1);
            let (_, remainder) = self.divided(pair.0, &divisor)?;
            pair = (divisor, remainder);
        }
        Ok(pair.0)
    }

    /// `base`^`exponent`, modulo a polynomial.
    fn power(&self, base: &Residues, exponent: &BigInt, modulus: &Residues) -> Result<Residues> {
        let times = |left: &Residues, right: &Residues| {
            Ok(self.divided(self.product(left, right)?, modulus)?.1)
        };
        (0..exponent.bits())
            .rev()
            .try_fold(vec![1.into()], |power, digit| {
                let square = times(&power, &power)?;
                if exponent.bit(digit) {
                    times(&square, base)
                } else {
                    Ok(square)
                }
            })
    }

    fn minus_monomial(&self, polynomial: &Residues, degree: usize) -> Residues {
        let mut difference = polynomial.clone();
        difference.resize(difference.len().max(degree + 1), BigInt::ZERO);
        difference[degree] -= 1;
        self.reduced(difference)
    }

    /// `outer`(`inner`), modulo a polynomial.
    fn composed(&self, outer: &Residues, inner: &Residues, modulus: &Residues) -> Result<Residues> {
        outer.iter().rev().try_fold(Vec::new(), |sum, coefficient| {
            let mut product = self.product(&sum, inner)?;
            product.resize(product.len().max(1), BigInt::ZERO);
            product[0] += coefficient;
            Ok(self.divided(product, modulus)?.1)
        })
    }

    /// The factors of degree d are those of x^(p^d) − x.
    pub(super) fn factors(&self, mut rest: Residues) -> Result<Vec<Residues>> {
        let frobenius = self.power(&vec![0.into(), 1.into()], &self.prime, &rest)?;
        let mut power = frobenius.clone();
        let mut factors = Vec::new();
        for degree in 1.. {
            if rest.len() <= 2 * degree {
                break;
            }
            let product = self.gcd(&rest, &self.minus_monomial(&power, 1))?;
            (rest, _) = self.divided(rest, &product)?;
            factors.extend(self.of_equal_degree(product, degree, &frobenius)?);
            power = self.composed(&power, &frobenius, &rest)?;
        }
        factors.extend((rest.len() > 1).then_some(rest));
        Ok(factors)
    }

    /// Cantor and Zassenhaus: about half of the factors divide (x + c)^((p^d − 1)/2) − 1.
    fn of_equal_degree(
        &self,
        product: Residues,
        degree: usize,
        frobenius: &Residues,
    ) -> Result<Vec<Residues>> {
        let mut factors = Vec::new();
        let mut pending = vec![product];
        let mut shift = BigInt::from(1);
        while let Some(product) = pending.pop() {
            if product.len() <= degree + 1 {
                factors.extend((product.len() > 1).then_some(product));
                continue;
            }
            shift = (&shift * &shift + 12_345) % &self.prime;
            let (_, frobenius) = self.divided(frobenius.clone(), &product)?;
            // The exponent is (p − 1)/2 times 1 + p + … + p^(d−1), and a p-th power is a
            // composition.
            let mut conjugate = self.power(
                &vec![shift.clone(), 1.into()],
                &(&self.prime >> 1),
                &product,
            )?;
            let mut power = conjugate.clone();
            for _ in 1..degree {
                conjugate = self.composed(&conjugate, &frobenius, &product)?;
                (_, power) = self.divided(self.product(&power, &conjugate)?, &product)?;
            }
            let some = self.gcd(&product, &self.minus_monomial(&power, 0))?;
            pending.extend([self.divided(product, &some)?.0, some]);
        }
        Ok(factors)
    }
}
