//! Examples for a course on dynamical systems.

use super::{Example, Topic};

pub(super) const MAPS: Topic = Topic {
    title: "Dynamics: maps and chaos",
    examples: &[
        Example {
            title: "Pressing the cosine key",
            oeis: None,
            link: "view=recurrence&rule=x_{n+1} = cos(x_n), x_0 = 0.1&n=20",
            notice: "Drag the green dot: from every start the cobweb winds into one point.",
        },
        Example {
            title: "A population with a limit",
            oeis: None,
            link: "view=recurrence&rule=N(t+1) = 2N(t)/(1 + N(t)/100), N(0) = 10&n=10",
            notice: "This is a Möbius map, and its reciprocal is linear.",
        },
        Example {
            title: "Period doubling",
            oeis: None,
            link: "view=recurrence&rule=x_{n+1} = r x_n (1 - x_n), x_0 = 0.4, r = 2.8&n=60",
            notice: "Drag $r$ past 3, and again past 3.45: each time the orbit splits in two.",
        },
        Example {
            title: "The logistic map",
            oeis: None,
            link: "view=recurrence&rule=x_{n+1} = r x_n (1 - x_n), x_0 = 0.2, r = 3.7&n=100",
            notice: "Rounding errors would double every few steps in this chaos, yet every digit \
                     shown is right.",
        },
        Example {
            title: "Two close starts",
            oeis: None,
            link: "view=recurrence&rule=x_{n+1} = 4x_n (1 - x_n), x_0 = 0.2&second=0.200001&n=40",
            notice: "A millionth apart, the two orbits part for good after 17 steps.",
        },
        Example {
            title: "Ricker’s fish stocks",
            oeis: None,
            link: "view=recurrence&rule=N(t+1) = N(t) exp(r(1 - N(t))), N(0) = 0.5, r = \
                   2.3&panel=bifurcation&n=60",
            notice: "Another hump takes the same way into chaos, and a click in the diagram \
                     chooses $r$.",
        },
        Example {
            title: "Mandelbrot’s polynomials",
            oeis: None,
            link: "view=recurrence&rule=z_{n+1} = z_n^2 + c, z_0 = 0&hide=1&panel=recursion&n=4",
            notice: "Squaring pairs each entry with each, so the degree in $c$ doubles at every \
                     step.",
        },
        Example {
            title: "Collatz from 27",
            oeis: Some("A008884"),
            link: "view=recurrence&rule=a(n+1) = a(n)/2 if a(n) is even, 3a(n) + 1 otherwise; a(0) \
                   = 27&n=111",
            notice: "It climbs to 9232, and reaches 1 at step 111.",
        },
        Example {
            title: "Integrals on a calculator",
            oeis: None,
            link: "view=recurrence&rule=I_n = 1 - n I_{n-1}, I_0 = 1 - 1/e&calculator=10&n=16",
            notice: "Step $n$ multiplies the rounding error by $n$, and 13 steps use up ten \
                     digits.",
        },
        Example {
            title: "Muller’s recurrence",
            oeis: None,
            link: "view=recurrence&rule=x_{n+1} = 108 - (815 - 1500/x_{n-1})/x_n, x_0 = 4, x_1 = \
                   4.25&calculator=16&n=30",
            notice: "The terms tend to 5, but a calculator has lost them by $n=13$.",
        },
        Example {
            title: "Stability for every r",
            oeis: None,
            link: "view=recurrence&rule=x_{n+1} = r x_n (1 - x_n), x_0 = 1/2&n=2",
            notice: "One fixed point hands its stability to the next at $r=1$, and that to a \
                     2-cycle at $r=3$.",
        },
    ],
};

pub(super) const SYSTEMS: Topic = Topic {
    title: "Dynamics: systems",
    examples: &[
        Example {
            title: "Pell’s pair",
            oeis: Some("A001333"),
            link: "view=recurrence&rule=x(n+1) = x(n) + 2y(n), y(n+1) = x(n) + y(n), x(0) = 1, \
                   y(0) = 0&n=5",
            notice: "Each pair has $x^2-2y^2=±1$, so $x/y$ comes ever closer to $\\sqrt2$.",
        },
        Example {
            title: "A Markov chain",
            oeis: None,
            link: "view=recurrence&rule=u(n+1) = 0.8u(n) + 0.3v(n), v(n+1) = 0.2u(n) + 0.7v(n), \
                   u(0) = 10, v(0) = 90&n=8",
            notice: "The eigenvalue 1 keeps the total at 100, and the eigenvalue 0.5 halves the \
                     distance to the steady state.",
        },
        Example {
            title: "An epidemic",
            oeis: None,
            link: "view=recurrence&rule=S(t+1) = S(t) - S(t) I(t)/2, I(t+1) = I(t) + S(t) I(t)/2 - \
                   I(t)/4, R(t+1) = R(t) + I(t)/4, S(0) = 0.99, I(0) = 0.01, R(0) = 0&n=50",
            notice: "The infected share $I$ rises until the susceptible share $S$ falls below one \
                     half.",
        },
        Example {
            title: "Hénon’s map",
            oeis: None,
            link: "view=recurrence&rule=x_{n+1} = 1 - 1.4x_n^2 + y_n, y_{n+1} = 0.3x_n, x_0 = y_0 \
                   = 0&panel=phase&n=1000",
            notice: "The points jump about, yet they gather on one folded curve.",
        },
        Example {
            title: "Predators and prey",
            oeis: None,
            link: "view=recurrence&rule=x_{n+1} = 2x_n (1 - x_n) - x_n y_n, y_{n+1} = 3x_n y_n, \
                   x_0 = 0.3, y_0 = 0.2&panel=phase&n=40",
            notice: "The eigenvalues at the sink are complex, so the orbit spirals into it.",
        },
    ],
};
