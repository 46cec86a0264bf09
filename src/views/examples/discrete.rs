//! Examples for a course in discrete mathematics.

use super::{Example, Topic};

pub(super) const METHODS: Topic = Topic {
    title: "Discrete mathematics: solving",
    examples: &[
        Example {
            title: "Towers of Hanoi",
            oeis: Some("A000225"),
            link: "view=recurrence&rule=T(n) = 2T(n-1) + 1, T(0) = 0&n=6",
            notice: "After the 0 of the start there is one entry for each disc, and each smaller \
                     disc moves twice as often.",
        },
        Example {
            title: "A general solution",
            oeis: None,
            link: "view=recurrence&rule=a(n) = 5a(n-1) - 6a(n-2)&n=5",
            notice: "Without starting values, each root gets a constant.",
        },
        Example {
            title: "Binet’s formula",
            oeis: Some("A000045"),
            link: "view=recurrence&rule=F(n) = F(n-1) + F(n-2), F(0) = 0, F(1) = 1&n=7",
            notice: "One of the two roots is below 1 in size, so its part of the formula fades \
                     away.",
        },
        Example {
            title: "Resonance",
            oeis: None,
            link: "view=recurrence&rule=a(n) = 4a(n-1) - 4a(n-2) + 2^n, a(0) = 0, a(1) = 1&n=5",
            notice: "The forcing term grows like the double root 2, which brings in $n^2$.",
        },
        Example {
            title: "Complex roots",
            oeis: None,
            link: "view=recurrence&rule=a(n) = 2a(n-1) - 2a(n-2), a(0) = 1, a(1) = \
                   3&n=16&panel=plot",
            notice: "The angle of the roots is $π/4$, so the signs repeat after eight steps.",
        },
        Example {
            title: "The gambler’s ruin",
            oeis: None,
            link: "view=recurrence&rule=P(k) = P(k+1)/3 + 2P(k-1)/3, P(0) = 0, P(6) = \
                   1&n=6&panel=plot",
            notice: "The values at the two ends fix the constants.",
        },
        Example {
            title: "Add, then double",
            oeis: None,
            link: "view=recurrence&rule=a(n) = a(n-1) + 1 if n is odd, 2a(n-1) if n is even; a(0) \
                   = 1&n=8",
            notice: "Two steps together are one linear step.",
        },
        Example {
            title: "Coefficients that change",
            oeis: None,
            link: "view=recurrence&rule=a(n) = 3n a(n-1) - 2n(n-1) a(n-2), a(0) = 1, a(1) = 3&n=4",
            notice: "Petkovšek’s algorithm finds two solutions, and both hold $n!$.",
        },
        Example {
            title: "The series of the cosine",
            oeis: None,
            link: "view=recurrence&rule=a_{n+2} = -a_n/((n+1)(n+2)), a_0 = 1, a_1 = \
                   0&panel=plot&n=8",
            notice: "The even terms and the odd ones never meet, so each kind has a formula of its \
                     own.",
        },
        Example {
            title: "A product of powers",
            oeis: None,
            link: "view=recurrence&rule=a(n) = a(n-1)^3/a(n-2)^2, a(0) = 1, a(1) = 2&plot=log&n=5",
            notice: "The exponents follow a linear rule.",
        },
        Example {
            title: "Legendre’s recursion",
            oeis: None,
            link: "view=recurrence&rule=(n+1) P_{n+1} = (2n+1) x P_n - n P_{n-1}, P_0 = 1, P_1 = \
                   x&n=5",
            notice: "The rule is solved for its newest term before it is unfolded.",
        },
        Example {
            title: "Cassini’s identity",
            oeis: None,
            link: "view=recurrence&rule=f(n) = f(n-1) + f(n-2), f(0) = 0, f(1) = 1&claim=f(n+1) \
                   f(n-1) - f(n)^2 = (-1)^n&n=6",
            notice: "Each step of the rule only changes the sign of the left side.",
        },
    ],
};

pub(super) const COUNTING: Topic = Topic {
    title: "Discrete mathematics: counting and numbers",
    examples: &[
        Example {
            title: "Derangements",
            oeis: Some("A000166"),
            link: "view=recurrence&rule=D(n) = (n-1)(D(n-1) + D(n-2)), D(0) = 1, D(1) = 0&n=6",
            notice: "Every chain that ends in $D(1)$ is worth 0.",
        },
        Example {
            title: "Tribonacci numbers",
            oeis: Some("A000073"),
            link: "view=recurrence&rule=t(n) = t(n-1) + t(n-2) + t(n-3), t(0) = t(1) = 1, t(2) = \
                   2&n=6",
            notice: "The three summands give three colours, and three lengths of tile.",
        },
        Example {
            title: "Catalan numbers",
            oeis: Some("A000108"),
            link: "view=recurrence&rule=C(n+1) = sum(C(k) C(n-k), k, 0, n), C(0) = 1&n=4",
            notice: "Every entry is 1 and stands for one binary tree, which shows when you point \
                     at it.",
        },
        Example {
            title: "Motzkin trees",
            oeis: Some("A001006"),
            link: "view=recurrence&rule=M(n) = M(n-1) + sum(M(k) M(n-2-k), k, 0, n-2), M(0) = M(1) \
                   = 1&n=5",
            notice: "Each entry stands for a tree whose nodes have one child or two.",
        },
        Example {
            title: "The Josephus problem",
            oeis: Some("A006257"),
            link: "view=recurrence&rule=J(2n) = 2J(n) - 1, J(2n+1) = 2J(n) + 1, J(1) = 1&n=41",
            notice: "Each binary digit of the index gives one entry, which is plus or minus a \
                     power of 2.",
        },
        Example {
            title: "Stern’s sequence",
            oeis: Some("A002487"),
            link: "view=recurrence&rule=s(2n) = s(n), s(2n+1) = s(n) + s(n+1), s(0) = 0, s(1) = \
                   1&n=21",
            notice: "The binary digits of the index decide which case applies.",
        },
        Example {
            title: "Somos-4",
            oeis: Some("A006720"),
            link: "view=recurrence&rule=s(n) s(n-4) = s(n-1) s(n-3) + s(n-2)^2, s(0) = s(1) = s(2) \
                   = s(3) = 1&plot=log&n=14",
            notice: "Every step divides, yet every term is whole.",
        },
        Example {
            title: "Hofstadter’s Q",
            oeis: Some("A005185"),
            link: "view=recurrence&rule=Q(n) = Q(n - Q(n-1)) + Q(n - Q(n-2)), Q(1) = Q(2) = \
                   1&n=400",
            notice: "The terms say how far back to look.",
        },
        Example {
            title: "The Lucas–Lehmer test",
            oeis: Some("A003010"),
            link: "view=recurrence&rule=s(n+1) = s(n)^2 - 2, s(0) = 4&n=4",
            notice: "With $s=z+1/z$, each step squares $z$.",
        },
        Example {
            title: "A far Fibonacci number",
            oeis: None,
            link: "view=recurrence&rule=F(n) = (F(n-1) + F(n-2)) mod 1000000007, F(0) = 0, F(1) = \
                   1&n=10^18",
            notice: "Each squaring doubles the index, so 59 of them take the place of $10^{18}$ \
                     steps.",
        },
    ],
};

pub(super) const TABLES: Topic = Topic {
    title: "Discrete mathematics: triangles and grids",
    examples: &[
        Example {
            title: "Pascal’s triangle",
            oeis: None,
            link: "view=recurrence&rule=C(n,k) = C(n-1,k-1) + C(n-1,k), C(n,0) = C(n,n) = \
                   1&k=2&n=6",
            notice: "Each cell counts the paths to it, and the colours mod 2 show Sierpiński’s \
                     triangle.",
        },
        Example {
            title: "Stirling numbers",
            oeis: None,
            link: "view=recurrence&rule=S(n,k) = k S(n-1,k) + S(n-1,k-1), S(0,0) = 1&k=3&n=6",
            notice: "Each path is the history of a partition: an item joins one of $k$ blocks, or \
                     opens a new one.",
        },
        Example {
            title: "Eulerian numbers",
            oeis: None,
            link: "view=recurrence&rule=A(n,k) = (k+1) A(n-1,k) + (n-k) A(n-1,k-1), A(1,0) = \
                   1&k=2&n=6",
            notice: "Row $n$ sorts the permutations of $n$ things by their ascents, so it adds up \
                     to $n!$.",
        },
        Example {
            title: "Delannoy numbers",
            oeis: None,
            link: "view=recurrence&rule=D(m,n) = D(m-1,n) + D(m,n-1) + D(m-1,n-1), D(m,0) = D(0,n) \
                   = 1&k=4&n=3",
            notice: "A path may go up, left or diagonally, as a king does.",
        },
        Example {
            title: "Partitions into parts",
            oeis: None,
            link: "view=recurrence&rule=p(n,k) = p(n-1,k-1) + p(n-k,k), p(0,0) = 1, p(n,0) = 0 for \
                   n > 0&k=3&n=8",
            notice: "Either one of the $k$ parts is 1, or each part can give up 1.",
        },
    ],
};
