//! The terms of a map stay in a stretch that the map takes into itself. If the map rises there, they
//! also keep their direction, and so converge.

use std::cmp::Ordering;

use super::sign::{End, Stretch};
use super::{Comparison, Proof, Prover, Terms, following};
use crate::algebra::{Budget, Number, Value};
use crate::eval::{sign_of, value_of};
use crate::markup::{Math, Prose, math, prose};
use crate::model::{Rule, Shifted};
use crate::solve::fixed::{MapFormula, X};
use crate::solve::{Working, Writer};
use crate::syntax::{Expr, Relation};

/// An orbit may need a step to get into the stretch where it keeps its direction.
const MOST_SKIPPED: i64 = 1;

struct Orbit<'a> {
    rule: &'a Rule,
    map: MapFormula<'a>,
    /// The index that the induction starts from.
    base: i64,
    budget: &'a Budget,
}

/// For comparisons with their smaller side first, which all compare a term with a number or with
/// the next term.
pub(super) fn prove(prover: &Prover, comparisons: &[Comparison]) -> Option<Proof> {
    let budget = prover.budget();
    let rule = prover.rule?;
    let mut stretch = Stretch::default();
    let mut direction = None;
    for Comparison {
        left,
        relation,
        right,
    } in comparisons
    {
        if matches!(relation, Relation::Equal | Relation::NotEqual) {
            return None;
        }
        let is_open = *relation == Relation::Less;
        let end = |side: &Expr| {
            let value = value_of(side, &[], budget)
                .ok()
                .filter(|value| !value.has_symbols())?;
            Some(End { value, is_open })
        };
        let shift = |side: &Expr| Shifted::of(side, budget).map(|term| term.shift);
        match (shift(left), shift(right)) {
            (None, Some(0 | 1)) if stretch.low.is_none() => stretch.low = Some(end(left)?),
            (Some(0 | 1), None) if stretch.high.is_none() => stretch.high = Some(end(right)?),
            (Some(one), Some(other))
                if direction.is_none() && one.min(other) == 0 && one.max(other) == 1 =>
            {
                direction = Some(other.cmp(&one));
            }
            _ => return None,
        }
    }
    let earliest = prover
        .from
        .max(rule.map_from()?.max(rule.after_stated()) - 1);
    (earliest..=earliest + MOST_SKIPPED).find_map(|base| {
        let orbit = Orbit::new(rule, base, budget)?;
        let mut working = Working::new("by induction");
        let has_bounds = stretch.low.is_some() || stretch.high.is_some();
        match direction {
            Some(direction) => orbit.add_direction(&mut working, &stretch, direction)?,
            None if has_bounds => orbit.add_bounds(&mut working, &stretch)?,
            None => return None,
        };
        if base > prover.from {
            working.add(
                prose!(
                    "The terms before $#$ are tried one by one.",
                    rule.name().at(base)
                ),
                [],
            );
        }
        Some(Proof {
            working,
            tried_below: base,
            shows_values: true,
        })
    })
}

/// The proof that the terms rise or fall to a fixed point. With `is_known`, another proof has shown
/// that point to be their limit.
pub(crate) fn convergence(
    rule: &Rule,
    limit: &Value,
    is_known: bool,
    budget: &Budget,
) -> Option<Working> {
    let earliest = rule.map_from()?.max(rule.after_stated()) - 1;
    (earliest..=earliest + MOST_SKIPPED)
        .find_map(|base| Orbit::new(rule, base, budget)?.converging(limit, is_known))
}

impl<'a> Orbit<'a> {
    fn new(rule: &'a Rule, base: i64, budget: &'a Budget) -> Option<Self> {
        Some(Self {
            map: MapFormula::of(rule, budget)?,
            rule,
            base,
            budget,
        })
    }

    fn writer(&self) -> &Writer<'a> {
        &self.map.writer
    }

    fn term(&self, index: i64) -> Option<Number> {
        Terms::default().value(
            &Expr::term(index.into()),
            self.rule.system(),
            0,
            self.budget,
        )
    }

    fn start(&self) -> Option<Value> {
        self.term(self.base)?
            .as_exact()
            .filter(|start| !start.has_symbols())
            .cloned()
    }

    /// The term `shift` places after the n-th.
    fn name(&self, shift: i64) -> Math {
        self.writer()
            .inline(&Expr::term(Expr::from('n') + shift.into()))
    }

    /// Such as 0 ≤ x < 5.
    fn within(&self, stretch: &Stretch, middle: Math) -> Math {
        let sign = |end: &End| if end.is_open { '<' } else { '≤' };
        let value = |end: &End| self.writer().number(&end.value);
        let low = stretch
            .low
            .iter()
            .map(|low| math!("##", value(low), sign(low)));
        let high = stretch
            .high
            .iter()
            .map(|high| math!("##", sign(high), value(high)));
        Math::row(low.chain([middle]).chain(high))
    }

    /// The stretch that is claimed, or a part of it that is easier to keep to: one that ends at the
    /// start, at 0 or at a fixed point.
    fn candidates(&self, claimed: &Stretch) -> Option<Vec<Stretch>> {
        let start = self.start()?;
        let closed = |value: &Value| End {
            value: value.clone(),
            is_open: false,
        };
        let mut inner = vec![closed(&start)];
        inner.extend(self.map.fixed_points().iter().map(|point| End {
            value: point.clone(),
            is_open: *point != start,
        }));
        inner.push(closed(&Value::ZERO));
        inner.retain(|end| claimed.holds(&end.value, self.budget) == Some(true));
        let ends = |own: &Option<End>| {
            [own.clone()]
                .into_iter()
                .chain(inner.iter().cloned().map(Some))
                .collect::<Vec<_>>()
        };
        let mut candidates = Vec::new();
        for low in ends(&claimed.low) {
            for high in ends(&claimed.high) {
                let is_point = low
                    .as_ref()
                    .zip(high.as_ref())
                    .is_some_and(|(low, high)| low.value == high.value);
                let stretch = Stretch {
                    low: low.clone(),
                    high,
                };
                if !is_point && stretch.holds(&start, self.budget) == Some(true) {
                    candidates.push(stretch);
                }
            }
        }
        Some(candidates)
    }

    fn add_bounds(&self, working: &mut Working, claimed: &Stretch) -> Option<Stretch> {
        let candidates = self.candidates(claimed)?;
        candidates
            .into_iter()
            .find(|stretch| self.add_invariance(working, stretch).is_some())
    }

    /// The induction for one stretch. It adds nothing if that fails.
    fn add_invariance(&self, working: &mut Working, stretch: &Stretch) -> Option<()> {
        let (text, lines) = self
            .by_direction(stretch)
            .or_else(|| self.by_differences(stretch))?;
        let (writer, n) = (self.writer(), self.writer().variable);
        let first = Math::row(writer.value_at(self.base, &self.start()?));
        working.add(
            prose!(
                "Show that $#$ for all $#≥#$. It holds for $#$.",
                self.within(stretch, self.name(0)),
                n,
                self.base,
                first
            ),
            [],
        );
        working.add(
            prose!(
                "Assume it for $#$. The rule is $#=#$, with this function.",
                n,
                self.name(1),
                self.map.at(self.name(0))
            ),
            [self.map.definition()],
        );
        working.add(text, lines);
        working.add(
            prose!(
                "So $#$, which completes the induction.",
                self.within(stretch, self.name(1))
            ),
            [],
        );
        Some(())
    }

    /// A map that rises or falls takes a stretch to the one between the images of its ends.
    fn by_direction(&self, stretch: &Stretch) -> Option<(Prose, Vec<Vec<Math>>)> {
        let direction = stretch.direction(&self.map.formula, self.budget)?;
        let (to_low, to_high) = if direction.is_gt() {
            (&stretch.low, &stretch.high)
        } else {
            (&stretch.high, &stretch.low)
        };
        let mut images = Vec::new();
        for (target, source, inwards) in [
            (&stretch.low, to_low, Ordering::Greater),
            (&stretch.high, to_high, Ordering::Less),
        ] {
            let Some(target) = target else {
                continue;
            };
            let source = source.as_ref()?;
            let image = self.map.formula.substituted(X, &(&source.value).into());
            let order = sign_of(&(image - (&target.value).into()), &[], self.budget)?;
            if order != inwards && (order.is_ne() || target.is_open && !source.is_open) {
                return None;
            }
            let line = self.map.value_line(&source.value)?;
            images.push(match order {
                Ordering::Equal => line,
                Ordering::Less => [
                    line,
                    following(Relation::Less, vec![self.writer().number(&target.value)]),
                ]
                .concat(),
                Ordering::Greater => [
                    line,
                    following(Relation::Greater, vec![self.writer().number(&target.value)]),
                ]
                .concat(),
            });
        }
        let text = prose!(
            "For $#$ it #, so $#$ lies between its values at the ends.",
            self.within(stretch, self.map.variable()),
            if direction.is_gt() { "rises" } else { "falls" },
            self.name(1)
        );
        Some((
            text,
            [self.map.slope_line()?].into_iter().chain(images).collect(),
        ))
    }

    /// Else the image is compared with each end.
    fn by_differences(&self, stretch: &Stretch) -> Option<(Prose, Vec<Vec<Math>>)> {
        if !stretch.is_domain_of(&self.map.formula, self.budget) {
            return None;
        }
        let mut lines = Vec::new();
        for (end, inwards) in [
            (&stretch.low, Relation::AtLeast),
            (&stretch.high, Relation::AtMost),
        ] {
            let Some(end) = end else {
                continue;
            };
            let difference = self.map.formula.clone() - (&end.value).into();
            let signed = stretch.sign(&difference, self.budget)?;
            if !inwards.admits(signed.sign) || end.is_open && signed.has_zeros {
                return None;
            }
            let relation = match (end.is_open, inwards) {
                (true, Relation::AtLeast) => Relation::Greater,
                (true, _) => Relation::Less,
                (false, _) => inwards,
            };
            let left = self
                .map
                .written(&(self.map.symbolic() - (&end.value).into()));
            let line = Writer::chain([left, self.map.factored(&difference)]);
            lines.push([line, following(relation, vec![math!("0")])].concat());
        }
        Some((
            prose!(
                "For $#$, compare its value with each end.",
                self.within(stretch, self.map.variable())
            ),
            lines,
        ))
    }

    /// That each term lies on this side of the one before, and within the bounds that are claimed.
    fn add_direction(
        &self,
        working: &mut Working,
        claimed: &Stretch,
        direction: Ordering,
    ) -> Option<Stretch> {
        let start = self.start()?;
        let first_step = self.map.formula.substituted(X, &(&start).into()) - (&start).into();
        if sign_of(&first_step, &[], self.budget)? != direction {
            return None;
        }
        let candidates = self.candidates(claimed)?;
        candidates.into_iter().find(|stretch| {
            self.add_direction_within(working, stretch, direction)
                .is_some()
        })
    }

    fn add_direction_within(
        &self,
        working: &mut Working,
        stretch: &Stretch,
        direction: Ordering,
    ) -> Option<()> {
        let gain = self.map.formula.clone() - X.into();
        let rises = stretch.direction(&self.map.formula, self.budget) == Some(Ordering::Greater);
        let gains = stretch
            .sign(&gain, self.budget)
            .is_some_and(|it| it.sign == direction && !it.has_zeros);
        if !rises && !gains {
            return None;
        }
        if stretch.low.is_some() || stretch.high.is_some() {
            self.add_invariance(working, stretch)?;
        } else {
            working.add(
                prose!(
                    "The rule is $#=#$, with this function.",
                    self.name(1),
                    self.map.at(self.name(0))
                ),
                [self.map.definition()],
            );
        }
        let relation = if direction.is_gt() {
            Relation::Greater
        } else {
            Relation::Less
        };
        let step = |shift: i64| {
            math!(
                "###",
                self.name(shift + 1),
                relation.character(),
                self.name(shift)
            )
        };
        if gains {
            let left = self.map.written(&(self.map.symbolic() - X.into()));
            let line = [
                Writer::chain([left, self.map.factored(&gain)]),
                following(relation, vec![math!("0")]),
            ];
            working.add(
                prose!("There each step has the same sign, so $#$.", step(0)),
                [line.concat()],
            );
        } else {
            let [first, second] = [self.base, self.base + 1].map(|index| self.writer().at(index));
            working.add(
                prose!(
                    "Now $###$. Since the function rises there, $#$ gives $#$. So by induction that holds for all terms.",
                    second, relation.character(), first, step(0), step(1)
                ),
                [self.map.value_line(&self.start()?)?],
            );
        }
        Some(())
    }

    /// By the theorem on monotone sequences.
    fn converging(&self, limit: &Value, is_known: bool) -> Option<Working> {
        let start = self.start()?;
        let direction = limit
            .minus(&start, self.budget)
            .ok()?
            .sign()
            .filter(|it| it.is_ne())?;
        let near = Some(End {
            value: start.clone(),
            is_open: false,
        });
        let far = Some(End {
            value: limit.clone(),
            is_open: true,
        });
        let stretch = if direction.is_gt() {
            Stretch {
                low: near,
                high: far,
            }
        } else {
            Stretch {
                low: far,
                high: near,
            }
        };
        let first_step = self.map.formula.substituted(X, &(&start).into()) - (&start).into();
        if sign_of(&first_step, &[], self.budget)? != direction {
            return None;
        }
        // A fixed point on the way would be the limit instead.
        let gain = stretch.sign(&(self.map.formula.clone() - X.into()), self.budget);
        let is_next =
            gain.is_some_and(|gain| !gain.has_zeros) && self.map.fixed_points().contains(limit);
        if !is_known && !is_next {
            return None;
        }
        let mut working = Working::new("since the terms are monotone and bounded");
        self.add_direction_within(&mut working, &stretch, direction)?;
        let (way, side) = if direction.is_gt() {
            ("rise", "above")
        } else {
            ("fall", "below")
        };
        let fixed = self.map.at(math!("L"));
        working.add(
            prose!(
                "The terms # and are bounded #, so they converge. The function is continuous, so their limit $L$ has $#=L$. That leaves this one.",
                way, side, fixed
            ),
            [Writer::chain([vec![math!("L")], vec![self.writer().number(limit)]])],
        );
        Some(working)
    }
}
