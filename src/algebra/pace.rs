//! Refusing a long loop early, from what its beginning has cost.

use super::{Budget, MILLION};

/// The pace is taken once a loop has cost this much, and judged when that has grown by `GROWTH`.
const FIRST_LOOK: u64 = 25 * MILLION;
const GROWTH: f64 = 2.5;
/// Fewer steps show no trend.
const FEWEST_STEPS: usize = 4;
/// The cost of all steps so far is taken to grow with at most this power of their number.
const STEEPEST: f64 = 4.0;
/// An estimate may be this many times what is left, so that a loop that would fit is not refused.
const TOLERANCE: f64 = 1.25;

pub(crate) struct Pace<'a> {
    budget: &'a Budget,
    steps: usize,
    done: usize,
    spent_before: u64,
    stage: Stage,
}

enum Stage {
    Beginning,
    Looked { done: f64, cost: f64 },
    Judged,
}

impl<'a> Pace<'a> {
    pub(crate) fn new(steps: usize, budget: &'a Budget) -> Self {
        Self {
            budget,
            steps,
            done: 0,
            spent_before: budget.spent(),
            stage: Stage::Beginning,
        }
    }

    /// Counts a step, and says whether at this pace the others will not fit the budget. A loop is
    /// judged once, and one that passes gets the budget's reserve.
    pub(crate) fn is_too_slow(&mut self) -> bool {
        self.done += 1;
        let spent = self.budget.spent() - self.spent_before;
        if spent < FIRST_LOOK || self.done < FEWEST_STEPS {
            return false;
        }
        let (now_done, now_cost) = (self.done as f64, spent as f64);
        match self.stage {
            Stage::Beginning => {
                self.stage = Stage::Looked {
                    done: now_done,
                    cost: now_cost,
                }
            }
            Stage::Looked { done, cost } if now_cost >= GROWTH * cost => {
                self.stage = Stage::Judged;
                let power = (now_cost / cost).log2() / (now_done / done).log2();
                let total = now_cost * (self.steps as f64 / now_done).powf(power.min(STEEPEST));
                if self.exceeds_budget(total - now_cost) {
                    return true;
                }
                self.budget.add_reserve();
            }
            Stage::Looked { .. } | Stage::Judged => {}
        }
        false
    }

    /// Checks that judgement by trying the last step, since costs may fall again, as along a row of
    /// binomial coefficients. `last_step` says whether it succeeded.
    pub(crate) fn stays_slow(&self, last_step: impl FnOnce() -> bool) -> bool {
        let before = self.budget.spent();
        !last_step()
            || self.exceeds_budget(
                (self.budget.spent() - before) as f64 * (self.steps - self.done) as f64,
            )
    }

    fn exceeds_budget(&self, estimate: f64) -> bool {
        estimate > TOLERANCE * self.budget.left() as f64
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
        let has_ended = (0..1000).all(|step| {
            budget.charge(so_far(step + 1) - so_far(step)).is_ok() && !pace.is_too_slow()
        });
        (has_ended, budget.spent())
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
