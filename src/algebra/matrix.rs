//! Gaussian elimination in exact values.

use super::{Budget, Result, Value};

/// A solution of rows · x = 0 in which one unknown is 1 and all later ones are 0; `None` if only 0
/// solves it. Only the last column may hold symbols.
pub(crate) fn null_vector(
    mut rows: Vec<Vec<Value>>,
    budget: &Budget,
) -> Result<Option<Vec<Value>>> {
    let width = rows.first().map_or(0, Vec::len);
    for column in 0..width {
        let Some(pivot) = (column..rows.len()).find(|&row| !rows[row][column].is_zero()) else {
            let mut solution: Vec<Value> = rows[..column]
                .iter()
                .map(|row| row[column].negated())
                .collect();
            solution.push(Value::ONE);
            solution.resize(width, Value::ZERO);
            return Ok(Some(solution));
        };
        rows.swap(column, pivot);
        let inverse = rows[column][column].inverse(budget)?;
        let pivot_row: Vec<Value> = rows[column][column..]
            .iter()
            .map(|entry| entry.times(&inverse, budget))
            .collect::<Result<_>>()?;
        for row in &mut rows {
            let factor = row[column].negated();
            for (entry, above) in row[column..]
                .iter_mut()
                .zip(&pivot_row)
                .filter(|_| !factor.is_zero())
            {
                entry.add(&above.times(&factor, budget)?, budget)?;
            }
        }
        rows[column].splice(column.., pivot_row);
    }
    Ok(None)
}
