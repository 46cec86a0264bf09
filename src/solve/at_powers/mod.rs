//! A rule of divide and conquer at the powers n = bᵏ of its divisor, where it is a linear rule in
//! k.

mod substitution;

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::rc::Rc;
use substitution::by_size;

use crate::algebra::{Budget, Value};
use crate::eval::identities::{on_progression, progression};
use crate::eval::{sign_of, value_of};
use crate::markup::{math, prose};
use crate::model::{Division, Rule, Shrinking, Sides};
use crate::prove::{Verdict, verdict};
use crate::recurrence::OnDemand;
use crate::solve::problem::{Auxiliary, Problem};
use crate::solve::textbook::size;
use crate::solve::{Attempt, NoFormula, Working, Writer, write};
use crate::syntax::{Expr, Form, Function, Progression};

/// The most divisions by the base that one call makes.
const MOST_LEVELS: i64 = 6;
/// In digits and letters.
const LONGEST_SHORT: usize = 40;
/// The formula is compared with this many terms, by the rule itself.
const CHECKED_POWERS: i64 = 4;

pub(crate) struct AtPowers {
    pub(crate) base: i64,
    /// In n.
    pub(crate) formula: Expr,
    /// The least power that it holds for.
    pub(crate) from: i64,
    /// What must not be 0, where there are symbols.
    pub(crate) excluded: Vec<Expr>,
    pub(crate) working: Working,
}

impl AtPowers {
    /// Whether it can be taken in at a glance.
    pub(crate) fn is_short(&self) -> bool {
        let is_large = |part: &Expr| {
            matches!(
                part.form,
                Form::Series(_) | Form::Call(Function::RootSum, _)
            )
        };
        size(&self.formula) <= LONGEST_SHORT && !self.formula.parts().any(is_large)
    }
}

struct Powers<'a> {
    problem: Problem<'a>,
    base: i64,
    division: Division,
    /// The rule holds for good from this index on.
    holds_from: i64,
}

/// The rule of t(k) = T(bᵏ), in the letter n.
struct InExponent {
    sides: Sides,
    starts: Vec<(i64, Value)>,
}

pub(crate) fn solve(rule: &Rc<Rule>, budget: &Budget) -> Attempt<AtPowers> {
    Powers::new(rule, budget)?.solved()
}

/// The base, and the verdict on a formula at its powers from an index on.
pub(crate) fn judged(
    rule: &Rc<Rule>,
    formula: &Expr,
    from: i64,
    budget: &Budget,
) -> Attempt<(i64, Verdict)> {
    let powers = Powers::new(rule, budget)?;
    let InExponent { sides, starts } = powers.linear_rule()?;
    let linear = rule
        .auxiliary(['t', 'n'], &sides, &starts, budget)
        .ok_or(NoFormula)?;
    let verdict = match verdict(
        &Rc::new(linear),
        &powers.in_exponent(formula)?,
        powers.exponent_for(from)?,
        budget,
    ) {
        Verdict::Refuted { at } => Verdict::Refuted {
            at: powers.power(at)?,
        },
        proved @ Verdict::Proved(_) => proved,
        Verdict::Undecided { .. } => return Err(NoFormula),
    };
    Ok((powers.base, verdict))
}

/// The largest whole number of which each divisor is a power.
fn common_base(division: &Division, budget: &Budget) -> Attempt<i64> {
    let mut divisors = Vec::new();
    for call in &division.calls {
        let Shrinking::Fraction(fraction) = &call.shrinking else {
            return Err(NoFormula);
        };
        divisors.push(i64::from(
            fraction
                .inverse(budget)?
                .to_whole::<u8>()
                .ok_or(NoFormula)?,
        ));
    }
    let least = divisors.iter().copied().min().ok_or(NoFormula)?;
    let is_base = |base: &i64| {
        divisors
            .iter()
            .all(|divisor| base.pow(divisor.ilog(*base)) == *divisor)
    };
    (2..=least).rev().find(is_base).ok_or(NoFormula)
}

impl<'a> Powers<'a> {
    fn new(rule: &'a Rc<Rule>, budget: &'a Budget) -> Attempt<Self> {
        let periodic = rule.periodic(budget).ok_or(NoFormula)?;
        let division = Division::of(periodic.at(0), budget).ok_or(NoFormula)?;
        let base = common_base(&division, budget)?;
        // Else the powers do not all have the remainder 0.
        if base % periodic.period() != 0 {
            return Err(NoFormula);
        }
        Ok(Self {
            problem: Problem::new(rule, budget),
            base,
            division,
            holds_from: periodic.from.max(periodic.period()),
        })
    }

    fn power(&self, exponent: i64) -> Attempt<i64> {
        let exponent = u32::try_from(exponent).map_err(|_| NoFormula)?;
        self.base.checked_pow(exponent).ok_or(NoFormula)
    }

    fn term(&self, exponent: i64) -> Attempt<Value> {
        let (rule, budget) = (self.problem.rule, self.problem.budget);
        OnDemand::default()
            .term(rule.system(), self.power(exponent)?.into(), budget)
            .map_err(|_| NoFormula)
    }

    /// The least exponent whose power is at least the index.
    fn exponent_for(&self, index: i64) -> Attempt<i64> {
        let mut exponent = 0;
        while self.power(exponent)? < index {
            exponent += 1;
        }
        Ok(exponent)
    }

    /// By how many levels a call goes down, if it lands on a power exactly.
    fn levels(&self, index: &Expr) -> Attempt<i64> {
        let budget = self.problem.budget;
        for levels in 1..=MOST_LEVELS {
            let multiples = Progression {
                stride: self.power(levels)?,
                offset: 0,
            };
            let landing = progression(&on_progression(index, multiples, budget), budget);
            if landing
                == Some(Progression {
                    stride: 1,
                    offset: 0,
                })
            {
                return Ok(levels);
            }
        }
        Err(NoFormula)
    }

    fn linear_rule(&self) -> Attempt<InExponent> {
        let Self {
            problem, division, ..
        } = self;
        let budget = problem.budget;
        let mut right = Expr::from(0);
        let mut counts = BTreeMap::new();
        for call in &division.calls {
            let count = counts
                .entry(self.levels(&call.index)?)
                .or_insert_with(|| Expr::from(0));
            *count = write::folded(count.clone() + self.in_exponent(&call.count)?, budget);
        }
        let order = counts.keys().max().copied().unwrap_or(0);
        for (levels, count) in counts {
            right = right + count * write::earlier(levels);
        }
        let sides = Sides {
            left: write::earlier(0),
            right: right + self.in_exponent(&division.toll)?,
        };
        let first = self.exponent_for(problem.rule.base())?;
        let first_step = self.exponent_for(self.holds_from)?.max(first + order);
        let start = |exponent| Ok((exponent, self.term(exponent)?));
        let starts = (first..first_step).map(start).collect::<Attempt<_>>()?;
        Ok(InExponent { sides, starts })
    }

    fn solved(&self) -> Attempt<AtPowers> {
        let problem = &self.problem;
        let writer = &problem.writer;
        let InExponent { sides, starts } = self.linear_rule()?;
        let k = problem.letter("kmj")?;
        let Auxiliary {
            writer: own,
            solution,
        } = problem.auxiliary([problem.letter("tsuv")?, k], &sides, &starts)?;
        let formula = self.in_power(&by_size(&solution.formula, problem.budget))?;
        self.compare(&formula, solution.from)?;

        let n = writer.variable;
        let mut working = Working::new("at the powers");
        let starts = starts
            .iter()
            .map(|(exponent, start)| own.value_at(*exponent, start));
        working.add(
            prose!(
                "Let $#=#^#$ and $#=#$. Then the rule is linear.",
                n,
                self.base,
                k,
                own.term(),
                writer.at(math!("#^#", self.base, k))
            ),
            [Writer::side_by_side(
                [own.sides(&sides)].into_iter().chain(starts),
            )],
        );
        working.continue_with(&solution.working);
        working.add(
            prose!(r"Put $#=\log_#\,#$ back.", k, self.base, n),
            [writer.result(&formula)],
        );
        Ok(AtPowers {
            base: self.base,
            from: self.power(solution.from)?,
            formula,
            excluded: solution.excluded,
            working,
        })
    }

    /// The linear rule's formula is proved, but neither change of variable is.
    fn compare(&self, formula: &Expr, first: i64) -> Attempt<()> {
        let budget = self.problem.budget;
        for exponent in first..first + CHECKED_POWERS {
            let letters = vec![('n', Value::integer(self.power(exponent)?))];
            let difference = formula.clone() - Expr::from(&self.term(exponent)?);
            let differs = match value_of(&difference, &letters, budget) {
                Ok(difference) => !difference.is_zero(),
                Err(_) => sign_of(&difference, &letters, budget).is_some_and(Ordering::is_ne),
            };
            if differs {
                return Err(NoFormula);
            }
        }
        Ok(())
    }
}
