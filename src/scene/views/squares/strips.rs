//! The rows of equation (1), for any number of binary digits.

use std::rc::Rc;

use num_bigint::BigUint;

use crate::algebra::MILLION;
use crate::algebra::integer::power_of_two;
use crate::algebra::{Budget, Magnitude, Value};
use crate::markup::{Ink, prose, superscript};
use crate::paper::squares::{Field, Squares, blocks, fields, full_blocks};
use crate::paper::{Theorem, Vector};
use crate::scene::view::are_real;
use crate::scene::views::sub;
use crate::scene::{Band, Follow, Layout, Look, Panel, Row};
use crate::strip::{Part, Pattern, Strip};

/// Shades that show a count rather than a value double with each step of it.
const ONE_STEP: Magnitude = Magnitude {
    log2: 1.0,
    negative: false,
};

#[derive(Clone)]
pub(crate) struct Strips {
    pub(crate) paper: Rc<Squares>,
    pattern: Rc<Pattern>,
    /// s₁, s₂, …, each for reuse and for show.
    levels: Rc<[(Part, Part)]>,
    /// s′, the Kronecker product of the fields.
    product: Part,
}

pub(crate) fn field_ink(field: Field) -> Ink {
    [Ink::Start, Ink::EarlierStart, Ink::Alternate, Ink::Forcing][field.level % 4]
}

/// A symbol with a whole exponent, as a label.
fn power(base: &str, exponent: i64) -> String {
    match exponent {
        0 => "1".to_owned(),
        1 => base.trim_matches(['(', ')']).to_owned(),
        _ => format!("{base}{}", superscript(exponent)),
    }
}

/// The Kronecker product of one part for each field, given the part for each level.
fn over_fields(pattern: &mut Pattern, digits: usize, of_level: impl Fn(usize) -> Part) -> Part {
    let unit = pattern.run(Ink::Filler, 1u8);
    fields(digits).rev().fold(unit, |high, field| {
        pattern.kronecker(high, of_level(field.level))
    })
}

/// Kronecker squares of a pair of entries, with `last` in place of the last entry of each level.
fn squared(
    pattern: &mut Pattern,
    top: usize,
    first: Part,
    scale: Magnitude,
    last: impl Fn(usize) -> Part,
) -> Vec<(Part, Part)> {
    let mut body = first;
    let mut levels = vec![(pattern.join([body, last(0)]), body)];
    for level in 1..=top {
        let scaled_copies = pattern.kronecker(body, levels[level - 1].0);
        let last_copy = body.gained(last(level - 1).gain());
        body = pattern.join([scaled_copies, last_copy]).gained(scale);
        levels.push((pattern.join([body, last(level)]), body));
    }
    levels
}

impl Strips {
    pub(crate) fn new(paper: &Rc<Squares>) -> Self {
        let (mut pattern, lambda) = (
            Pattern::default(),
            paper.lambda.magnitude().unwrap_or_default(),
        );
        let first = paper
            .first_entry(&Budget::new(100 * MILLION))
            .unwrap_or(Value::ONE);
        let [first, one, corrected] = [
            pattern.run_of(&first, Ink::Primary, 1u8),
            pattern.run(Ink::Alternate, 1u8),
            pattern.run(Ink::Secondary, 1u8),
        ];
        let plain = squared(
            &mut pattern,
            paper.digits.ilog2() as usize,
            first,
            lambda,
            |_| one,
        );
        // For show, the copies take turns in two inks, and the corrected entry has its own.
        let mut shown = vec![plain[0].0];
        for &(whole, body) in &plain[..plain.len() - 1] {
            let copies = pattern.kronecker_in_left_inks(body, whole);
            shown.push(pattern.join([
                copies.gained(lambda),
                body.inked(Ink::Alternate).gained(lambda),
                corrected,
            ]));
        }
        let product = over_fields(&mut pattern, paper.digits, |level| plain[level].0)
            .gained(lambda.power(i64::from(paper.digits.count_ones()) - 1));
        Self {
            paper: Rc::clone(paper),
            pattern: Rc::new(pattern),
            levels: plain.iter().map(|level| level.0).zip(shown).collect(),
            product,
        }
    }

    pub(crate) fn sized(&self) -> bool {
        are_real([&self.paper.lambda, &self.paper.x])
    }

    /// sₖ₊₁, tied to the highest 2ᵏ digits of the main index: each entry stands above the stretch that it scales.
    pub(crate) fn level(&self, k: usize) -> Row {
        let [values, totals] = [(); 2].map(|()| Rc::clone(&self.paper));
        let row = Row::new(sub("s", k + 1), Strip::new(&self.pattern, self.levels[k].1))
            .values(move |index, budget| {
                values.entry_of(
                    Field {
                        level: k,
                        offset: 0,
                    },
                    index,
                    budget,
                )
            })
            .summing_to(move |budget| totals.orbit(k, budget));
        let lower_digits = self.paper.digits - (1 << k);
        if lower_digits == 0 {
            row
        } else {
            row.stretched(true).tied(
                move |main| Some(main >> lower_digits),
                move |own| Some(own << lower_digits),
            )
        }
    }

    /// s′
    pub(crate) fn product(&self) -> Row {
        let [values, totals] = [(); 2].map(|()| Rc::clone(&self.paper));
        Row::new(
            sub("s′", self.paper.digits),
            Strip::new(&self.pattern, self.product),
        )
        .values(move |index, budget| values.term(index, budget))
        .summing_to(move |budget| totals.product_formula(budget))
    }

    /// 1 × sₖ₊₁ × 1, on the digits of one field.
    pub(crate) fn field(&self, field: Field) -> Row {
        let (mut pattern, paper) = (Pattern::clone(&self.pattern), Rc::clone(&self.paper));
        let lower = pattern.run(Ink::Filler, power_of_two(field.offset));
        let period = pattern.kronecker(self.levels[field.level].0, lower);
        let layer = pattern.fill(period, paper.length());
        let row = Row::new(
            sub("s", field.level + 1),
            Strip::new(&Rc::new(pattern), layer),
        )
        .looking(Look::Shades(field_ink(field)));
        row.values(move |index, budget| paper.entry_of(field, index, budget))
    }

    /// λ to a power, in every column.
    pub(crate) fn constant(&self, exponent: usize) -> Row {
        let name = power("λ", exponent as i64);
        Row::new(&name, Strip::uniform(Ink::Unit, self.paper.length()))
            .legend(vec![(Ink::Unit, name)])
    }

    /// Darker with each zero digit if `zeros`, and with each full block of the levels that count.
    fn counts(
        &self,
        name: String,
        ink: Ink,
        zeros: bool,
        counts_level: impl Fn(usize) -> bool,
    ) -> Row {
        let strip = Strip::build(|pattern| {
            let unit = pattern.run(ink, 1u8);
            let in_full_block = |top: usize| {
                (1..=top)
                    .filter(|&level| counts_level(level))
                    .map(|level| 1 << (top - level))
                    .sum()
            };
            let first = unit.gained(ONE_STEP.power(zeros.into()));
            let levels = squared(
                pattern,
                self.paper.digits.ilog2() as usize,
                first,
                Magnitude::default(),
                |top| unit.gained(ONE_STEP.power(in_full_block(top))),
            );
            over_fields(pattern, self.paper.digits, |level| levels[level].0)
        });
        Row::new(name, strip)
            .looking(Look::Shades(ink))
            .without_sizes()
    }

    /// The Kronecker power of s₁, labelled by its entries or by their exponents h.
    pub(crate) fn leaves(&self, as_exponents: bool) -> Row {
        let digits = self.paper.digits;
        let name = if as_exponents {
            "h".to_owned()
        } else {
            format!("s₁^⟨{digits}⟩")
        };
        self.counts(name, Ink::Primary, true, |_| false)
            .names(move |index, _| {
                let zeros = digits as i64 - index.count_ones() as i64;
                if as_exponents {
                    zeros.to_string()
                } else {
                    power("(x−1)", zeros)
                }
            })
    }

    /// The Kronecker power of lᵢ.
    pub(crate) fn corrections(&self, i: usize) -> Row {
        let digits = self.paper.digits;
        let full = move |index: &BigUint| {
            blocks(digits)
                .filter(|block| block.level == i && block.is_full(index))
                .count()
        };
        self.counts(
            format!("{}^⟨{}⟩", sub("l", i), digits >> i),
            Ink::Secondary,
            false,
            |level| level == i,
        )
        .names(move |index, _| power("λ", -(full(index) as i64)))
    }

    /// r, labelled by its entries or by their exponents e.
    pub(crate) fn all_corrections(&self, as_exponents: bool) -> Row {
        self.counts(
            if as_exponents { "e" } else { "r" }.to_owned(),
            Ink::Secondary,
            false,
            |_| true,
        )
        .names(move |index, _| {
            if as_exponents {
                full_blocks(index).to_string()
            } else {
                power("λ", -(full_blocks(index) as i64))
            }
        })
    }

    pub(super) fn iterate_layout(self) -> Layout {
        let (n, sized) = (self.paper.digits.ilog2() as usize, self.sized());
        let (main, strips) = (self.level(n), self.clone());
        let layers = Band::new(0..n + 2, move |at| match at {
            0 => strips.constant(strips.paper.digits - 1),
            1 => strips.leaves(false),
            _ => strips.corrections(at - 1),
        });
        let note = prose!(r"equation (1); each $\v{l}_i$ is all ones but for a last $λ^{-1}$");
        let layers = Panel::layers(note, vec![layers], Follow::Top, &main, sized);
        let rows = Band::of(vec![
            self.leaves(true),
            self.all_corrections(true),
            self.all_corrections(false),
        ]);
        let exponents = Panel::new(
            "exponents",
            "The exponents",
            prose!(r"equation (2); $\v{r}=λ^{-e}$ is the product of the layers $\v{l}_i$"),
            vec![rows],
            Follow::Top,
        );
        let note = prose!(
            "each row is $λ$ times the Kronecker square of the one above, with its last entry set back to 1"
        );
        Layout::new(
            main,
            sized,
            vec![
                Panel::recursion(
                    note,
                    Band::new(0..n + 1, move |k| self.level(k)),
                    Follow::Top,
                ),
                layers,
                exponents,
            ],
        )
    }
}
