//! The rows of Theorem 3.1.

use std::rc::Rc;

use num_bigint::BigUint;

use crate::algebra::Magnitude;
use crate::algebra::integer::power_of_two;
use crate::markup::{Ink, prose};
use crate::paper::Vector;
use crate::paper::quadratic::{Quadratic, log_omega};
use crate::scene::view::are_real;
use crate::scene::views::sub;
use crate::scene::{Band, Follow, Layout, Panel, Row};
use crate::strip::{Part, Pattern, Strip};

#[derive(Clone)]
pub(super) struct Strips {
    pub(super) paper: Rc<Quadratic>,
    pattern: Rc<Pattern>,
    /// p₀ … pₙ
    vectors: Rc<[Part]>,
}

/// The degrees i of step m − 1 from which step m reaches the degree k.
fn sources(m: usize, k: usize) -> std::ops::RangeInclusive<usize> {
    k.div_ceil(2)..=k.min(1 << (m - 1))
}

/// Block k at step m: zeros, one part for each source, and zeros.
fn block(pattern: &mut Pattern, m: usize, k: usize, parts: Vec<Part>) -> Part {
    let gaps = [
        sources(m, k).start() - 1,
        (1 << (m - 1)) - sources(m, k).end(),
    ];
    let [before, after] =
        gaps.map(|gap| pattern.run(Ink::Zero, BigUint::from(gap) << log_omega(m - 1)));
    pattern.join([before].into_iter().chain(parts).chain([after]))
}

impl Strips {
    pub(super) fn new(paper: Rc<Quadratic>) -> Self {
        let (lambda, mut pattern) = (
            paper.map.lambda.magnitude().unwrap_or_default(),
            Pattern::default(),
        );
        let log_factorials: Vec<f64> = (0..=1 << paper.n)
            .scan(0.0, |sum, k: u32| {
                Some(std::mem::replace(sum, *sum + f64::from(k + 1).log2()))
            })
            .collect();
        let q = |k: usize, i: usize| {
            let log2 = log_factorials[i] - log_factorials[k - i] - log_factorials[2 * i - k];
            lambda.power(i as i64).times(Magnitude {
                log2,
                negative: false,
            })
        };
        let mut blocks = vec![pattern.run(Ink::Start, 1u8)];
        let mut vectors = blocks.clone();
        for m in 1..=paper.n {
            blocks = (1..=1 << m)
                .map(|k| {
                    block(
                        &mut pattern,
                        m,
                        k,
                        sources(m, k)
                            .map(|i| blocks[i - 1].gained(q(k, i)))
                            .collect(),
                    )
                })
                .collect();
            let vector = pattern.join(
                blocks
                    .iter()
                    .enumerate()
                    .map(|(at, block)| block.inked(Ink::alternating(at))),
            );
            vectors.push(if paper.map.lambda.is_zero() {
                pattern.blank(vector)
            } else {
                vector
            });
        }
        Self {
            pattern: Rc::new(pattern),
            vectors: vectors.into(),
            paper,
        }
    }

    /// pₘ
    pub(super) fn vector(&self, m: usize) -> Row {
        let (paper, n) = (Rc::clone(&self.paper), self.paper.n);
        let row = Row::new(sub("p", m), Strip::new(&self.pattern, self.vectors[m]))
            .values(move |index, budget| paper.entry_of(m, index, budget));
        let keeping_its_degree = move |own: &BigUint| {
            let later = (m + 1..=n)
                .map(|step| BigUint::from(Quadratic::degree(m, own) - 1) << log_omega(step));
            Some(own + later.sum::<BigUint>())
        };
        if m == n {
            row
        } else {
            row.stretched(true).tied(
                move |main| Some(main % power_of_two(log_omega(m + 1))),
                keeping_its_degree,
            )
        }
    }

    /// 1 × qₘ × 1 over this length.
    pub(super) fn spread(&self, m: usize, length: &BigUint) -> Row {
        let ink = Ink::alternating(m - 1).unless_zero(&self.paper.map.lambda);
        let strip = Strip::build(|pattern| {
            let row_of_q = |k| {
                let filled = pattern.run(
                    ink,
                    BigUint::from(sources(m, k).count()) << log_omega(m - 1),
                );
                block(pattern, m, k, vec![filled])
            };
            let rows: Vec<Part> = (1..=1 << m).map(row_of_q).collect();
            let period = pattern.join(rows);
            pattern.fill(period, length)
        });
        let paper = Rc::clone(&self.paper);
        Row::new(sub("q", m), strip)
            .values(move |index, budget| {
                paper.q(
                    Quadratic::degree(m, index),
                    Quadratic::degree(m - 1, index),
                    budget,
                )
            })
            .without_sizes()
    }

    pub(super) fn layout(self) -> Layout {
        let (n, main, paper) = (
            self.paper.n,
            self.vector(self.paper.n),
            Rc::clone(&self.paper),
        );
        let (sized, strips) = (are_real([&paper.map.lambda]), self.clone());
        let starts = (0..1usize << n)
            .map(|k| BigUint::from(k) << log_omega(n))
            .collect();
        let blocks = Row::of_sums("blocks", starts, self.paper.length(), move |at, budget| {
            (
                sub("g", format!("{n},{}", at + 1)),
                paper.coefficient(n, at + 1, budget),
            )
        });
        let layers = Band::new(1..n + 1, move |m| strips.spread(m, strips.paper.length()));
        let note = prose!(
            r"layer $k$ takes one degree to the next; multiply down a column, then add up a block"
        );
        let layers = Panel::layers(note, vec![layers], Follow::Top, &main, sized).with_sums(blocks);
        let note = prose!(
            "block $k$ holds every way to reach the degree $k$, from the blocks of the row above"
        );
        Layout::new(
            main,
            sized,
            vec![
                Panel::recursion(
                    note,
                    Band::new(0..n + 1, move |m| self.vector(m)),
                    Follow::Top,
                ),
                layers,
            ],
        )
    }
}
