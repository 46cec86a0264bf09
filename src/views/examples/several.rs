//! The examples of systems, and of tables with two indices.

use super::Example;
use super::gallery::{SYSTEMS, TABLES};

pub(super) const SYSTEMS_AND_TABLES: &[Example] = &[
    Example {
        topic: SYSTEMS,
        title: "Pell’s pair",
        oeis: Some("A001333"),
        link: "view=recurrence&rule=x(n+1) = x(n) + 2y(n), y(n+1) = x(n) + y(n), x(0) = 1, y(0) \
               = 0&n=5",
        notice: "Each pair has $x^2-2y^2=±1$, so $x/y$ comes ever closer to $\\sqrt2$.",
    },
    Example {
        topic: SYSTEMS,
        title: "A Markov chain",
        oeis: None,
        link: "view=recurrence&rule=u(n+1) = 0.8u(n) + 0.3v(n), v(n+1) = 0.2u(n) + 0.7v(n), \
               u(0) = 10, v(0) = 90&n=8",
        notice: "The eigenvalue 1 keeps the total at 100, and the eigenvalue 0.5 halves the \
                 distance to the steady state.",
    },
    Example {
        topic: SYSTEMS,
        title: "An auxiliary sequence",
        oeis: None,
        link: "view=recurrence&rule=u_{n+1} = 0.8u_n + 45, u_0 = 150, v_n = u_n - 225&n=10",
        notice: "Taking off the fixed point leaves a geometric sequence.",
    },
    Example {
        topic: SYSTEMS,
        title: "Hénon’s map",
        oeis: None,
        link: "view=recurrence&rule=x_{n+1} = 1 - 1.4x_n^2 + y_n, y_{n+1} = 0.3x_n, x_0 = y_0 = \
               0&panel=phase&n=1000",
        notice: "The points jump about, yet they gather on one folded curve.",
    },
    Example {
        topic: SYSTEMS,
        title: "An epidemic",
        oeis: None,
        link: "view=recurrence&rule=S(t+1) = S(t) - S(t) I(t)/2, I(t+1) = I(t) + S(t) I(t)/2 - \
               I(t)/4, R(t+1) = R(t) + I(t)/4, S(0) = 0.99, I(0) = 0.01, R(0) = 0&n=50",
        notice: "The infected share $I$ rises until the susceptible share $S$ falls below one \
                 half.",
    },
    Example {
        topic: TABLES,
        title: "Pascal’s triangle",
        oeis: None,
        link: "view=recurrence&rule=C(n,k) = C(n-1,k-1) + C(n-1,k), C(n,0) = C(n,n) = 1&k=2&n=6",
        notice: "Choose any cell: it counts the paths to it. Colour mod 2 to see Sierpiński’s \
                 triangle.",
    },
    Example {
        topic: TABLES,
        title: "Stirling numbers",
        oeis: None,
        link: "view=recurrence&rule=S(n,k) = k S(n-1,k) + S(n-1,k-1), S(0,0) = 1&k=3&n=6",
        notice: "Each path is the history of a partition: an item joins one of $k$ blocks, or \
                 opens a new one.",
    },
    Example {
        topic: TABLES,
        title: "Eulerian numbers",
        oeis: None,
        link: "view=recurrence&rule=A(n,k) = (k+1) A(n-1,k) + (n-k) A(n-1,k-1), A(1,0) = \
               1&k=2&n=6",
        notice: "Row $n$ sorts the permutations of $n$ things by their ascents, so it adds up to \
                 $n!$.",
    },
    Example {
        topic: TABLES,
        title: "Delannoy numbers",
        oeis: None,
        link: "view=recurrence&rule=D(m,n) = D(m-1,n) + D(m,n-1) + D(m-1,n-1), D(m,0) = D(0,n) \
               = 1&k=4&n=3",
        notice: "A path may go up, left or diagonally, as a king does.",
    },
    Example {
        topic: TABLES,
        title: "Partitions into parts",
        oeis: None,
        link: "view=recurrence&rule=p(n,k) = p(n-1,k-1) + p(n-k,k), p(0,0) = 1, p(n,0) = 0 for \
               n > 0&k=3&n=8",
        notice: "Either one of the $k$ parts is 1, or each can give up 1. The row sums count all \
                 partitions.",
    },
];
