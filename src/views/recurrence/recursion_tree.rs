//! The recursion tree of a rule of divide and conquer, with what each level costs.

use std::collections::BTreeMap;

use crate::algebra::{Budget, MILLION, Number, Value};
use crate::document::chart::{Call, Chart, Kind, Level, RecursionTree};
use crate::document::{Block, Importance, Section};
use crate::eval::{number_of, value_of};
use crate::markup::{Ink, Prose, decimal, prose, value};
use crate::model::{self, Division, Rule};
use crate::recurrence::OnDemand;
use crate::syntax::{Expr, Form, Function};

const UNFOLDING_WORK: u64 = 20 * MILLION;
/// In characters.
const COST_ROOM: usize = 16;
const MOST_LEVELS: usize = 24;
/// A level with more calls than this is drawn as one band.
const MOST_DRAWN: usize = 32;

pub(super) struct Tree {
    n: i64,
    drawn: RecursionTree,
    /// Whether the rule calls itself in one place, so that a level is one entry of the strips.
    has_one_call: bool,
    /// Whether 1 was put for each letter, since the costs have no exact values with them.
    drops_letters: bool,
    /// Whether some leaves lie above the last level, which shows their cost all the same.
    is_uneven: bool,
}

/// How many calls there are to each index.
type Counts = BTreeMap<i64, Value>;

struct Unfolder<'a> {
    rule: &'a Rule,
    division: Division,
    /// Below this index the terms are leaves.
    holds_from: i64,
    budget: &'a Budget,
}

fn with_ones(expr: &Expr) -> Expr {
    match expr.form {
        Form::Symbol(..) => 1.into(),
        _ => expr.map(&mut with_ones),
    }
}

/// The model may be sure of the equation only from a later index than the first that uses it.
fn first_call(rule: &Rule, holds_from: i64, budget: &Budget) -> i64 {
    let is_alone = rule
        .equations()
        .iter()
        .filter(|it| it.is_recursive())
        .count()
        == 1;
    let calls = |&index: &i64| {
        let case = rule
            .system()
            .case_at(index.into(), &|_| Some(Value::ONE), budget);
        is_alone && rule.stated(index).is_none() && case.is_some_and(|case| case.right.has_term())
    };
    let earlier = (rule.base().max(1)..holds_from).rev().take_while(calls);
    earlier.last().unwrap_or(holds_from)
}

impl Unfolder<'_> {
    /// How often the step to an index calls each other index. A tree needs whole counts.
    fn calls(&self, index: i64) -> Option<Vec<(i64, usize)>> {
        if index < self.holds_from {
            return Some(Vec::new());
        }
        let at = |expr: &Expr| value_of(expr, &[('n', Value::integer(index))], self.budget).ok();
        let rounded = |expr: &Expr| {
            number_of(
                &Expr::call(Function::Floor, [expr.clone()]),
                &[('n', Value::integer(index))],
                self.budget,
            )
            .ok()
        };
        let call = |call: &model::Call| {
            let smaller = rounded(&call.index)?
                .as_exact()?
                .to_whole()
                .filter(|&smaller| smaller < index)?;
            Some((smaller, at(&call.count)?.to_whole::<u16>()?.into()))
        };
        self.division.calls.iter().map(call).collect()
    }

    fn next_counts(&self, counts: &Counts) -> Option<Counts> {
        let mut next = Counts::new();
        for (&index, count) in counts {
            for (smaller, times) in self.calls(index)? {
                let sum = next.entry(smaller).or_insert(Value::ZERO);
                sum.add(&count.times(&times.into(), self.budget).ok()?, self.budget)
                    .ok()?;
            }
        }
        Some(next)
    }

    /// The calls of one caller share its place by their sizes.
    fn next_calls(&self, callers: &[(i64, Call)]) -> Option<Vec<(i64, Call)>> {
        let mut calls = Vec::new();
        for (position, (index, caller)) in callers.iter().enumerate() {
            let called = self.calls(*index)?;
            let indices = called
                .iter()
                .flat_map(|&(smaller, times)| std::iter::repeat_n(smaller, times));
            let size = |index: i64| index.max(1) as f64;
            let unit = caller.width / indices.clone().map(size).sum::<f64>();
            let mut from = caller.from;
            for smaller in indices {
                if calls.len() == MOST_DRAWN {
                    return Some(Vec::new());
                }
                let width = unit * size(smaller);
                calls.push((smaller, self.call(smaller, Some(position), from, width)));
                from += width;
            }
        }
        Some(calls)
    }

    fn call(&self, index: i64, caller: Option<usize>, from: f64, width: f64) -> Call {
        Call {
            caller,
            from,
            width,
            ink: self.ink(index),
            label: index.to_string(),
        }
    }

    fn ink(&self, index: i64) -> Ink {
        if index < self.holds_from {
            Ink::Start
        } else {
            Ink::Primary
        }
    }

    /// Such as "16 × T(2)".
    fn summary(&self, counts: &Counts) -> Option<Vec<String>> {
        let total = counts
            .values()
            .try_fold(Value::ZERO, |sum, count| sum.plus(count, self.budget))
            .ok()?;
        let total = value::brief(&total, 12).plain();
        let [least, most] = [counts.keys().next()?, counts.keys().next_back()?]
            .map(|&index| self.rule.name().at(index).plain());
        let called = if least == most {
            least
        } else {
            format!("{least} to {most}")
        };
        Some(vec![
            format!("{total} calls of {called}"),
            format!("{total} calls"),
        ])
    }
}

impl Tree {
    pub(super) const ID: &str = "tree";

    pub(super) fn of(rule: &Rule, n: i64) -> Option<Self> {
        let budget = &Budget::new(UNFOLDING_WORK);
        let periodic = rule
            .periodic(budget)
            .filter(|periodic| periodic.period() == 1)?;
        let unfolder = Unfolder {
            rule,
            division: Division::of(periodic.at(0), budget)?,
            holds_from: first_call(rule, periodic.from, budget),
            budget,
        };
        if n < unfolder.holds_from {
            return None;
        }
        let mut counts = Counts::from([(n, Value::ONE)]);
        let mut calls = vec![(n, unfolder.call(n, None, 0.0, 1.0))];
        let mut levels = Vec::new();
        let mut costs = Vec::new();
        let mut of_leaves = Expr::from(0);
        let mut terms = OnDemand::default();
        let mut is_uneven = false;
        while let Some(&largest) = counts.keys().next_back() {
            if levels.len() == MOST_LEVELS {
                return None;
            }
            let mut cost = Expr::from(0);
            for (&index, count) in &counts {
                if index < unfolder.holds_from {
                    let term = terms.term(rule.system(), index.into(), budget).ok()?;
                    of_leaves = of_leaves + Expr::from(count) * Expr::from(&term);
                    is_uneven |= largest >= unfolder.holds_from;
                } else {
                    cost = cost
                        + Expr::from(count)
                            * unfolder.division.toll.substituted('n', &index.into());
                }
            }
            costs.push(cost);
            levels.push(Level {
                calls: calls.iter().map(|(_, call)| call.clone()).collect(),
                summary: unfolder.summary(&counts)?,
                ink: unfolder.ink(largest),
                cost: String::new(),
                size: 0.0,
            });
            counts = unfolder.next_counts(&counts)?;
            calls = unfolder.next_calls(&calls)?;
        }
        // The last level has only leaves, and it shows the cost of all of them.
        *costs.last_mut()? = of_leaves;
        let drops_letters = costs
            .iter()
            .any(|cost| number_of(cost, &[], budget).is_err());
        let number = |cost: &Expr| {
            number_of(
                &if drops_letters {
                    with_ones(cost)
                } else {
                    cost.clone()
                },
                &[],
                budget,
            )
            .ok()
        };
        for (level, cost) in levels.iter_mut().zip(&costs) {
            level.cost = label(rule, &number(cost)?, COST_ROOM);
            level.size = number_of(&with_ones(cost), &[], budget)
                .ok()?
                .to_complex()?
                .norm();
        }
        let total = number(
            &costs
                .into_iter()
                .fold(Expr::from(0), |sum, cost| sum + cost),
        )?;
        Some(Self {
            n,
            drawn: RecursionTree {
                levels,
                total: label(rule, &total, 2 * COST_ROOM),
                marked: None,
            },
            has_one_call: unfolder.division.calls.len() == 1,
            drops_letters,
            is_uneven,
        })
    }

    pub(super) fn chart(&self, marked: Option<usize>) -> Block {
        let costs: Vec<&str> = self
            .drawn
            .levels
            .iter()
            .map(|level| level.cost.as_str())
            .collect();
        Block::Chart(Chart {
            description: format!(
                "The recursion tree. From the root to the leaves its levels cost {}.",
                costs.join(", ")
            ),
            kind: Kind::Recursion(RecursionTree {
                marked,
                ..self.drawn.clone()
            }),
        })
    }

    fn caveats(&self) -> Vec<Prose> {
        let mut caveats = Vec::new();
        if self.drops_letters {
            caveats.push(prose!(
                "In the tree, each letter without a value counts as 1."
            ));
        }
        if self.is_uneven {
            caveats.push(prose!(
                "The last line has the cost of all the leaves, whichever level they are on."
            ));
        }
        caveats
    }

    pub(super) fn picture(&self, rule: &Rule, has_strips: bool) -> Section {
        let mut note = prose!(
            "the calls of $#$, and what each level adds to it",
            rule.name().at(self.n)
        );
        if has_strips {
            let entries = if self.has_one_call {
                "a level"
            } else {
                "a call"
            };
            note = prose!("#; # is one entry of the strips", note, entries);
        }
        Section {
            id: Self::ID.to_owned(),
            ..Section::new(
                Importance::Picture,
                "Recursion tree",
                note,
                [self.chart(None)],
            )
            .with_caveats(self.caveats())
        }
    }

    /// For an entry of the strips that lies `depth` calls below the root.
    pub(super) fn with_entry(&self, depth: usize, is_leaf: bool) -> Section {
        let (marked, place) = if is_leaf {
            (self.drawn.levels.len() - 1, prose!("the leaves"))
        } else {
            (depth, prose!("level #", depth))
        };
        let note = if self.has_one_call {
            prose!("the entry is the cost of #", place)
        } else {
            prose!("the entry is a part of the cost of #", place)
        };
        Section::new(
            Importance::Detail,
            "In the tree",
            note,
            [self.chart(Some(marked))],
        )
        .with_caveats(self.caveats())
    }
}

fn label(rule: &Rule, cost: &Number, room: usize) -> String {
    match cost.as_exact() {
        Some(exact) => rule.notation().brief(exact, room).plain(),
        None => decimal::rounded(cost, 4).unwrap_or_default().plain(),
    }
}
