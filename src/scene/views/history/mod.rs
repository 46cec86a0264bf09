//! Theorem 2.3, with and without forcing terms.

mod lesson;
mod strips;
mod triangle;

use std::rc::Rc;

use num_bigint::BigUint;

use super::forcing::C;
use super::{DRAWN_PLACES, enumerated, sub};
use crate::algebra::Budget;
use crate::formula::Indices;
use crate::markup::{Ink, math, prose};
use crate::paper::Theorem;
use crate::paper::history::History;
use crate::scene::chart::{Chart, Kind, Tile};
use crate::scene::reader::Reader;
use crate::scene::spec::{Depth, Switch};
use crate::scene::term::{Factor, MOST_PRODUCTS, Term};
use crate::scene::view::Names;
use crate::scene::{Block, Card, Field, Layout, Scene, Spec, Step, View};
use strips::Strips;

pub(super) static SPEC: Spec = Spec {
    id: "history",
    title: "Full history",
    source: "Theorem 2.3",
    definition: r"w_n = \forcing{c_n} + ∑_{j=0}^{n-1} \primary{a_{n,j}} w_j",
    fields: &[
        Field::new("a", "a_{n,j}", "the coefficient a of n and j", Ink::Primary)
            .texts("binomial(n-1,j)", "a_{n,j}")
            .wide(26),
        C,
        Field::new("w0", "w_0", "the first term", Ink::Start).texts("1", "w_0"),
    ],
    depth: Some(Depth {
        allowed: 0..=300,
        default: 4,
        taught: 3..=3,
    }),
    switches: &[Switch {
        default: true,
        ..Switch::off("q", r"Multipliers $\v{q}_k$")
    }],
    build,
};

fn build(reader: &mut Reader) -> Option<Rc<dyn View>> {
    let n = reader.n;
    let a = reader.coefficients(
        "a",
        Indices::NAndJ,
        1,
        &mut (1..=n).flat_map(|k| (0..k).map(move |j| (k, j))),
    );
    let (c, w0) = (reader.sequence("c", 1), reader.number("w0"));
    let mut a = a?.1.into_iter();
    Some(Rc::new(History::new(
        w0?,
        (1..=n).map(|k| a.by_ref().take(k).collect()).collect(),
        c?,
    )))
}

impl View for History {
    fn theorem(&self) -> Option<&dyn Theorem> {
        Some(self)
    }

    fn names(&self) -> Names {
        let value = match self.n {
            0 => math!("w_0"),
            1 => math!("w_0+w_1"),
            n => math!("w_0+⋯+w_#", n),
        };
        Names {
            value,
            sequence_from: 0,
            steps: self.n,
        }
    }

    fn layout(self: Rc<Self>, switches: &Scene) -> Option<Layout> {
        Some(Strips::new(self).layout(switches.is_on("q")))
    }

    fn statement(&self) -> Vec<Block> {
        let digits = math!(r"m=⌈\log_2(1+(j-1)\mod 2^{k-1})⌉");
        if self.forced().next().is_none() {
            return vec![
                Block::formula(&[
                    r"∑_{j=0}^n w_j = \start{w_0} ∑_{\v{v} ∈ 𝕍_n} \primary{∏_{k=1}^{|\v{v}|} a_{(\v{v})_k,(0⌣\v{v})_k}}",
                    r"{} = \start{w_0} ∑_{j=1}^{2^n} ∏_{k=1}^n (1 + [2^{k-1},2^{k-1}]_j (\primary{a_{k,m}} - 1))",
                ]),
                Block::Text(prose!(
                    "$𝕍_n$ holds the increasing vectors over $1…n$, and #.",
                    digits
                )),
            ];
        }
        vec![
            Block::formula(&[
                r"\forcing{c_0} = \start{w_0}, \quad",
                r"∑_{j=0}^n w_j = ∑_{i=0}^n \forcing{c_i} ∑_{\v{v} ∈ 𝕍_{i,n}} \primary{∏_{k=1}^{|\v{v}|} a_{(\v{v})_k,(i⌣\v{v})_k}}",
                r"{} = ∑_{j=1}^{2^n} ∑_{i=0}^n \forcing{c_i} \, [2^i-1,1]_j",
                r"{} · ∏_{k=i+1}^n (1 + [2^{k-1},2^{k-1}]_j (\primary{a_{k,m}} - 1))",
            ]),
            Block::Text(prose!(
                "$𝕍_{i,n}$ holds the increasing vectors over $i+1…n$, and #.",
                digits
            )),
            Block::Misprints(vec![3]),
        ]
    }

    fn term(&self, index: &BigUint, _: &Budget) -> Option<Term> {
        let chain = Self::chain(index);
        let product = |start: Factor, from: usize| {
            let links = chain[from..].windows(2).map(|link| {
                Factor::new(
                    math!("a_{#,#}", link[1], link[0]),
                    Ink::Primary,
                    self.a(link[1], link[0]).clone(),
                )
            });
            [start].into_iter().chain(links).collect()
        };
        let entering = self
            .forced()
            .filter(|&k| chain.get(k) == Some(&k))
            .take(MOST_PRODUCTS);
        let forced = entering.map(|k| {
            product(
                Factor::new(math!("c_#", k), Ink::Forcing, self.c(k).clone()),
                k,
            )
        });
        let products = [product(
            Factor::new(math!("w_0"), Ink::Start, self.w0.clone()),
            0,
        )]
        .into_iter()
        .chain(forced)
        .collect();
        let meaning = match chain[1..] {
            [] => prose!("$j-1=0$ has no 1 among its binary digits: the chain stays at 0."),
            [.., end] => prose!(
                "The 1 digits of $j-1$, counted from the right, make the chain from 0 through #: a term of
                 $w_#$.",
                enumerated(chain[1..].iter().copied()),
                end
            ),
        };
        Some(Term {
            products,
            meaning,
            chart: Some(chain_chart(&chain, self.n)),
        })
    }

    fn cards(&self, focus: &BigUint, _: &Budget) -> Vec<Card> {
        (self.n > 0)
            .then(|| triangle::card(self, &Self::chain(focus)))
            .into_iter()
            .collect()
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        lesson::steps(&Strips::new(self), budget)
    }
}

/// Each link as a tile that reaches from one stop of the chain to the next.
fn chain_chart(chain: &[usize], n: usize) -> Chart {
    let last = n.min(DRAWN_PLACES);
    let link = |(at, link): (usize, &[usize])| {
        Tile::new(
            link[0] + 1,
            link[1].min(last) - link[0],
            Ink::alternating(at),
            sub("a", format!("{},{}", link[1], link[0])),
        )
    };
    let links = chain
        .windows(2)
        .take_while(|link| link[0] < last)
        .enumerate()
        .map(link);
    let row = [Tile::new(0, 1, Ink::Start, "w₀")]
        .into_iter()
        .chain(links)
        .chain((n > last).then(|| Tile::new(last + 1, 1, None, "…")));
    let places = (0..=last).map(|place| Tile::new(place, 1, None, place));
    Chart {
        description: format!("The chain {}", enumerated(chain.iter().copied())),
        kind: Kind::Tiles(vec![row.collect(), places.collect()]),
    }
}
