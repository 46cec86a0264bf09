//! Each certificate can be refused.

use super::fate::is_trapped;
use super::map::Map;
use crate::algebra::{Budget, Interval, MILLION, Number};
use crate::model::tests::rule;

const LOGISTIC: &str = "x(n+1) = 2.8 x(n)(1 - x(n)), x(0) = 0.4";

#[test]
fn a_fixed_point_is_no_cycle_of_two() {
    let (rule, budget) = (rule(LOGISTIC), Budget::new(100 * MILLION));
    let map = Map::of(&rule, &budget).unwrap();
    let is_certified = |period| map.periodic_course(0.643, period).is_some();
    assert_eq!([1, 2].map(is_certified), [true, false]);
}

#[test]
fn an_orbit_is_trapped_only_where_the_map_shrinks_distances() {
    let (rule, budget) = (rule(LOGISTIC), Budget::new(100 * MILLION));
    let map = Map::of(&rule, &budget).unwrap();
    let fixed = map.periodic_course(0.643, 1).unwrap();
    // The ball that holds this start reaches past 0.679, where the slope falls below −1.
    let start = Number::from(Interval::of_float(0.6).unwrap());
    let after = |steps| is_trapped(&map, &start, steps, &fixed) == Some(true);
    assert_eq!([0, 30].map(after), [false, true]);
}

#[test]
fn a_repelling_point_traps_nothing() {
    let rule = rule("x(n+1) = 3.2 x(n)(1 - x(n)), x(0) = 0.4");
    let budget = Budget::new(100 * MILLION);
    let map = Map::of(&rule, &budget).unwrap();
    let fixed = map.periodic_course(0.6875, 1).unwrap();
    let start = Number::from(Interval::of_float(0.688).unwrap());
    assert_eq!(is_trapped(&map, &start, 0, &fixed), Some(false));
}
