use std::rc::Rc;

use num_bigint::BigUint;
use proptest::prelude::*;

use super::*;
use crate::algebra::tests::{budget, seeded};
use crate::algebra::{Sum, Value};
use crate::markup::Ink;

fn coefficient(value: i64, number: usize) -> Coefficient {
    Label::unnamed(Ink::numbered(number)).with(&Value::integer(value))
}

fn row(step: usize, values: &[i64]) -> Listed {
    Listed::of_step(
        step,
        values
            .iter()
            .enumerate()
            .map(|(at, &value)| coefficient(value, at + step)),
    )
}

/// A random graph with shared nodes, and its entries worked out on plain arrays.
pub(crate) fn any_vector() -> impl Strategy<Value = (Opaque, Vec<i64>)> {
    let operation = (
        0..7u8,
        any::<[prop::sample::Index; 3]>(),
        prop::array::uniform3(-2..=2i64),
    );
    prop::collection::vec(operation, 1..9).prop_map(|operations| {
        let mut made = vec![
            (Vector::ones(1u8), vec![1i64]),
            (Vector::ones(3u8), vec![1; 3]),
        ];
        for (step, (kind, picks, scales)) in operations.into_iter().enumerate() {
            let [u, v, w] =
                picks.map(|pick| made[made.len() - 1 - pick.index(made.len().min(4))].clone());
            let scaled = |scale: i64, entries: &[i64]| {
                entries
                    .iter()
                    .map(|entry| scale * entry)
                    .collect::<Vec<_>>()
            };
            let is_small = u.1.len() * v.1.len() < 200
                && u.1.iter().chain(&v.1).all(|entry| entry.abs() < 1000);
            made.push(match kind {
                0 | 1 if is_small && !u.0.0.has_addends => {
                    let entries = u.1.iter().flat_map(|&scale| scaled(scale, &v.1)).collect();
                    (
                        u.0.kronecker_in_inks_of(
                            [Side::Left, Side::Right][usize::from(kind)],
                            &v.0,
                        ),
                        entries,
                    )
                }
                2 => (Vector::concatenation([u.0, v.0]), [u.1, v.1].concat()),
                3 => (Vector::array(row(step, &scales)), scales.to_vec()),
                4 => {
                    let addends: Vec<i64> = scales.into_iter().cycle().take(u.1.len()).collect();
                    let entries =
                        u.1.iter()
                            .zip(&addends)
                            .map(|(entry, addend)| entry + addend)
                            .collect();
                    (
                        u.0.entrywise(None, Some(Rc::new(row(step, &addends)))),
                        entries,
                    )
                }
                _ => {
                    let entries = [&u, &v, &w]
                        .iter()
                        .zip(scales)
                        .flat_map(|(part, scale)| scaled(scale, &part.1))
                        .collect();
                    (
                        Vector::concatenation([u.0, v.0, w.0]).scaled_blockwise(row(step, &scales)),
                        entries,
                    )
                }
            });
        }
        made.pop()
            .map(|(vector, entries)| (Opaque(vector), entries))
            .unwrap()
    })
}

/// A failing case prints its entries, not its graph.
#[derive(Clone)]
pub(crate) struct Opaque(pub(crate) Vector);

impl std::fmt::Debug for Opaque {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("a vector")
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn entries_sums_and_factors_are_those_of_the_array((Opaque(vector), entries) in any_vector()) {
        let budget = budget();
        let values: Vec<Value> = entries.iter().copied().map(Value::integer).collect();
        prop_assert_eq!(vector.to_array(&budget).unwrap(), values.clone());
        prop_assert_eq!(
            vector.sum(&budget),
            Ok(Value::integer(entries.iter().sum()))
        );
        for (at, value) in values.iter().enumerate() {
            let index = at.into();
            prop_assert_eq!(&vector.entry(&index, &budget).unwrap(), value);
            prop_assert_eq!(
                vector.prefix(&index, &budget),
                Ok(Value::integer(entries[..at].iter().sum()))
            );
            let factors = vector.factors(&index, &budget).unwrap();
            let products = factors.products().map(|product| {
                product.iter().try_fold(Value::ONE, |so_far, factor| {
                    so_far.times(&factor.value(&budget)?, &budget)
                })
            });
            prop_assert_eq!(&Sum::of(products, &budget).unwrap(), value);
        }
    }

    #[test]
    fn entries_that_are_not_zero_are_counted_and_found((Opaque(vector), entries) in any_vector()) {
        let nonzero: Vec<usize> = (0..entries.len()).filter(|&at| entries[at] != 0).collect();
        prop_assert_eq!(vector.nonzero_count(), &nonzero.len().into());
        for at in 0..entries.len() {
            let rank = nonzero.partition_point(|&index| index < at);
            let previous = nonzero.iter().rfind(|&&index| index <= at);
            prop_assert_eq!(vector.nonzero_before(&at.into()), rank.into());
            prop_assert_eq!(
                vector.next_nonzero(&at.into()),
                nonzero.get(rank).copied().map(BigUint::from)
            );
            prop_assert_eq!(
                vector.previous_nonzero(&at.into()),
                previous.copied().map(BigUint::from)
            );
        }
    }
}

#[test]
fn a_part_is_found_in_either_factor_of_a_product() {
    let [left, right] = [&[1, 2][..], &[3, 4, 5]].map(|values| Vector::array(row(0, values)));
    let whole = Vector::concatenation([Vector::ones(10u8), left.kronecker(&right)]);
    assert_eq!(whole.index_of_part(&left, &1u8.into()), Some(13u8.into()));
    assert_eq!(whole.index_of_part(&right, &2u8.into()), Some(12u8.into()));
    assert_eq!(whole.index_in_part(&14u8.into(), &left), Some(1u8.into()));
    assert_eq!(whole.index_in_part(&14u8.into(), &right), Some(1u8.into()));
    assert_eq!(whole.index_in_part(&9u8.into(), &right), None);
}

#[test]
fn a_graph_may_be_deeper_than_any_stack() {
    let grow = |earlier, step| {
        Vector::concatenation([earlier, Vector::ones(1u8)]).scaled_blockwise(row(step, &[-1, 0]))
    };
    let vector = (0..100_001).fold(Vector::ones(1u8), grow);
    let budget = budget();
    assert_eq!(vector.sum(&budget), Ok(Value::integer(-1)));
    assert_eq!(
        vector.entry(&BigUint::ZERO, &budget),
        Ok(Value::integer(-1))
    );
    assert_eq!(
        vector.to_array(&budget).unwrap()[..2],
        [Value::integer(-1), Value::ZERO]
    );
    assert_eq!(vector.nonzero_count(), &1u8.into());
}
