//! Examples for the last years of school.

use super::{Example, Topic};

pub(super) const SCHOOL: Topic = Topic {
    title: "School: sequences and series",
    examples: &[
        Example {
            title: "An unknown difference",
            oeis: None,
            link: "view=recurrence&rule=a(n) = a(n-1) + d, a(1) = 3, a(5) = 19&n=6",
            notice: "The fifth term fixes $d$.",
        },
        Example {
            title: "Guess the next term",
            oeis: None,
            link: "view=recurrence&rule=1, 5, 14, 30, 55&n=6",
            notice: "The third differences are constant.",
        },
        Example {
            title: "Paying off a loan",
            oeis: None,
            link: "view=recurrence&rule=B_{n+1} = 1.005 B_n - 300, B_0 = 10000&n=6",
            notice: "The first entry is the debt with its interest, and each of the others is a \
                     payment with its own.",
        },
        Example {
            title: "An auxiliary sequence",
            oeis: None,
            link: "view=recurrence&rule=u_{n+1} = 0.8u_n + 45, u_0 = 150, v_n = u_n - 225&n=10",
            notice: "Taking off the fixed point leaves a geometric sequence.",
        },
        Example {
            title: "A telescoping sum",
            oeis: None,
            link: "view=recurrence&rule=S(n) = S(n-1) + 1/(n(n+2)), S(0) = 0&n=6",
            notice: "In partial fractions, all but the ends of the sum cancel.",
        },
        Example {
            title: "Harmonic numbers",
            oeis: None,
            link: "view=recurrence&rule=H(n) = H(n-1) + 1/n, H(0) = 0&n=8",
            notice: "The strip is the sum itself, term by term.",
        },
        Example {
            title: "The harmonic sum passes 10",
            oeis: None,
            link: "view=recurrence&rule=H_n = H_{n-1} + 1/n, H_1 = 1&passes=10&n=8",
            notice: "It grows without bound, but so slowly that it needs 12,367 terms to pass 10.",
        },
        Example {
            title: "Regions of a circle",
            oeis: Some("A000127"),
            link: "view=recurrence&rule=r(n) = r(n-1) + binomial(n-1, 3) + n - 1, r(1) = \
                   1&n=6&claim=2^(n-1)",
            notice: "Five terms agree with $2^{n-1}$, and the sixth refutes it.",
        },
        Example {
            title: "Nested roots",
            oeis: None,
            link: "view=recurrence&rule=u_{n+1} = sqrt(2 + u_n), u_0 = 1&n=8",
            notice: "The cobweb climbs to the fixed point 2.",
        },
        Example {
            title: "Heron’s square root",
            oeis: None,
            link: "view=recurrence&rule=x_{n+1} = (x_n + 2/x_n)/2, x_0 = 1&n=5",
            notice: "The right digits of $\\sqrt{2}$ double with each step.",
        },
        Example {
            title: "A sum to infinity",
            oeis: None,
            link: "view=recurrence&rule=u_{n+1} = u_n/2, u_1 = 8, S_n = u_1 + … + u_n&of=S&n=8",
            notice: "Each term halves the gap that is left, so the sums rise to 16.",
        },
        Example {
            title: "A bound by induction",
            oeis: None,
            link: "view=recurrence&rule=u_{n+1} = sqrt(3u_n + 10), u_0 = 1&claim=1 <= u_n < 5&n=5",
            notice: "The function rises and leaves 5 as it is, so no term can pass 5.",
        },
    ],
};
