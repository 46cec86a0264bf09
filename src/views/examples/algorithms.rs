//! Examples for a course on algorithms.

use super::{Example, Topic};

pub(super) const ALGORITHMS: Topic = Topic {
    title: "Algorithms",
    examples: &[
        Example {
            title: "Binary search",
            oeis: None,
            link: "view=recurrence&rule=T(n) = T(n/2) + 1, T(1) = 1&n=32",
            notice: "Each level has one call, and each call costs the same.",
        },
        Example {
            title: "Merge sort",
            oeis: Some("A001855"),
            link: "view=recurrence&rule=T(n) = T(floor(n/2)) + T(ceil(n/2)) + n - 1, T(1) = 0&n=10",
            notice: "Each level of the tree costs just under $n$ comparisons, until the pieces \
                     have one item.",
        },
        Example {
            title: "Karatsuba’s multiplication",
            oeis: None,
            link: "view=recurrence&rule=T(n) = 3T(n/2) + n, T(1) = 1&n=8",
            notice: "The levels grow, so the leaves decide: case 1 of the master theorem.",
        },
        Example {
            title: "A costly root",
            oeis: None,
            link: "view=recurrence&rule=T(n) = 2T(n/2) + Θ(n^2)&n=16",
            notice: "The levels shrink, so the root decides: case 3 of the master theorem.",
        },
        Example {
            title: "Median of medians",
            oeis: None,
            link: "view=recurrence&rule=T(n) = T(n/5) + T(7n/10) + n for n > 4, else 1&n=40",
            notice: "The shares of the two calls add up to less than 1, so the time is linear.",
        },
        Example {
            title: "Quicksort on average",
            oeis: None,
            link: "view=recurrence&rule=C(n) = n + 1 + (2/n) sum(C(k), k, 0, n-1), C(0) = 0&n=4",
            notice: "Differencing removes the sum, and the harmonic numbers appear.",
        },
        Example {
            title: "The substitution method",
            oeis: None,
            link: "view=recurrence&rule=T(n) = 2T(floor(n/2)) + n, T(1) = 1&claim=O(n lg n)&n=16",
            notice: "The two halves leave $dn$ of the guess unused, which pays for the merging.",
        },
        Example {
            title: "Cutting a rod",
            oeis: None,
            link: "view=recurrence&rule=r(n) = max_{1 <= i <= n} (p(i) + r(n-i)), r(0) = 0, \
                   p(1..8) = [1, 5, 8, 9, 10, 17, 17, 20]&n=8",
            notice: "The best cut of 8 is into 2 and 6, which beats the whole rod.",
        },
        Example {
            title: "A common subsequence",
            oeis: None,
            link: "view=recurrence&rule=c(i,j) = 0 if i = 0 or j = 0; c(i,j) = c(i-1,j-1) + 1 if \
                   x(i) = y(j); c(i,j) = max(c(i-1,j), c(i,j-1)) otherwise; x(1..6) = \"STRIPS\"; \
                   y(1..5) = \"TRIES\"&k=5&n=6",
            notice: "Each diagonal step on the way back is one letter that the two words share.",
        },
    ],
};
