//! Theorem 3.1, for any quadratic map.

mod cards;
mod cobweb;
mod lesson;
mod strips;

use std::rc::Rc;

use num_bigint::BigUint;

use super::enumerated;
use crate::algebra::{ArithmeticError, Budget, Symbol, Value};
use crate::formula::{self, Diagnostic};
use crate::markup::{Ink, Math, math, prose, value};
use crate::paper::Theorem;
use crate::paper::conjugacy::Conjugacy;
use crate::paper::quadratic::{Quadratic, log_omega};
use crate::scene::chart::{Axis, Plot, Scale, Series, Style};
use crate::scene::reader::Reader;
use crate::scene::spec::{Depth, Switch};
use crate::scene::term::{Factor, Term};
use crate::scene::view::{Appendix, Names};
use crate::scene::{Block, Card, Field, Layout, Scene, Spec, Step, View};
use strips::Strips;

pub(super) static SPEC: Spec = Spec {
    id: "quadratic",
    title: "Quadratic map",
    source: "Theorem 3.1",
    definition: r"p(x) = \primary{λ} x(x+1)",
    fields: &[
        Field {
            yields_to: Some("map"),
            ..Field::new("lambda", "λ", "the parameter lambda", Ink::Primary)
                .texts("3", "lambda")
                .wide(10)
        },
        Field {
            hint: Some("such as 4x(1-x)"),
            ..Field::new(
                "map",
                r"\text{or any map}",
                "or any map, quadratic in x",
                Ink::Alternate,
            )
            .wide(20)
        },
        Field::new("x", "x", "where the orbit starts", Ink::Start)
            .texts("-1/10", "x")
            .wide(10),
    ],
    depth: Some(Depth {
        allowed: 0..=12,
        default: 3,
        taught: 2..=2,
    }),
    switches: &[Switch {
        default: true,
        ..Switch::HIDE_ZEROS
    }],
    build,
};

fn build(reader: &mut Reader) -> Option<Rc<dyn View>> {
    let has_map = !reader.scene.text("map").trim().is_empty() && !reader.wants_symbols();
    let map = if has_map {
        read_map(reader)
    } else {
        reader.number("lambda").map(Conjugacy::identity)
    };
    if let Some(map) = map.as_ref().filter(|_| has_map) {
        reader.echo(
            "lambda",
            vec![
                math!(r"\text{the map has }"),
                math!("λ#", value::brief(&map.lambda, 12).after_equals()),
            ],
        );
    }
    let start = reader.number("x");
    Some(Rc::new(Quadratic::new(reader.n, map?, start?)))
}

fn read_map(reader: &mut Reader) -> Option<Conjugacy> {
    let map = reader.value("map", formula::read_map)?;
    let mut symbols: Vec<Symbol> = map
        .terms()
        .iter()
        .flat_map(|term| {
            term.monomial
                .powers()
                .iter()
                .map(|power| power.0)
                .collect::<Vec<_>>()
        })
        .collect();
    symbols.dedup();
    let variable = if let [only] = symbols[..] {
        only
    } else {
        Symbol::new('x', &[])
    };
    reader.attempt("map", |_, budget| {
        let coefficients: Option<[Value; 3]> = map.coefficients_in(variable, 2).and_then(|found| found.try_into().ok());
        let coefficients = coefficients.filter(|[_, _, square]| !square.is_zero());
        Conjugacy::of(
            coefficients
                .ok_or_else(|| Diagnostic::new("The map must be a polynomial of degree 2 in x, such as 4x(1-x)."))?,
            budget,
        )
        .map_err(|error| match error {
            ArithmeticError::RootOfSymbol => Diagnostic::new(
                "The fixed point of this map needs the square root of a symbol. Put a number in its place.",
            ),
            error => Diagnostic::new(format!("The map cannot be turned into λx(x+1): {error}.")),
        })
    })
}

/// The letter of the variable in which the map is λx(x+1).
fn variable(quadratic: &Quadratic) -> char {
    if quadratic.map.is_identity() {
        'x'
    } else {
        'u'
    }
}

impl View for Quadratic {
    fn theorem(&self) -> Option<&dyn Theorem> {
        Some(self)
    }

    fn names(&self) -> Names {
        let letter = if self.map.is_identity() { 'p' } else { 'F' };
        Names {
            value: math!("#^{(#)}(#)", letter, self.n, value::brief(&self.start, 10)),
            sequence_from: 0,
            steps: self.n,
        }
    }

    fn layout(self: Rc<Self>, switches: &Scene) -> Option<Layout> {
        let layout = Strips::new(self).layout();
        Some(if switches.is_on("hide") {
            layout.without_zeros()
        } else {
            layout
        })
    }

    fn unmasked(&self, index: BigUint) -> BigUint {
        let path = (1..=self.n).scan(1, |degree, m| {
            *degree += Self::degree(m, &index) % (*degree + 1);
            Some(BigUint::from(*degree - 1) << log_omega(m))
        });
        path.sum()
    }

    fn statement(&self) -> Vec<Block> {
        let x = variable(self);
        vec![
            Block::Formula(vec![
                math!(
                    "p^{(n)}(#) = ∑_{k=1}^{2^n} #^k ∑_{i=(k-1)ω_n}^{kω_n-1}",
                    x,
                    x
                ),
                Math::new(
                    r"∏_{j=1}^n \primary{λ^{μ_{i,j-1}} \binom{μ_{i,j-1}}{μ_{i,j}-μ_{i,j-1}}}",
                ),
            ]),
            Block::Text(prose!(
                r"Here $ω_n=2^{n(n-1)/2}$ and $μ_{i,j}=⌈(1+i\mod ω_{j+1})/ω_j⌉$."
            )),
            Block::Misprints(vec![4]),
        ]
    }

    fn summand(&self, index: &BigUint, entry: &Value) -> Math {
        let (x, degree) = (variable(self), Self::degree(self.n, index));
        let coefficient = if *entry == Value::ONE {
            Math::default()
        } else {
            value::factor(entry, 26)
        };
        if degree == 1 {
            math!("# #", coefficient, x)
        } else {
            math!("# #^#", coefficient, x, degree)
        }
    }

    fn term(&self, index: &BigUint, budget: &Budget) -> Option<Term> {
        let path: Vec<usize> = (0..=self.n).map(|m| Self::degree(m, index)).collect();
        let factor = |(at, step): (usize, &[usize])| {
            Factor::new(
                math!("q_{#,#}", step[1], step[0]),
                Ink::alternating(at),
                self.q(step[1], step[0], budget).ok(),
            )
        };
        let mut factors: Vec<Factor> = path.windows(2).enumerate().map(factor).collect();
        factors.extend(
            factors
                .is_empty()
                .then(|| Factor::new(math!("g_{0,1}"), Ink::Start, Value::ONE)),
        );
        let meaning = match path
            .windows(2)
            .find(|step| !(step[0]..=2 * step[0]).contains(&step[1]))
        {
            Some(step) => prose!(
                "A step can keep the degree or at most double it. This path goes from # to #, so the entry is zero.",
                step[0],
                step[1]
            ),
            None => prose!(
                "A path of degrees through #: one term of $g_{#,#}$.",
                enumerated(path.iter().copied()),
                self.n,
                path[self.n]
            ),
        };
        let points: Vec<(f64, f64)> = path
            .iter()
            .zip(0..)
            .map(|(&degree, m)| (f64::from(m), degree as f64))
            .collect();
        let y = Axis::holding(
            "degree",
            Scale::Whole,
            points.iter().map(|point| point.1).chain([2.0]),
        );
        let series = [Style::Line, Style::Dots]
            .map(|style| Series {
                style,
                ink: Ink::Primary,
                points: points.clone(),
            })
            .into();
        let plot = Plot {
            x: Axis::counting("step", 0, self.n),
            y,
            series,
            shape: 0.3,
        };
        Some(Term {
            products: vec![factors],
            meaning,
            chart: (self.n > 0).then(|| plot.described("The degree after each step")),
        })
    }

    fn cards(&self, _: &BigUint, budget: &Budget) -> Vec<Card> {
        cobweb::cards(self)
            .into_iter()
            .chain(cards::change_of_variable(self, budget))
            .collect()
    }

    fn appendix(&self, budget: &Budget) -> Appendix {
        cards::appendix(self, budget)
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        lesson::steps(&Strips::new(self), budget)
    }
}
