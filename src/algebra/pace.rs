//! Refusing a long loop early, from what its beginning has cost.

use super::{ArithmeticError, Budget, MILLION, Result};

/// The pace is taken once a loop has cost this much, and judged when that has grown by `GROWTH`.
const FIRST_LOOK: u64 = 25 * MILLION;
const GROWTH: f64 = 2.5;
/// Fewer steps show no trend.
const FEWEST_STEPS: usize = 4;
/// The cost of all steps so far is taken to grow with at most this power of their number.
const STEEPEST: f64 = 4.0;
/// An estimate may be this many times what is left, so that a loop that would fit is not refused.
const TOLERANCE: f64 = 1.25;

/// For a loop whose steps change their cost gradually.
pub(crate) struct Pace<'a> {
    budget: &'a Budget,
    steps: usize,
    done: usize,
    spent_before: u64,
    /// The steps done and their cost at the last look.
    last_look: Option<(f64, f64)>,
}

impl<'a> Pace<'a> {
    pub(crate) fn new(steps: usize, budget: &'a Budget) -> Self {
        Self {
            budget,
            steps,
            done: 0,
            spent_before: budget.spent(),
            last_look: None,
        }
    }

    /// To be called after each step. Fails if the remaining ones will not fit the budget.
    pub(crate) fn step(&mut self) -> Result<()> {
        self.done += 1;
        let cost = self.budget.spent() - self.spent_before;
        if cost < FIRST_LOOK || self.done < FEWEST_STEPS {
            return Ok(());
        }
        let (done, cost) = (self.done as f64, cost as f64);
        let (earlier_done, earlier_cost) = *self.last_look.get_or_insert((done, cost));
        if cost < GROWTH * earlier_cost {
            return Ok(());
        }
        let power = (cost / earlier_cost).log2() / (done / earlier_done).log2();
        let total = cost * (self.steps as f64 / done).powf(power.min(STEEPEST));
        // It is judged only once.
        self.last_look = Some((done, f64::INFINITY));
        if total - cost > TOLERANCE * self.budget.left() as f64 {
            return Err(ArithmeticError::OutOfWork);
        }
        self.budget.add_reserve();
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether a loop of 1000 steps ends, and what it costs. In all it would cost `share` of the budget.
    fn run(power: i32, share: f64) -> (bool, u64) {
        let budget = Budget::new(1500 * MILLION);
        let so_far = |step: u32| (share * 1.5e9 * (f64::from(step) / 1000.0).powi(power)) as u64;
        let mut pace = Pace::new(1000, &budget);
        let outcome = (0..1000).try_for_each(|step| {
            budget.charge(so_far(step + 1) - so_far(step))?;
            pace.step()
        });
        (outcome.is_ok(), budget.spent())
    }

    #[test]
    fn a_loop_either_ends_or_is_refused_at_its_beginning() {
        for power in 1..=4 {
            for tenths in 1..40 {
                let (has_ended, spent) = run(power, f64::from(tenths) / 10.0);
                assert!(has_ended || spent < 130 * MILLION, "{power}, {tenths}");
                assert!(has_ended || tenths > 10, "{power}, {tenths}");
                assert!(!has_ended || tenths < 14, "{power}, {tenths}");
            }
        }
    }
}
