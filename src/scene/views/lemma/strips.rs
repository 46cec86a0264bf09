//! The rows of Lemma 2.1. Its coefficients follow no pattern, so these are made from the values.

use std::rc::Rc;

use super::role::Role;
use crate::algebra::MILLION;
use crate::algebra::{Budget, Result, Sum, Value};
use crate::markup::{Ink, prose};
use crate::paper::lemma::Lemma;
use crate::paper::small;
use crate::scene::view::are_real;
use crate::scene::views::sub;
use crate::scene::{Band, Follow, Layout, Panel, Row};
use crate::strip::{Part, Pattern, Strip};

const VECTORS_WORK: u64 = 2500 * MILLION;
/// Enough for any coefficients that could be read.
const LAYER_WORK: u64 = 2000 * MILLION;
/// A run of its own takes as much memory as this many single entries.
const SHORTEST_RUN: usize = 12;

#[derive(Clone)]
pub(super) struct Strips {
    pub(super) paper: Rc<Lemma>,
    sized: bool,
    /// x₁, x₂, …, as far as the budget went.
    vectors: Rc<[Strip]>,
}

/// A part for entries that come one by one. Equal neighbours share a run.
fn runs(pattern: &mut Pattern, entries: impl Iterator<Item = (Ink, Value)>) -> Part {
    let units = pattern.units();
    let (mut parts, mut entries) = (Vec::new(), entries.peekable());
    while let Some(entry) = entries.next() {
        let count = 1 + std::iter::from_fn(|| entries.next_if_eq(&entry)).count();
        let (ink, value) = entry;
        if count < SHORTEST_RUN {
            parts.extend(std::iter::repeat_n(
                pattern.scaled(units[ink as usize], &value),
                count,
            ));
        } else {
            parts.push(pattern.run_of(&value, ink, count));
        }
    }
    pattern.join(parts)
}

impl Strips {
    pub(super) fn new(paper: Rc<Lemma>) -> Self {
        let (budget, mut entries) = (Budget::new(VECTORS_WORK), paper.x1.clone());
        let (mut vectors, mut sized) = (
            vec![Strip::build(|pattern| pattern.cells(&entries, Ink::Start))],
            are_real(&entries),
        );
        for k in 2..=paper.n {
            let next = |index| {
                budget.keep(paper.step(k, index, &entries[index % entries.len()], &budget)?)
            };
            let Ok(next) = (0..paper.length_of(k))
                .map(next)
                .collect::<Result<Vec<Value>>>()
            else {
                break;
            };
            let ink = |index: usize| {
                if paper.passes(k, index) {
                    Ink::alternating(index / entries.len())
                } else {
                    Ink::Forcing
                }
            };
            vectors.push(Strip::build(|pattern| {
                runs(
                    pattern,
                    next.iter()
                        .enumerate()
                        .map(|(index, entry)| (ink(index), entry.clone())),
                )
            }));
            (sized, entries) = (sized && are_real(&next), next);
        }
        Self {
            sized: sized && vectors.len() == paper.n,
            vectors: vectors.into(),
            paper,
        }
    }

    /// xₖ. Past the budget its inks only tell where the mask lets entries pass.
    pub(super) fn vector(&self, k: usize) -> Row {
        let [values, totals] = [(); 2].map(|()| Rc::clone(&self.paper));
        let (length, earlier) = (self.paper.length_of(k), self.paper.length_of(k.max(2) - 1));
        let by_mask = |pattern: &mut Pattern| {
            pattern.periodic(
                self.paper.mask(k).iter().map(|&passes| {
                    (
                        if passes { Ink::Primary } else { Ink::Forcing },
                        earlier.into(),
                    )
                }),
                &length.into(),
            )
        };
        let row = Row::new(
            sub("x", k),
            self.vectors
                .get(k - 1)
                .cloned()
                .unwrap_or_else(|| Strip::build(by_mask)),
        )
        .values(move |index, budget| values.entry_of(k, small(index) as usize, budget))
        .summing_to(move |budget| {
            Sum::of(
                (0..length).map(|index| totals.entry_of(k, index, budget)),
                budget,
            )
        });
        if k == self.paper.n {
            row
        } else {
            row.tied(move |main| Some(main % length), |own| Some(own.clone()))
        }
    }

    /// The vector x₁, aₖ or cₖ under the masks k + 1 … `top`.
    pub(super) fn masked(&self, role: Role, k: usize, top: usize) -> Row {
        let paper = Rc::clone(&self.paper);
        let entry = move |index: usize, budget: &Budget| role.entry(&paper, k, index, budget);
        let (ink, budget) = (role.ink(), Budget::new(LAYER_WORK));
        let strip = Strip::build(|pattern| {
            let is_filled = |index| entry(index, &budget).map_or(true, |value| !value.is_zero());
            let own = runs(
                pattern,
                (0..self.paper.length_of(k)).map(|index| (ink, is_filled(index).into())),
            );
            (k + 1..=top).fold(own, |inner, level| {
                let copies: Vec<Part> = self
                    .paper
                    .mask(level)
                    .iter()
                    .map(|&passes| pattern.scaled(inner, &passes.into()))
                    .collect();
                pattern.join(copies)
            })
        });
        let name = format!(
            "{}{}",
            if top > k { "b × " } else { "" },
            sub(role.letter(), k)
        );
        Row::new(name, strip)
            .values(move |index, budget| entry(small(index) as usize, budget))
            .without_sizes()
    }

    /// The band of x₁ or of cₖ.
    pub(super) fn band(&self, source: usize) -> impl Fn(usize) -> Row + use<> {
        let strips = self.clone();
        move |k| strips.masked(Role::in_band(source, k), k, strips.paper.n)
    }

    pub(super) fn layout(self) -> Layout {
        let (n, main, sized) = (self.paper.n, self.vector(self.paper.n), self.sized);
        let caption = |source| {
            if source == 1 {
                "The part that starts from x₁".to_owned()
            } else {
                sub("+ the part that starts from c", source)
            }
        };
        let bands = (1..=n)
            .map(|source| Band::new(source..n + 1, self.band(source)).captioned(caption(source)))
            .collect();
        let lengths: Vec<f64> = (1..=n)
            .map(|k| (self.paper.length_of(k) as f64).log2())
            .collect();
        let layers = Panel::layers(
            prose!("multiply down each band, then add the bands"),
            bands,
            Follow::Grain(lengths.clone()),
            &main,
            sized,
        );
        let note = match self.vectors.len() {
            known if known < n => {
                prose!(
                    r"after $\v{x}_#$ the entries take too much work, so the colours show only the masks",
                    known
                )
            }
            _ => prose!(
                r"a copy of the row above for each 1 of the mask, times $\v{a}$, plus $\v{c}$; red
                  entries hold $\v{c}$ alone"
            ),
        };
        Layout::new(
            main,
            sized,
            vec![
                Panel::recursion(
                    note,
                    Band::new(1..n + 1, move |k| self.vector(k)),
                    Follow::Reach(lengths),
                ),
                layers,
            ],
        )
    }
}
