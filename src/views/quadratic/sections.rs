//! The change of variable, the coefficients, and the remark on generating polynomials.

use super::iterate::Quadratic;
use crate::algebra::array::generating;
use crate::algebra::{Budget, Result, Value};
use crate::closed_form::remark;
use crate::document::chart::{Plot, Style};
use crate::document::{Appendix, Block, Section, Table};
use crate::link::{BIFURCATION, Scene, key};
use crate::markup::{Math, counted, decimal, math, prose, value};

/// The remark is worked out in full up to this n; the next has 32,768 coefficients in each
/// polynomial.
const LARGEST_REMARK: usize = 4;
const LISTED_COEFFICIENTS: usize = 8;
// For the link to the bifurcation diagram: the characters of a number, and its n.
const LONGEST_TYPED: usize = 200;
const ORBIT_STEPS: usize = 60;

pub(super) fn change_of_variable(quadratic: &Quadratic, budget: &Budget) -> Option<Section> {
    let map = &quadratic.map;
    let u = Value::letter('u');
    let blocks = [
        Block::equation(
            vec![Math::new("F(x)")],
            generating(&map.coefficients, &Value::letter('x'), budget),
        ),
        Block::Text(prose!(
            "The map has the fixed point $#$, where its slope is",
            value::brief(&map.fixed_point, 30)
        )),
        Block::equation(vec![Math::new(r"\primary{λ}")], Ok(map.lambda.clone())),
        Block::Text(prose!("It becomes $p(u)=λu(u+1)$ when you put")),
        Block::equation(vec![Math::new("x")], map.to_z(&u, budget)),
        Block::Text(prose!(
            "The strips are those of $p$. The orbit starts at the $u$ below, and the result is
            turned back into $x$."
        )),
        Block::equation(vec![Math::new("u")], map.to_x(&quadratic.start, budget)),
    ];
    (!map.is_identity()).then(|| {
        Section::further(
            "Change of variable",
            prose!("every quadratic map is $λu(u+1)$ in disguise"),
            blocks,
        )
    })
}

/// Leads to the same map as a typed rule with λ as its constant. `None` unless all is real.
pub(super) fn long_run(quadratic: &Quadratic, budget: &Budget) -> Option<Section> {
    let map = &quadratic.map;
    let start = map.to_x(&quadratic.start, budget).ok()?;
    let typed = |number: &Value| {
        let exact = number
            .to_f64()
            .and(value::exact_within(number, LONGEST_TYPED))?;
        let short = decimal::terminating(number).map(|short| short.plain().replace('−', "-"));
        Some(short.unwrap_or(exact))
    };
    let x = if map.is_identity() { 'x' } else { 'u' };
    let (lambda, start) = (typed(&map.lambda)?, typed(&start)?);
    let rule = format!("{x}(n+1) = λ {x}(n) ({x}(n) + 1), {x}(0) = {start}, λ = {lambda}");
    let scene = Scene::of("recurrence")
        .with("rule", rule)
        .with(key::N, ORBIT_STEPS.to_string())
        .with(key::PANEL, BIFURCATION);
    Some(Section::further(
        "In the long run",
        prose!("the cycles of this map, for every $λ$"),
        [Block::Link(
            "Open its bifurcation diagram".to_owned(),
            scene,
        )],
    ))
}

pub(super) fn appendix(quadratic: &Quadratic, budget: &Budget) -> Appendix {
    let mut appendix = Appendix::default();
    match quadratic.coefficients.all(quadratic.n, budget) {
        Ok(coefficients) => {
            appendix
                .sections
                .push(coefficients_section(quadratic, &coefficients));
            appendix.coefficients = Some(coefficients);
        }
        Err(error) => appendix
            .notes
            .push(format!("The coefficients were left out: {error}.")),
    }
    let mut blocks = vec![
        Block::formula(&[
            r"|\v{q}_k|_t = λ(1+t^m) \frac{ρ^m-1}{ρ-1},",
            r"\quad ρ = λt^{m+1} + λt^{2m+1},",
            r"\quad m = 2^{k-1}",
        ]),
        Block::Misprints(vec![5]),
    ];
    match worked_remark(quadratic, budget) {
        Ok((worked, holds)) => {
            blocks.extend(worked);
            appendix.has_mismatch = !holds;
        }
        Err(error) => blocks.push(Block::Text(prose!(
            "The polynomials are left out: #.",
            error
        ))),
    }
    appendix.sections.push(Section::further(
        "Generating polynomials",
        prose!("the remark after the theorem"),
        blocks,
    ));
    appendix
}

fn coefficients_section(quadratic: &Quadratic, coefficients: &[Value]) -> Section {
    let n = quadratic.n;
    let x = quadratic.variable();
    let row = |(at, g): (usize, &Value)| {
        vec![
            prose!("$g_{#,#}$", n, at + 1),
            prose!("$#$", value::brief(g, 34)),
        ]
    };
    let is_listed = |at: usize| at + 1 < LISTED_COEFFICIENTS || at + 1 == coefficients.len();
    let rows = coefficients
        .iter()
        .enumerate()
        .filter(|(at, _)| is_listed(*at))
        .map(row);
    let sizes: Option<Vec<_>> = coefficients.iter().map(Value::size).collect();
    let chart = sizes
        .filter(|sizes| sizes.len() > LISTED_COEFFICIENTS)
        .map(|sizes| {
            Plot::of_numbers("k", 1.., &sizes, Style::Bars, true)
                .described("The sizes of the coefficients")
        });
    let note = prose!(
        "#; block $k$ sums to that of $#^k$",
        counted(coefficients.len(), "coefficient", "coefficients"),
        x
    );
    Section::further(
        "Coefficients",
        note,
        [Block::Table(Table::new(&[], rows))]
            .into_iter()
            .chain(chart.map(Block::Chart)),
    )
}

/// The polynomials for the user's λ, and whether their Hadamard product is the vector.
fn worked_remark(quadratic: &Quadratic, budget: &Budget) -> Result<(Vec<Block>, bool)> {
    let n = quadratic.n.min(LARGEST_REMARK);
    let lambda = &quadratic.map.lambda;
    let t = Value::symbol(remark::variable(lambda));
    let polynomial = |k: usize| {
        Block::equation(
            vec![math!(r"|\v{q}_#|_t", k)],
            remark::geometric(lambda, 1 << (k - 1), (1 << (k - 1)) + 1, &t, budget),
        )
    };
    let mut blocks: Vec<Block> = (1..=n.min(2)).map(polynomial).collect();
    let product = remark::hadamard_product(lambda, n, budget)?;
    let entries = quadratic.p[n].whole.to_array(budget)?;
    let comparison = if product == entries {
        "agree"
    } else {
        "do not agree"
    };
    blocks.extend([
        Block::Text(prose!(
            r"By $|\v{a}×\v{b}|_t=|\v{a}|_{t^{|\v{b}|}}|\v{b}|_t$ each gives the polynomial of its
            layer. The Hadamard product of these # is",
            n
        )),
        Block::equation(
            vec![math!(r"|\v{p}_#|_t", n)],
            generating(&product, &t, budget),
        ),
        Block::Text(prose!(
            r"Its coefficients # with the entries of $\v{p}_#$. Summed in blocks, they give the
            iterate.",
            comparison,
            n
        )),
    ]);
    Ok((blocks, product == entries))
}
