//! The examples of the view `recurrence`.

use super::Example;
use super::gallery::{COUNTING, DYNAMICS, FORCING, NUMBERS, POLYNOMIALS};

pub(super) const RULES: &[Example] = &[
    Example {
        topic: COUNTING,
        title: "Towers of Hanoi",
        oeis: Some("A000225"),
        link: "view=recurrence&rule=T(n) = 2T(n-1) + 1, T(0) = 0&n=6",
        notice: "One entry for each disc: the largest moves once, and each smaller one twice as \
                 often.",
    },
    Example {
        topic: COUNTING,
        title: "Derangements",
        oeis: Some("A000166"),
        link: "view=recurrence&rule=D(n) = (n-1)(D(n-1) + D(n-2)), D(0) = 1, D(1) = 0&n=6",
        notice: "Every chain that ends in $D(1)$ is worth 0.",
    },
    Example {
        topic: COUNTING,
        title: "Tribonacci numbers",
        oeis: Some("A000073"),
        link: "view=recurrence&rule=t(n) = t(n-1) + t(n-2) + t(n-3), t(0) = t(1) = 0, t(2) = 1&n=8",
        notice: "Three summands, three colours, three lengths of tile.",
    },
    Example {
        topic: COUNTING,
        title: "Catalan numbers",
        oeis: Some("A000108"),
        link: "view=recurrence&rule=C(n+1) = sum(C(k) C(n-k), k, 0, n), C(0) = 1&n=4",
        notice: "Every entry is 1, and stands for one binary tree. Point at an entry to see its tree.",
    },
    Example {
        topic: COUNTING,
        title: "Motzkin trees",
        oeis: Some("A001006"),
        link: "view=recurrence&rule=M(n) = M(n-1) + sum(M(k) M(n-2-k), k, 0, n-2), M(0) = M(1) = \
               1&n=5",
        notice: "A node has one child or two.",
    },
    Example {
        topic: COUNTING,
        title: "Merge sort",
        oeis: Some("A001855"),
        link: "view=recurrence&rule=T(n) = T(floor(n/2)) + T(ceil(n/2)) + n - 1, T(1) = 0&n=10",
        notice: "The most comparisons. Only the sizes that halving reaches get a row.",
    },
    Example {
        topic: NUMBERS,
        title: "Stern’s sequence",
        oeis: Some("A002487"),
        link: "view=recurrence&rule=s(2n) = s(n), s(2n+1) = s(n) + s(n+1), s(0) = 0, s(1) = 1&n=21",
        notice: "The binary digits of the index decide which case applies.",
    },
    Example {
        topic: POLYNOMIALS,
        title: "Legendre’s recursion",
        oeis: None,
        link: "view=recurrence&rule=(n+1) P_{n+1} = (2n+1) x P_n - n P_{n-1}, P_0 = 1, P_1 = x&n=5",
        notice: "The rule is solved for its newest term before it is unfolded.",
    },
    Example {
        topic: DYNAMICS,
        title: "Mandelbrot’s polynomials",
        oeis: None,
        link: "view=recurrence&rule=z_{n+1} = z_n^2 + c, z_0 = 0&n=4",
        notice: "Squaring pairs each entry with each. Give $c$ a value to see the orbit.",
    },
    Example {
        topic: DYNAMICS,
        title: "Heron’s square root",
        oeis: None,
        link: "view=recurrence&rule=x_{n+1} = (x_n + 2/x_n)/2, x_0 = 1&n=5",
        notice: "The right digits of $\\sqrt{2}$ double with each step.",
    },
    Example {
        topic: DYNAMICS,
        title: "The logistic map",
        oeis: None,
        link: "view=recurrence&rule=x_{n+1} = r x_n (1 - x_n), x_0 = 0.2, r = 3.7&n=100",
        notice: "Chaos: rounding errors double every few steps, yet every digit shown is right.",
    },
    Example {
        topic: DYNAMICS,
        title: "Muller’s recurrence",
        oeis: None,
        link: "view=recurrence&rule=x_{n+1} = 108 - (815 - 1500/x_{n-1})/x_n, x_0 = 4, x_1 = \
               4.25&n=30",
        notice: "The terms tend to 5. In floating point they end up at 100.",
    },
    Example {
        topic: DYNAMICS,
        title: "Nested roots",
        oeis: None,
        link: "view=recurrence&rule=u_{n+1} = sqrt(2 + u_n), u_0 = 1&n=8",
        notice: "The cobweb climbs to the fixed point 2.",
    },
    Example {
        topic: DYNAMICS,
        title: "Collatz from 27",
        oeis: Some("A008884"),
        link: "view=recurrence&rule=a(n+1) = a(n)/2 if a(n) is even, 3a(n) + 1 otherwise; a(0) = \
               27&n=111",
        notice: "It climbs to 9232, and reaches 1 at step 111.",
    },
    Example {
        topic: NUMBERS,
        title: "Somos-4",
        oeis: Some("A006720"),
        link: "view=recurrence&rule=s(n) s(n-4) = s(n-1) s(n-3) + s(n-2)^2, s(0) = s(1) = s(2) = \
               s(3) = 1&n=14",
        notice: "Every step divides, yet every term is whole.",
    },
    Example {
        topic: NUMBERS,
        title: "Hofstadter’s Q",
        oeis: Some("A005185"),
        link: "view=recurrence&rule=Q(n) = Q(n - Q(n-1)) + Q(n - Q(n-2)), Q(1) = Q(2) = 1&n=400",
        notice: "The terms say how far back to look.",
    },
    Example {
        topic: COUNTING,
        title: "Binet’s formula",
        oeis: Some("A000045"),
        link: "view=recurrence&rule=F(n) = F(n-1) + F(n-2), F(0) = 0, F(1) = 1&n=7",
        notice: "Two roots, and one of them fades away.",
    },
    Example {
        topic: FORCING,
        title: "Resonance",
        oeis: None,
        link: "view=recurrence&rule=a(n) = 4a(n-1) - 4a(n-2) + 2^n, a(0) = 0, a(1) = 1&n=5",
        notice: "The forcing term grows like the double root 2, which brings in $n^2$.",
    },
    Example {
        topic: FORCING,
        title: "Paying off a loan",
        oeis: None,
        link: "view=recurrence&rule=B_{n+1} = 1.005 B_n - 300, B_0 = 10000&n=12",
        notice: "The first entry is the debt with its interest; each of the others is a payment \
                 with its own.",
    },
    Example {
        topic: NUMBERS,
        title: "Harmonic numbers",
        oeis: None,
        link: "view=recurrence&rule=H(n) = H(n-1) + 1/n, H(0) = 0&n=8",
        notice: "The strip is the sum itself, term by term.",
    },
    Example {
        topic: COUNTING,
        title: "The Josephus problem",
        oeis: Some("A006257"),
        link: "view=recurrence&rule=J(2n) = 2J(n) - 1, J(2n+1) = 2J(n) + 1, J(1) = 1&n=41",
        notice: "One entry for each binary digit of the index: plus or minus a power of 2.",
    },
];
