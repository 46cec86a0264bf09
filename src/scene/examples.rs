//! Scenes worth seeing, each with a line on what to notice.

use super::{Scene, key};

pub(crate) struct Example {
    pub(crate) topic: &'static str,
    pub(crate) title: &'static str,
    /// The A-number of its sequence in the On-Line Encyclopedia of Integer Sequences.
    pub(crate) oeis: Option<&'static str>,
    link: &'static str,
    /// As prose source.
    pub(crate) notice: &'static str,
}

impl Example {
    pub(crate) fn scene(&self) -> Scene {
        Scene::from_link(self.link).0
    }

    /// The example that has the inputs of this scene. Its notice holds only at its own n.
    pub(crate) fn matching(scene: &Scene) -> Option<&'static Self> {
        let inputs = |scene: &Scene| scene.subject().without(&[key::N, key::STEP]);
        let wanted = inputs(scene);
        EXAMPLES
            .iter()
            .find(|example| example.is_of(scene.spec().id) && inputs(&example.scene()) == wanted)
    }

    pub(crate) fn is_of(&self, view: &str) -> bool {
        self.link.split(['=', '&']).nth(1) == Some(view)
    }
}

const fn example(
    topic: &'static str,
    title: &'static str,
    oeis: &'static str,
    link: &'static str,
    notice: &'static str,
) -> Example {
    Example {
        topic,
        title,
        oeis: if oeis.is_empty() { None } else { Some(oeis) },
        link,
        notice,
    }
}

const COUNTING: &str = "Counting";
const NUMBERS: &str = "Fractions and number theory";
const POLYNOMIALS: &str = "Polynomials and symbols";
const FORCING: &str = "Forcing terms";
const DYNAMICS: &str = "Iterated maps";
const PATTERNS: &str = "Patterns and identities";
pub(crate) const TOPICS: [&str; 6] = [COUNTING, NUMBERS, POLYNOMIALS, FORCING, DYNAMICS, PATTERNS];

#[rustfmt::skip]
pub(crate) static EXAMPLES: &[Example] = &[
    example(NUMBERS, "A continued fraction", "A001040", "view=fibonacci&n=8",
        "Column 1 multiplies to $7!$. In the others, each $b_k$ replaces two neighbouring factors."),
    example(COUNTING, "Fibonacci numbers", "A000045", "view=fibonacci&a=1&b=1&n=8",
        "Every term is 1, so the sum just counts the tilings."),
    example(COUNTING, "Derangements", "A000166", "view=fibonacci&a=n-1&b=n-1&x1=0&x2=1&n=7",
        "With $x_1=0$, every column that starts with a domino drops out."),
    example(NUMBERS, "Convergents of π", "A002485", "view=fibonacci&a=7,15,1,292,1,1,1,2,1,3&b=1&x1=1&x2=3&n=7",
        "The numerators 3, 22, 333, 355, … The terms that hold the 292 carry nearly all of the sum."),
    example(NUMBERS, "Apéry numbers", "A005259", "view=fibonacci&a=(34(n-2)^3+51(n-2)^2+27(n-2)+5)/(n-1)^3&b=-(n-2)^3/(n-1)^3&x1=1&x2=5&n=6",
        "The terms are fractions of either sign, yet every row adds up to a whole number."),
    example(POLYNOMIALS, "Chebyshev polynomials", "", "view=fibonacci&a=2x&b=-1&x1=1&x2=x&n=7",
        "Each domino trades two factors $2x$ for a sign, so the powers of $x$ fall in steps of two."),
    example(POLYNOMIALS, "Hermite polynomials", "", "view=fibonacci&a=2x&b=-2(n-2)&x1=1&x2=2x&n=6",
        "A domino weighs more the further up it lies."),
    example(NUMBERS, "Powers of the golden ratio", "", "view=fibonacci&a=1&b=1&x1=1&x2=(1+sqrt(5))/2&n=7",
        "The entries spell the Fibonacci word in 1 and $φ$, and add up to a power of $φ$."),
    example(COUNTING, "A thousand steps", "A000129", "view=fibonacci&a=2&b=1&x1=1&x2=2&n=1000",
        "Pell numbers, as a sum of $4·10^{208}$ terms. Zoom in as far as you like: the word looks the same at every scale."),
    example(NUMBERS, "The same sum, by Kronecker", "A001040", "view=kronecker&n=6",
        "The right half has the terms of Theorem 2.1 in reverse, with zeros between them."),
    example(COUNTING, "Binary words without 00", "A000045", "view=kronecker&a=1&b=1&n=6",
        "With all coefficients 1 the vector is the mask $ϑ$ itself."),
    example(COUNTING, "Jacobsthal numbers", "A001045", "view=kronecker&a=1&b=2&n=6",
        "Each 0 among the binary digits doubles a term of the right half."),
    example(COUNTING, "Motzkin numbers", "A001006", "view=kronecker&a=(2n-1)/(n+1)&b=3(n-2)/(n+1)&n=5",
        "The fractions of each half add up to a whole number."),
    example(FORCING, "Towers of Hanoi", "A000225", "view=kronecker&a=2&b=0&c=1&x1=1&x2=3&n=5",
        "With $b=0$ one entry of each half is left, and every forcing term flows into it."),
    example(FORCING, "Leonardo numbers", "A001595", "view=kronecker&a=1&b=1&c=1&n=5",
        "Each $c_k$ starts a band of its own, a smaller Fibonacci sum."),
    example(FORCING, "Derangements by one step", "A000166", "view=kronecker&a=n&b=0&c=(-1)^n&x1=0&x2=1&n=5",
        "The bands are the terms of inclusion and exclusion."),
    example(COUNTING, "Bell numbers", "A000110", "view=history&n=4",
        "A chain lists how many things are placed after each block of a set partition."),
    example(NUMBERS, "Bernoulli numbers", "", "view=history&a=-binomial(n+1,j)/(n+1)&n=4",
        "The block for $w_3$ cancels to zero, as does every later odd one."),
    example(NUMBERS, "Partitions", "A000041", "view=history&a=sigma(n-j)/n&n=4",
        "Sums of divisors, as fractions, add up to the whole numbers of partitions."),
    example(COUNTING, "Ordered set partitions", "A000670", "view=history&a=binomial(n,j)&n=4",
        "Each chain multiplies out to a multinomial coefficient."),
    example(COUNTING, "Compositions", "A011782", "view=history&a=1&n=4",
        "Every entry is 1: each block counts the chains that end in it."),
    example(FORCING, "Indecomposable permutations", "A003319", "view=history&a=-(n-j)!&c=2n!&n=3",
        "The forcing term counts too many, and the chains take the surplus off again."),
    example(DYNAMICS, "Towards a fixed point", "", "view=quadratic&n=3",
        "Only 17 of the 64 entries are not zero: one for each way that a degree can grow in three steps."),
    example(DYNAMICS, "The logistic map", "", "view=quadratic&map=4x(1-x)&x=1/5&n=4",
        "Every step doubles the humps of the iterate, and the orbit never settles."),
    example(DYNAMICS, "A cycle of two", "", "view=quadratic&map=3.2x(1-x)&x=1/4&n=8",
        "The cobweb winds on to a square. The exact value already has hundreds of digits."),
    example(COUNTING, "Trees of one depth", "A007018", "view=quadratic&lambda=1&x=1&n=3",
        "For $λ=1$, block $k$ counts the trees with $k$ leaves, all at depth $n$, whose nodes have one or two children."),
    example(DYNAMICS, "The basilica", "", "view=quadratic&map=x^2-1&x=0&n=3",
        "The fixed point is the golden ratio, yet all the roots cancel: the orbit is 0, −1, 0, −1."),
    example(DYNAMICS, "An orbit in the plane", "", "view=quadratic&map=x^2+i&x=0&n=3",
        "The fixed point needs the root of a complex number. The orbit falls into a cycle of two."),
    example(NUMBERS, "Sylvester’s sequence", "A000058", "view=quadratic&map=x^2-x+1&x=2&n=3",
        "Shifted by 1 this is the map $x(x+1)$."),
    example(POLYNOMIALS, "The general iterate", "", "view=quadratic&lambda=lambda&x=x&n=3",
        "The power of $λ$ is the sum of the degrees that a path leaves behind."),
    example(DYNAMICS, "Squares of squares", "", "view=squares&n=2",
        "Four binary digits choose between $x-1$ and 1; each full block of ones costs a $λ$."),
    example(DYNAMICS, "Doubling an angle", "A001601", "view=squares&lambda=2&x=3&n=2",
        "For $λ=2$ the map is $2x^2-1$, which takes the cosine of an angle to that of its double."),
    example(PATTERNS, "The binomial theorem", "A001146", "view=squares&lambda=1&x=2&n=3",
        "For $λ=1$ nothing is mended, and for $x=2$ every entry is 1."),
    example(COUNTING, "Counting full blocks", "", "view=squares&lambda=lambda&x=2&n=3",
        "For $x=2$ only the powers of $λ$ are left. Their coefficients are the numbers $κ$."),
    example(PATTERNS, "Thue–Morse signs", "", "view=squares&lambda=1&x=0&n=3",
        "For $x=0$ each entry is the sign of its number of zero digits."),
    example(DYNAMICS, "Four thousand digits", "", "view=squares&lambda=1/2&x=2&n=12",
        "The vector has $2^{4096}$ entries, and any one of them is a click away."),
    example(PATTERNS, "Two fields", "", "view=hypothesis&n=3",
        "$3=2+1$: two digits spell $\\v{s}_2$ and one spells $\\v{s}_1$."),
    example(POLYNOMIALS, "Three fields, in symbols", "", "view=hypothesis&lambda=lambda&x=x&n=7",
        "Both sides of the hypothesis are the same polynomial."),
    example(PATTERNS, "Plain powers", "", "view=hypothesis&lambda=1&x=3&n=4",
        "For $λ=1$ the hypothesis is the rule for raising $x$ to the $n$-th power by squaring."),
    example(POLYNOMIALS, "A product of cosines", "", "view=hypothesis&lambda=2&x=x&n=6",
        "For $λ=2$ each field gives a Chebyshev polynomial."),
    example(PATTERNS, "A thousand digits", "", "view=hypothesis&lambda=1/2&x=2&n=1000",
        "Six fields, so the sum of $2^{1000}$ terms is a product of six iterates."),
    example(FORCING, "Masks in turn", "", "view=lemma&n=3",
        "Where a mask has a 0, only the later forcing terms are left."),
    example(PATTERNS, "The Cantor set", "", "view=lemma&x1=1&b=101&a=1&c=0&n=5",
        "Each step keeps the outer thirds."),
    example(PATTERNS, "Thue–Morse by layers", "", "view=lemma&x1=1&b=11&a=if(j>2^(n-2),-1,1)&c=0&n=5",
        "Each step appends the opposite of the row."),
    example(FORCING, "Counting binary ones", "A000120", "view=lemma&x1=0&b=11&a=1&c=(j>2^(n-2))&n=5",
        "Each forcing term adds one binary digit of $j-1$."),
    example(FORCING, "The ruler function", "A001511", "view=lemma&x1=1&b=11&a=1&c=(j=2^(n-1))&n=5",
        "As in Theorem 2.2, each forcing term enters only the last entry."),
    example(PATTERNS, "The mixed-product rule", "", "view=notation&",
        "Entrywise products pass through the Kronecker product. Every proof of the paper rests on this."),
    example(PATTERNS, "The rule for joining", "", "view=notation&expr=a = (1, 2); b = (1, 3, 5); c = (7, 4); d = (2, 1, 3); (a c) ⌣ (b d) = (a ⌣ b)(c ⌣ d)",
        "The same rule holds for concatenation."),
    example(PATTERNS, "Order matters", "", "view=notation&expr=a = (1, 2); b = (1, 10, 100); a × b = b × a",
        "The two products have the same entries, in another order."),
    example(POLYNOMIALS, "Generating polynomials", "", "view=notation&expr=a = (1, 2); b = (1, 3, 5); |a × b|_t = |a|_(t^|b|) |b|_t",
        "A Kronecker product becomes an ordinary one."),
    example(PATTERNS, "The Fibonacci word by Λ", "", "view=notation&expr=y = (1, 0); (Λ_5 Λ_3 Λ_2 Λ_1 y)_-",
        "Each $Λ$ repeats the last two parts. Read backwards, the result begins as the Fibonacci word does."),
    example(PATTERNS, "Brackets as layers", "", "view=notation&expr=[3,1][1..16] = ([1,1] [2,2])[1..16]",
        "Two binary digits are both 1 in every fourth place."),
];
