//! Where the orbit of one start goes in the long run.

use std::cmp::Ordering;

use super::Cycle;
use super::map::{Course, Map};
use crate::algebra::{Budget, Enclosure, Interval, Number};
use crate::model::Rule;

pub(crate) const LONGEST_PERIOD: usize = 64;
/// So many steps are watched in floats.
const WATCHED: usize = 3000;
/// So many of them are compared with the true terms.
const COMPARED: usize = 10;
/// Of the periods that floats suggest, so many are tried.
const MOST_TRIED: usize = 4;
/// A proof begins once the orbit is this near its cycle, as a share of the orbit's size.
const NEARNESS: [f64; 3] = [1e-3, 1e-6, 1e-10];
/// Nearby starts drift apart if the mean logarithm of the slope's size is more than this.
const LEAST_LYAPUNOV: f64 = 0.01;

pub(crate) enum Fate {
    /// The exact terms come back to an earlier one, and repeat from the step `from` on.
    Repeats {
        from: usize,
        period: usize,
    },
    /// The orbit is proved to tend to this cycle.
    TendsTo(Cycle),
    Observed(Observation),
}

/// What an orbit in floats was seen to do. None of it is proved.
pub(crate) enum Observation {
    /// The cycle itself is certified.
    Nears(Cycle),
    /// The true terms come back to an earlier one, as far as their bounds tell.
    Returns {
        period: usize,
    },
    Escapes,
    Wanders,
}

/// `terms` are the first terms of the orbit. `neutral` are the known cycles that neither attract
/// nor repel by their multiplier.
pub(crate) fn fate(
    rule: &Rule,
    terms: &[Number],
    neutral: &[&Cycle],
    budget: &Budget,
) -> Option<Fate> {
    if let Some(repetition) = repetition(terms) {
        return Some(repetition);
    }
    let map = Map::of(rule, budget)?;
    let start = terms.first()?;
    let orbit = Watched::from(&map, start.to_f64()?);
    if !orbit.follows(terms) || map.breaks_off(start, WATCHED) {
        return None;
    }
    // Floats fall off a cycle that repels.
    if let Some(period) = return_to_repeller(&map, terms) {
        return Some(Fate::Observed(Observation::Returns { period }));
    }
    if orbit.places.len() <= WATCHED {
        return orbit
            .has_overflowed
            .then_some(Fate::Observed(Observation::Escapes));
    }
    for period in orbit.periods().take(MOST_TRIED) {
        if let Some(course) = map.periodic_course(orbit.last(), period)
            && let Some(cycle) = map.cycle(&course).filter(Cycle::attracts)
            && orbit.distance(WATCHED, &cycle) < 1e-2
        {
            let is_proved = |&nearness: &f64| {
                let arrival = (0..=WATCHED).find(|&step| orbit.distance(step, &cycle) < nearness);
                arrival.and_then(|steps| is_trapped(&map, start, steps, &course)) == Some(true)
            };
            return Some(if NEARNESS.iter().any(is_proved) {
                Fate::TendsTo(cycle)
            } else {
                Fate::Observed(Observation::Nears(cycle))
            });
        }
    }
    // An orbit that lingers near a point between its excursions does not approach it.
    let is_neared = |cycle: &&&Cycle| {
        let [first, midway, last] =
            [0, WATCHED / 2, WATCHED].map(|step| orbit.distance(step, cycle));
        let stays = (WATCHED / 2..WATCHED).all(|step| orbit.distance(step, cycle) < 2.0 * midway);
        last < 0.1 && last < 0.9 * midway && last < first && stays
    };
    let observation = match neutral.iter().find(is_neared) {
        Some(&cycle) => Observation::Nears(cycle.clone()),
        None if orbit.wanders(&map) => Observation::Wanders,
        None => return None,
    };
    Some(Fate::Observed(observation))
}

fn repetition(terms: &[Number]) -> Option<Fate> {
    let exact: Vec<_> = terms.iter().map_while(Number::as_exact).take(500).collect();
    (1..exact.len()).find_map(|step| {
        let from = exact[..step]
            .iter()
            .position(|earlier| *earlier == exact[step])?;
        Some(Fate::Repeats {
            from,
            period: step - from,
        })
    })
}

/// The period of a cycle that the true orbit seems to land on, although it stretches distances.
fn return_to_repeller(map: &Map, terms: &[Number]) -> Option<usize> {
    let precision = map.precision;
    let mut reached = terms.first()?.enclosed(precision).ok()?.real;
    let mut visited: Vec<Interval> = Vec::new();
    while visited.len() < 2 * LONGEST_PERIOD && Enclosure::from(reached.clone()).is_accurate() {
        let may_be_same = |earlier: &Interval| {
            let gap = earlier.minus(&reached, precision);
            gap.is_ok_and(|gap| gap.sign().ok().is_none_or(Ordering::is_eq))
        };
        if let Some(from) = visited.iter().position(may_be_same) {
            // The exact terms are known not to repeat.
            let is_exact = terms
                .get(visited.len())
                .and_then(Number::as_exact)
                .is_some();
            let period = visited.len() - from;
            let slope = map.course(reached, period)?.slope;
            return (!is_exact && slope.to_f64().abs() > 1.0).then_some(period);
        }
        let next = map.bounded(&reached)?;
        visited.push(std::mem::replace(&mut reached, next));
    }
    None
}

/// Whether the true orbit, after so many steps, lies in a ball about a point of the cycle on which
/// one round shrinks all distances. It then stays in that ball and tends to the cycle.
pub(super) fn is_trapped(map: &Map, start: &Number, steps: usize, cycle: &Course) -> Option<bool> {
    let precision = map.precision;
    let start = start.enclosed(precision).ok()?.real;
    let reached = map.course(start, steps)?.stations.pop()?;
    let distance = |point: &&Interval| (point.to_f64() - reached.to_f64()).abs();
    let stations = cycle.stations.iter();
    let nearest = stations.min_by(|one, other| distance(one).total_cmp(&distance(other)))?;
    let reach = reached.minus(nearest, precision).ok()?.symmetric();
    let ball = nearest.plus(&reach, precision).ok()?;
    let slope = map.course(ball, cycle.stations.len() - 1)?.slope;
    let square = slope.times(&slope, precision).ok()?;
    let excess = square.minus(&Interval::whole(1), precision).ok()?;
    Some(excess.sign().ok()?.is_lt())
}

/// An orbit in floats.
struct Watched {
    places: Vec<f64>,
    /// The largest of them in size.
    size: f64,
    has_overflowed: bool,
}

impl Watched {
    fn from(map: &Map, start: f64) -> Self {
        let all = std::iter::successors(Some(start), |&x| Some(map.float(x)));
        let places: Vec<f64> = all
            .take(WATCHED + 1)
            .take_while(|x| x.is_finite())
            .collect();
        let size = places
            .iter()
            .fold(f64::MIN_POSITIVE, |most, x| x.abs().max(most));
        // A pole ends an orbit too, but at a place of ordinary size.
        let has_overflowed = places.last().is_some_and(|last| last.abs() > 1e30);
        Self {
            places,
            size,
            has_overflowed,
        }
    }

    /// Whether it sets out as the true terms do. Rounding the start may put it across a jump.
    fn follows(&self, terms: &[Number]) -> bool {
        let is_near = |(place, term): (&f64, &Number)| {
            term.to_f64()
                .is_some_and(|term| (place - term).abs() <= 1e-4 * term.abs().max(1.0))
        };
        self.places.iter().zip(terms).take(COMPARED).all(is_near)
    }

    fn last(&self) -> f64 {
        self.places[WATCHED]
    }

    /// After which it nearly comes back at the end, from the shortest up.
    fn periods(&self) -> impl Iterator<Item = usize> {
        let returns =
            |period: &usize| (self.last() - self.places[WATCHED - period]).abs() < 1e-4 * self.size;
        (1..=LONGEST_PERIOD).filter(returns)
    }

    /// As a share of its size.
    fn distance(&self, step: usize, cycle: &Cycle) -> f64 {
        let distances = cycle
            .places()
            .map(|place| (place - self.places[step]).abs());
        distances.fold(f64::INFINITY, f64::min) / self.size
    }

    /// Whether it stays where it has been, finds no cycle, and stretches small distances.
    fn wanders(&self, map: &Map) -> bool {
        let (early, late) = self.places.split_at(WATCHED / 2);
        let size = |places: &[f64]| places.iter().fold(0.0, |most: f64, x| x.abs().max(most));
        let nudge = 1e-8 * size(late);
        let stretch = |step: &[f64]| ((map.float(step[0] + nudge) - step[1]) / nudge).abs().ln();
        let stretches = late.windows(2).map(stretch).filter(|log| log.is_finite());
        let repeats = late[..late.len() - 1]
            .iter()
            .any(|x| (x - self.last()).abs() < 1e-4 * nudge);
        size(late) < 1.1 * size(early)
            && !repeats
            && stretches.sum::<f64>() > LEAST_LYAPUNOV * late.len() as f64
    }
}
