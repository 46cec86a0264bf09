//! Any linear rule xₙ = cₙ + Σ a(n,j) xⱼ, as Theorem 2.3 has it with forcing terms:
//! xₙ = Σ a(v₀,v₁) ⋯ a(vₘ₋₁,vₘ) c(vₘ) over the chains n = v₀ > v₁ > … > vₘ.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigUint;

use super::ClosedForm;
use crate::algebra::integer::to_index;
use crate::algebra::sink::{Sink, is_too_long_to_hold};
use crate::algebra::{Budget, Product, Result, Value};
use crate::eval::TermId;
use crate::model::{Part, Summand, Unfolding};

const LINK_COST: u64 = 20;

/// The chains are in the order of the summands that they take, from n down.
pub(crate) struct SumOverChains {
    rule: Rc<Unfolding>,
    /// How many chains lead down from each term.
    counts: OnceCell<BTreeMap<TermId, BigUint>>,
}

/// Where a link leads; `None` if it ends the chain with a forcing term.
fn target(link: &Summand) -> Option<TermId> {
    if let [Part::Term(index)] = link.factors[..] {
        Some(index)
    } else {
        None
    }
}

fn chains_along(links: &[Summand], counts: &BTreeMap<TermId, BigUint>) -> BigUint {
    let count = |link| target(link).map_or(1u8.into(), |next| counts[&next].clone());
    links.iter().map(count).sum()
}

impl SumOverChains {
    /// `None` unless the rule is linear.
    pub(crate) fn new(rule: &Rc<Unfolding>) -> Option<Self> {
        rule.is_linear().then(|| Self {
            rule: Rc::clone(rule),
            counts: OnceCell::new(),
        })
    }

    fn counts(&self) -> &BTreeMap<TermId, BigUint> {
        self.counts.get_or_init(|| {
            let mut counts = BTreeMap::new();
            for term in &self.rule.order {
                let links = self.rule.steps.get(term);
                counts.insert(
                    *term,
                    links.map_or(1u8.into(), |links| chains_along(links, &counts)),
                );
            }
            counts
        })
    }
}

impl ClosedForm for SumOverChains {
    fn list(&self, sink: &mut dyn Sink, budget: &Budget) -> Result<()> {
        let mut number = 0;
        let mut open = vec![(Some(self.rule.last), Value::ONE)];
        while let Some((stop, product)) = open.pop() {
            budget.charge(LINK_COST)?;
            if let Some(links) = stop.and_then(|index| self.rule.steps.get(&index)) {
                for (at, link) in links.iter().enumerate().rev() {
                    let mut longer = product.times(&link.coefficient, budget)?;
                    if target(link).is_none() && is_too_long_to_hold(&longer) {
                        let earlier = to_index(&chains_along(&links[..at], self.counts()));
                        sink.entry(number + earlier as u64, &longer)?;
                        longer = Value::ZERO;
                    }
                    open.push((target(link), longer));
                }
            } else {
                let end = stop.map_or(&Value::ONE, |index| &self.rule.starts[&index]);
                sink.entry(number, &product.times(end, budget)?)?;
                number += 1;
            }
        }
        Ok(())
    }

    fn term(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        let one = BigUint::from(1u8);
        let mut skipped = index.clone();
        let mut product = Product::of(Value::ONE);
        let mut stop = Some(self.rule.last);
        while let Some(links) = stop
            .take_if(|index| self.rule.steps.contains_key(index))
            .map(|index| &self.rule.steps[&index])
        {
            for link in links {
                budget.charge(LINK_COST)?;
                let count = target(link).map_or(&one, |next| &self.counts()[&next]);
                if skipped < *count {
                    product.multiply(&link.coefficient, budget)?;
                    stop = target(link);
                    break;
                }
                skipped -= count;
            }
        }
        product.multiply(
            stop.map_or(&Value::ONE, |index| &self.rule.starts[&index]),
            budget,
        )?;
        product.finish(budget)
    }
}
