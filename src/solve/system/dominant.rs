//! The growth factor and the stable distribution of a population, by the theorem of Perron and
//! Frobenius.

use crate::algebra::Value;

/// The powers of the matrix are followed up to 2 to this.
const SQUARINGS: usize = 48;

type Matrix = Vec<Vec<f64>>;

pub(super) struct Dominant {
    pub(super) eigenvalue: f64,
    /// Its eigenvector, scaled to the sum 1.
    pub(super) shares: Vec<f64>,
}

/// `None` unless no entry is negative, the start is not 0, and some power of the matrix is positive
/// throughout. Only then does every such start tend to the same shares.
pub(super) fn dominant(matrix: &[Vec<Value>], start: &[Value]) -> Option<Dominant> {
    let floats = |row: &[Value]| -> Option<Vec<f64>> {
        let entry = |entry: &Value| entry.to_f64().filter(|it| it.is_finite() && *it >= 0.0);
        row.iter().map(entry).collect()
    };
    let matrix: Matrix = matrix
        .iter()
        .map(|row| floats(row))
        .collect::<Option<_>>()?;
    let start = floats(start)?;
    let mut power = matrix.clone();
    for _ in 0..SQUARINGS {
        power = scaled_square(&power);
    }
    let is_primitive = power.iter().flatten().all(|&entry| entry > 0.0);
    if !is_primitive || start.iter().all(|&entry| entry == 0.0) {
        return None;
    }
    let far = image(&power, &start);
    let total: f64 = far.iter().sum();
    let shares: Vec<f64> = far.iter().map(|entry| entry / total).collect();
    Some(Dominant {
        eigenvalue: image(&matrix, &shares).iter().sum(),
        shares,
    })
}

fn image(matrix: &Matrix, vector: &[f64]) -> Vec<f64> {
    let entry = |row: &Vec<f64>| row.iter().zip(vector).map(|(a, x)| a * x).sum();
    matrix.iter().map(entry).collect()
}

/// Its entries add up to 1, so that they neither overflow nor vanish.
fn scaled_square(matrix: &Matrix) -> Matrix {
    let size = matrix.len();
    let entry = |i: usize, j: usize| (0..size).map(|k| matrix[i][k] * matrix[k][j]).sum::<f64>();
    let total: f64 = (0..size * size).map(|at| entry(at / size, at % size)).sum();
    let row = |i| (0..size).map(|j| entry(i, j) / total).collect();
    (0..size).map(row).collect()
}
