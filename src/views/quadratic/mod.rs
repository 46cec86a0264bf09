//! Theorem 3.1, for any quadratic map.

mod cobweb;
mod glossary;
mod iterate;
mod lesson;
mod rows;
mod sections;

use std::rc::Rc;

use num_bigint::BigUint;

use super::echo::Echo;
use super::error::InputError;
use super::reader::Reader;
use super::restate;
use super::spec::{Field, Spec};
use super::wording::enumerated;
use super::zeros::{self, HIDE_ZEROS};
use crate::algebra::{ArithmeticError, Budget, Number, Symbol, Value};
use crate::closed_form::quadratic::mu;
use crate::document::chart::{Axis, Plot, Scale, Series, Style};
use crate::document::{Appendix, Block, Explanation, Layout, Names, Section, Step, View};
use crate::eval;
use crate::link::Scene;
use crate::markup::{Ink, Math, Notation, math, prose, value};
use crate::model::Conjugacy;
use crate::vector::{Factor, Measure};
use crate::verify::Theorem;
use iterate::Quadratic;
use rows::QuadraticRows;

pub(super) static SPEC: Spec = Spec {
    id: "quadratic",
    title: "Quadratic map",
    source: "Theorem 3.1",
    definition: r"p(x) = \primary{λ} x(x+1)",
    fields: &[
        Field::new("lambda", "λ", "the parameter lambda", Ink::Primary).wide(10),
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
        Field::new("x", "x", "where the orbit starts", Ink::Start).wide(10),
    ],
    switches: &[HIDE_ZEROS],
    legend: glossary::LEGEND,
    glossary: glossary::GLOSSARY,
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
        let lambda = math!(
            "λ#",
            reader
                .scene
                .notation()
                .brief(&map.lambda, 12)
                .after_equals()
        );
        let echo = Echo::Worded {
            pieces: vec![math!(r"\text{the map has }"), lambda.clone()],
            clause: vec![lambda],
        };
        reader.echo("lambda", echo, &[]);
    }
    let start = reader.number("x");
    let (map, start) = map.zip(start)?;
    reader.restate(restate::quadratic(reader, &map.coefficients, &start));
    Some(Rc::new(Quadratic::new(reader.n, map, start)))
}

fn read_map(reader: &mut Reader) -> Option<Conjugacy> {
    let map = reader.value("map", eval::read_map)?;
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
        let coefficients: Option<[Value; 3]> = map
            .coefficients_in(variable, 2)
            .and_then(|found| found.try_into().ok());
        let coefficients = coefficients.filter(|[_, _, square]| !square.is_zero());
        let conjugacy = Conjugacy::of(coefficients.ok_or(InputError::NotQuadratic)?, budget);
        Ok(conjugacy.map_err(|error| match error {
            ArithmeticError::RootOfSymbol => InputError::SymbolicFixedPoint,
            error => InputError::NoConjugacy(error),
        })?)
    })
}

impl View for Quadratic {
    fn theorem(&self) -> Option<&Theorem> {
        Some(&self.theorem)
    }

    fn names(&self) -> Names {
        let letter = if self.map.is_identity() { 'p' } else { 'F' };
        Names {
            value: math!("#^{(#)}#", letter, self.n, value::argument(&self.start)),
            sequence_from: 0,
        }
    }

    fn layout(self: Rc<Self>, switches: &Scene) -> Option<Layout> {
        Some(zeros::layout(switches, &self.theorem.vector, |measure| {
            QuadraticRows::new(&self, measure).layout()
        }))
    }

    fn statement(&self) -> Option<Section> {
        let x = self.variable();
        SPEC.closed_form([
            Block::Formula(vec![
                math!(
                    "p^{(n)}(#) = ∑_{k=1}^{2^n} #^k ∑_{j=(k-1)ω_n+1}^{kω_n}",
                    x,
                    x
                ),
                Math::new(r"∏_{m=1}^n \primary{λ^{μ_{m-1}} \binom{μ_{m-1}}{μ_m-μ_{m-1}}}"),
            ]),
            Block::Text(prose!(
                "Write $j-1$ with the place values $ω_m=2^{m(m-1)/2}$. Its digit $m$, plus 1, is
                the degree $μ_m$ after step $m$."
            )),
            Block::Misprints(vec![4]),
        ])
    }

    fn summand(&self, index: &BigUint, entry: &Value, notation: Notation) -> Math {
        let x = self.variable();
        let degree = mu(index, self.n);
        let coefficient = if *entry == Value::ONE {
            Math::default()
        } else {
            notation.factor(entry, 26)
        };
        if degree == 1 {
            math!("# #", coefficient, x)
        } else {
            math!("# #^#", coefficient, x, degree)
        }
    }

    fn explain(&self, index: &BigUint, budget: &Budget) -> Option<Explanation> {
        let factors = self.theorem.vector.factors(index, budget).ok()?;
        // The first subscript of q(k,i) is the degree after its step.
        let degree = |factor: &Factor| Some(factor.label().name?.subscripts().next()? as usize);
        let path: Vec<usize> = [1]
            .into_iter()
            .chain(factors.main.iter().rev().skip(1).filter_map(degree))
            .collect();
        let mut products = Explanation::products(&factors, budget);
        if self.n > 0 {
            // The start is 1, and is written only where it stands alone.
            products[0].remove(0);
        }
        let meaning = match path
            .windows(2)
            .find(|step| !(step[0]..=2 * step[0]).contains(&step[1]))
        {
            Some(step) => prose!(
                "A step can keep the degree or at most double it. This path goes from # to #, so
                the entry is zero.",
                step[0],
                step[1]
            ),
            None => prose!(
                r"A path of degrees through #, each 1 more than a digit of $j-1$. A step from $μ$
                to $ν$ gives $q_{ν,μ}=λ^μ\binom{μ}{ν-μ}$. The product is one term of the
                coefficient $g_{#,#}$.",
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
            labels: Vec::new(),
            x: Axis::counting("step", 0, self.n as i64),
            y,
            series,
            shape: 0.3,
        };
        Some(Explanation {
            products,
            meaning,
            chart: (self.n > 0).then(|| plot.described("The degree after each step")),
        })
    }

    fn sections(&self, _: &BigUint, budget: &Budget) -> Vec<Section> {
        let mut sections = cobweb::sections(self);
        sections.extend(sections::long_run(self, budget));
        sections.extend(sections::change_of_variable(self, budget));
        sections
    }

    fn appendix(&self, _terms: &[Number], budget: &Budget) -> Appendix {
        sections::appendix(self, budget)
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        lesson::steps(&QuadraticRows::new(&self, Measure::All), budget)
    }
}
