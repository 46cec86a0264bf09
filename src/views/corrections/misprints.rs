//! What the preprint has, and what holds.

pub(super) struct Misprint {
    pub(super) place: &'static str,
    pub(super) printed: &'static str,
    pub(super) holds: &'static str,
    /// Prose that names the counterexample.
    pub(super) remark: &'static str,
    /// A link that shows it.
    pub(super) link: &'static str,
}

/// In the order of the preprint, as is the evidence.
pub(super) const MISPRINTS: [Misprint; 11] = [
    Misprint {
        place: "Proof of Theorem 2.1",
        printed: r"\v{y}'_n = \v{y}'_{n-2} + \v{y}'_{n-1}",
        holds: r"\v{y}'_n = \v{y}'_{n-2} ⌣ \v{y}'_{n-1}",
        remark: r"The parts are joined rather than added, as the same line does for $\v{p}'$. The
                vector $\v{y}'_3$ has two entries:",
        link: "view=fibonacci&symbols=1&whole=1&order=1&n=5",
    },
    Misprint {
        place: "Forcing terms after Lemma 2.1",
        printed: r"\v{r}'_n = ⋯ + c_n (\v{0}_{2^n-1} ⌣ \v{1}_1)",
        holds: r"\v{r}'_n = ⋯ + c_{n+1} (\v{0}_{2^n-1} ⌣ \v{1}_1)",
        remark: r"The right half of $\v{r}'_n$ sums to $x'_{n+1}$, so it needs that term’s $c$.
                For $n=2$ it should give $x'_3$:",
        link: "view=kronecker&c=1&symbols=1&n=3",
    },
    Misprint {
        place: "Forcing terms after Theorem 2.3",
        printed: r"|\v{w}'_l|_1 = ∑_{j=0}^l w_j",
        holds: r"|\v{w}'_l|_1 = ∑_{j=0}^l w'_j",
        remark: r"Only a prime is missing. The sum $|\v{w}'_1|_1$ is:",
        link: "view=history&c=1&symbols=1&n=1",
    },
    Misprint {
        place: "Proof of Theorem 3.1",
        printed: r"q_{k,i} = λ^i \binom{i}{k-1}",
        holds: r"q_{k,i} = λ^i \binom{i}{k-i}",
        remark: "An $i$ became a 1; the theorem itself has it right. For $λ=1$ the coefficients
                of the second iterate are:",
        link: "view=quadratic&lambda=1&hide=0&n=2",
    },
    Misprint {
        place: "Remark after Theorem 3.1",
        printed: r"ρ = λt^m + λt^{2m+1}",
        holds: r"ρ = λt^{m+1} + λt^{2m+1}",
        remark: r"Here $ρ$ is the ratio of the geometric sum, above and below the bar. The
                polynomial $|\v{q}_2|_t$ is:",
        link: "view=quadratic&symbols=1&n=2",
    },
    Misprint {
        place: "The vectors sₙ",
        printed: r"|\v{s}_n|_1 = s^{(n)}(x)",
        holds: r"|\v{s}_n|_1 = s^{(n-1)}(x)",
        remark: r"The vectors are counted from 1 and the iterates from 0. The sum $|\v{s}_1|_1$ is:",
        link: "view=squares&symbols=1&n=1",
    },
    Misprint {
        place: "Equation (2)",
        printed: r"λ^{2^{n-1}-1} ∑_{j=1}^{2^{2^n}} (x-1)^{(\v{h}_n)_j} λ^{-(\log_2 \v{r}_{2,n-1})_j}",
        holds: r"λ^{2^n-1} ∑_{j=1}^{2^{2^n}} (x-1)^{(\v{h}_{n+1})_j} λ^{(\log_2 \v{r}_{2,n})_j}",
        remark: r"The shift above carries over, and $\log_2 \v{r}$ is already negative. For $n=1$
                the printed sum takes four terms from vectors of two. It should give $s(x)$:",
        link: "view=squares&symbols=1&n=1",
    },
    Misprint {
        place: "The logarithm of r",
        printed: r"(\log_2 \v{r}_{2,n})_j = ∑_{k≥0} ∑_{i≥0} [⋯]_j",
        holds: r"-(\log_2 \v{r}_{2,n})_j = ∑_{k≥0} ∑_{i≥1} [⋯]_j",
        remark: r"No entry of $\v{r}_{2,n}$ exceeds 1, and single digits are not blocks. The
                vector $\log_2 \v{r}_{2,1}$ is:",
        link: "view=squares&lambda=2&x=2&n=1",
    },
    Misprint {
        place: "The iterate at 2",
        printed: r"λ^{2^{n-1}-1} ∑_{k=1}^{2^{n-1}} κ_{n,k} λ^{-k}",
        holds: r"λ^{2^n-1} ∑_{k=0}^{2^n-1} κ_{n,k} λ^{-k}",
        remark: r"With $κ_{n,k}$ counting the entries of $-\log_2 \v{r}_{2,n}$ that equal $k$, the
                printed $κ_{n,0}$ and $κ_{n,1}$ are right. The value $s(2)$ is:",
        link: "view=squares&lambda=lambda&x=2&n=1",
    },
    Misprint {
        place: "The recursion for κ",
        printed: r"κ_{n,k} = δ_{k,2^{n-1}} - δ_{k,2^{n-2}} + ∑ ⋯",
        holds: r"κ_{n,k} = δ_{k,2^n-1} - δ_{k,2^n-2} + ∑ ⋯",
        remark: "The 1 and the 2 slipped up into the exponents. Starting from $κ_{0,0}=2$, the \
                 row for $n=2$ is:",
        link: "view=squares&x=2&n=2",
    },
    Misprint {
        place: "The closed form of κ(n,2)",
        printed: r"κ_{n,2} = -κ_{n,1} (\frac{1}{12} - ∑_{i=0}^{n-1} κ_{i+1,1} (κ_{i,1}^2 +
                 δ_{k,2^{n-1}} - ⋯)",
        holds: r"κ_{n,2} = 2^{n-1} (2^{n-2}-1) 3^{2^{n-1}-2}",
        remark: "A bracket is left open and $k$ is free. The formula beside it holds from $n=2$
                on. The count $κ_{3,2}$ is:",
        link: "view=squares&x=2&n=3",
    },
];
