//! A second sequence beside the true one: both in one plot, and how far they are apart.

use crate::algebra::{Budget, MILLION, Magnitude, Number, Precision, SHOWN_BITS, Size, Value};
use crate::document::chart::{Axis, Plot, Scale, Series, Style};
use crate::document::{Appendix, Block, Importance, Section, Table};
use crate::markup::{Ink, Notation, Prose, decimal, prose};
use crate::recurrence::Run;

const COMPARING_WORK: u64 = 500 * MILLION;
/// The table has at most so many rows, at even distances.
const MOST_ROWS: usize = 13;
const TERM_DIGITS: usize = 6;
const GAP_DIGITS: usize = 2;
const SHAPE: f64 = 0.5;

pub(super) struct Companion {
    pub(super) id: &'static str,
    pub(super) title: &'static str,
    /// Of the true sequence, and of this one.
    pub(super) names: [&'static str; 2],
    /// What it is, as a part of a sentence.
    pub(super) about: Prose,
    pub(super) terms: Vec<Number>,
}

fn floats(terms: &[Number]) -> Vec<f64> {
    let finite = |term: &Number| term.to_f64().filter(|float| float.is_finite());
    terms.iter().map_while(finite).collect()
}

/// The scale is that of the true terms, so a companion that runs away leaves the picture.
pub(super) fn plot(run: Run, [own, other]: [&[f64]; 2]) -> Block {
    let tight = Axis::holding("", Scale::Linear, own.iter().copied());
    let reach = tight.to - tight.from;
    let is_near = |y: &f64| (tight.from - reach..=tight.to + reach).contains(y);
    let near = other.iter().copied().filter(is_near);
    let y = Axis::holding("", Scale::Linear, own.iter().copied().chain(near));
    let letter = run.system.variable(run.sequence).to_string();
    let mut plot = Plot {
        x: Axis::counting(&letter, run.first, run.first + own.len().max(1) as i64 - 1),
        y,
        series: Vec::new(),
        labels: Vec::new(),
        shape: SHAPE,
    };
    // The true terms come last, and so lie on top.
    let looks = [
        (other, Ink::Secondary, Style::Rings),
        (own, Ink::Primary, Style::Dots),
    ];
    for (terms, ink, style) in looks {
        let points: Vec<(f64, f64)> = run
            .indices()
            .map(|n| n as f64)
            .zip(terms.iter().copied())
            .collect();
        plot.series
            .extend([Style::Trace, style].map(|style| Series {
                style,
                ink,
                points: points.clone(),
            }));
    }
    Block::Chart(plot.described("Two sequences over their index, one as dots and one as rings"))
}

/// In decimals; `None` if too few of its digits are certain.
fn written(number: &Number, digits: usize) -> Option<Prose> {
    let short = number.as_exact().and_then(decimal::terminating);
    let short = short.filter(|decimal| decimal.plain().chars().count() <= digits + 6);
    short
        .or_else(|| decimal::rounded(number, digits))
        .map(|decimal| prose!("$#$", decimal))
}

impl Companion {
    /// `own` are the true terms of the run.
    pub(super) fn add_to(&self, appendix: &mut Appendix, run: Run, own: &[Number]) {
        let precision = Precision {
            bits: 4 * SHOWN_BITS,
            budget: &Budget::new(COMPARING_WORK),
        };
        let gaps: Vec<Number> = own
            .iter()
            .zip(&self.terms)
            .map_while(|(own, other)| other.minus(own, precision).ok())
            .collect();
        let letter = run.system.variable(run.sequence);
        let end = run.first + gaps.len() as i64;
        let ends_early = (gaps.len() < own.len())
            .then(|| prose!("From $#=#$ on, # gives no term.", letter, end, self.about));
        if gaps.is_empty() {
            return appendix.add_finding(ends_early.unwrap_or_default());
        }
        let heights = [floats(own), floats(&self.terms)];
        appendix.add_finding(self.parting(run, &gaps, &heights[0], precision));
        let picture = Section::new(
            Importance::Picture,
            self.title,
            prose!("dots are the terms, and rings those of #", self.about),
            [plot(run, [&heights[0], &heights[1]])],
        );
        let picture = Section {
            id: self.id.to_owned(),
            ..picture.with_caveats(ends_early)
        };
        appendix
            .sections
            .splice(..0, [picture, self.table(run, own, &gaps)]);
    }

    /// When the two first differ visibly: by the largest power of ten below the size of the terms.
    fn parting(&self, run: Run, gaps: &[Number], heights: &[f64], precision: Precision) -> Prose {
        let letter = run.system.variable(run.sequence);
        let size = heights.iter().fold(0.0, |most: f64, y| y.abs().max(most));
        let exponent = ((size / 2.0).log10().floor().clamp(-12.0, 300.0)) as i64;
        let budget = precision.budget;
        let visible = Value::integer(10)
            .power(&exponent.into(), budget)
            .unwrap_or(Value::ONE);
        let shown = Notation::Decimals.brief(&visible, 14);
        let visible = Number::Exact(visible);
        let is_small = |gap: &&Number| {
            gap.compare_size(&visible, budget)
                .is_some_and(|order| order.is_le())
        };
        let agreeing = gaps.iter().take_while(is_small).count();
        let index = run.first + agreeing as i64;
        match gaps
            .get(agreeing)
            .and_then(|gap| gap.compare_size(&visible, budget))
        {
            Some(_) => prose!(
                "At $#=#$, # first strays from the terms by more than $#$.",
                letter,
                index,
                self.about,
                shown
            ),
            None => prose!(
                "Up to $#=#$, # stays within $#$ of the terms.",
                letter,
                index - 1,
                self.about,
                shown
            ),
        }
    }

    fn table(&self, run: Run, own: &[Number], gaps: &[Number]) -> Section {
        let letter = run.system.variable(run.sequence);
        let stride = [1, 2, 5, 10, 20, 50, 100]
            .into_iter()
            .find(|stride| gaps.len() <= stride * MOST_ROWS)
            .unwrap_or(100);
        let is_listed = |at: &usize| at.is_multiple_of(stride) || at + 1 == gaps.len();
        let row = |at: usize| {
            let cell =
                |number, digits| written(number, digits).unwrap_or(prose!("too small to tell"));
            vec![
                prose!("$#$", run.first + at as i64),
                cell(&own[at], TERM_DIGITS),
                cell(&self.terms[at], TERM_DIGITS),
                cell(&gaps[at], GAP_DIGITS),
            ]
        };
        let [own_name, name] = self.names.map(Prose::new);
        let table = Table {
            head: vec![prose!("$#$", letter), own_name, name, prose!("difference")],
            rows: (0..gaps.len()).filter(is_listed).map(row).collect(),
        };
        // A gap of which no digit is certain has no height.
        let size = |gap: &Number| match gap.size() {
            Size::Real(size) if written(gap, GAP_DIGITS).is_some() => Some(Magnitude {
                negative: false,
                ..size
            }),
            _ => None,
        };
        let sizes: Vec<Option<Magnitude>> = gaps.iter().map(size).collect();
        let growth = Plot::of_numbers(
            &letter.to_string(),
            run.indices(),
            &sizes,
            Style::Dots,
            true,
        );
        let growth =
            Block::Chart(growth.described("The size of the difference, on a logarithmic scale"));
        let chart = sizes.iter().any(Option::is_some).then_some(growth);
        let note = prose!("between the terms and those of #", self.about);
        let blocks = chart.into_iter().chain([Block::Table(table)]);
        Section {
            id: format!("{}-difference", self.id),
            ..Section::new(Importance::Working, "Difference", note, blocks)
        }
    }
}
