//! Ways to write one rule. Each table starts with its plainest.

use super::{definition, lines, rule, terms};

fn assert_alike(table: &str) {
    let mut texts = lines(table);
    let wanted = terms(&texts.next().unwrap());
    for text in texts {
        assert_eq!(terms(&text), wanted, "{text}");
        assert_eq!(definition(&text).sequences.len(), 1, "{text}");
        let printed = rule(&text).definition().to_text();
        assert_eq!(terms(&printed), wanted, "{text} was printed as {printed}");
    }
}

#[test]
fn patterns_and_double_bars() {
    assert_alike(
        r"
        a(n) = n a(n-1), a(0) = 1
        a[n_] = n a[n-1]; a[0] = 1
        a[n_] := a[n] = n a[n-1]; a[0] = 1
        a[n_]:=If[n==0||n==1,1,n a[n-1]]
        a(n) = |n||a(n-1)|, a(0) = 1
        a(n) = n a(n-1) if |n||n| > 0, a(0) = 1
        a(n) = n a(n-1) if |n||n+1| > 1, a(0) = 1
        a(n) = ||n-1|+1| a(n-1), a(0) = 1
        ",
    );
}

#[test]
fn ranges_of_the_index() {
    assert_alike(
        r"
        a(n)=2a(n-1)+1, a(0)=1
        a(n)=2a(n-1)+1 a(0)=1
        a_n = 2a_{n-1} + 1 \quad n \ge 1, \quad a_0 = 1
        a_n = 2a_{n-1} + 1 \quad (n \ge 1), \quad a_0 = 1
        a_0 = 1 \text{ and } a_n = 2a_{n-1} + 1 \text{ for } n \geq 1
        a_0 = 1, \; a_n = 2a_{n-1} + 1 \;\; \forall n \geq 1
        ∀n∈ℕ, a(n+1)=2a(n)+1; a(0)=1
        ∀n∈ℕ*, a(n)=2a(n-1)+1; a(0)=1
        ∀ n ∈ ℕ : a(n+1)=2a(n)+1, a(0)=1
        \forall n\in\mathbb{N},\ u_{n+1}=2u_n+1,\ u_0=1
        \forall n\in\mathbb N \quad u_{n+1}=2u_n+1,\ u_0=1
        a_n = 2a_{n-1}+1, n \in \mathbb{Z}^+, a_0=1
        a_n = 2a_{n-1}+1, n \in \mathbb{Z}_{\geq 1}, a_0=1
        a_{n+1} = 2a_n+1 (n \in \mathbb{N}_0), a_0=1
        a_{n+1} = 2a_n+1 (n = 0, 1, 2, \ldots), a_0=1
        a_{n+1} = 2a_n+1, n = 0,1,2,..., a_0=1
        a(n)=2a(n-1)+1 for all positive integers n, a(0)=1
        a(n)=2a(n-1)+1 for every integer n >= 1, with a(0)=1
        a(n)=2a(n-1)+1, where n is a positive integer and a(0)=1
        a(n+1)=2a(n)+1 for all natural numbers n, a(0)=1
        a(n+1)=2a(n)+1 for all non-negative integers n, a(0)=1
        ",
    );
}

#[test]
fn french_german_and_spanish() {
    assert_alike(
        r"
        a(n)=2a(n-1)+1, a(0)=1
        Soit (u_n) la suite définie par u_0 = 1 et u_{n+1} = 2u_n + 1
        On considère la suite (u_n) définie par u_0 = 1 et, pour tout n ∈ N, u_{n+1} = 2u_n + 1.
        Soit la suite (u_n) définie sur N par u_0 = 1 et u_{n+1} = 2u_n + 1. Calculer u_3.
        u_{n+1} = 2u_n + 1 avec u_0 = 1
        u_0=1 et pour tout n≥0 u_{n+1}=2u_n+1
        u_0=1 et pour tout entier naturel n : u_{n+1}=2u_n+1
        u_0=1 et pour tout entier naturel n non nul, u_n=2u_{n-1}+1
        Gegeben ist die Folge (a_n) mit a_0 = 1 und a_{n+1} = 2a_n + 1 für alle n ≥ 0
        a_0 = 1 und a_n = 2a_{n-1} + 1 für n ≥ 1
        Sei a_0 = 1 und a_{n+1} = 2·a_n + 1.
        a_n = 2a_{n-1} + 1 para n ≥ 1, con a_0 = 1
        a_0 = 1 y a_n = 2a_{n-1} + 1 para todo n ≥ 1
        Sea la sucesión definida por a_0 = 1, a_n = 2a_{n-1} + 1
        ",
    );
}

#[test]
fn the_words_of_an_exercise() {
    assert_alike(
        r"
        a(n)=2a(n-1)+1, a(0)=1
        Solve the recurrence relation a_n = 2a_{n-1} + 1 with a_0 = 1.
        Solve: a_n = 2a_{n-1} + 1, a_0 = 1
        Find a closed form for a_n = 2a_{n-1} + 1, a_0 = 1
        Find a_10 if a_n = 2a_{n-1} + 1 and a_0 = 1
        a_n = 2a_{n-1} + 1, a_0 = 1. Find a_10.
        a_n = 2a_{n-1} + 1, a_0 = 1, find a_5
        a_n = 2a_{n-1} + 1, a_0 = 1. What is a_5?
        a_n = 2a_{n-1} + 1, a_0 = 1, a_5 = ?
        a_n = 2a_{n-1} + 1, a_0 = 1. Show that a_n = 2^{n+1} - 1.
        Let a_n be the sequence defined by a_0 = 1 and a_n = 2a_{n-1} + 1
        A sequence is defined by a_0 = 1 and a_n = 2a_{n-1} + 1
        The sequence {a_n} satisfies a_0 = 1, a_n = 2a_{n-1} + 1
        Towers of Hanoi: T(n) = 2T(n-1)+1, T(0)=1
        Exercise 3.2: T(n) = 2T(n-1)+1, T(0)=1
        Q1. T(n) = 2T(n-1)+1, T(0)=1
        Base case: T(0)=1↵Recursive step: T(n) = 2T(n-1)+1
        Initial condition: T(0)=1; Recurrence: T(n) = 2T(n-1)+1
        T(0)=1 (base case), T(n) = 2T(n-1)+1 (recursive case)
        ",
    );
}

#[test]
fn comments_labels_and_signatures() {
    assert_alike(
        r"
        a(n)=2a(n-1)+1, a(0)=1
        T(0)=1  # base case↵T(n) = 2T(n-1)+1  # step
        T(0)=1 % start↵T(n) = 2T(n-1)+1
        T(0)=1 /* base */ ; T(n) = 2T(n-1)+1
        T(0)=1 -- base case↵T(n) = 2T(n-1)+1
        a) T(n) = 2T(n-1)+1, T(0)=1
        a. T(n) = 2T(n-1)+1, T(0)=1
        (iv) T(n) = 2T(n-1)+1, T(0)=1
        [3] T(n) = 2T(n-1)+1, T(0)=1
        1. T(0)=1↵2. T(n) = 2T(n-1)+1
        (1) T(0)=1 (2) T(n) = 2T(n-1)+1
        T(0)=1    (1)↵T(n) = 2T(n-1)+1    (2)
        T(n) = 2T(n-1)+1, T(0)=1. (1.1)
        T(n) = 2T(n-1)+1, T(0)=1 \tag{3}
        T(n) = 2T(n-1)+1 \label{eq:h} \\ T(0)=1 \nonumber
        * T(0)=1↵* T(n) = 2T(n-1)+1
        – T(0)=1↵– T(n) = 2T(n-1)+1
        a(n) = 2*a(n-1)+1, a(0)=1. - N. J. A. Sloane, Jan 1 2000
        a(n) = 2*a(n-1)+1, a(0)=1. [From _A. Name_, Jan 01 2000]
        a(n) = 2*a(n-1)+1, a(0)=1 - _A. Name_, Jan 01 2000
        a(n) = 2*a(n-1)+1, a(0)=1. (End)
        Conjecture: a(n) = 2*a(n-1)+1, a(0)=1.
        D-finite with recurrence a(n) -2*a(n-1)-1=0, a(0)=1
        ",
    );
}

#[test]
fn latex_environments() {
    assert_alike(
        r"
        a(n)=2a(n-1)+1, a(0)=1
        \begin{cases} u_0 = 1 \\ u_{n+1} = 2u_n + 1 \end{cases}
        \left\{\begin{array}{ll} u_0 = 1 \\[2pt] u_{n+1} = 2u_n + 1 & \forall n \end{array}\right.
        \begin{eqnarray} a_0 &=& 1 \\ a_n &=& 2a_{n-1}+1 \end{eqnarray}
        \begin{align} a_0 &= 1, \\ a_n &= 2a_{n-1} \\ &\quad + 1. \end{align}
        \begin{alignat}{2} a_0 &= 1 \\ a_n &= 2a_{n-1}+1 &&\text{for } n>0 \end{alignat}
        a_n = \begin{cases} 1 & n = 0 \\ 2a_{n-1}+1 & n > 0 \end{cases}
        a_n = \begin{cases} 1, & \text{if } n = 0, \\ 2a_{n-1}+1, & \text{otherwise.} \end{cases}
        a_n = \left\{ \begin{array}{ll} 1 & \mbox{if } n=0 \\ 2a_{n-1}+1 & \mbox{else} \end{array} \right.
        {\displaystyle T(n):={\begin{cases}1&{\mbox{if }}n=0;\\2T(n-1)+1&{\mbox{otherwise}}.\end{cases}}}
        {\displaystyle a_{0}=1,\quad a_{n}=2a_{n-1}+1.}
        ",
    );
}

#[test]
fn programs_and_algebra_systems() {
    assert_alike(
        r"
        a(n)=2a(n-1)+1, a(0)=1
        a(n) = { 1 if n=0; 2a(n-1)+1 if n>0 }
        a(n) = { 1, n=0↵ 2a(n-1)+1, n>0
        a(n) = 1 if n == 0 else 2*a(n-1)+1
        a(n) = n == 0 ? 1 : 2*a(n-1)+1
        a(n) = (n == 0) ? 1 : 2*a(n-1)+1
        a(n) = if(n==0, 1, 2*a(n-1)+1)
        a := n -> if n=0 then 1 else 2*a(n-1)+1 fi
        if n = 0 then a(n) = 1 else a(n) = 2a(n-1)+1
        def a(n): return 1 if n == 0 else 2*a(n-1)+1
        dp[0] = 1; dp[i] = 2*dp[i-1] + 1;
        rsolve({f(n)=2*f(n-1)+1, f(0)=1}, f(n));
        rsolve({f(n)=2*f(n-1)+1, f(0)=1}, f)
        rsolve(f(n)-2*f(n-1)-1, f(n), {f(0):1})
        RSolve[{a[n+1] == 2 a[n] + 1, a[0] == 1}, a[n], n]
        RSolve[a[n+1] == 2 a[n] + 1 && a[0] == 1, a, n]
        RecurrenceTable[{a[n+1] == 2 a[n] + 1, a[0] == 1}, a, {n, 1, 10}]
        solve_rec(a[n]=2*a[n-1]+1, a[n], a[0]=1);
        ",
    );
}

#[test]
fn generating_functions_maps_differences_and_greek() {
    assert_alike(
        r"
        a(n)=2a(n-1)+1, a(0)=1
        G.f.: 1/((1-x)*(1-2*x)).
        G.f.: 1/((1-x)(1-2x))
        g.f. A(x) = 1/(1-3x+2x^2)
        Generating function: \frac{1}{1-3z+2z^2}
        GF = 1/(1-3x+2x^2)
        x ↦ 2x+1, x_0 = 1
        f: x -> 2x+1, x(0) = 1
        \Delta y_t = y_t + 1, y_0 = 1
        Δa(n) = a(n) + 1, a(0) = 1
        ∇a_n = a_{n-1} + 1, a_0=1
        Δ²y_n = Δy_n, y_0=1, y_1=3
        x^{(k+1)} = 2x^{(k)} + 1, x^{(0)} = 1
        a<sub>n</sub> = 2a<sub>n-1</sub> + 1, a<sub>0</sub> = 1
        \theta_{n+1} = \alpha\theta_n + \beta, \theta_0 = 1, \alpha = 2, \beta = 1
        x_{n+1} = alpha*x_n + beta, x_0 = 1, alpha = 2, beta = 1
        x_{t+1} = \phi x_t + 1, x_0 = 1, \phi = 2
        x_{t+1} = \rho x_t + \mu, x_0 = 1, \rho = 2, \mu=1
        x_{t+1} = \sigma x_t + \gamma, x_0 = 1, \sigma = 2, \gamma=1
        ",
    );
}

#[test]
fn other_signs_and_orders() {
    assert_alike(
        r"
        a(n)=2a(n-1)+1, a(0)=1
        a(n) = 2a(n-1) +↵ 1, a(0)=1
        a(n) = a(n-1) . 2 + 1, a(0)=1
        a_n = 2.a_{n-1} + 1, a_0=1
        T(n) <= 2T(n-1)+1, T(0) <= 1
        T(n) ≥ 2T(n-1)+1, T(0) = 1
        a(n) = c a(n-1)+1, a(0)=1, where c = 2
        a(n) = 2a(n-1)+1, a(0)=1, n=?
        a(n)=2a(n-1)+1 if a(0)=1
        1 = a(0), 2a(n-1)+1 = a(n)
        a(n+1) := 2a(n)+1, a(0) := 1
        a_{n+1} \leftarrow 2a_n+1, a_0 = 1
        $$a_n = 2a_{n-1} + 1$$ where $a_0 = 1$
        \( a_n = 2a_{n-1} + 1 \), \( a_0 = 1 \)
        ",
    );
}

#[test]
fn several_starting_values() {
    assert_alike(
        r"
        a(n)=a(n-1)+a(n-2), a(0)=1, a(1)=1
        a(0)=a(1)=1, a(n)=a(n-1)+a(n-2)
        a(0),a(1)=1,1; a(n)=a(n-1)+a(n-2)
        a_0, a_1 = 1; a(n)=a(n-1)+a(n-2)
        a(0..1)=1, a(n)=a(n-1)+a(n-2)
        a(n)=1 for n=0,1; a(n)=a(n-1)+a(n-2) for n=2,3,...
        a(n)=1 if n=0 or n=1, else a(n-1)+a(n-2)
        a(n)=1 if n==0 || n==1 else a(n-1)+a(n-2)
        a(n)=1 if n ∈ {0, 1}; a(n)=a(n-1)+a(n-2) if n ∉ {0,1}
        a(n)=1 if 0 ≤ n ≤ 1, a(n-1)+a(n-2) otherwise
        a(n)=1 if n is 0 or 1, a(n-1)+a(n-2) otherwise
        a(n)=1 if not n>1, a(n-1)+a(n-2) otherwise
        a(n)=1 si n<2, a(n-1)+a(n-2) sinon
        a(n)=1 falls n<2, a(n-1)+a(n-2) sonst
        a(n)=1 si n<2, a(n-1)+a(n-2) en otro caso
        a(n) = if n=0 then 1 elif n=1 then 1 else a(n-1)+a(n-2)
        a(n) = 1↵if n<2↵a(n)=a(n-1)+a(n-2)↵if n>=2
        n<2: a(n)=1; n>=2: a(n)=a(n-1)+a(n-2)
        ",
    );
}

#[test]
fn sums_and_products_with_dots() {
    assert_alike(
        r"
        a(n)=sum(a(k)a(n-1-k),k,0,n-1), a(0)=1
        C_n = C_0C_{n-1} + C_1C_{n-2} + \cdots + C_{n-1}C_0, C_0=1
        C_{n+1} = C_0 C_n + C_1 C_{n-1} + ... + C_n C_0, C_0=1
        C_n = \sum_{i+j=n-1} C_i C_j, C_0=1
        C(n) = sum(C(i)*C(n-1-i) for i in range(n)), C(0)=1
        C_n = \sum_{0 \le i < n} C_i C_{n-1-i}, C_0=1
        C_{n+1} = \sum\limits_{i=0}^n C_i C_{n-i}, C_0=1
        ",
    );
    assert_alike(
        r"
        a(n)=sum((n-k)a(k),k,0,n-1), a(0)=1
        a_n = a_{n-1} + 2a_{n-2} + 3a_{n-3} + \dots + n a_0, a_0=1
        a_n = a_{n-1} + 2a_{n-2} + … + (n-1)a_1 + n a_0, a_0=1
        ",
    );
    assert_alike(
        r"
        a(n)=product(a(k),k,0,n-1)+2, a(0)=3
        F_n = F_0 F_1 \cdots F_{n-1} + 2, F_0 = 3
        F(n) = F(0)*F(1)*...*F(n-1) + 2, F(0) = 3
        ",
    );
    assert_alike(
        r"
        a(n)=a(n-1)+sum(k^2,k,1,n), a(0)=0
        a(n) = a(n-1) + 1^2 + 2^2 + ... + n^2, a(0)=0
        ",
    );
    assert_alike(
        r"
        a(n)=a(n-1)+n^2, a(0)=0
        a(n) = a(n-1) + 1 + 3 + ... + (2n-1), a(0)=0
        ",
    );
    assert_alike(
        r"
        a(n)=a(n-1)+sum(1/k,k,1,n), a(0)=0
        a(n) = a(n-1) + 1 + 1/2 + ... + 1/n, a(0)=0
        ",
    );
    assert_alike(
        r"
        a(n)=a(n-1)+a(n-2)+a(n-3)+a(n-4), a(0)=1,a(1)=1,a(2)=1,a(3)=1
        a_n = a_{n-1} + ... + a_{n-4}, a_0 = ... = a_3 = 1
        a_n = a_{n-1} + a_{n-2} + \cdots + a_{n-k}, a_0 = a_1 = \dots = a_3 = 1, k = 4
        ",
    );
}

#[test]
fn least_and_greatest_over_a_range() {
    assert_alike(
        r"
        a(n)=a(floor(n/2))+a(ceil(n/2))+n, a(1)=0
        T(n) = \min_{1 \le k < n} \{ T(k) + T(n-k) \} + n, T(1)=0
        T(n) = n + min(T(k)+T(n-k), k=1..n-1), T(1)=0
        T(n) = n + min{T(k)+T(n-k) : 1 ≤ k ≤ n-1}, T(1)=0
        T(n) = n + \min_{k=1}^{n-1} (T(k)+T(n-k)), T(1)=0
        T(n) = n + \min_{k = 1, \ldots, n-1} [T(k)+T(n-k)], T(1)=0
        T(n) = n + min(T(k)+T(n-k) for k in range(1,n)), T(1)=0
        T(n) = n + min(T(k)+T(n-k) for k = 1..n-1), T(1)=0
        T(n) = n + \min\{T(k)+T(n-k) \mid 0 < k < n\}, T(1)=0
        ",
    );
}

#[test]
fn divided_indices() {
    assert_alike(
        r"
        a(n)=2a(n/2)+n, a(1)=1
        T(n) = 2T(n/2)+n where n is a power of 2, T(1)=1
        T(n) = 2T(n/2)+n, n = 2^k, T(1)=1
        T(n) = 2T(n/2)+cn, T(1)=1, c=1
        T(n) = 2T(\frac{n}{2})+n, T(1)=1
        T(n) = 2T\left(\left\lfloor \frac n2 \right\rfloor\right)+n, T(1)=1
        ",
    );
}

#[test]
fn congruences() {
    assert_alike(
        r"
        a(n)=mod(5a(n-1)+3,16), a(0)=7
        x_{n+1} = 5x_n + 3 (mod 16), x_0=7
        x_{n+1} = 5x_n + 3 mod 16, x_0=7
        x_{n+1} = (5x_n + 3) % 16, x_0=7
        x_{n+1} = (5x_n + 3) \bmod 16, x_0=7
        x_{n+1} ≡ 5x_n + 3 mod 16, x_0=7
        x_{n+1} = 5x_n + 3 \pmod {16}, x_0=7
        x_{n+1} = 5x_n + 3 \mod 16, x_0=7
        X_{n+1} \equiv (aX_n + c) \pmod m, X_0=7, a=5, c=3, m=16
        x_{n+1} = 5x_n + 3 modulo 16, x_0=7
        ",
    );
}

#[test]
fn conditions_on_remainders() {
    assert_alike(
        r"
        a(0)=1; a(n)=2a(n-1) if mod(n,3)=1; otherwise a(n)=a(n-1)+1
        a(0)=1; a(n)=2a(n-1) if n ≡ 1 (mod 3), else a(n-1)+1
        a(0)=1; a(n)=2a(n-1) if n = 1 mod 3, else a(n-1)+1
        a(0)=1; a(n)=2a(n-1) if n == 1 (mod 3), a(n-1)+1 otherwise
        a(0)=1; a(n)=2a(n-1) if n%3==1 else a(n-1)+1
        a(0)=1; a(n)=a(n-1)+1 if n ≡ 0, 2 (mod 3); a(n)=2a(n-1) otherwise
        a(0)=1; a(n)=a(n-1)+1 if n = 0 or 2 mod 3; a(n)=2a(n-1) otherwise
        a(0)=1; a(n)=a(n-1)+1 if n ≢ 1 (mod 3); a(n)=2a(n-1) otherwise
        a(0)=1; a(n)=2a(n-1) if n = 3k+1, otherwise a(n)=a(n-1)+1
        a(0)=1; a(n)=2a(n-1) for n = 1, 4, 7, ...; a(n)=a(n-1)+1 otherwise
        a(0)=1; a(n)=2a(n-1) if 3 | n-1, else a(n-1)+1
        a(0)=1; a(n)=2a(n-1) if 3 divides n-1, else a(n-1)+1
        a(0)=1; a(n)=2a(n-1) if n-1 is a multiple of 3, else a(n-1)+1
        a(0)=1; a(n)=a(n-1)+1 if 3 \nmid (n-1), else 2a(n-1)
        a(0)=1; a(n)=a(n-1)+(a(n-1) if n%3==1 else 1)
        a(0)=1; a(n)=a(n-1)+1+[n = 1 mod 3]*(a(n-1)-1)
        a(0)=1; a(n)=a(n-1)+1; a(n)=2a(n-1) if n = 1 mod 3
        a(0)=1; a(n)=a(n-1)+1; if n = 1 mod 3, a(n)=2a(n-1)
        a(0)=1; a(n)=a(n-1)+1, but if n = 1 mod 3 then a(n)=2a(n-1)
        a(0)=1; if n = 1 mod 3: a(n)=2a(n-1)↵else: a(n)=a(n-1)+1
        a(0)=1, a(n)=2a(n-1), if n mod 3 = 1, and a(n)=a(n-1)+1, if n mod 3 ≠ 1
        a(0)=1, if n mod 3 = 1, a(n)=2a(n-1), if n mod 3 ≠ 1, a(n)=a(n-1)+1
        a(0)=1, for n>0 and n mod 3 = 1, a(n)=2a(n-1), for n mod 3 ≠ 1, a(n)=a(n-1)+1
        a(0)=1; for n>0: a(n)=2a(n-1) if n mod 3 = 1, a(n-1)+1 if n mod 3 = 0 or n mod 3 = 2
        a(0)=1; a(n)=2a(n-1) if not (n mod 3 = 0 or n mod 3 = 2), else a(n-1)+1
        a(0)=1; a(n)=2a(n-1) if n=1 or n>3 and n mod 3 = 1 else a(n-1)+1
        a(0)=1; a(n)=2a(n-1) if (n=1 or n>3) and (n mod 3 = 1) else a(n-1)+1
        a(0)=1; a(n)=2a(n-1) (n mod 3 = 1), a(n)=a(n-1)+1 (otherwise)
        ",
    );
    assert_alike(
        r"
        a(0)=1; a(n)=2a(n-1) if mod(n,2)=0; otherwise a(n)=a(n-1)+1
        a(0)=1; a(n)=2a(n-1) for even n, a(n)=a(n-1)+1 for odd n
        a(0)=1; a(n)=2a(n-1) for n even; a(n)=a(n-1)+1 for n odd
        a(0)=1; a(n)=2a(n-1) for all even n > 0; a(n)=a(n-1)+1 for odd n ≥ 1
        a(0)=1; n even: a(n)=2a(n-1); n odd: a(n)=a(n-1)+1
        a(0)=1; a(n)=2a(n-1) si n est pair, a(n)=a(n-1)+1 si n est impair
        a(0)=1; a(n)=2a(n-1), falls n gerade ist, a(n)=a(n-1)+1, falls n ungerade ist
        a(0)=1; a(n)=2a(n-1) si n es par, a(n)=a(n-1)+1 si n es impar
        a_0=1, a_n=\begin{cases}2a_{n-1} & n\text{ even}\\ a_{n-1}+1 & n \text{ odd}\end{cases}
        a_n=\begin{cases}2a_{n-1} & \text{if $n$ is even}\\ a_{n-1}+1 & \text{if $n$ is odd}\end{cases}, a_0=1
        a(0)=1; a(n)=2a(n-1) if n=2k, a(n)=a(n-1)+1 if n=2k+1
        a(0)=1; a(n)=2a(n-1) if n is even and a(n)=a(n-1)+1 if n is odd
        ",
    );
}

#[test]
fn decimals_money_and_rounding() {
    assert_alike(
        r"
        a(n)=1.05a(n-1)-100, a(0)=1000
        u(n+1) = 1,05u(n) - 100, u(0)=1000
        u(n+1) = 1{,}05 u(n) - 100 ; u(0)=1\,000
        u(n+1) = (1+5%)u(n) - 100, u(0)=1000
        u(n+1) = (1,05)*u(n) - 100, u(0)=1000
        u(n+1) = 1.05u(n) - $100, u(0)=$1000
        u(n+1) = 1.05u(n) - 100€, u(0)=1000 €
        ",
    );
    assert_alike(
        r"
        a(n)=floor(1.5a(n-1)+0.5), a(0)=3
        a(n)=round(1.5a(n-1)), a(0)=3
        a(n)=\operatorname{round}(3a(n-1)/2), a(0)=3
        ",
    );
}

#[test]
fn cases_in_sentences_programs_and_lists() {
    assert_alike(
        r"
        a(n)=a(n-1)+a(n-2), a(0)=1, a(1)=1
        a(n)=1 for n=0 and n=1; a(n)=a(n-1)+a(n-2) for n>1
        a(n)=1 for n=0, n=1; a(n)=a(n-1)+a(n-2) for n>1
        a(n)=1 for n=0-1; a(n)=a(n-1)+a(n-2) for n>1
        For n>1, a(n)=a(n-1)+a(n-2), and a(n)=1 for n≤1
        For n>1, a(n)=a(n-1)+a(n-2), a(n)=1 otherwise
        For n>1, a(n)=a(n-1)+a(n-2), otherwise a(n)=1
        def f(n):↵    if n < 2:↵        return 1↵    return f(n-1)+f(n-2)
        def f(n):↵    if n == 0: return 1↵    if n < 2 and n >= 0: return 1↵    return f(n-1)+f(n-2)
        def f(n):↵    if n == 0:↵ return 1↵    elif n == 1:↵ return 1↵ else:↵   return f(n-1)+f(n-2)
        1. a(0)=1 2. a(1)=1 3. a(n) = a(n-1) + a(n-2)
        1) a(0)=1 2) a(1)=1 3) a(n) = a(n-1) + a(n-2)
        a_0=1 e a_1=1, a_n=a_{n-1}+a_{n-2}
        ",
    );
    assert_alike(
        r"
        a(0)=0; a(n)=a(n-1)+if(mod(n,3)=1 and n>1,1,0)
        a(0)=0; a(n)=a(n-1)+1 if n=3k+1, k≥1, else a(n-1)
        a(0)=0; a(n)=a(n-1)+1 if n ≡ 1 [3] and n>1, else a(n-1)
        a(0)=0; a(n)=a(n-1) if n \not\equiv 1 \pmod 3 or n=1, else a(n-1)+1
        ",
    );
    assert_alike(
        r"
        a(n)=if(n<=3,7+n,if(mod(n,2)=0,1,2)+a(n-1)+a(n-4))
        a(n)=1+a(n-1)+a(n-4) if n is even, 2+a(n-1)+a(n-4) if n is odd, for n>3; a(n)=7+n for n≤3
        ",
    );
}

#[test]
fn abbreviations_tags_and_open_bounds() {
    assert_alike(
        r"
        a(n)=2a(n-1)+1, a(0)=2
        u_0=2 et pour tout entier naturel n, on a u_{n+1}=2u_n+1
        a_{n+1}=2a_n+1 s.t. a_0=2
        a(0)=2, a(n)=1+2a(n-1) ----(2)
        a(0)=2, a(n)=1+2a(n-1) --- (2)
        a(n)=1+2a(n-1) — (2), a(0)=2
        a(n)=1+2a(n-1) ... (1)↵a(0)=2 ...... (2)
        a(0)=2, a(n)=2a(n-1)+1 (ii)
        a(0)=2, a(n)=1+2a(n-1) \qquad (R)
        a(0)=2, a(n)=2a(n-1)+1 (3-1)
        a(0)=2, a(n)=2a(n-1)+1 (3 P)
        a(0)=2, a(n)=2a(n-1)+1 [4 marks]
        a(0)=2, a(n)=1+2a(n-1) \eqno(3)
        a_0=2, a_n=1+2a_{n-1}.[3]
        a_0=2, a_{k+1}=2a_k+1, k=0,1,…,n-1
        a_0=2, a_{k+1}=2a_k+1, k=0,1,…,N-1
        a_0=2, a_n=2a_{n-1}+1, 1≤n≤N
        a_0=2, a_n=2a_{n-1}+1 for n<N
        ",
    );
}

#[test]
fn series_in_plain_text() {
    assert_alike(
        r"
        a(0)=0; a(n)=n^2
        a(0)=0; a(n)=(2n-1)+...+3+1
        a(0)=0; a(n)=1+3+· · ·+(2n-1)
        ",
    );
    assert_alike(
        r"
        a(0)=0; a(n)=n(2n+1)
        a(0)=0; a(n)=sum_{k=1}^2n k
        ",
    );
    assert_alike(
        r"
        a(0)=1, a(n)=sum(a(k),k,0,n-1)
        a(0)=1, a(n)=sum_{k=0}^n-1 a(k)
        ",
    );
}

#[test]
fn sets_prompts_and_numbered_headings() {
    assert_alike(
        r"
        a(n)=3a(n-1)+2, a(0)=1
        {\displaystyle u_{0}=1,\forall n\in \mathbb {N} ,\;u_{n+1}=3u_{n}+2}
        u_{n+1} = 3 u_n + 2, n∈ℕ∪{0}; u_0=1
        u_n = 3 u_{n-1} + 2, n∈ℕ\{0}; u_0=1
        u_n = 3 u_{n-1} + 2, n \in \mathbb{N} \setminus \{0\}; u_0=1
        Ω_{n+1} = 3Ω_n + 2, Ω_0 = 1
        \boxed{a_n \triangleq 3a_{n-1}+2}, a_0=1
        solve a(n)=3a(n-1)+2, a(0)=1 for a(n)
        a_n = 3a_{n-1}+2 [a_0=1]
        Problem 5 a_n = 3a_{n-1}+2, a_0=1
        b.) a(n) = 3*a(n-1)+2, a(0)=1
        >>> a(n) = 3*a(n-1)+2, a(0)=1
        a(n) = 3*a(n-1)+2 (with a(0)=1). [_A. Name_, Nov 20 2010]
        ",
    );
}
