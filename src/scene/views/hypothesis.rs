//! The closing hypothesis, and the product formula that proves it.

use std::rc::Rc;

use num_bigint::BigUint;

use super::squares::strips::{Strips, field_ink};
use super::squares::{self, DEFINITION, FIELDS};
use crate::algebra::{Budget, Result, Sum, Value};
use crate::markup::{Ink, Prose, math, prose, value};
use crate::paper::Theorem;
use crate::paper::squares::{Field, Squares, fields};
use crate::scene::anatomy::Anatomy;
use crate::scene::chart::{Chart, Kind, Tile};
use crate::scene::spec::Depth;
use crate::scene::view::{Findings, Names};
use crate::scene::{Band, Block, Card, Follow, Layout, Look, Panel, Scene, Spec, Step, View};

/// Up to this n both sides are summed from their terms.
const LARGEST_SUMMED: usize = 12;

pub(super) static SPEC: Spec = Spec {
    id: "hypothesis",
    title: "Hypothesis",
    source: "The closing remark, proved",
    definition: DEFINITION,
    fields: FIELDS,
    depth: Some(Depth { allowed: 1..=1000, default: 3, taught: 3..=3 }),
    switches: &[],
    build: |reader| {
        squares::read(reader)
            .map(|(lambda, x)| Rc::new(Hypothesis(Rc::new(Squares::hypothesis(reader.n, lambda, x)))) as _)
    },
};

struct Hypothesis(Rc<Squares>);

impl Hypothesis {
    /// fₙ(x) from its terms where they are few, else by the product formula. Never by the conjecture.
    fn f(&self, n: usize, x: &Value, budget: &Budget) -> Result<Value> {
        let paper = Squares::hypothesis(n, self.0.lambda.clone(), x.clone());
        if self.0.digits > LARGEST_SUMMED {
            return paper.product_formula(budget);
        }
        let mut sum = Sum::default();
        paper.list_terms(&mut |_, term| sum.add(term, budget), budget)?;
        sum.finish(budget)
    }

    /// The card, and whether the sides differ.
    fn both_sides(&self, budget: &Budget) -> (Card, bool) {
        let (paper, n) = (&self.0, self.0.digits);
        let (name, right) = match n {
            1 => (math!("x"), Ok(paper.x.clone())),
            _ if n.is_multiple_of(2) => {
                (math!("f_{}(s(x))", n / 2), paper.s(&paper.x, budget).and_then(|x| self.f(n / 2, &x, budget)))
            }
            _ => (
                math!("λx f_{}(x)", n - 1),
                self.f(n - 1, &paper.x, budget).and_then(|f| Value::product([&paper.lambda, &paper.x, &f], budget)),
            ),
        };
        let left = self.f(n, &paper.x, budget);
        let how = if n > LARGEST_SUMMED {
            "Each side is found by the product formula"
        } else {
            "Each side is summed from its own terms"
        };
        let are_equal = left.as_ref().ok().zip(right.as_ref().ok()).map(|(left, right)| left == right);
        let verdict =
            are_equal.map(|equal| Block::Text(prose!("{how}. They {}.", if equal { "are equal" } else { "differ" })));
        let claim =
            Block::formula(&[r"f_1(x) = x,", r"\quad f_{2m}(x) = f_m(s(x)),", r"\quad f_{2m+1}(x) = λx f_{2m}(x)"]);
        let blocks = [claim, Block::equation(vec![math!("f_{n}(x)")], left), Block::equation(vec![name], right)];
        (
            Card::new("Both sides", prose!("of the hypothesis, for $n={n}$"), blocks.into_iter().chain(verdict)),
            are_equal == Some(false),
        )
    }

    fn proof(&self, budget: &Budget) -> Card {
        let n = self.0.digits;
        let tile =
            |field: Field| Tile::new(n - field.offset - field.width(), field.width(), field_ink(field), field.width());
        let chart = Chart {
            description: format!("{n} digits cut into fields"),
            kind: Kind::Tiles(vec![fields(n).map(tile).collect()]),
        };
        let factors = fields(n).rev().map(|field| math!(r"\,s^{{({})}}(x)", field.level).tinted(field_ink(field)));
        let product = [math!("f_{n}(x)"), math!("{{}}=λ^{}", n.count_ones() - 1)].into_iter().chain(factors).collect();
        let blocks = [
            Block::Text(prose!(
                "Write $n$ as a sum of distinct powers of two. Cut the $n$ digits of $j-1$ into fields of those widths, with the widest on the right."
            )),
            Block::Chart(chart),
            Block::Text(prose!(
                "Every field starts at a multiple of its width, so no aligned block of ones straddles two fields. Both exponents add over the fields, and the sum splits into one equation (2) for each:"
            )),
            Block::equation(product, self.0.product_formula(budget)),
            Block::Text(prose!(
                "Doubling $n$ doubles every field, which puts $s(x)$ for $x$. Adding 1 to an even $n$ adds a field of one digit, which brings the factor $λx$. That is the hypothesis."
            )),
        ];
        Card::new("The proof", prose!("by a product formula"), blocks)
    }
}

impl View for Hypothesis {
    fn theorem(&self) -> Option<&dyn Theorem> {
        Some(&*self.0)
    }

    fn names(&self) -> Names {
        let n = self.0.digits;
        Names {
            value: math!("f_{n}({})", value::brief(&self.0.x, 10)),
            sequence_from: 1,
            steps: (n.ilog2() + n.count_ones() - 1) as usize,
        }
    }

    fn layout(self: Rc<Self>, _: &Scene) -> Option<Layout> {
        let (strips, n) = (Strips::new(&self.0), self.0.digits);
        let (main, sized) = (strips.product(), strips.sized());
        let rows = Band::of(vec![strips.constant(n - 1), strips.leaves(false), strips.all_corrections(false)]);
        let mut definition = Panel::new(
            "definition",
            "By definition",
            prose!(r"$\v{{s}}'_n=λ^{{n-1}}\v{{s}}_1^{{⟨n⟩}}\v{{r}}$; multiply down a column"),
            vec![rows],
            Follow::Top,
        );
        definition.foot = vec![main.clone().named(format!("= {}", main.name)).looking(Look::Shades(Ink::Slate))];
        let rows = [strips.constant(n.count_ones() as usize - 1)]
            .into_iter()
            .chain(fields(n).map(|field| strips.field(field)));
        let layers = Panel::layers(
            prose!("the same product, with one layer for each field of digits"),
            vec![Band::of(rows.collect())],
            Follow::Top,
            &main,
            sized,
        );
        Some(Layout::new(main, sized, vec![definition, layers]))
    }

    fn statement(&self) -> Vec<Block> {
        vec![
            Block::formula(&[
                r"f_n(x) = λ^{n-1} ∑_{j=1}^{2^n} \blue{(x-1)^{(\v{h})_j}} \, \orange{λ^{-e(j-1)}}",
                r"{} = λ^{|B|-1} ∏_{b ∈ B} s^{(b)}(x)",
            ]),
            Block::Text(prose!(
                r"Of the $n$ binary digits of $j-1$, $\v{{h}}$ counts the zeros, and $e$ the aligned blocks of 2, 4, 8, … ones. $B$ holds the places of the 1 digits of $n$."
            )),
            Block::Misprints(vec![7]),
        ]
    }

    fn anatomy(&self, index: &BigUint, budget: &Budget) -> Option<Anatomy> {
        Some(squares::anatomy(&self.0, index, budget))
    }

    fn findings(&self, budget: &Budget) -> Findings {
        let (sides, discord) = self.both_sides(budget);
        Findings { cards: vec![sides, self.proof(budget)], discord, ..Findings::default() }
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        let strips = Strips::new(&self.0);
        let [low, high] =
            [0, 1].map(|at| fields(3).nth(at).map_or_else(|| strips.product(), |field| strips.field(field)));
        let product = || strips.product().looking(Look::Shades(Ink::Slate));
        let definition = [strips.constant(2), strips.leaves(false), strips.all_corrections(false)];
        vec![
            Step::multiplying("Stop at any digit", prose!(r"Equation (1) needs $2^n$ binary digits. Its right side makes sense for any number of them, here three. Call its sum $f_3(x)$."), definition, product()),
            Step::new("Cut the digits into fields", prose!("$3=2+1$, so cut the digits into two on the right and one on the left. No aligned block of ones reaches across the cut: the row $e$ just repeats."), [strips.leaves(true), strips.all_corrections(true)]),
            Step::new("The right field", prose!(r"By themselves the two digits on the right spell the vector $\v{{s}}_2$, once for each choice of the left digit."), [strips.level(1), low.clone()]).repeating(0, 1, |_| String::new()),
            Step::new("The left field", prose!(r"The left digit spells $\v{{s}}_1$. It changes only every fourth column, so each entry is widened."), [strips.level(0), high.clone()]).widening(0, 1),
            Step::multiplying("", Prose::default(), [strips.constant(1), low.clone(), high.clone()], product()).asking(prose!("Multiply the two fields and the one $λ$ that is left over. Which row do you get?")),
            Step::adding(prose!(r"So $\v{{s}}'_3=λ\v{{s}}_1×\v{{s}}_2$, and the sum of a Kronecker product is the product of the sums: $f_3(x)=λx·s(x)$."), product(), std::slice::from_ref(&(0..8)), "sum", self.0.product_formula(budget).map(|sum| vec![sum])),
            Step::new("The hypothesis follows", prose!(r"In general each 1 digit of $n$ gives a factor. Doubling $n$ turns every $\v{{s}}_k$ into $\v{{s}}_{{k+1}}$, so $x$ into $s(x)$. Adding 1 to an even $n$ brings $λ\v{{s}}_1$, so the factor $λx$."), [strips.level(1), product()])
                .repeating(0, 1, |copy| ["× λ(x−1)", "× λ"][copy as usize].to_owned()),
        ]
    }
}
