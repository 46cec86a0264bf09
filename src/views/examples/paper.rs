//! The examples of the paper's views.

use super::{Example, Topic};

pub(super) const TWO_TERMS: Topic = Topic {
    title: "The paper: two earlier terms",
    examples: &[
        Example {
            title: "Growing coefficients",
            oeis: Some("A001040"),
            link: "view=fibonacci&n=8",
            notice: "Column 1 multiplies to $7!$, and in the others each $b_k$ replaces two \
                     neighbouring factors.",
        },
        Example {
            title: "Fibonacci numbers",
            oeis: Some("A000045"),
            link: "view=fibonacci&a=1&b=1&n=8",
            notice: "Every term is 1, so the sum just counts the tilings.",
        },
        Example {
            title: "Derangements from 1",
            oeis: Some("A000166"),
            link: "view=fibonacci&a=n-1&b=n-1&x1=0&x2=1&n=7",
            notice: "With $x_1=0$, every column that holds $b_3$ drops out.",
        },
        Example {
            title: "Convergents of π",
            oeis: Some("A002485"),
            link: "view=fibonacci&a=7,15,1,292,1,1,1,2,1,3&b=1&x1=1&x2=3&n=7",
            notice: "These are the numerators of 22/7, 333/106 and so on, and the terms that hold \
                     the 292 carry nearly all of the sum.",
        },
        Example {
            title: "Apéry numbers",
            oeis: Some("A005259"),
            link: "view=fibonacci&a=(34(n-2)^3+51(n-2)^2+27(n-2)+5)/(n-1)^3&b=-(n-2)^3/(n-1)^3&x1=1&x2=5&n=6",
            notice: "The terms are fractions of either sign, yet every row adds up to a whole \
                     number.",
        },
        Example {
            title: "Chebyshev polynomials",
            oeis: None,
            link: "view=fibonacci&a=2x&b=-1&x1=1&x2=x&n=7",
            notice: "Each domino trades two factors $2x$ for a sign, so the powers of $x$ fall in \
                     steps of two.",
        },
        Example {
            title: "Hermite polynomials",
            oeis: None,
            link: "view=fibonacci&a=2x&b=-2(n-2)&x1=1&x2=2x&n=6",
            notice: "A domino weighs more the further up it lies.",
        },
        Example {
            title: "Powers of the golden ratio",
            oeis: None,
            link: "view=fibonacci&a=1&b=1&x1=1&x2=(1+sqrt(5))/2&n=7",
            notice: "The entries spell the Fibonacci word in 1 and $φ$, and add up to a power of \
                     $φ$.",
        },
        Example {
            title: "A thousand steps",
            oeis: Some("A000129"),
            link: "view=fibonacci&a=2&b=1&x1=1&x2=2&zoom=0+8&n=1000",
            notice: "A sum of $4·10^{208}$ terms has the same pattern at every zoom.",
        },
        Example {
            title: "A sum with gaps",
            oeis: Some("A001040"),
            link: "view=kronecker&n=6",
            notice: "The right half has the terms of Theorem 2.1 in reverse, with zeros between \
                     them.",
        },
        Example {
            title: "Binary words without 00",
            oeis: Some("A000045"),
            link: "view=kronecker&a=1&b=1&n=6",
            notice: "With all coefficients 1 the vector is the mask $ϑ$ itself.",
        },
        Example {
            title: "Jacobsthal numbers",
            oeis: Some("A001045"),
            link: "view=kronecker&a=1&b=2&n=6",
            notice: "Each 0 among the binary digits doubles a term of the right half.",
        },
        Example {
            title: "Motzkin numbers",
            oeis: Some("A001006"),
            link: "view=kronecker&a=(2n-1)/(n+1)&b=3(n-2)/(n+1)&n=5",
            notice: "The fractions of each half add up to a whole number.",
        },
        Example {
            title: "Hanoi by Theorem 2.2",
            oeis: Some("A000225"),
            link: "view=kronecker&a=2&b=0&c=1&x1=1&x2=3&hide=1&n=5",
            notice: "With $b=0$ one entry of each half is left, and the forcing terms flow into \
                     these two.",
        },
        Example {
            title: "Leonardo numbers",
            oeis: Some("A001595"),
            link: "view=kronecker&a=1&b=1&c=1&n=5",
            notice: "Each $c_k$ starts a band of its own, a smaller Fibonacci sum.",
        },
        Example {
            title: "Derangements by one step",
            oeis: Some("A000166"),
            link: "view=kronecker&a=n&b=0&c=(-1)^n&x1=0&x2=1&hide=1&n=5",
            notice: "The bands are the terms of inclusion and exclusion.",
        },
    ],
};

pub(super) const ALL_TERMS: Topic = Topic {
    title: "The paper: all earlier terms",
    examples: &[
        Example {
            title: "Bell numbers",
            oeis: Some("A000110"),
            link: "view=history&n=4",
            notice: "A chain lists how many things are placed after each block of a set partition.",
        },
        Example {
            title: "Bernoulli numbers",
            oeis: None,
            link: "view=history&a=-binomial(n+1,j)/(n+1)&n=4",
            notice: "The block for $w_3$ cancels to zero, as does every later odd one.",
        },
        Example {
            title: "Partitions",
            oeis: Some("A000041"),
            link: "view=history&a=sigma(n-j)/n&n=4",
            notice: "Sums of divisors, as fractions, add up to the whole numbers of partitions.",
        },
        Example {
            title: "Ordered set partitions",
            oeis: Some("A000670"),
            link: "view=history&a=binomial(n,j)&n=4",
            notice: "Each chain multiplies out to a multinomial coefficient.",
        },
        Example {
            title: "Compositions",
            oeis: Some("A011782"),
            link: "view=history&a=1&n=4",
            notice: "Every entry is 1: each block counts the chains that end in it.",
        },
        Example {
            title: "Indecomposable permutations",
            oeis: Some("A003319"),
            link: "view=history&a=-(n-j)!&c=2n!&n=3",
            notice: "The forcing term counts too many, and the chains take the surplus off again.",
        },
    ],
};

pub(super) const MAPS: Topic = Topic {
    title: "The paper: iterated maps",
    examples: &[
        Example {
            title: "Towards a fixed point",
            oeis: None,
            link: "view=quadratic&n=3",
            notice: "Only 17 of the 64 entries are not zero: one for each way that a degree can \
                     grow in three steps.",
        },
        Example {
            title: "The logistic map as a polynomial",
            oeis: None,
            link: "view=quadratic&map=4x(1-x)&x=1/5&panel=iterate&n=4",
            notice: "Every step doubles the humps of the iterate.",
        },
        Example {
            title: "A cycle of two",
            oeis: None,
            link: "view=quadratic&map=3.2x(1-x)&x=1/4&panel=cobweb&n=8",
            notice: "The cobweb winds on to a square, while the exact value grows to hundreds of \
                     digits.",
        },
        Example {
            title: "Trees of one depth",
            oeis: Some("A007018"),
            link: "view=quadratic&lambda=1&x=1&n=3",
            notice: "For $λ=1$, block $k$ counts the trees with $k$ leaves, all at depth $n$, \
                     whose nodes have one or two children.",
        },
        Example {
            title: "The basilica",
            oeis: None,
            link: "view=quadratic&map=x^2-1&x=0&panel=cobweb&n=3",
            notice: "The fixed point is the golden ratio, yet all the roots cancel: the orbit is \
                     0, −1, 0, −1.",
        },
        Example {
            title: "An orbit in the plane",
            oeis: None,
            link: "view=quadratic&map=x^2+i&x=0&panel=orbit&n=3",
            notice: "The fixed points are complicated, yet the orbit ends in a plain 2-cycle.",
        },
        Example {
            title: "Sylvester’s sequence",
            oeis: Some("A000058"),
            link: "view=quadratic&map=x^2-x+1&x=2&n=3",
            notice: "Shifted by 1 this is the map $x(x+1)$.",
        },
        Example {
            title: "The general iterate",
            oeis: None,
            link: "view=quadratic&lambda=lambda&x=x&n=3",
            notice: "The power of $λ$ is the sum of the degrees that a path leaves behind.",
        },
        Example {
            title: "Squares of squares",
            oeis: None,
            link: "view=squares&n=2",
            notice: "Four binary digits choose between $x-1$ and 1; each full block of ones costs \
                     a $λ$.",
        },
        Example {
            title: "Doubling an angle",
            oeis: Some("A001601"),
            link: "view=squares&lambda=2&x=3&n=2",
            notice: "For $λ=2$ the map is $2x^2-1$, which takes the cosine of an angle to that of \
                     its double.",
        },
        Example {
            title: "The binomial theorem",
            oeis: Some("A011764"),
            link: "view=squares&lambda=1&x=3&n=2",
            notice: "For $λ=1$ the map only squares, so the entries are those of $((x-1)+1)^4$.",
        },
        Example {
            title: "Counting full blocks",
            oeis: None,
            link: "view=squares&lambda=lambda&x=2&n=2",
            notice: "For $x=2$ only powers of $λ$ are left, and the numbers $κ$ count the entries \
                     with each power.",
        },
        Example {
            title: "Thue–Morse signs",
            oeis: None,
            link: "view=squares&lambda=1&x=0&n=2",
            notice: "For $x=0$ an entry is −1 where $j-1$ has an odd number of zero digits, and 1 \
                     elsewhere.",
        },
        Example {
            title: "Four thousand digits",
            oeis: None,
            link: "view=squares&lambda=1/2&x=2&zoom=0+8&n=12",
            notice: "The vector has $2^{4096}$ entries, and any one of them is a click away.",
        },
        Example {
            title: "Two fields",
            oeis: None,
            link: "view=hypothesis&n=3",
            notice: "Since $3=2+1$, two digits spell $\\v{s}_2$ and one spells $\\v{s}_1$.",
        },
        Example {
            title: "Three fields, in symbols",
            oeis: None,
            link: "view=hypothesis&lambda=lambda&x=x&zoom=120+8&n=7",
            notice: "The sum over all 128 entries and the product of three iterates are the same \
                     polynomial.",
        },
        Example {
            title: "Plain powers",
            oeis: None,
            link: "view=hypothesis&lambda=1&x=3&n=4",
            notice: "For $λ=1$ the hypothesis is the rule for raising $x$ to the $n$-th power by \
                     squaring.",
        },
        Example {
            title: "A product of cosines",
            oeis: None,
            link: "view=hypothesis&lambda=2&x=x&n=3",
            notice: "For $λ=2$ each field gives a Chebyshev polynomial.",
        },
        Example {
            title: "A thousand digits",
            oeis: None,
            link: "view=hypothesis&lambda=1/2&x=2&zoom=0+8&n=1000",
            notice: "The sum has one iterate as a factor for each binary 1 of a thousand.",
        },
    ],
};

pub(super) const VECTORS: Topic = Topic {
    title: "The paper: vectors",
    examples: &[
        Example {
            title: "Masks in turn",
            oeis: None,
            link: "view=lemma&n=3",
            notice: "Where a mask has a 0, only the forcing terms from that step on are left.",
        },
        Example {
            title: "The Cantor set",
            oeis: None,
            link: "view=lemma&x1=1&b=101&a=1&c=0&n=4",
            notice: "Each step keeps the outer thirds.",
        },
        Example {
            title: "Thue–Morse by layers",
            oeis: None,
            link: "view=lemma&x1=1&b=11&a=if(j>2^(n-2),-1,1)&c=0&n=5",
            notice: "Each step appends the opposite of the row.",
        },
        Example {
            title: "Counting binary ones",
            oeis: Some("A000120"),
            link: "view=lemma&x1=0&b=11&a=1&c=(j>2^(n-2))&n=5",
            notice: "Each forcing term adds one binary digit of $j-1$.",
        },
        Example {
            title: "The ruler function",
            oeis: Some("A001511"),
            link: "view=lemma&x1=1&b=11&a=1&c=(j=2^(n-1))&n=5",
            notice: "As in Theorem 2.2, each forcing term enters only the last entry.",
        },
        Example {
            title: "The mixed-product rule",
            oeis: None,
            link: "view=notation&",
            notice: "Entrywise products pass through the Kronecker product, and most proofs of the \
                     paper rest on that.",
        },
        Example {
            title: "The rule for joining",
            oeis: None,
            link: "view=notation&expr=a = (1, 2); b = (1, 3, 5); c = (7, 4); d = (2, 1, 3); (a c) \
                   ⌣ (b d) = (a ⌣ b)(c ⌣ d)",
            notice: "Entrywise products pass through concatenation too.",
        },
        Example {
            title: "Order matters",
            oeis: None,
            link: "view=notation&expr=a = (1, 2); b = (1, 10, 100); a × b = b × a",
            notice: "The two products have the same entries, in another order.",
        },
        Example {
            title: "Generating polynomials",
            oeis: None,
            link: "view=notation&expr=a = (1, 2); b = (1, 3); |a × b|_t = |a|_(t^|b|) |b|_t",
            notice: "A Kronecker product becomes an ordinary one.",
        },
        Example {
            title: "The Fibonacci word by Λ",
            oeis: None,
            link: "view=notation&expr=y = (1, 0); (Λ_5 Λ_3 Λ_2 Λ_1 y)_-",
            notice: "Each $Λ$ repeats the last two parts, so the reversed result begins as the \
                     Fibonacci word does.",
        },
        Example {
            title: "Brackets as layers",
            oeis: None,
            link: "view=notation&expr=[3,1][1..16] = ([1,1] [2,2])[1..16]",
            notice: "Two binary digits are both 1 in every fourth place.",
        },
    ],
};
