//! Any quadratic map as λx(x+1), by the change of variable z = z* + (λ/A)x at a fixed point z*.

use crate::algebra::{Budget, Result, Value};

/// The map F(z) = Az² + Bz + C, with its change of variable.
pub(crate) struct Conjugacy {
    /// C, B and A.
    pub(crate) coefficients: [Value; 3],
    pub(crate) fixed_point: Value,
    pub(crate) lambda: Value,
    /// λ / A
    pub(crate) scale: Value,
}

impl Conjugacy {
    /// The map λx(x+1) itself.
    pub(crate) fn identity(lambda: Value) -> Self {
        Self {
            coefficients: [Value::ZERO, lambda.clone(), lambda.clone()],
            fixed_point: Value::ZERO,
            lambda,
            scale: Value::ONE,
        }
    }

    /// Takes the fixed point 0 where its multiplier is not zero. Else the + root serves: its
    /// multiplier is 1 plus a principal root, which is never zero.
    pub(crate) fn of(coefficients: [Value; 3], budget: &Budget) -> Result<Self> {
        let [c, b, a] = &coefficients;
        if c.is_zero() && !b.is_zero() {
            // Spelled out for r·x(1−x) with a sum for r, by which one cannot divide.
            let sign = [Value::ONE, Value::integer(-1)]
                .into_iter()
                .find(|sign| a.times(sign, budget).as_ref() == Ok(b));
            let scale = sign.map_or_else(|| b.over(a, budget), Ok)?;
            return Ok(Self {
                fixed_point: Value::ZERO,
                lambda: b.clone(),
                scale,
                coefficients,
            });
        }
        let shifted = b.minus(&Value::ONE, budget)?;
        let discriminant = shifted
            .to_the(2, budget)?
            .minus(&Value::product([&Value::integer(4), a, c], budget)?, budget)?;
        let lambda = discriminant.sqrt(budget)?.plus(&Value::ONE, budget)?;
        let fixed_point = lambda.minus(b, budget)?.over(&a.plus(a, budget)?, budget)?;
        Ok(Self {
            fixed_point,
            scale: lambda.over(a, budget)?,
            lambda,
            coefficients,
        })
    }

    pub(crate) fn is_identity(&self) -> bool {
        self.fixed_point.is_zero() && self.scale == Value::ONE
    }

    /// F(z)
    pub(crate) fn apply(&self, z: &Value, budget: &Budget) -> Result<Value> {
        let [c, b, a] = &self.coefficients;
        a.times(z, budget)?
            .plus(b, budget)?
            .times(z, budget)?
            .plus(c, budget)
    }

    pub(crate) fn to_x(&self, z: &Value, budget: &Budget) -> Result<Value> {
        z.minus(&self.fixed_point, budget)?
            .over(&self.scale, budget)
    }

    pub(crate) fn to_z(&self, x: &Value, budget: &Budget) -> Result<Value> {
        x.times(&self.scale, budget)?
            .plus(&self.fixed_point, budget)
    }
}
