//! A bifurcation diagram: for each value of a constant, where the late terms of the orbit lie. It is
//! computed in floats, a column at a time.

use serde::{Deserialize, Serialize};

use super::chart::{Axis, Chart, Kind, Plot, Scale};
use crate::algebra::{Budget, MILLION, Rational, Value};
use crate::link::{Range, Role, Slider, Window};
use crate::recurrence::Run;

const SHAPE: f64 = 0.56;
/// For one column. A rule with dearer steps gets fewer of them.
const COLUMN_WORK: u64 = 15 * MILLION;
/// So many values of the constant are tried to fit the axes.
const SCOUTED: usize = 40;
/// The terms before the orbit has settled. A closer look needs more, up to eight times as many.
const TRANSIENT: usize = 400;
/// An orbit that meets no new row in so many terms is on a cycle.
const PATIENCE: usize = 96;
/// An orbit this far out has escaped.
const ESCAPED: f64 = 1e9;

/// How fine a diagram is.
#[derive(Clone, Copy)]
pub(crate) struct Grain {
    pub(crate) columns: usize,
    pub(crate) rows: usize,
}

impl Grain {
    pub(crate) const OF_SCREEN: Self = Self {
        columns: 560,
        rows: 340,
    };
    /// Within what TeX can hold.
    pub(crate) const OF_PAPER: Self = Self {
        columns: 260,
        rows: 160,
    };
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Diagram {
    /// The axes, without any series.
    pub(crate) plot: Plot,
    pub(crate) rows: usize,
    /// One that is not yet computed is empty.
    pub(crate) columns: Vec<Column>,
}

/// Runs of rows, counted from the bottom, each without its end.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Column {
    pub(crate) visited: Vec<std::ops::Range<u16>>,
    /// Where the orbit is most often.
    pub(crate) frequented: Vec<std::ops::Range<u16>>,
}

impl Diagram {
    pub(crate) fn chart(self) -> Chart {
        Chart {
            description: format!(
                "The bifurcation diagram: the late terms for each value of {}",
                self.plot.x.name
            ),
            kind: Kind::Bifurcation(self),
        }
    }
}

pub(crate) struct Sweep<'a> {
    run: Run<'a>,
    letter: char,
    transient: usize,
    pub(crate) diagram: Diagram,
}

impl<'a> Sweep<'a> {
    /// `whole` is the range of the slider. An open window takes as much of it as has bounded orbits.
    pub(crate) fn new(
        run: Run<'a>,
        slider: &Slider,
        whole: Range,
        window: Window,
        grain: Grain,
    ) -> Option<Self> {
        let Role::Constant(letter) = slider.role else {
            return None;
        };
        let wanted = window.parameter.unwrap_or(whole);
        let closeness = (whole.width() / wanted.width()).sqrt().clamp(1.0, 8.0);
        let transient = (TRANSIENT as f64 * closeness) as usize;
        let scouted: Vec<(f64, Vec<f64>)> = (0..=SCOUTED)
            .map(|at| wanted.from + wanted.width() * at as f64 / SCOUTED as f64)
            .map(|value| {
                (
                    value,
                    late_terms(run, letter, value, TRANSIENT, PATIENCE, |terms| {
                        terms.collect()
                    }),
                )
            })
            .filter(|(_, terms): &(f64, Vec<f64>)| terms.len() == PATIENCE)
            .collect();
        let step = wanted.width() / SCOUTED as f64;
        let bounded = scouted
            .first()
            .zip(scouted.last())
            .and_then(|(first, last)| {
                Range::new(
                    wanted.from.max(first.0 - step),
                    wanted.to.min(last.0 + step),
                )
            });
        let across = window.parameter.or(bounded).unwrap_or(wanted);
        let variable = run.system.variable(run.sequence);
        let name = run.system.name(run.sequence).at(variable).plain();
        let heights = scouted.into_iter().flat_map(|(_, terms)| terms);
        let plot = Plot {
            x: axis(&slider.name, across),
            y: match window.terms {
                Some(range) => axis(&name, range),
                None => Axis::holding(&name, Scale::Linear, heights),
            },
            series: Vec::new(),
            labels: Vec::new(),
            shape: SHAPE,
        };
        Some(Self {
            run,
            letter,
            transient,
            diagram: Diagram {
                plot,
                rows: grain.rows,
                columns: vec![Column::default(); grain.columns],
            },
        })
    }

    pub(crate) fn fill(&mut self, column: usize) {
        let Diagram {
            plot,
            rows,
            columns,
        } = &mut self.diagram;
        let (x, y, rows) = (&plot.x, &plot.y, *rows);
        let value = x.from + (x.to - x.from) * (column as f64 + 0.5) / columns.len() as f64;
        let row_of = |term: f64| ((term - y.from) / (y.to - y.from) * rows as f64).floor() as i64;
        let most = 4 * rows + self.transient;
        let (counts, is_cycle) = late_terms(
            self.run,
            self.letter,
            value,
            self.transient,
            most,
            |terms| tally(&mut terms.map(row_of), rows),
        );
        let visited = counts.iter().filter(|&&count| count > 0).count();
        let mean = counts.iter().sum::<usize>() / visited.max(1);
        let is_thin = is_cycle || visited < rows / 16;
        columns[column] = Column {
            visited: runs(&counts, 1),
            frequented: runs(&counts, if is_thin { 1 } else { 2 * mean + 1 }),
        };
    }

    pub(crate) fn filled(mut self) -> Diagram {
        for column in 0..self.diagram.columns.len() {
            self.fill(column);
        }
        self.diagram
    }
}

fn axis(name: &str, Range { from, to }: Range) -> Axis {
    Axis {
        name: name.to_owned(),
        from,
        to,
        scale: Scale::Linear,
    }
}

/// Hands at most `count` terms after the transient to a function, for one value of the constant.
fn late_terms<T: Default>(
    run: Run,
    letter: char,
    value: f64,
    transient: usize,
    count: usize,
    take: impl FnOnce(&mut dyn Iterator<Item = f64>) -> T,
) -> T {
    let budget = &Budget::new(COLUMN_WORK);
    // Cut to a short fraction, which becomes a float again quickly at each step.
    let short = (value * 2f64.powi(44)).round() / 2f64.powi(44);
    let system = Rational::of_float(short, budget).and_then(|value| {
        run.system
            .with_constant(letter, Value::Number(value), budget)
    });
    let Some(system) = &system else {
        return T::default();
    };
    let run = Run {
        system,
        last: run.first + (transient + count) as i64 - 1,
        ..run
    };
    let bounded = run
        .in_floats(budget)
        .take_while(|term| term.abs() < ESCAPED);
    take(&mut bounded.skip(transient))
}

/// How often an orbit is in each row, and whether it soon kept to the rows that it had met.
fn tally(visits: &mut dyn Iterator<Item = i64>, rows: usize) -> (Vec<usize>, bool) {
    let mut counts = vec![0; rows];
    // Also those outside the window, where most of a close look's orbit lies.
    let mut met: Vec<i64> = Vec::new();
    let mut since_new = 0;
    for row in visits {
        if let Some(count) = usize::try_from(row)
            .ok()
            .and_then(|row| counts.get_mut(row))
        {
            *count += 1;
        }
        if met.len() < PATIENCE {
            since_new += 1;
            if !met.contains(&row) {
                met.push(row);
                since_new = 0;
            }
            if since_new == PATIENCE {
                return (counts, true);
            }
        }
    }
    (counts, false)
}

/// Of the rows with at least this count.
fn runs(counts: &[usize], least: usize) -> Vec<std::ops::Range<u16>> {
    let mut runs: Vec<std::ops::Range<u16>> = Vec::new();
    for (row, _) in (0..).zip(counts).filter(|(_, count)| **count >= least) {
        match runs.last_mut() {
            Some(run) if run.end == row => run.end += 1,
            _ => runs.push(row..row + 1),
        }
    }
    runs
}
