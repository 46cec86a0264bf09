//! Matrices of exact values: Gaussian elimination and the characteristic polynomial.

use super::{Budget, Polynomial, Result, Value};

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

/// All solutions of a linear system.
pub(crate) struct Solutions {
    /// The one whose free unknowns are 0; `None` if the equations contradict each other.
    pub(crate) particular: Option<Vec<Value>>,
    /// Of the solutions with 0 on the right side.
    pub(crate) basis: Vec<Vec<Value>>,
}

/// By Gauss–Jordan elimination. Each row has the coefficients of the unknowns and then its right
/// side, which may hold symbols.
pub(crate) fn solutions(
    mut rows: Vec<Vec<Value>>,
    unknowns: usize,
    budget: &Budget,
) -> Result<Solutions> {
    // The column in which each of the first rows has its leading 1.
    let mut pivots = Vec::new();
    for column in 0..unknowns {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&row| !rows[row][column].is_zero()) else {
            continue;
        };
        rows.swap(rank, found);
        let inverse = rows[rank][column].inverse(budget)?;
        let pivot_row: Vec<Value> = rows[rank]
            .iter()
            .map(|entry| entry.times(&inverse, budget))
            .collect::<Result<_>>()?;
        for row in rows.iter_mut().filter(|row| !row[column].is_zero()) {
            let factor = row[column].negated();
            for (entry, above) in row.iter_mut().zip(&pivot_row).skip(column) {
                entry.add(&above.times(&factor, budget)?, budget)?;
            }
        }
        rows[rank] = pivot_row;
        pivots.push(column);
    }
    let from_column = |column: usize| {
        let mut solution = vec![Value::ZERO; unknowns];
        for (row, &pivot) in rows.iter().zip(&pivots) {
            solution[pivot] = row[column].clone();
        }
        solution
    };
    let with_free = |free: usize| {
        let mut solution: Vec<Value> = from_column(free).iter().map(Value::negated).collect();
        solution[free] = Value::ONE;
        solution
    };
    let is_consistent = rows[pivots.len()..]
        .iter()
        .all(|row| row[unknowns].is_zero());
    let free = (0..unknowns).filter(|column| !pivots.contains(column));
    Ok(Solutions {
        particular: is_consistent.then(|| from_column(unknowns)),
        basis: free.map(with_free).collect(),
    })
}

/// det(λI − `matrix`), by the method of Faddeev and LeVerrier. That divides by whole numbers only,
/// so the entries may hold symbols.
pub(crate) fn characteristic(matrix: &[Vec<Value>], budget: &Budget) -> Result<Polynomial> {
    let size = matrix.len();
    let mut coefficients = vec![Value::ONE];
    let mut power = vec![vec![Value::ZERO; size]; size];
    for step in 1..=size {
        for (at, row) in power.iter_mut().enumerate() {
            row[at].add(&coefficients[step - 1], budget)?;
        }
        power = product(matrix, &power, budget)?;
        let mut trace = Value::ZERO;
        for (at, row) in power.iter().enumerate() {
            trace.add(&row[at], budget)?;
        }
        coefficients.push(trace.over(&Value::integer(-(step as i64)), budget)?);
    }
    coefficients.reverse();
    Ok(Polynomial::new(coefficients))
}

fn product(left: &[Vec<Value>], right: &[Vec<Value>], budget: &Budget) -> Result<Vec<Vec<Value>>> {
    let columns = transposed(right);
    let row = |row: &Vec<Value>| {
        columns
            .iter()
            .map(|column| dot(row, column, budget))
            .collect()
    };
    left.iter().map(row).collect()
}

pub(crate) fn dot(left: &[Value], right: &[Value], budget: &Budget) -> Result<Value> {
    let mut sum = Value::ZERO;
    for (one, other) in left.iter().zip(right) {
        sum.add(&one.times(other, budget)?, budget)?;
    }
    Ok(sum)
}

pub(crate) fn transposed(matrix: &[Vec<Value>]) -> Vec<Vec<Value>> {
    let column = |at: usize| matrix.iter().map(|row| row[at].clone()).collect();
    (0..matrix.first().map_or(0, Vec::len))
        .map(column)
        .collect()
}

/// The rows of a linear system, each with its right side.
pub(crate) fn augmented(mut rows: Vec<Vec<Value>>, right: &[Value]) -> Vec<Vec<Value>> {
    for (row, value) in rows.iter_mut().zip(right) {
        row.push(value.clone());
    }
    rows
}
