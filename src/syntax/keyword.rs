//! The small words of a rule, in English, French, German and Spanish.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Keyword {
    If,
    For,
    /// Like "if not".
    Unless,
    Then,
    Otherwise,
    /// A program's `elif`.
    OtherwiseIf,
    And,
    Or,
    Not,
    /// Separates like a comma.
    With,
    /// A list of starting values may follow.
    Initial,
    /// Opens the task of an exercise.
    Request,
    Is,
    In,
    Even,
    Odd,
    Zero,
    Positive,
    Negative,
    NonNegative,
    Multiple,
    Divides,
    Power,
    Symbol,
    /// Says nothing.
    Filler,
}

const WORDS: &[(Keyword, &str)] = &[
    (
        Keyword::If,
        "if when whenever si lorsque quand falls wenn cuando",
    ),
    (Keyword::For, "for forall pour für fuer para"),
    (Keyword::Unless, "unless outside"),
    (Keyword::Then, "then alors dann entonces"),
    (
        Keyword::Otherwise,
        "otherwise else elsewhere thereafter afterwards subsequently sinon ensuite sonst \
         ansonsten andernfalls otro contrario",
    ),
    (Keyword::OtherwiseIf, "elif elseif elsif"),
    (Keyword::And, "and et und sowie"),
    (Keyword::Or, "or ou oder"),
    (Keyword::Not, "not non nicht"),
    (
        Keyword::With,
        "with where given subject let also but assume assuming suppose using avec où soit sachant mit \
         wobei sei seien gegeben con donde sea siendo dado dada",
    ),
    (
        Keyword::Initial,
        "initial starting beginning seed seeds initiale initiales anfangswert anfangswerte \
         anfangswerten anfangsbedingung anfangsbedingungen startwert startwerte startwerten \
         inicial iniciales",
    ),
    (
        Keyword::Request,
        "solve find compute calculate determine evaluate what show prove calculer déterminer \
         résoudre montrer exprimer berechne berechnen bestimme bestimmen löse lösen zeige zeigen \
         calcula calcular calcule halla hallar resuelve resolver",
    ),
    (Keyword::Is, "is are est ist es"),
    (Keyword::In, "in dans aus"),
    (Keyword::Even, "even pair gerade gerades par"),
    (Keyword::Odd, "odd impair ungerade ungerades impar"),
    (Keyword::Zero, "zero nul"),
    (Keyword::Positive, "positive positivo"),
    (Keyword::Negative, "negative"),
    (Keyword::NonNegative, "nonnegative"),
    (Keyword::Multiple, "divisible multiple múltiplo"),
    (Keyword::Divides, "divides divise teilt"),
    (Keyword::Power, "power powers puissance potenz potencia"),
    (
        Keyword::Symbol,
        "symbol symbols constant constants parameter parameters constante konstante",
    ),
    (
        Keyword::Filler,
        "all any as at base be boundary by case cases def condition conditions define defined each \
         either end every fi first follows formula from have here integer integers natural number \
         numbers of qed \
         recurrence recursion recursive recursively relation return rule satisfies satisfying \
         sequence set some step such term terms that the to value values we whole \
         ce de défini définie des du entier entiers la le les naturel naturels on pose premier \
         que récurrence suite tel telle terme tous tout \
         alle definiert dem den der die durch folge gilt jedes natürliche natürlichen rekursion \
         zahl zahlen \
         cada caso condición condiciones definida el en entero las número por sucesión tal todo \
         valor valores",
    ),
];

impl Keyword {
    pub(super) fn named(word: &str) -> Option<Self> {
        // Most words of a rule are single letters.
        if word.len() < 2 {
            return None;
        }
        let is_listed = |words: &str| {
            words
                .split(' ')
                .any(|known| known.eq_ignore_ascii_case(word))
        };
        let (keyword, _) = WORDS.iter().find(|(_, words)| is_listed(words))?;
        Some(*keyword)
    }

    /// Whether it ends the equation or the condition before it.
    pub(super) fn joins_clauses(self) -> bool {
        matches!(
            self,
            Self::If
                | Self::For
                | Self::Unless
                | Self::Then
                | Self::Otherwise
                | Self::OtherwiseIf
                | Self::And
                | Self::Or
                | Self::With
                | Self::Initial
                | Self::Request
        )
    }

    /// Whether it says something of a number, so that a text that has it is a condition.
    pub(super) fn is_predicate(self) -> bool {
        matches!(
            self,
            Self::In
                | Self::Even
                | Self::Odd
                | Self::Zero
                | Self::Positive
                | Self::Negative
                | Self::NonNegative
                | Self::Multiple
                | Self::Divides
        )
    }
}
