//! Examples to move and watch, and of terms far out.

use super::Example;
use super::gallery::{COURSE, DYNAMICS, NUMBERS};

pub(super) const DYNAMICS_AND_FAR_TERMS: &[Example] = &[
    Example {
        topic: DYNAMICS,
        title: "Period doubling",
        oeis: None,
        link: "view=recurrence&rule=x_{n+1} = r x_n (1 - x_n), x_0 = 0.4, r = 2.8&n=60",
        notice: "Drag $r$ past 3, and again past 3.45: each time the orbit splits in two.",
    },
    Example {
        topic: DYNAMICS,
        title: "Ricker’s fish stocks",
        oeis: None,
        link: "view=recurrence&rule=N(t+1) = N(t) exp(r(1 - N(t))), N(0) = 0.5, r = 2.3&panel=bifurcation&n=60",
        notice: "Another hump, and the same way into chaos. Click the diagram to choose $r$.",
    },
    Example {
        topic: DYNAMICS,
        title: "Pressing the cosine key",
        oeis: None,
        link: "view=recurrence&rule=x_{n+1} = cos(x_n), x_0 = 0.1&n=20",
        notice: "Drag the green dot: from every start the cobweb winds into one point.",
    },
    Example {
        topic: DYNAMICS,
        title: "Two close starts",
        oeis: None,
        link: "view=recurrence&rule=x_{n+1} = 4x_n (1 - x_n), x_0 = 0.2&second=0.200001&n=40",
        notice: "A millionth apart, the two orbits part for good after 17 steps.",
    },
    Example {
        topic: COURSE,
        title: "Integrals on a calculator",
        oeis: None,
        link: "view=recurrence&rule=I_n = 1 - n I_{n-1}, I_0 = 1 - 1/e&calculator=10&n=16",
        notice: "Step $n$ multiplies the rounding error by $n$, and 13 steps use up ten digits.",
    },
    Example {
        topic: COURSE,
        title: "The harmonic sum passes 10",
        oeis: None,
        link: "view=recurrence&rule=H_n = H_{n-1} + 1/n, H_1 = 1&passes=10&n=8",
        notice: "It grows without bound, but so slowly that it needs 12,367 terms to pass 10.",
    },
    Example {
        topic: NUMBERS,
        title: "A far Fibonacci number",
        oeis: None,
        link: "view=recurrence&rule=F(n) = (F(n-1) + F(n-2)) mod 1000000007, F(0) = 0, F(1) = 1&n=10^18",
        notice: "Each squaring doubles the index, so 59 of them take the place of $10^{18}$ steps.",
    },
];
